//! Turns drawings into complete SVG or LaTeX documents, one drawing or several to a document.

use conabe_core::{Diagnostic, Syntax, Tree};

use crate::latex::LatexBody;
use crate::svg_image::SvgImage;
use crate::{Derivation, ast_diagram, latex};

/// A rendered SVG or LaTeX drawing that is not yet wrapped in a document.
///
/// [`Plate::document`] makes a document of one drawing, and [`Plate::bind`] makes one of several.
///
/// ```
/// use conabe_core::Syntax;
/// use conabe_explain::Plate;
/// use conabe_sexpr::Con;
///
/// let con = Con::default();
/// let tree = con.parse("(+ 1 2)")?.tree;
/// assert!(Plate::of_syntax(&con, &tree)?.document().starts_with("<svg"));
/// # Ok::<(), conabe_core::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plate(DocumentContent);

#[derive(Clone, Debug)]
enum DocumentContent {
    Latex(LatexBody),
    Svg(SvgImage),
}

impl Derivation<'_> {
    /// Renders the derivation as an SVG document that needs no external fonts, styles or scripts.
    pub fn svg(&self) -> String {
        self.svg_plate().document()
    }

    /// Renders the derivation as an SVG drawing that [`Plate::bind`] can combine with others.
    pub fn svg_plate(&self) -> Plate {
        Plate(DocumentContent::Svg(self.svg_image()))
    }

    /// Renders the derivation as a complete LaTeX document, ready for `pdflatex`.
    pub fn latex_document(&self) -> String {
        self.latex_plate().document()
    }

    /// Renders the derivation as a LaTeX drawing that [`Plate::bind`] can combine with others.
    pub fn latex_plate(&self) -> Plate {
        Plate(DocumentContent::Latex(self.document_body()))
    }
}

impl Plate {
    /// Draws the abstract syntax tree of a program as SVG.
    ///
    /// # Errors
    ///
    /// Returns an error if `tree` has more than 2,000 nodes.
    pub fn of_syntax(syntax: &dyn Syntax, tree: &Tree) -> Result<Self, Diagnostic> {
        ast_diagram::draw(syntax, tree).map(|image| Self(DocumentContent::Svg(image)))
    }

    /// Returns a complete SVG or LaTeX document that holds only this drawing.
    pub fn document(&self) -> String {
        match &self.0 {
            DocumentContent::Latex(body) => latex::document(body),
            DocumentContent::Svg(image) => image.document(),
        }
    }

    /// Combines named drawings into one document, with each name as a heading.
    ///
    /// The document has the format of the first drawing, and drawings in the other format are left
    /// out. Returns `None` if `plates` is empty.
    pub fn bind(plates: &[(String, Plate)]) -> Option<String> {
        let (mut sections, mut columns, mut images) = (Vec::new(), 0, Vec::new());
        for (name, Plate(content)) in plates {
            match content {
                DocumentContent::Latex(body) => {
                    sections.push(format!("{}\n{}", latex::heading(name), body.source));
                    columns = columns.max(body.columns);
                }
                DocumentContent::Svg(image) => images.push((&**name, image)),
            }
        }
        Some(match plates.first()?.1.0 {
            DocumentContent::Latex(_) => {
                latex::document(&LatexBody { source: sections.join("\n\n"), columns })
            }
            DocumentContent::Svg(_) => SvgImage::stack(&images).document(),
        })
    }
}
