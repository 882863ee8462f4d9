//! The result of translating a program.

use conabe_core::{Diagnostic, Program};

/// A translated program, with notes on the expressions that had to be rewritten.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation<'s> {
    /// The translated program, for the other syntax to print.
    ///
    /// Its spans and comments refer to the original text.
    pub program: Program<'s>,
    /// The number of expressions that could not be translated word for word.
    pub rewrites: usize,
    /// Notes that explain the first few rewrites, in source order.
    pub notes: Vec<Diagnostic>,
}
