//! What a front end tells this module about an error: the text that the author probably meant.

use super::ForeignOp;
use crate::wording::{printable, shorten};
use crate::{Diagnostic, Span, Syntax};

/// The most characters of a replacement that a help quotes.
const MAX_QUOTED_CHARS: usize = 200;

/// A candidate for a fix, which has not been checked yet.
#[derive(Debug)]
pub enum Suggestion<'t> {
    /// The text at `span` should be `replacement`, as `ture` should be `true`.
    Replace { span: Span, replacement: String, help: String },
    /// The text at `span` should be the expression `meant`, as `(1 + 2)` in Con should be
    /// `(+ 1 2)`. Any errors inside `meant` are fixed along with it.
    Expression { span: Span, meant: String },
    /// The text at `span` applies another language's operator, as `1 < 2` does in ABE.
    Operator {
        span: Span,
        op: ForeignOp,
        /// The source text of each operand, with the comments and line breaks beside it.
        operands: Vec<&'t str>,
        /// What must come before the rewritten expression, such as a `(`.
        prefix: &'t str,
        /// What must come after it.
        suffix: &'t str,
    },
}

impl Suggestion<'_> {
    /// Suggests `replacement` for the text at `span`, with the default help.
    pub fn replace(span: Span, replacement: &str) -> Self {
        let help = if replacement.is_empty() {
            "delete it".to_owned()
        } else {
            help_to_write(replacement, None)
        };
        Self::Replace { span, replacement: replacement.to_owned(), help }
    }
}

/// A front end that can suggest fixes for its own syntax errors.
pub trait Suggest: Syntax {
    /// Returns what the author of `text` probably meant at `error`.
    fn suggest<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Suggestion<'t>>;

    /// Returns the ways to express `op` in this language, the most readable first.
    ///
    /// `A` and `B` stand for the operands, so `a >= b` has the template `B <= A`.
    fn templates(&self, op: ForeignOp) -> &'static [&'static str];
}

/// Returns the help that says to write `new`, in place of `old` if that is given.
pub fn help_to_write(new: &str, old: Option<&str>) -> String {
    let show = |text: &str| {
        let lines: Vec<String> =
            text.lines().map(|line| printable(&line.replace('\t', " ")).into()).collect();
        format!("`{}`", shorten(&lines.join("\n"), MAX_QUOTED_CHARS))
    };
    match old {
        Some(old) => format!("write {} in place of {}", show(new), show(old)),
        None => format!("write {}", show(new)),
    }
}
