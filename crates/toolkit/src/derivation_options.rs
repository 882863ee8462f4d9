//! How a derivation is to be drawn.

use std::num::NonZeroUsize;

/// Which derivation to draw, and how.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// What to draw it as.
    pub format: Format,
    /// LaTeX is to be a whole document.
    pub standalone: bool,
    /// It is to be of the type, and not of the value.
    pub types: bool,
    /// How many levels to draw before folding the rest.
    pub depth: Option<NonZeroUsize>,
    /// How wide text may be.
    pub columns: usize,
}

/// What a derivation is drawn as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    #[default]
    Text,
    /// For `bussproofs`.
    Latex,
    /// An image.
    Svg,
    /// For other programs.
    Json,
}

impl Drawing {
    /// The whole derivation of the value, with 80 columns for text.
    pub const fn new(format: Format) -> Self {
        Self { format, standalone: false, types: false, depth: None, columns: 80 }
    }
}
