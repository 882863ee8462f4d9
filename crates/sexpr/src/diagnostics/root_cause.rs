//! Replaces an error that is only a symptom with an error about its cause.

use conabe_core::{Code, Diagnostic};
use conabe_fix::{ForeignComment, MAX_REPARSE_BYTES};

use super::brackets::evidence::{self, BracketVerdict};
use super::brackets::messages;
use super::lists::Lists;
use crate::Level;
use crate::operators::COMMENT_MARKS;

/// Returns the error to report, given the `error` at which the reader stopped.
pub fn find(level: Level, text: &str, error: Diagnostic) -> Diagnostic {
    if ForeignComment::cause_of(text, &error, &COMMENT_MARKS).is_some() {
        return ForeignComment::reword(text, error, &COMMENT_MARKS);
    }
    if text.len() <= MAX_REPARSE_BYTES
        && let Some(lists) = Lists::read(text)
        && let BracketVerdict::Repair(repair) = evidence::weigh(text, &lists)
        && evidence::explains(&repair, &error, lists.at_fault(&error))
    {
        return messages::blame_bracket(text, &repair, error);
    }
    if level == Level::Amount { with_help_for_amount(error) } else { error }
}

/// The usual help recommends operators and brackets, but `amount`, the lowest language level, has
/// only integer literals.
fn with_help_for_amount(error: Diagnostic) -> Diagnostic {
    match error.code {
        Code::EmptyProgram
        | Code::ExtraExpression
        | Code::MissingOperator
        | Code::UnknownName
        | Code::ForeignWord => {
            error.help("a program of the language `amount` is one integer, such as `42`")
        }
        _ => error,
    }
}
