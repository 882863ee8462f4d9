//! The interpreter under test, as a verdict sees it.

use std::num::NonZeroUsize;

use conabe_core::Tree;

use crate::cases::case::Case;
use crate::harness::answer::Answer;
use crate::harness::error::Error;

/// The interpreter under test, however it is reached.
pub trait InterpreterUnderTest {
    /// A reply for each case. It may stop after the first, and does so after one that is not
    /// [`ReplyCost::Cheap`].
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error>;

    /// Asks again, with no other program in the way, about a `case` that a batch got wrong.
    /// If it is right now, no more batches are used.
    fn confirm(&mut self, case: &Case) -> Result<Option<Reply>, Error> {
        Ok(self.ask(&[case])?.pop().flatten())
    }

    /// How many processes run at once, if each program costs one.
    fn parallel_processes(&self) -> Option<NonZeroUsize> {
        None
    }

    /// Whether it has shown that it cannot run at all.
    fn seems_broken(&self) -> bool {
        false
    }

    /// How `case` reaches it, if not as its text.
    fn input_for(&self, _case: &Case) -> Option<String> {
        None
    }

    fn notes(&self) -> Vec<Note> {
        Vec::new()
    }
}

#[derive(Clone)]
pub struct Reply {
    pub answer: Answer,
    pub stderr: String,
    pub cost: ReplyCost,
    /// It could not have been meant for another program.
    pub is_confirmed: bool,
    /// What an optimizer gave. The answer is what we make of that.
    pub term: Option<OptimizedTerm>,
}

/// A term that an optimizer gave.
#[derive(Clone)]
pub struct OptimizedTerm {
    /// In the file's own constructors.
    pub text: String,
    pub tree: Tree,
}

impl Reply {
    /// A reply with nothing beside its answer.
    pub fn new(answer: Answer, cost: ReplyCost) -> Self {
        Self { answer, stderr: String::new(), cost, is_confirmed: true, term: None }
    }
}

/// What it takes to get a reply again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ReplyCost {
    Cheap,
    /// A process that would have answered many more programs has to be started anew.
    Restart,
    /// Seconds of waiting.
    Timeout,
}

/// A habit of an interpreter that costs no mark.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// It prints these lines even when given no program, so they were set aside.
    ExtraLines(Vec<String>),
    /// Batches broke off, and it was started so many times.
    Restarts(usize, Breakdown),
}

/// Why a process did not answer its whole batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breakdown {
    /// It exits at a program that fails.
    Exits,
    /// It runs out of time.
    Hangs,
    /// Its output cannot be told apart by program.
    Jumbles,
    /// It answers differently in a batch than alone.
    Remembers,
}
