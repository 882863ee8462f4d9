//! Reads and runs the texts that a fix might give, within a budget.

use std::cell::Cell;

use super::Suggest;
use super::foreign_op::Outcome;
use crate::{Diagnostic, Program, eval};

/// The longest text that is read again, to find a bracket or to try a fix.
pub const MAX_REPARSE_BYTES: usize = 1 << 20;
/// The longest text that is run. Its integers are too short to be slow.
const MAX_EVAL_BYTES: usize = 16 << 10;

pub(super) struct Reparser<'a> {
    pub syntax: &'a dyn Suggest,
    pub bytes_left: Cell<usize>,
}

impl Reparser<'_> {
    pub fn read<'s>(&self, text: &'s str) -> Option<Result<Program<'s>, Diagnostic>> {
        self.bytes_left.set(self.bytes_left.get().checked_sub(text.len())?);
        Some(self.syntax.parse_without_fix(text))
    }

    pub fn run(program: &Program<'_>) -> Option<Outcome> {
        (program.text.len() <= MAX_EVAL_BYTES).then(|| eval(&program.tree).ok())
    }

    pub fn outcome(&self, text: &str) -> Option<Outcome> {
        Self::run(&self.read(text)?.ok()?)
    }
}
