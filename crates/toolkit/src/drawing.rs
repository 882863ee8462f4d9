//! Draws a program's derivation tree in the format that was asked for.

use std::num::NonZeroUsize;

use conabe_core::{Program, Types};
use conabe_explain::Derivation;

use crate::{Answer, Diagnostic, Errors, Format, Language};

/// The options of [`Job::Explain`](crate::Job::Explain): which derivation to draw, and how.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// The output format.
    pub format: Format,
    /// Whether LaTeX output is a whole document, and not a fragment to paste.
    pub standalone: bool,
    /// Whether to derive the program's type, and not its value.
    pub types: bool,
    /// How many levels of the tree to draw. Deeper ones are left out.
    pub depth: Option<NonZeroUsize>,
    /// The maximum width of text output, unless [`width`](Self::width) is set.
    pub columns: usize,
    /// The maximum width in columns of text, LaTeX and SVG. Without it, each has its own default.
    pub width: Option<NonZeroUsize>,
}

impl Drawing {
    /// Creates the options for the whole evaluation derivation, with 80 columns for text.
    pub const fn new(format: Format) -> Self {
        Self { format, standalone: false, types: false, depth: None, columns: 80, width: None }
    }
}

pub(crate) fn explain<'s>(
    program: Program<'s>,
    language: Language,
    drawing: Drawing,
    errors: &mut Errors<'s>,
) -> Result<Answer, Diagnostic> {
    let (syntax, tree) = (language.syntax(), &program.tree);
    let derive = if drawing.types { Derivation::of_type } else { Derivation::of_value };
    let mut derivation = derive(syntax, tree, drawing.depth)?;
    let width = drawing.width.map(NonZeroUsize::get);
    if let Some(columns) = width {
        derivation = derivation.with_width(columns);
    }
    let answer = match drawing.format {
        Format::Text => Answer::Text(derivation.text(width.unwrap_or(drawing.columns))),
        Format::Latex if drawing.standalone => Answer::Plate(derivation.latex_plate()),
        Format::Latex => Answer::Markup(derivation.latex()),
        Format::Svg => Answer::Plate(derivation.svg_plate()),
        Format::Json => Answer::Markup(derivation.json()?),
    };
    *errors = if drawing.types {
        Errors::of_types(Types::of(tree).errors(tree), program, language)
    } else {
        derivation.failure().map(|it| it.diagnose(&program, syntax)).into()
    };
    Ok(answer)
}
