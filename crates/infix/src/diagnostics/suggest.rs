//! Works out what the author of a syntax error in ABE most likely meant.
//!
//! `conabe_core::fix` then turns the suggestion into a fix, and checks it.

use conabe_core::fix::{ForeignComment, ForeignOp, Suggest, Suggestion, typos};
use conabe_core::{Code, Diagnostic, Span};

use super::foreign_tokens::{self, Equivalent};
use super::operands;
use super::tokenizer::{self, TokenKind};
use crate::Abe;
use crate::operators::{self, COMMENT_MARKS};

impl Suggest for Abe {
    fn suggest<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Suggestion<'t>> {
        let span = error.span();
        let token = &text[span.range()];
        if let Some(comment) = ForeignComment::at(text, span.start(), &COMMENT_MARKS) {
            return Some(comment.suggestion);
        }
        if let Some(joined) = join_split_operator(text, span) {
            return Some(joined);
        }
        match token {
            "-" => return operands::suggest_rewrite(text, span.start(), ForeignOp::Negate),
            ":" => return Some(replace_colon(text, span)),
            "]" | "}" if error.code == Code::MismatchedBracket => {
                return Some(Suggestion::replace(span, ")"));
            }
            _ => {}
        }
        match foreign_tokens::equivalent(token) {
            Some(Equivalent::Operator { op, .. }) => {
                operands::suggest_rewrite(text, span.start(), op)
            }
            Some(Equivalent::Spelling(native)) => Some(Suggestion::replace(span, native)),
            Some(Equivalent::Advice(_)) => None,
            None if error.code == Code::UnknownName => split_joined_words(token, span)
                .or_else(|| typos::misspelt_name(text, span, tokenizer::keywords())),
            None => typos::look_alike_character(text, error),
        }
    }

    fn templates(&self, op: ForeignOp) -> &'static [&'static str] {
        match op {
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

/// Suggests `<=` for `< =`, where `span` is the first half.
fn join_split_operator(text: &str, span: Span) -> Option<Suggestion<'static>> {
    let after_space = text[span.end()..].strip_prefix(' ')?.trim_start_matches(' ');
    let second = tokenizer::token_at(text, text.len() - after_space.len());
    let joined = [&text[span.range()], second.text].concat();
    if second.kind == TokenKind::End || operators::by_spelling(&joined).is_none() {
        return None;
    }
    let help = format!("remove the space, to write `{joined}`");
    let span = Span::new(span.start(), second.span.end());
    Some(Suggestion::Replace { span, replacement: joined, help })
}

/// Suggests `if true` for `iftrue`.
fn split_joined_words(word: &str, span: Span) -> Option<Suggestion<'static>> {
    for keyword in tokenizer::keywords() {
        if let Some((head, tail)) = word.split_at_checked(keyword.len())
            && head.eq_ignore_ascii_case(keyword)
            && TokenKind::of(tail).starts_operand()
        {
            let help = format!("put a space after `{head}`");
            return Some(Suggestion::Replace { span, replacement: format!("{head} {tail}"), help });
        }
    }
    None
}

/// Suggests ABE's syntax for either colon of Python's `if TEST: A else: B`.
fn replace_colon(text: &str, span: Span) -> Suggestion<'static> {
    if text[..span.start()].trim_end().ends_with("else") {
        return Suggestion::replace(span, "");
    }
    let help = "write `then` in place of the `:`".to_owned();
    Suggestion::Replace { span, replacement: " then".to_owned(), help }
}
