//! The words for a [`Review`]: what was not understood, and what would settle it.

use std::fmt;

use conabe_core::wording::quote;

use crate::report::wording::one_line;
use crate::review::{Doubt, Review};

impl Doubt {
    /// Returns the name of this kind of doubt in JSON.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::MissingDependency(_) => "missing-dependency",
            Self::SeveralFiles { .. } => "several-files",
            Self::UnmatchedFunction { .. } => "unmatched-function",
            Self::UnmatchedConstructors(_) => "unmatched-constructors",
            Self::Uncallable(_) => "uncallable",
            Self::UnknownNotation { .. } => "unreadable",
        }
    }
}

impl fmt::Display for Review {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let functions = quoted(&self.functions, "and");
        match &self.reason {
            Doubt::MissingDependency(name) => write!(
                f,
                "The file needs {}, which is not there. Install it, put it beside the file, or do \
                 without it.",
                quote(name)
            ),
            Doubt::SeveralFiles { wanted, scores } => {
                let scores = scores.iter().map(|(file, score)| match score {
                    Some(score) => format!("`{}` earns {score}", file.display()),
                    None => format!("`{}` has no score", file.display()),
                });
                write!(
                    f,
                    "Several files could be the homework: {}. Put the right one at the top of the \
                     folder as `{wanted}`, or test it by itself.",
                    scores.collect::<Vec<_>>().join(", ")
                )
            }
            Doubt::UnmatchedFunction { wanted, candidates } => write!(
                f,
                "There is no `{wanted}`, but {} could be it. If so, rename it to `{wanted}`.",
                quoted(candidates, "or")
            ),
            Doubt::UnmatchedConstructors(unmatched) => {
                for (wanted, candidates) in unmatched {
                    let candidates = quoted(candidates, "or");
                    write!(
                        f,
                        "There is no constructor `{wanted}`, but {candidates} could be it. "
                    )?;
                }
                write!(f, "If so, use the standard name.")
            }
            Doubt::Uncallable(why) => write!(
                f,
                "{functions} cannot be called: {}. Make it take and return what the assignment \
                 asks for.",
                one_line(why)
            ),
            Doubt::UnknownNotation { program, answer } => write!(
                f,
                "For {}, the answer of {functions} is {}, which cannot be read. Make it return \
                 and fail as the assignment asks.",
                quote(program),
                quote(answer)
            ),
        }
    }
}

/// Lists `names` in backticks, with `conjunction` before the last.
fn quoted(names: &[String], conjunction: &str) -> String {
    match names {
        [most @ .., last] if !most.is_empty() => {
            format!("`{}` {conjunction} `{last}`", most.join("`, `"))
        }
        _ => format!("`{}`", names.concat()),
    }
}
