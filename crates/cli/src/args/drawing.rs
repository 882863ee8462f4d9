//! The flags of `explain`.

use std::num::NonZeroUsize;

use clap::Args;
use conabe_toolkit::{Drawing, Format};

use super::language::by_name;
use crate::output::terminal_columns;

#[derive(Args, Clone, Copy, Debug)]
pub struct DrawingArgs {
    /// The output format
    #[arg(long, default_value = "text", default_value_if("standalone", "true", "latex"), value_parser = by_name::<Format>())]
    pub format: Format,
    /// Print a complete LaTeX document, for pdflatex
    #[arg(long)]
    pub standalone: bool,
    /// Derive the program's type instead of its value
    #[arg(long)]
    pub types: bool,
    /// Draw only the N levels nearest the root
    #[arg(long, value_name = "N")]
    pub depth: Option<NonZeroUsize>,
    /// The maximum width in columns, such as 50 for a beamer slide [default: the terminal or page]
    #[arg(long, value_name = "N")]
    pub width: Option<NonZeroUsize>,
}

impl From<DrawingArgs> for Drawing {
    fn from(DrawingArgs { format, standalone, types, depth, width }: DrawingArgs) -> Self {
        let mut drawing = Drawing::new(format);
        (drawing.standalone, drawing.types, drawing.depth) = (standalone, types, depth);
        (drawing.width, drawing.columns) = (width, terminal_columns());
        drawing
    }
}
