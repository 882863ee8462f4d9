//! Replaces an error that is only a symptom with an error about its cause.

use conabe_core::fix::{ForeignComment, MAX_REPARSE_BYTES};
use conabe_core::{Code, Diagnostic, wording};

use crate::operators::COMMENT_MARKS;
use crate::{Abe, lower};

/// Returns the error to report, given the `error` at which the parser stopped.
pub fn find(abe: Abe, text: &str, error: Diagnostic) -> Diagnostic {
    surplus_parenthesis(abe, text, &error)
        .unwrap_or_else(|| ForeignComment::reword(text, error, &COMMENT_MARKS))
}

/// Blames a parenthesis if the text parses without it.
///
/// For `1 + ) 2`, the parser says that an operand is missing, but the mistake is the `)`.
fn surplus_parenthesis(abe: Abe, text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    let is_already_blamed = matches!(error.code, Code::StrayBracket | Code::UnclosedBracket);
    if is_already_blamed || text.len() > MAX_REPARSE_BYTES {
        return None;
    }
    // In `-(1`, the error is at the sign before the parenthesis.
    let rest = text[error.span().start()..].trim_start_matches(['+', '-']).trim_start();
    let at = text.len() - rest.len();
    let without_it = [&text[..at], " ", rest.strip_prefix(['(', ')'])?].concat();
    lower::parse(&without_it, abe).is_ok().then(|| wording::surplus_bracket(text, at))
}
