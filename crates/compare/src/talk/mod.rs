//! Talking to an interpreter: a command of the user's, or a homework file under our own driver.

pub mod answer;
mod chatter;
mod fence;
pub mod homework;
pub mod interpreter;
mod process;
pub mod session;

use std::num::NonZeroUsize;
use std::{error, fmt, io};

use crate::{Answer, Case};

/// The interpreter under test, however it is reached.
pub trait Subject {
    /// A reply for each case. It may stop after the first, and does so after one that is not
    /// [`Cost::Cheap`].
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error>;

    /// Asks again, with no other program in the way, about a `case` that a batch got wrong.
    /// If it is right now, no more batches are used.
    fn confirm(&mut self, case: &Case) -> Result<Option<Reply>, Error> {
        Ok(self.ask(&[case])?.pop().flatten())
    }

    /// How many programs to ask at a time, if each costs a process.
    fn width(&self) -> Option<NonZeroUsize> {
        None
    }

    /// Whether it has shown that it cannot run at all.
    fn seems_dead(&self) -> bool {
        false
    }

    /// How `case` reaches it, if not as its text.
    fn spelling(&self, _case: &Case) -> Option<String> {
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
    pub cost: Cost,
    /// It could not have been meant for another program.
    pub is_confirmed: bool,
}

/// What it takes to get a reply again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Cheap,
    /// A process that would have answered many more programs has to be started anew.
    Restart,
    /// Seconds of waiting.
    Wait,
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

/// Follows a comparison as it runs, and can stop it. `()` does neither.
pub trait Watcher: Sync {
    /// So many more cases have been answered.
    fn answered(&self, _cases: usize) {}

    /// The cases are done, and the search for smaller ones begins.
    fn shrinking(&self) {}

    /// Whether to stop now.
    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Watcher for () {}

/// Why a comparison has no report.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The command could not be started.
    Start(io::Error),
    /// The file of programs could not be written.
    TemporaryFile(io::Error),
    /// The [`Watcher`] asked to stop.
    Interrupted,
    /// A homework file cannot be tested.
    Homework(homework::Unfit),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Start(why) => write!(f, "the command cannot be started: {why}"),
            Error::TemporaryFile(why) => write!(f, "a temporary file cannot be written: {why}"),
            Error::Interrupted => f.write_str("the comparison was interrupted"),
            Error::Homework(why) => why.fmt(f),
        }
    }
}

impl error::Error for Error {}
