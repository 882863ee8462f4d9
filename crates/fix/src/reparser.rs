//! Parses and evaluates candidate fixes, within a budget that keeps the search for a fix linear.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use crate::foreign_op::Evaluated;
use crate::{FrontEnd, SyntaxError};
use conabe_core::{Program, eval};

/// The longest text that is parsed a second time, to locate a bracket or to check a fix.
pub const MAX_REPARSE_BYTES: usize = 1 << 20;
/// The most bytes that are parsed in all, in the search for one fix.
const MAX_TOTAL_BYTES: usize = 4 * MAX_REPARSE_BYTES;
/// The longest text that is evaluated. Its integers are too short for arithmetic to be slow.
pub const MAX_EVAL_BYTES: usize = 16 << 10;

/// A front end's parser, with a count of how many more bytes it may parse.
pub(crate) struct Reparser<'a, F> {
    pub front_end: &'a F,
    bytes_left: Cell<usize>,
    /// What each part of the text became once all its errors were fixed. Both readings of a mistake
    /// contain the same inner mistakes, so without this record nested ones take exponential time.
    pub fixed_parts: RefCell<BTreeMap<String, Option<String>>>,
}

impl<'a, F: FrontEnd> Reparser<'a, F> {
    pub fn new(front_end: &'a F) -> Self {
        Self { front_end, bytes_left: Cell::new(MAX_TOTAL_BYTES), fixed_parts: RefCell::default() }
    }

    /// Parses `text`. Returns `None` if the budget is used up.
    pub fn parse<'s>(
        &self,
        text: &'s str,
    ) -> Option<Result<Program<'s>, SyntaxError<F::ErrorKind>>> {
        // Once the budget is used up, even short texts are rejected, so the whole search fails.
        self.bytes_left.set(self.bytes_left.get().saturating_sub(text.len()));
        (self.bytes_left.get() > 0).then(|| self.front_end.read(text))
    }

    /// Parses `text`. Returns `None` if it has an error or the budget is used up.
    pub fn parse_valid<'s>(&self, text: &'s str) -> Option<Program<'s>> {
        self.parse(text)?.ok()
    }
}

/// Evaluates `program`. Returns `None` if it is too long to be sure that this is quick.
pub(crate) fn evaluate(program: &Program<'_>) -> Option<Evaluated> {
    if program.text.len() > MAX_EVAL_BYTES {
        return None;
    }
    Some(eval(&program.tree).map_or(Evaluated::Error, Evaluated::Value))
}
