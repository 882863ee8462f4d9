//! Blanks out the comments of a forms file. No front end can, since a left side is not ours.

use conabe_core::{Code, Diagnostic, Span, wording};

use crate::cases::options::Course;

/// `text` with spaces for its comments, so that every offset and line stays as it is.
pub fn blank(course: Course, text: &str) -> Result<String, Diagnostic> {
    let mut plain = String::with_capacity(text.len());
    while let Some(next) = text[plain.len()..].chars().next() {
        let at = plain.len();
        let Some(length) = comment(course, text, at)? else {
            plain.push(next);
            continue;
        };
        let blank = |byte: u8| if matches!(byte, b'\n' | b'\r') { byte.into() } else { ' ' };
        plain.extend(text[at..at + length].bytes().map(blank));
    }
    Ok(plain)
}

/// The length of the comment that starts at the offset `at`, if one does.
fn comment(course: Course, text: &str, at: usize) -> Result<Option<usize>, Diagnostic> {
    let (line_marks, open, close): (&[&str], _, _) = match course {
        Course::Con => (&[";", "#lang ", "#!"], "#|", "|#"),
        Course::Abe => (&["//"], "/*", "*/"),
    };
    let rest = &text[at..];
    if line_marks.iter().any(|mark| rest.starts_with(mark)) {
        Ok(Some(rest.find(['\n', '\r']).unwrap_or(rest.len())))
    } else if rest.starts_with(open) {
        let length = nested(rest, &[open], &[close]);
        length.map(Some).ok_or_else(|| wording::unclosed_comment(at, close))
    } else if course == Course::Con && rest.starts_with("#;") {
        let datum = rest["#;".len()..].trim_start();
        let length = datum_length(datum).ok_or_else(|| {
            Diagnostic::new(Code::MissingOperand, "`#;` has no whole expression after it")
                .label(Span::at(at, "#;".len()), "expected an expression after this")
        })?;
        Ok(Some(rest.len() - datum.len() + length))
    } else {
        Ok(None)
    }
}

/// The length of the list or the atom that `text` starts with.
pub fn datum_length(text: &str) -> Option<usize> {
    if text.starts_with(['(', '[', '{']) {
        return nested(text, &["(", "[", "{"], &[")", "]", "}"]);
    }
    let end = text.find(|c: char| c.is_whitespace() || "()[]{};".contains(c));
    Some(end.unwrap_or(text.len())).filter(|&length| length > 0)
}

/// The length of `text`, which starts with an opening mark, up to the mark that closes that.
fn nested(text: &str, opens: &[&str], closes: &[&str]) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(rest) = text.as_bytes().get(at..) {
        let length = |marks: &[&str]| {
            marks.iter().find(|mark| rest.starts_with(mark.as_bytes())).map(|mark| mark.len())
        };
        let (open, close) = (length(opens), length(closes));
        depth = depth + usize::from(open.is_some()) - usize::from(close.is_some());
        at += open.or(close).unwrap_or(1);
        if depth == 0 {
            return Some(at);
        }
    }
    None
}
