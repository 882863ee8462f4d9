//! Replaces an error that is only a symptom with an error about its cause.

use conabe_core::Diagnostic;
use conabe_core::fix::ForeignComment;

use super::bracket_repair;
use crate::operators::COMMENT_MARKS;
use crate::{Con, reader};

/// Returns the error to report, given the `error` at which the reader stopped.
pub fn find(con: Con, text: &str, error: Diagnostic) -> Diagnostic {
    if let Some((mut bracket_error, repaired)) = bracket_repair::single_bracket_error(text)
        && reader::read(&repaired, con).is_ok()
    {
        bracket_error.unfinished = error.unfinished;
        return bracket_error;
    }
    ForeignComment::reword(text, error, &COMMENT_MARKS)
}
