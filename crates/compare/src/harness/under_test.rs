//! The interface to the interpreter under test, its replies, and the watcher of their progress.

use std::num::NonZeroUsize;

use conabe_core::{Tree, Type};

use crate::cases::case::Case;
use crate::harness::answer::Answer;
use crate::harness::error::Error;

/// The interpreter under test, whether it is a command or a function in a homework file.
pub trait InterpreterUnderTest {
    /// Runs `cases`, and returns one entry for each, which is `None` if the case was not run.
    ///
    /// An implementation may stop after any case but must run at least one. It stops after a reply
    /// that is not [`RerunCost::Cheap`].
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error>;

    /// Reruns by itself a `case` that was answered wrongly in a batch. If the answer is now
    /// correct, batches are no longer used.
    fn confirm(&mut self, case: &Case) -> Result<Option<Reply>, Error> {
        Ok(self.ask(&[case])?.pop().flatten())
    }

    /// Returns how many processes run at once if each program needs its own, and otherwise `None`.
    fn parallel_processes(&self) -> Option<NonZeroUsize> {
        None
    }

    /// Returns whether the interpreter has already failed on the simplest programs.
    fn seems_broken(&self) -> bool {
        false
    }

    /// Returns the input that the interpreter receives for `case`, if that is not the case's text.
    fn input_for(&self, _case: &Case) -> Option<String> {
        None
    }

    fn notes(&self) -> Vec<Note> {
        Vec::new()
    }
}

/// An answer, with the details of how it was obtained.
#[derive(Clone)]
pub struct Reply {
    pub answer: Answer,
    pub stderr: String,
    pub cost: RerunCost,
    /// The answer certainly belongs to this program, and not to another in the same batch.
    pub is_confirmed: bool,
    /// The term that an optimizer returned. `answer` is then the reference result for that term.
    pub term: Option<OptimizedTerm>,
}

/// A term that an optimizer returned.
#[derive(Clone)]
pub struct OptimizedTerm {
    /// The term, written with the file's own constructors.
    pub text: String,
    pub tree: Tree,
}

impl Reply {
    /// Creates a confirmed reply with no standard error and no term.
    pub fn new(answer: Answer, cost: RerunCost) -> Self {
        Self { answer, stderr: String::new(), cost, is_confirmed: true, term: None }
    }
}

/// What it would cost to run a program again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RerunCost {
    Cheap,
    /// The program ends a process that could have answered many more, so a new one is needed.
    Restart,
    /// The program takes seconds, because it hangs or exhausts a limit.
    Timeout,
}

/// An observation about an interpreter that does not affect its marks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The interpreter prints these lines even with no program, so they were ignored.
    ExtraLines(Vec<String>),
    /// Batches failed for the given reason, so the interpreter was launched this many times.
    Restarts(usize, Breakdown),
    /// A type checker's result was taken for this type because of where it is returned.
    #[doc(hidden)]
    LearnedType(String, Type),
    /// The answer to a program cannot be read, and may be right.
    #[doc(hidden)]
    UnknownNotation {
        /// The program.
        program: String,
        /// The answer, as the function returned it.
        answer: String,
    },
}

/// The reason why a process did not answer its whole batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breakdown {
    /// The process exits on a program that fails.
    Exits,
    /// The process times out.
    Hangs,
    /// The output cannot be split into one answer for each program.
    Jumbles,
    /// The process answers a program differently in a batch than by itself.
    Remembers,
}

/// Receives progress reports from a comparison, and can cancel it. Use `()` for neither.
pub trait Watcher: Sync {
    /// Reports that this many more cases have been answered.
    fn answered(&self, _cases: usize) {}

    /// Reports that the planned cases are done, and that shrinking begins.
    fn shrinking(&self) {}

    /// Returns whether the comparison should stop now. It is polled often.
    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Watcher for () {}
