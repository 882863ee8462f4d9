//! Blanks out the comments of a forms file. A front end cannot do this, because the left side of a
//! definition is not in its language.

use conabe_core::{Code, Diagnostic, Span, Syntax};

use crate::cases::course::Course;

/// Returns `text` with spaces in place of its comments, so that offsets and lines do not change.
pub fn blank_comments(syntax: &dyn Syntax, text: &str) -> Result<String, Diagnostic> {
    let mut plain = String::with_capacity(text.len());
    while let Some(next) = text[plain.len()..].chars().next() {
        let at = plain.len();
        let Some(length) = comment_length(syntax, text, at).transpose()? else {
            plain.push(next);
            continue;
        };
        let blank = |byte: u8| if matches!(byte, b'\n' | b'\r') { byte.into() } else { ' ' };
        plain.extend(text[at..at + length].bytes().map(blank));
    }
    Ok(plain)
}

/// Returns the length of the comment that starts at the offset `at`, if one does.
fn comment_length(syntax: &dyn Syntax, text: &str, at: usize) -> Option<Result<usize, Diagnostic>> {
    let (rest, is_con) = (&text[at..], Course::of(syntax) == Course::Con);
    if is_con && (rest.starts_with("#lang ") || rest.starts_with("#!")) {
        return Some(Ok(rest.find(['\n', '\r']).unwrap_or(rest.len())));
    }
    let Some(datum) = rest.strip_prefix("#;").filter(|_| is_con).map(str::trim_start) else {
        return syntax.comment_marks()?.length_at(text, at);
    };
    Some(datum_length(datum).map(|length| rest.len() - datum.len() + length).ok_or_else(|| {
        Diagnostic::new(Code::MissingOperand, "`#;` has no whole expression after it")
            .label(Span::at(at, "#;".len()), "expected an expression after this")
    }))
}

/// Returns the length of the list or atom at the start of `text`.
pub fn datum_length(text: &str) -> Option<usize> {
    if !text.starts_with(['(', '[', '{']) {
        let end = text.find(|c: char| c.is_whitespace() || "()[]{};".contains(c));
        return Some(end.unwrap_or(text.len())).filter(|&length| length > 0);
    }
    let mut depth = 0_usize;
    let last = text.bytes().position(|byte| {
        depth = depth + usize::from(b"([{".contains(&byte)) - usize::from(b")]}".contains(&byte));
        depth == 0
    });
    last.map(|last| last + 1)
}
