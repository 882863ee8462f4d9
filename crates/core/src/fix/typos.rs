//! Slips that look alike in both syntaxes: a pasted character, a name, another style of comment.

use super::Suggestion;
use crate::wording::{self, quote};
use crate::{Code, CommentMarks, Diagnostic, Kind, Span};

/// The slip, if `error` is at a character that is invisible or only looks like one of ours.
pub fn character(text: &str, error: &Diagnostic) -> Option<Suggestion<'static>> {
    let c = text[error.span().range()].parse().ok().filter(|_| error.code == Code::BadCharacter)?;
    Some(Suggestion::write(error.span(), wording::look_alike(c)?))
}

/// The slip, if the word at `span` is so like one of `names` that it can hardly be another word.
pub fn guess<'n>(
    text: &str,
    span: Span,
    names: impl Iterator<Item = &'n str>,
) -> Option<Suggestion<'n>> {
    let word = text[span.range()].to_lowercase();
    let name =
        wording::closest_name(&word, names).filter(|_| word.contains(char::is_alphabetic))?;
    let mut new = word.chars().filter(|&c| !name.contains(c));
    let is_fair = match name.len() {
        // `any` and `nand` are no slips for `and`.
        ..=3 => word.len() <= name.len() && new.next().is_none(),
        // Another number or a negation is meant, as in `add2` and `nzero?`.
        _ => !new.any(|c| c.is_numeric() || "n!~".contains(c)),
    };
    is_fair.then(|| Suggestion::Text(span, name.to_owned(), format!("did you mean `{name}`?")))
}

/// `error`, reworded if it is at a comment in the style of another language.
pub fn blame_comment(text: &str, error: Diagnostic, marks: &CommentMarks) -> Diagnostic {
    // `--` is two signs to ABE, so the error may come after it.
    let at = error.span().start();
    let dashes = text[..at].trim_end_matches(' ').trim_end_matches('-').len();
    let found = [at, dashes].into_iter().find_map(|at| Some((at, comment(text, at, marks)?.0)));
    let Some((at, mark)) = found.filter(|_| error.code.kind() == Kind::Syntax) else {
        return error;
    };
    let CommentMarks { line, open, close } = marks;
    Diagnostic::new(error.code, format!("{} does not start a comment here", quote(mark)))
        .label(Span::at(at, mark.len()), "another language's comment")
        .help(format!("comments start with `{line}`, or stand between `{open}` and `{close}`"))
}

/// The mark of another language's comment `at` this offset, and the slip.
pub fn comment(
    text: &str,
    at: usize,
    own: &CommentMarks,
) -> Option<(&'static str, Suggestion<'static>)> {
    let rest = &text[at..];
    let blocks = [("/*", "*/"), ("#|", "|#"), ("{-", "-}")];
    if let Some((open, close)) =
        blocks.into_iter().find(|(it, _)| rest.starts_with(it) && *it != own.open)
    {
        let (body, _) = rest[open.len()..].split_once(close)?;
        let span = Span::at(at, open.len() + body.len() + close.len());
        return Some((open, Suggestion::write(span, [own.open, body, own.close].concat())));
    }
    let mark =
        ["//", "--", "# ", ";"].into_iter().find(|&it| rest.starts_with(it) && it != own.line)?;
    // These are operators too, as in `(// 7 2)`, `1 -- 2` and `1; 2`.
    let has_words = rest.trim_start_matches([' ', '-', ';']).starts_with(char::is_alphabetic);
    let is_comment = !text[..at].ends_with('(') && (has_words || matches!(mark, "//" | "# "));
    let (mark, help) = (mark.trim_end(), format!("start a comment with `{}`", own.line));
    let slip = Suggestion::Text(Span::at(at, mark.len()), own.line.to_owned(), help);
    is_comment.then_some((mark, slip))
}
