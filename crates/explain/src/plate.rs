//! Drawings as whole documents, alone or several to one.

use conabe_core::{Diagnostic, Syntax, Tree};

use crate::picture::Picture;
use crate::{Derivation, latex, syntax_tree};

/// A drawing that is yet to be made a document.
#[derive(Clone, Debug)]
pub struct Plate(Drawn);

#[derive(Clone, Debug)]
enum Drawn {
    Latex(String),
    Svg(Picture),
}

impl Derivation<'_> {
    /// An image that needs no fonts, styles or scripts from elsewhere.
    pub fn svg(&self) -> String {
        self.svg_plate().document()
    }

    /// The same, to be bound with others.
    pub fn svg_plate(&self) -> Plate {
        Plate(Drawn::Svg(self.picture()))
    }

    /// A whole document, for `pdflatex`.
    pub fn latex_document(&self) -> String {
        self.latex_plate().document()
    }

    /// The same, to be bound with others.
    pub fn latex_plate(&self) -> Plate {
        Plate(Drawn::Latex(self.document_body()))
    }
}

impl Plate {
    /// The abstract syntax of `tree`, as SVG. It fails if there are too many nodes to draw.
    pub fn of_syntax(syntax: &dyn Syntax, tree: &Tree) -> Result<Self, Diagnostic> {
        syntax_tree::draw(syntax, tree).map(|picture| Self(Drawn::Svg(picture)))
    }

    /// A document of this drawing alone.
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
            Drawn::Svg(_) => Picture::stack(&pictures).document(),
        })
    }
}
