//! Reads and runs the texts that a fix might give, within a budget.

use std::cell::Cell;

use super::Mend;
use super::habit::Outcome;
use crate::{Diagnostic, Program, eval};

/// The longest text that is read again, to find a bracket or to try a fix.
pub const MAX_REPARSE_BYTES: usize = 1 << 20;
/// The longest text that is run. Its integers are too short to be slow.
const MOST_BYTES_RUN: usize = 16 << 10;

pub(super) struct Trial<'a> {
    pub syntax: &'a dyn Mend,
    pub bytes_left: Cell<usize>,
}

impl Trial<'_> {
    pub fn read<'s>(&self, text: &'s str) -> Option<Result<Program<'s>, Diagnostic>> {
        self.bytes_left.set(self.bytes_left.get().checked_sub(text.len())?);
        Some(self.syntax.parse_without_fix(text))
    }

    pub fn run(program: &Program<'_>) -> Option<Outcome> {
        (program.text.len() <= MOST_BYTES_RUN).then(|| eval(&program.tree).ok())
    }

    pub fn outcome(&self, text: &str) -> Option<Outcome> {
        Self::run(&self.read(text)?.ok()?)
    }
}
