//! Why a homework file cannot be tested.

use std::{fmt, io};

/// Why a homework file cannot be tested.
#[derive(Debug)]
#[non_exhaustive]
pub enum Unfit {
    /// It is missing, or may not be read.
    Unreadable(io::Error),
    /// This program, `ghc` or `racket`, is not installed.
    NoHost(&'static str),
    /// It does not compile, or fails as it loads. This is the host's own message.
    Broken(String),
    /// No function looks like the one to test. These could be given a program.
    NoFunction(Vec<String>),
    /// The function cannot be used, for this reason.
    WrongFunction(String),
}

impl fmt::Display for Unfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unfit::Unreadable(why) => write!(f, "it cannot be read: {why}"),
            Unfit::NoHost(host) => {
                write!(f, "it needs `{host}`, which is not installed or not on the PATH")
            }
            Unfit::Broken(why) => write!(f, "it does not load:\n{why}"),
            Unfit::NoFunction(names) if names.is_empty() => {
                f.write_str("it has no function that takes a program")
            }
            Unfit::NoFunction(names) => {
                write!(
                    f,
                    "no function in it looks like the one to test; the candidates are `{}`",
                    names.join("`, `")
                )
            }
            Unfit::WrongFunction(why) => write!(f, "the function cannot be tested:\n{why}"),
        }
    }
}

impl std::error::Error for Unfit {}
