//! What a front end tells of a slip, and the help that says what to write.

use super::ForeignOp;
use crate::wording::{printable, shorten};
use crate::{Diagnostic, Span, Syntax};

/// What stands at a span, and was meant otherwise.
#[derive(Debug)]
pub enum Suggestion<'t> {
    /// It should be this text; and the help that says so.
    Text(Span, String, String),
    /// It means this expression, once the slips in that are mended too.
    Expression(Span, String),
    /// It is a habit on these operands, and its rewriting needs what stands around it.
    ForeignOp(Span, ForeignOp, Vec<&'t str>, [&'t str; 2]),
}

impl Suggestion<'_> {
    /// `span` should be `text`.
    pub fn write(span: Span, text: String) -> Self {
        let help = if text.is_empty() { "delete it".to_owned() } else { advice(&text, None) };
        Self::Text(span, text, help)
    }
}

/// What a front end knows of slips.
pub trait Suggest: Syntax {
    /// The likely slip behind `error`.
    fn slip<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Suggestion<'t>>;

    /// The ways to say `habit` of `A` and `B`, the neatest first.
    fn templates(&self, habit: ForeignOp) -> &'static [&'static str];
}

/// The help that says to write `new`, in place of `old` if that needs saying.
pub fn advice(new: &str, old: Option<&str>) -> String {
    let show = |text: &str| {
        let lines: Vec<String> =
            text.lines().map(|it| printable(&it.replace('\t', " ")).into()).collect();
        format!("`{}`", shorten(&lines.join("\n"), 200))
    };
    let place = old.map(|old| format!(" in place of {}", show(old)));
    format!("write {}{}", show(new), place.unwrap_or_default())
}
