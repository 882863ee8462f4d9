//! The options for drawing a derivation tree.

use std::num::NonZeroUsize;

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
    /// The maximum width of text output.
    pub columns: usize,
}

/// The output format of a derivation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text, for a terminal.
    #[default]
    Text,
    /// LaTeX, for the `bussproofs` package.
    Latex,
    /// An SVG image.
    Svg,
    /// JSON, for other programs to read.
    Json,
}

impl Drawing {
    /// Creates the options for the whole evaluation derivation, with 80 columns for text.
    pub const fn new(format: Format) -> Self {
        Self { format, standalone: false, types: false, depth: None, columns: 80 }
    }
}
