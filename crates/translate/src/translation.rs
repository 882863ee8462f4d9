//! The result of translating.

use conabe_core::{Diagnostic, Program};

/// A program in the other language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation<'s> {
    /// The result, for the other syntax to print. Its spans and comments are the original's.
    pub program: Program<'s>,
    /// How many places could not be translated word for word.
    pub rewrites: usize,
    /// Why, for the first few of them.
    pub notes: Vec<Diagnostic>,
}
