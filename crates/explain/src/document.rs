//! Drawings as whole documents, alone or several to one.

use conabe_core::{Diagnostic, Syntax, Tree};

use crate::svg_image::SvgImage;
use crate::{Derivation, ast_diagram, latex};

/// A drawing that is yet to be made a document.
#[derive(Clone, Debug)]
pub struct Plate(PlateContent);

#[derive(Clone, Debug)]
enum PlateContent {
    Latex(String),
    Svg(SvgImage),
}

impl Derivation<'_> {
    /// An image that needs no fonts, styles or scripts from elsewhere.
    pub fn svg(&self) -> String {
        self.svg_plate().document()
    }

    /// The same, to be bound with others.
    pub fn svg_plate(&self) -> Plate {
        Plate(PlateContent::Svg(self.svg_image()))
    }

    /// A whole document, for `pdflatex`.
    pub fn latex_document(&self) -> String {
        self.latex_plate().document()
    }

    /// The same, to be bound with others.
    pub fn latex_plate(&self) -> Plate {
        Plate(PlateContent::Latex(self.document_body()))
    }
}

impl Plate {
    /// The abstract syntax of `tree`, as SVG. It fails if there are too many nodes to draw.
    pub fn of_syntax(syntax: &dyn Syntax, tree: &Tree) -> Result<Self, Diagnostic> {
        ast_diagram::draw(syntax, tree).map(|image| Self(PlateContent::Svg(image)))
    }

    /// A document of this drawing alone.
    pub fn document(&self) -> String {
        match &self.0 {
            PlateContent::Latex(trees) => latex::document(trees),
            PlateContent::Svg(image) => image.document(),
        }
    }

    /// One document, in the format of the first of `plates`, with each of that format under its
    /// name. With no plates there is none.
    pub fn bind(plates: &[(String, Plate)]) -> Option<String> {
        let (mut sections, mut images) = (Vec::new(), Vec::new());
        for (name, Plate(content)) in plates {
            match content {
                PlateContent::Latex(trees) => {
                    sections.push(format!("{}\n{trees}", latex::heading(name)))
                }
                PlateContent::Svg(image) => images.push((&**name, image)),
            }
        }
        Some(match plates.first()?.1.0 {
            PlateContent::Latex(_) => latex::document(&sections.join("\n\n")),
            PlateContent::Svg(_) => SvgImage::stack(&images).document(),
        })
    }
}
