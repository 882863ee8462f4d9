//! What the author of an error in ABE most likely meant.

use conabe_core::fix::{ForeignOp, Suggest, Suggestion, typos};
use conabe_core::{Code, Diagnostic, Span};

use crate::Abe;
use crate::diagnostics::foreign_tokens::{self, Equivalent};
use crate::diagnostics::{invalid_token, operands};
use crate::operators::COMMENT_MARKS;

impl Suggest for Abe {
    fn slip<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Suggestion<'t>> {
        let span = error.span();
        let token = &text[span.range()];
        let write = |span: Span, new: &str| Some(Suggestion::write(span, new.to_owned()));
        let space =
            |span: Span, new: &str, help: String| Some(Suggestion::Text(span, new.into(), help));
        if let Some((_, slip)) = typos::comment(text, span.start(), &COMMENT_MARKS) {
            return Some(slip);
        }
        if let Some((both, joined)) = invalid_token::split_token(text, span) {
            return space(both, &joined, format!("remove the space, to write `{joined}`"));
        }
        match (token, foreign_tokens::remedy(token)) {
            ("-", _) => operands::slip(text, span.start(), ForeignOp::Negate),
            (":", _) if text[..span.start()].trim_end().ends_with("else") => write(span, ""),
            (":", _) => space(span, " then", "write `then` in place of the `:`".to_owned()),
            ("]" | "}", _) if error.code == Code::MismatchedBracket => write(span, ")"),
            (_, Some(Equivalent::ForeignOp(habit, _))) => operands::slip(text, span.start(), habit),
            (_, Some(Equivalent::Spelling(new))) => write(span, new),
            (_, Some(Equivalent::Words(_))) => None,
            _ if error.code != Code::UnknownName => typos::character(text, error),
            _ => match invalid_token::glued_keyword(token) {
                Some(word) => {
                    let spaced = [word, " ", &token[word.len()..]].concat();
                    space(span, &spaced, format!("put a space after `{word}`"))
                }
                None => typos::guess(text, span, invalid_token::keywords()),
            },
        }
    }

    fn templates(&self, habit: ForeignOp) -> &'static [&'static str] {
        match habit {
            ForeignOp::AtLeast => &["B <= A"],
            ForeignOp::Equal => &[
                "isZero (A - B)",
                "(A <= B) && (B <= A)",
                "if A then B else !B",
                "if A then B else if B then false else true",
            ],
            ForeignOp::Remainder | ForeignOp::Modulo => &["A - A / B * B"],
            ForeignOp::Negate => &["0 - A"],
            ForeignOp::Add1 => &["A + 1"],
            ForeignOp::Sub1 => &["A - 1"],
            ForeignOp::Not => &["!A", "if A then false else true"],
            ForeignOp::And => &["A && B", "if A then B else false"],
            ForeignOp::Or => &["A || B", "if A then true else B"],
            ForeignOp::Less | ForeignOp::Greater | ForeignOp::Unequal => &[],
        }
    }
}
