//! Replaces an error that is only a symptom with an error about its cause.

use conabe_core::Code;
use conabe_fix::{AbstractSyntax, ForeignComment, HasCode, MAX_REPARSE_BYTES, Wrapper};

use super::brackets::evidence::{self, BracketVerdict};
use super::brackets::repair::{BracketEdit, Repair};
use super::lists::Lists;
use crate::Con;
use crate::error::{BracketError, ErrorKind, SyntaxError};
use crate::operators::COMMENT_MARKS;

/// Returns the error to report, given the `error` at which the reader stopped.
pub fn find(con: Con, text: &str, error: SyntaxError) -> SyntaxError {
    if error.kind.code() == Code::UnknownName
        && let Some(term) = AbstractSyntax::read(&con, text)
    {
        let span = term.span;
        return SyntaxError::new(ErrorKind::AbstractSyntax(term), span);
    }
    if let Some(wrapper) = Wrapper::find(&con, text) {
        return SyntaxError::new(
            ErrorKind::Wrapper { wrapper, code: error.kind.code() },
            wrapper.opener,
        );
    }
    if let Some(comment) = ForeignComment::cause_of(text, &error, &COMMENT_MARKS) {
        let code = error.kind.code();
        return SyntaxError::new(ErrorKind::ForeignComment { comment, code }, comment.opener);
    }
    if text.len() <= MAX_REPARSE_BYTES
        && let Some(lists) = Lists::read(text)
        && let BracketVerdict::Repair(repair) = evidence::weigh(text, &lists)
        && evidence::explains(&repair, &error, lists.at_fault(&error))
    {
        return blame_bracket(text, repair, error);
    }
    error
}

/// Returns an error that points at the bracket to change, in place of the reader's `symptom`.
fn blame_bracket(text: &str, repair: Repair, symptom: SyntaxError) -> SyntaxError {
    let unfinished = symptom.unfinished;
    // The fix will change only brackets, so it cannot go with an error about a name.
    let symptom = (!evidence::is_about_name(symptom.kind.code())).then(|| Box::new(symptom));
    let error = match (repair.as_move(text), &repair.edits[..]) {
        (Some(moved), _) => BracketError::Misplaced { moved, symptom },
        (None, &[edit]) => match edit {
            BracketEdit::Delete(bracket) if "([{".contains(&text[bracket.range()]) => {
                BracketError::SurplusOpener(bracket)
            }
            BracketEdit::Delete(bracket) => BracketError::SurplusCloser(bracket),
            BracketEdit::Replace { bracket, opener } => {
                BracketError::Mismatched { closer: bracket, opener }
            }
            BracketEdit::InsertOpen { operator } => BracketError::Unopened { operator },
            BracketEdit::InsertClose { after, opener } => BracketError::Unclosed { opener, after },
        },
        (None, edits) => BracketError::Several { first: edits[0].anchor(), symptom },
    };
    let (span, error) = (error.span(), Box::new(error));
    SyntaxError { kind: ErrorKind::Brackets { error, repair }, span, unfinished }
}
