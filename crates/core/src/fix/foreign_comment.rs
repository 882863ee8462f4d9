//! Recognizes comments that are written in another language's style, such as `-- note` in ABE.
//!
//! The characters that start such a comment can also be code, as in `1 -- 2`, `(// 7 2)` and `#t`.
//! They count as a comment if they start a line, or if words follow them.

use super::{Edit, Suggestion};
use crate::wording::{closest_name, quote};
use crate::{CommentMarks, Diagnostic, Kind, Span, lines};

/// The delimiters of block comments in C, Racket and Haskell.
const BLOCK_MARKERS: [(&str, &str); 3] = [("/*", "*/"), ("#|", "|#"), ("{-", "-}")];
/// What starts a line comment in C, Haskell, Python and Racket.
const LINE_MARKERS: [&str; 4] = ["//", "--", "#", ";"];
/// How much of a line is examined. The limit keeps the time linear on a very long line.
const MAX_LOOKAHEAD_BYTES: usize = 200;

/// A comment in another language's style.
#[derive(Debug)]
pub struct ForeignComment {
    /// The delimiter that starts it.
    opener: Span,
    /// The delimiter that ends it, if it is a block comment.
    closer: Option<Span>,
}

impl ForeignComment {
    /// Returns the comment that starts at the offset `at`, unless it uses the `native` delimiters.
    pub fn at(text: &str, at: usize, native: &CommentMarks) -> Option<Self> {
        let rest = &text[at..];
        for (open, close) in BLOCK_MARKERS {
            if rest.starts_with(open) && open != native.open {
                let body_length = rest[open.len()..].find(close)?;
                let closer = Span::at(at + open.len() + body_length, close.len());
                return Some(Self { opener: Span::at(at, open.len()), closer: Some(closer) });
            }
        }
        let marker =
            LINE_MARKERS.into_iter().find(|&it| rest.starts_with(it) && it != native.line)?;
        let visible = &rest[..rest.floor_char_boundary(MAX_LOOKAHEAD_BYTES)];
        let line = &visible[..lines::line_end(visible.as_bytes(), 0).0];
        // A marker may be repeated, as in `;;` or `-----`.
        let body = line.trim_start_matches(&marker[..1]);
        let opener = Span::at(at, line.len() - body.len());
        is_line_comment(text, opener, body).then_some(Self { opener, closer: None })
    }

    /// Returns the comment that caused `error`, if there is one.
    pub fn behind(text: &str, error: &Diagnostic, native: &CommentMarks) -> Option<Self> {
        if error.code.kind() != Kind::Syntax || error.labels.is_empty() {
            return None;
        }
        // ABE reads `--` as a minus and a sign, so its error may come after the comment's start.
        let at = error.span().start();
        let line_start = lines::line_start(text.as_bytes(), at);
        let first_on_line = at - text[line_start..at].trim_start().len();
        let dashes_before = text[..at].trim_end_matches(' ').trim_end_matches('-').len();
        let mut comments = [first_on_line, dashes_before, at]
            .into_iter()
            .filter_map(|start| Self::at(text, start, native));
        comments.find(|comment| at < comment.end(text))
    }

    /// Returns the offset at which the comment ends.
    pub fn end(&self, text: &str) -> usize {
        match self.closer {
            Some(closer) => closer.end(),
            None => lines::line_end(text.as_bytes(), self.opener.end()).0,
        }
    }

    /// Suggests the same comment with the `native` delimiters.
    pub fn suggest(&self, native: &CommentMarks) -> Suggestion<'static> {
        let CommentMarks { line, open, close } = native;
        match self.closer {
            None => Suggestion::edit(
                Edit::replace(self.opener, line),
                format!("start the comment with `{line}`"),
            ),
            Some(closer) => Suggestion::Edits {
                edits: vec![Edit::replace(self.opener, open), Edit::replace(closer, close)],
                help: format!("put the comment between `{open}` and `{close}`"),
            },
        }
    }

    /// Rewords `error` if its real cause is a comment in another language's style.
    pub fn reword(text: &str, error: Diagnostic, native: &CommentMarks) -> Diagnostic {
        let Some(Self { opener, .. }) = Self::behind(text, &error, native) else { return error };
        let CommentMarks { line, open, close } = native;
        let message = format!("{} does not start a comment here", quote(&text[opener.range()]));
        Diagnostic::new(error.code, message)
            .label(opener, "another language's comment")
            .help(format!("comments start with `{line}`, or stand between `{open}` and `{close}`"))
    }
}

/// Returns whether the marker at `opener`, followed on its line by `body`, is meant as a comment.
fn is_line_comment(text: &str, opener: Span, body: &str) -> bool {
    let (before, marker) = (&text[..opener.start()], &text[opener.range()]);
    if before.ends_with('(') {
        return false;
    }
    let is_only_line =
        before.trim_end().is_empty() && text[opener.end() + body.len()..].trim_start().is_empty();
    let is_on_own_line = lines::starts_line(text, opener.start()) && !is_only_line;
    let starts_with_word =
        body.trim_start_matches([' ', '\t', '-']).starts_with(char::is_alphabetic);
    let first_word = body.split_whitespace().next().unwrap_or_default();
    // A comment here would hide the `)` that a list needs, as in `(+ 1 7 // 2)`.
    let hides_bracket = body.matches(')').count() > body.matches('(').count();

    if marker == "#" && body.starts_with(|c: char| !c.is_whitespace()) {
        // In `#sum` there is no space, so this could also be a misspelt `#true`.
        let is_unindented = before.is_empty() || before.ends_with(['\n', '\r']);
        let follows_operand =
            before.trim_end_matches(' ').ends_with(|c: char| c.is_ascii_digit() || c == ')');
        let is_phrase =
            body.split_whitespace().nth(1).is_some_and(|it| it.starts_with(char::is_alphabetic));
        let is_last = text[opener.end() + body.len()..].trim_start().is_empty();
        let is_placed_like_comment = if is_on_own_line {
            is_unindented || is_phrase
        } else {
            follows_operand && (is_phrase || is_last)
        };
        return starts_with_word
            && !is_racket_word(first_word)
            && !hides_bracket
            && is_placed_like_comment;
    }
    if marker.starts_with(';') {
        // A `;` may just end an expression, as in `if c then 1; else 2`.
        let ends_expression = marker == ";" && matches!(first_word, "" | "then" | "else");
        return !ends_expression && (is_on_own_line || starts_with_word);
    }
    if marker.starts_with('-') {
        let is_double_negation = marker == "--"
            && !body.contains(char::is_alphabetic)
            && body.starts_with(|c: char| !c.is_whitespace());
        return starts_with_word || (is_on_own_line && !is_double_negation);
    }
    is_on_own_line || starts_with_word || !hides_bracket
}

/// Returns whether `word`, after a `#`, is one of Racket's, such as `t` or `x1F`, or a typo for one.
fn is_racket_word(word: &str) -> bool {
    let word = word.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default().to_lowercase();
    let is_number = match word.split_at_checked(1) {
        Some(("x", digits)) => digits.chars().all(|c| c.is_ascii_hexdigit()),
        Some((_, digits)) => digits.chars().all(|c| c.is_ascii_digit()),
        None => false,
    };
    is_number || closest_name(&word, ["true", "false", "lang", "reader", "ci", "cs"]).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `^` stands just before the marker.
    #[test]
    fn a_marker_is_a_comment_at_the_start_of_a_line_or_before_words() {
        let no_comments = CommentMarks::new("%%", "<<", ">>");
        for (marked, is_comment) in [
            ("^---\n1", true),
            ("^-- 1. Add\n5", true),
            ("1 ^-- one", true),
            ("1 ^-- 2", false),
            ("1 +\n^--2", false),
            ("^-- 5", false),
            ("^#sum\n1", true),
            ("1 ^#one", true),
            ("^#t\n1", false),
            ("^#Lang racket\n1", false),
            ("(if\n  ^#yes\n  1 2)", false),
            ("1^; 2", false),
            ("if c then 1^; else 2", false),
            ("^;;;\n1", true),
            ("(^// 7 2)", false),
            ("(+ 1 7 ^// 2)", false),
            ("1 ^{- one -}", true),
        ] {
            let (at, text) = (marked.find('^').unwrap(), marked.replace('^', ""));
            assert_eq!(
                ForeignComment::at(&text, at, &no_comments).is_some(),
                is_comment,
                "{marked}"
            );
        }
    }
}
