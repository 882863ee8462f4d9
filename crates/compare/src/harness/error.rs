//! The errors that end a comparison early.

use std::io;

use conabe_core::files::reason;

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

impl Error {
    /// Returns the error for a failed write to the temporary folder, which it names.
    pub(crate) fn temporary_file(why: io::Error) -> Self {
        Self::TemporaryFile(in_context(&std::env::temp_dir().to_string_lossy(), why))
    }
}

/// An I/O error, worded with what was being used.
#[derive(Debug, thiserror::Error)]
#[error("{context}: {}", reason(.why))]
struct InContext {
    context: String,
    why: io::Error,
}

/// Returns `why`, worded with the `context` in which it happened.
pub fn in_context(context: &str, why: io::Error) -> io::Error {
    io::Error::other(InContext { context: context.to_owned(), why })
}

/// Returns whether `error` means that the machine has run out of room, memory or processes.
pub fn is_shortage(error: &io::Error) -> bool {
    use io::ErrorKind::{FileTooLarge, OutOfMemory, QuotaExceeded, StorageFull, WouldBlock};
    let inner = error.get_ref().and_then(|it| it.downcast_ref::<InContext>());
    let kind = inner.map_or(error, |it| &it.why).kind();
    matches!(kind, StorageFull | QuotaExceeded | FileTooLarge | OutOfMemory | WouldBlock)
}

/// The reason why a homework file cannot be tested.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Unfit {
    /// The file is missing or cannot be read.
    #[error("it cannot be read: {0}")]
    Unreadable(io::Error),
    /// The named program, `ghc` or `racket`, is not installed.
    #[error("it needs `{0}`, which is not installed or not on the PATH")]
    NoHost(&'static str),
    /// The file does not compile, or fails while loading. The text is GHC's or Racket's message.
    #[error("it does not load:\n{0}")]
    Broken(String),
    /// No function looks like the one to test. The list names the functions that take a program.
    #[error("{}", no_function(.0))]
    NoFunction(Vec<String>),
    /// The function cannot be used, for this reason.
    #[error("the function cannot be tested:\n{0}")]
    WrongFunction(String),
    /// The file does not load because a module, a collection or a file is not there.
    #[doc(hidden)]
    #[error("it does not load:\n{message}")]
    MissingDependency {
        /// What is not there.
        name: String,
        /// GHC's or Racket's message.
        message: String,
    },
}

impl Unfit {
    /// Returns the error for a host's `message`, and for the dependency that is `missing`, if any.
    pub(crate) fn of_failed_load(message: String, missing: Option<&str>) -> Self {
        match missing {
            Some(name) => Self::MissingDependency { name: name.to_owned(), message },
            None => Self::Broken(message),
        }
    }
}

fn no_function(candidates: &[String]) -> String {
    match &*candidates.join("`, `") {
        "" => "it has no function that takes a program".to_owned(),
        all => format!("no function in it looks like the one to test; the candidates are `{all}`"),
    }
}
