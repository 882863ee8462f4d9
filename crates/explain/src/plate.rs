//! Derivations as whole documents, alone or several to one.

use crate::{latex, svg};

/// A drawn derivation that is yet to be made a document.
#[derive(Clone, Debug)]
pub struct Plate(pub(crate) Drawn);

#[derive(Clone, Debug)]
pub(crate) enum Drawn {
    Latex(String),
    Svg(svg::Picture),
}

impl Plate {
    /// A document of this derivation alone.
    pub fn document(&self) -> String {
        match &self.0 {
            Drawn::Latex(trees) => latex::document(trees),
            Drawn::Svg(picture) => picture.document(),
        }
    }

    /// One document, in the format of the first of `plates`, with each of that format under its
    /// name. With no plates there is none.
    pub fn bind(plates: &[(String, Plate)]) -> Option<String> {
        let (mut sections, mut pictures) = (Vec::new(), Vec::new());
        for (name, Plate(drawn)) in plates {
            match drawn {
                Drawn::Latex(trees) => sections.push(format!("{}\n{trees}", latex::heading(name))),
                Drawn::Svg(picture) => pictures.push((&**name, picture)),
            }
        }
        Some(match plates.first()?.1.0 {
            Drawn::Latex(_) => latex::document(&sections.join("\n\n")),
            Drawn::Svg(_) => svg::Picture::stack(&pictures).document(),
        })
    }
}
