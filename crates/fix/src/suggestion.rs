//! What a front end tells the search about an error: the text that the author probably meant.

use crate::{Edit, ForeignOp};
use conabe_core::wording::{printable, quote};
use conabe_core::{Span, lines};

/// The longest code that a help quotes, in bytes.
const MAX_QUOTED_BYTES: usize = 80;

/// A candidate for a fix, which has not been checked yet.
///
/// A `summary` describes a change without quoting the program. It becomes the help when the changed
/// code is too long to quote on one line.
#[derive(Debug)]
pub enum Suggestion<'t> {
    /// Make these small edits, which are in source order, such as changing `ture` to `true`.
    Edits { edits: Vec<Edit>, help: String },
    /// Make these edits, with a help that quotes the `program` that results.
    Program { edits: Vec<Edit>, program: String },
    /// The text at `span` should be the expression `meant`, as `(1 + 2)` in Con should be
    /// `(+ 1 2)`. Any errors inside `meant` are fixed along with it.
    Expression { span: Span, meant: String, summary: &'static str },
    /// The text at `span` could mean either of two expressions, as `(* 2 + 3 4)` could in Con.
    /// `both` describes the two in words, for when they are too long to quote.
    TwoReadings { span: Span, readings: [String; 2], summary: &'static str, both: &'static str },
    /// The text at `span` applies another language's operator, as `1 < 2` does in ABE.
    Operator {
        span: Span,
        op: ForeignOp,
        /// The span of each operand, with the comments and line breaks beside it.
        operands: Vec<Span>,
        /// What must come before the rewritten expression, such as a `(`.
        prefix: &'t str,
        /// What must come after it.
        suffix: &'t str,
    },
    /// No fix is certain, but this help is more specific than the error's own.
    HelpOnly(String),
}

impl Suggestion<'_> {
    /// Suggests one edit.
    pub fn edit(edit: Edit, help: impl Into<String>) -> Self {
        Self::Edits { edits: vec![edit], help: help.into() }
    }

    /// Suggests `replacement` for the token at `span` of `text`.
    pub fn replace(text: &str, span: Span, replacement: &str) -> Self {
        let help = format!("replace {} with `{}`", quote(&text[span.range()]), replacement.trim());
        Self::edit(Edit::replace(span, replacement), help)
    }

    /// Suggests deleting the token at `span` of `text`.
    pub fn delete(text: &str, span: Span) -> Self {
        Self::edit(Edit::delete(span), format!("delete this {}", quote(&text[span.range()])))
    }
}

/// Puts `code` in backticks for a help. Returns `None` if it is long or has several lines.
pub fn quote_code(code: &str) -> Option<String> {
    if code.len() > MAX_QUOTED_BYTES || lines::has_line_break(code) {
        return None;
    }
    Some(format!("`{}`", printable(&code.replace('\t', " "))))
}
