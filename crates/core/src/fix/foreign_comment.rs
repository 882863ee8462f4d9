//! Recognizes comments that are written in another language's style, such as `-- note` in ABE.

use super::Suggestion;
use crate::wording::quote;
use crate::{CommentMarks, Diagnostic, Kind, Span};

/// The delimiters of block comments in C, Racket and Haskell.
const BLOCK_MARKERS: [(&str, &str); 3] = [("/*", "*/"), ("#|", "|#"), ("{-", "-}")];
/// What starts a line comment in C, Haskell, Python and Racket.
const LINE_MARKERS: [&str; 4] = ["//", "--", "# ", ";"];

/// A comment in another language's style.
#[derive(Debug)]
pub struct ForeignComment {
    /// The delimiter that starts it.
    marker: Span,
    /// The same comment in this language's style.
    pub suggestion: Suggestion<'static>,
}

impl ForeignComment {
    /// Returns the comment that starts at the offset `at`, unless it uses the `native` delimiters.
    pub fn at(text: &str, at: usize, native: &CommentMarks) -> Option<Self> {
        let rest = &text[at..];
        for (open, close) in BLOCK_MARKERS {
            if rest.starts_with(open) && open != native.open {
                let (body, _) = rest[open.len()..].split_once(close)?;
                let whole = Span::at(at, open.len() + body.len() + close.len());
                let suggestion =
                    Suggestion::replace(whole, &[native.open, body, native.close].concat());
                return Some(Self { marker: Span::at(at, open.len()), suggestion });
            }
        }
        let marker =
            LINE_MARKERS.into_iter().find(|&it| rest.starts_with(it) && it != native.line)?;
        // The same characters can be operators, as in `(// 7 2)`, `1 -- 2` and `1; 2`.
        let has_words = rest.trim_start_matches([' ', '-', ';']).starts_with(char::is_alphabetic);
        if text[..at].ends_with('(') || !(has_words || matches!(marker, "//" | "# ")) {
            return None;
        }
        let marker = Span::at(at, marker.trim_end().len());
        let help = format!("start a comment with `{}`", native.line);
        let suggestion =
            Suggestion::Replace { span: marker, replacement: native.line.to_owned(), help };
        Some(Self { marker, suggestion })
    }

    /// Rewords `error` if its real cause is a comment in another language's style.
    pub fn reword(text: &str, error: Diagnostic, native: &CommentMarks) -> Diagnostic {
        if error.code.kind() != Kind::Syntax {
            return error;
        }
        // ABE reads `--` as a minus and a sign, so its error may come just after the dashes.
        let at = error.span().start();
        let dashes = text[..at].trim_end_matches(' ').trim_end_matches('-').len();
        let Some(Self { marker, .. }) =
            Self::at(text, at, native).or_else(|| Self::at(text, dashes, native))
        else {
            return error;
        };
        let CommentMarks { line, open, close } = native;
        let message = format!("{} does not start a comment here", quote(&text[marker.range()]));
        Diagnostic::new(error.code, message)
            .label(marker, "another language's comment")
            .help(format!("comments start with `{line}`, or stand between `{open}` and `{close}`"))
    }
}
