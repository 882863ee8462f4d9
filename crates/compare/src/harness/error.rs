//! The errors that end a comparison early.

use std::io;

use crate::harness::homework_error::Unfit;

/// An error that ends a comparison without a report.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The command could not be started.
    #[error("the command cannot be started: {0}")]
    Start(io::Error),
    /// The file of programs could not be written.
    #[error("a temporary file cannot be written: {0}")]
    TemporaryFile(io::Error),
    /// The [`Watcher`](crate::Watcher) asked to stop.
    #[error("the comparison was interrupted")]
    Interrupted,
    /// A homework file cannot be tested.
    #[error(transparent)]
    Homework(#[from] Unfit),
    /// The `ghc` or `racket` process was killed, and not by Conabe.
    #[error(
        "the GHC or Racket process that ran it was killed from outside, as happens when memory runs out"
    )]
    Killed,
}
