//! Recognizes comments that are written in another language's style, such as `-- note` in ABE.
//!
//! The characters that start such a comment can also be code, as in `1 -- 2`, `(// 7 2)` and `#t`.
//! So each marker has its own test below, which looks at where it stands and at what follows it.

use crate::{Edit, HasCode, Suggestion, SyntaxError};
use conabe_core::wording::{closest_name, quote};
use conabe_core::{Code, CommentMarks, Diagnostic, Kind, Span, lines};

/// The delimiters of block comments in C, Racket and Haskell.
const BLOCK_MARKERS: [(&str, &str); 3] = [("/*", "*/"), ("#|", "|#"), ("{-", "-}")];
/// What starts a line comment in C, Haskell, Python and Racket.
const LINE_MARKERS: [&str; 4] = ["//", "--", "#", ";"];
/// How much of a line is examined. The limit keeps the time linear on a very long line.
const MAX_LOOKAHEAD_BYTES: usize = 200;

/// A comment in another language's style.
#[derive(Clone, Copy, Debug)]
pub struct ForeignComment {
    /// The delimiter that starts it.
    pub opener: Span,
    /// The delimiter that ends it, if it is a block comment.
    closer: Option<Span>,
}

impl ForeignComment {
    /// Returns the comment that starts at the offset `at`, unless it uses the `native` delimiters.
    pub fn at(text: &str, at: usize, native: &CommentMarks) -> Option<Self> {
        let (rest, [native_line, native_open, _]) = (&text[at..], native.delimiters());
        for (open, close) in BLOCK_MARKERS {
            if rest.starts_with(open) && open != native_open {
                let body_length = rest[open.len()..].find(close)?;
                let closer = Span::at(at + open.len() + body_length, close.len());
                return Some(Self { opener: Span::at(at, open.len()), closer: Some(closer) });
            }
        }
        let marker =
            LINE_MARKERS.into_iter().find(|&it| rest.starts_with(it) && it != native_line)?;
        let visible = &rest[..rest.floor_char_boundary(MAX_LOOKAHEAD_BYTES)];
        let line = &visible[..lines::line_end(visible.as_bytes(), 0).0];
        // A marker may be repeated, as in `;;` or `-----`.
        let body = line.trim_start_matches(&marker[..1]);
        let opener = Span::at(at, line.len() - body.len());
        let candidate = PossibleComment {
            before: &text[..at],
            marker: &text[opener.range()],
            body,
            after: &rest[line.len()..],
        };
        candidate.is_comment().then_some(Self { opener, closer: None })
    }

    /// Returns the comment that caused `error`, if there is one.
    pub fn cause_of(
        text: &str,
        error: &SyntaxError<impl HasCode>,
        native: &CommentMarks,
    ) -> Option<Self> {
        if error.kind.code().kind() != Kind::Syntax {
            return None;
        }
        // ABE reads `--` as a minus and a sign, so its error may come after the comment's start.
        let at = error.span.start();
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
        let [line, open, close] = native.delimiters();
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

    /// Words the error that this comment causes.
    pub fn describe(&self, text: &str, code: Code, native: &CommentMarks) -> Diagnostic {
        let (opener, [line, open, close]) = (self.opener, native.delimiters());
        let message = format!("{} does not start a comment here", quote(&text[opener.range()]));
        Diagnostic::new(code, message)
            .label(opener, "another language's comment")
            .help(format!("comments start with `{line}`, or stand between `{open}` and `{close}`"))
    }
}

/// A possible line comment: a marker such as `--`, and the text around it.
struct PossibleComment<'t> {
    /// All the text before the marker.
    before: &'t str,
    marker: &'t str,
    /// The rest of the marker's line.
    body: &'t str,
    /// All the text after that line.
    after: &'t str,
}

impl PossibleComment<'_> {
    fn is_comment(&self) -> bool {
        // In `(// 7 2)` the marker stands where an operator does.
        if self.before.ends_with('(') {
            return false;
        }
        match self.marker {
            "#" if self.body_is_attached() => self.is_attached_hash_comment(),
            // A `;` may just end an expression, as in `if c then 1; else 2`.
            ";" if matches!(self.first_word(), "" | "then" | "else") => false,
            // `--2` is a double negation.
            "--" if self.body_is_attached() && !self.body.contains(char::is_alphabetic) => false,
            _ if self.has_own_line() || self.starts_with_word() => true,
            // What is left has numbers or symbols after it. `1 -- 2`, `1; 2` and `7 // 2` may be
            // code, but no operator is spelled `#`.
            marker => marker.starts_with('#') && !self.hides_closing_bracket(),
        }
    }

    /// `#sum` could be a comment, or a misspelt `#true`, so it must also be placed like a comment.
    fn is_attached_hash_comment(&self) -> bool {
        if !self.starts_with_word()
            || is_racket_word(self.first_word())
            || self.hides_closing_bracket()
        {
            return false;
        }
        let has_second_word = self
            .body
            .split_whitespace()
            .nth(1)
            .is_some_and(|it| it.starts_with(char::is_alphabetic));
        if self.has_own_line() {
            let is_unindented = !self.before.ends_with([' ', '\t']);
            return is_unindented || has_second_word;
        }
        let follows_operand =
            self.before.trim_end_matches(' ').ends_with(|c: char| c.is_ascii_digit() || c == ')');
        follows_operand && (has_second_word || self.after.trim_start().is_empty())
    }

    /// Returns whether the marker starts a line, and the program is on other lines. A rule such as
    /// `-----`, or a heading such as `-- 2. Add`, is no program even if it is all the text.
    fn has_own_line(&self) -> bool {
        let has_other_lines =
            !self.before.trim_end().is_empty() || !self.after.trim_start().is_empty();
        let is_rule_or_heading = self.marker.starts_with('-')
            && (self.body.trim().is_empty() || self.body.contains(char::is_alphabetic));
        lines::starts_line(self.before, self.before.len())
            && (has_other_lines || is_rule_or_heading)
    }

    fn body_is_attached(&self) -> bool {
        self.body.starts_with(|c: char| !c.is_whitespace())
    }

    fn starts_with_word(&self) -> bool {
        self.body.trim_start_matches([' ', '\t', '-']).starts_with(char::is_alphabetic)
    }

    fn first_word(&self) -> &str {
        self.body.split_whitespace().next().unwrap_or_default()
    }

    fn hides_closing_bracket(&self) -> bool {
        self.body.matches(')').count() > self.body.matches('(').count()
    }
}

/// Returns whether `word`, after a `#`, is Racket's, like `t` or `x1F`, or a typo for such a word.
fn is_racket_word(word: &str) -> bool {
    let word = word.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default().to_lowercase();
    let is_literal = match word.split_at_checked(1) {
        Some(("t" | "f", "")) => true,
        Some(("x", digits)) => digits.chars().all(|c| c.is_ascii_hexdigit()),
        Some((_radix, digits)) => digits.chars().all(|c| c.is_ascii_digit()),
        None => false,
    };
    is_literal || closest_name(&word, ["true", "false", "lang", "reader", "ci", "cs"]).is_some()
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
            ("^-----", true),
            ("^-- 2. Add", true),
            ("^#sum\n1", true),
            ("1 ^#one", true),
            ("^#t\n1", false),
            ("^#Lang racket\n1", false),
            ("(if\n  ^#yes\n  1 2)", false),
            ("1^; 2", false),
            ("if c then 1^; else 2", false),
            ("^;;;\n1", true),
            ("(^// 7 2)", false),
            ("(add1 6) ^// 2", false),
            ("1 + 2 ^# 3", true),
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
