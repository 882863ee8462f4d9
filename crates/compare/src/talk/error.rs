//! What ends a comparison early.

use std::{fmt, io};

use crate::talk::unfit::Unfit;

/// Why a comparison has no report.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The command could not be started.
    Start(io::Error),
    /// The file of programs could not be written.
    TemporaryFile(io::Error),
    /// The [`Watcher`](crate::Watcher) asked to stop.
    Interrupted,
    /// A homework file cannot be tested.
    Homework(Unfit),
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

impl std::error::Error for Error {}

impl From<Unfit> for Error {
    fn from(why: Unfit) -> Self {
        Error::Homework(why)
    }
}
