//! What the author of an error in ABE most likely meant.

use conabe_core::fix::{Habit, Mend, Slip, spelling};
use conabe_core::{Code, Diagnostic, Span};

use crate::foreign::{self, Remedy};
use crate::operators::MARKS;
use crate::{Abe, extent, found};

impl Mend for Abe {
    fn slip<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Slip<'t>> {
        let span = error.span();
        let token = &text[span.range()];
        let write = |span: Span, new: &str| Some(Slip::write(span, new.to_owned()));
        let space = |span: Span, new: &str, help: String| Some(Slip::Text(span, new.into(), help));
        if let Some((_, slip)) = spelling::comment(text, span.start(), &MARKS) {
            return Some(slip);
        }
        if let Some((both, joined)) = found::split_token(text, span) {
            return space(both, &joined, format!("remove the space, to write `{joined}`"));
        }
        match (token, foreign::remedy(token)) {
            ("-", _) => extent::slip(text, span.start(), Habit::Negate),
            (":", _) if text[..span.start()].trim_end().ends_with("else") => write(span, ""),
            (":", _) => space(span, " then", "write `then` in place of the `:`".to_owned()),
            ("]" | "}", _) if error.code == Code::MismatchedBracket => write(span, ")"),
            (_, Some(Remedy::Habit(habit, _))) => extent::slip(text, span.start(), habit),
            (_, Some(Remedy::Spelling(new))) => write(span, new),
            (_, Some(Remedy::Words(_))) => None,
            _ if error.code != Code::UnknownName => spelling::character(text, error),
            _ => match found::glued_keyword(token) {
                Some(word) => {
                    let spaced = [word, " ", &token[word.len()..]].concat();
                    space(span, &spaced, format!("put a space after `{word}`"))
                }
                None => spelling::guess(text, span, found::keywords()),
            },
        }
    }

    fn templates(&self, habit: Habit) -> &'static [&'static str] {
        match habit {
            Habit::AtLeast => &["B <= A"],
            Habit::Equal => &[
                "isZero (A - B)",
                "(A <= B) && (B <= A)",
                "if A then B else !B",
                "if A then B else if B then false else true",
            ],
            Habit::Remainder | Habit::Modulo => &["A - A / B * B"],
            Habit::Negate => &["0 - A"],
            Habit::Add1 => &["A + 1"],
            Habit::Sub1 => &["A - 1"],
            Habit::Not => &["!A", "if A then false else true"],
            Habit::And => &["A && B", "if A then B else false"],
            Habit::Or => &["A || B", "if A then true else B"],
            Habit::Less | Habit::Greater | Habit::Unequal => &[],
        }
    }
}
