//! Replaces an error that is only a symptom with an error about its cause.

use conabe_core::fix::{ForeignComment, MAX_REPARSE_BYTES};
use conabe_core::{Code, Diagnostic, Span, lines, wording};

use super::foreign_tokens::Feature;
use super::tokenizer::{self, Token, TokenKind};
use crate::operators::COMMENT_MARKS;
use crate::{Abe, lower};

/// Returns the error to report, given the `error` at which the parser stopped.
pub fn find(abe: Abe, text: &str, error: Diagnostic) -> Diagnostic {
    if text.len() <= MAX_REPARSE_BYTES
        && let Some(cause) =
            surplus_parenthesis(abe, text, &error).or_else(|| hidden_by_comment(abe, text, &error))
    {
        return cause;
    }
    ForeignComment::reword(text, error, &COMMENT_MARKS)
}

/// Blames a parenthesis if the text parses without it.
///
/// For `1 + ) 2`, the parser says that an operand is missing, but the mistake is the `)`.
fn surplus_parenthesis(abe: Abe, text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    if matches!(error.code, Code::StrayBracket | Code::UnclosedBracket) {
        return None;
    }
    // In `-(1`, the error is at the sign before the parenthesis.
    let rest = text[error.span().start()..].trim_start_matches(['+', '-']).trim_start();
    let at = text.len() - rest.len();
    let without_it = [&text[..at], " ", rest.strip_prefix(['(', ')'])?].concat();
    lower::parse(&without_it, abe).is_ok().then(|| wording::surplus_bracket(text, at))
}

/// Blames a `//` comment that contains the missing `)`, `then` or `else`.
///
/// In `(7 // 2) + 1`, the `//` is meant as Python's division.
fn hidden_by_comment(abe: Abe, text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    let (missing, name, opener) = match (error.code, &error.labels[..]) {
        (Code::UnclosedBracket, [paren, ..]) => (TokenKind::CloseParen, ")", paren.span),
        (Code::MissingThen, [_, if_word]) => (TokenKind::Then, "then", if_word.span),
        (Code::MissingElse, [_, if_word]) => (TokenKind::Else, "else", if_word.span),
        _ => return None,
    };
    for token in tokenizer::tokenize(text).filter(|token| token.span.start() >= opener.start()) {
        let after = text[token.span.end()..].trim_start_matches([' ', '\t']);
        if !after.starts_with("//") {
            continue;
        }
        let marker = Span::at(text.len() - after.len(), "//".len());
        let body = &text[marker.end()..lines::line_end(text.as_bytes(), marker.end()).0];
        let hidden: Vec<Token<'_>> = tokenizer::tokenize(body).collect();
        let count = |kind| hidden.iter().filter(|token| token.kind == kind).count();
        let is_division = hidden.first().is_some_and(|first| {
            matches!(first.kind, TokenKind::Integer | TokenKind::OpenParen) || first.text == "-"
        });
        let hides_it = match missing {
            TokenKind::CloseParen => count(missing) > count(TokenKind::OpenParen),
            // "then" and "else" are also English words, which a real comment may contain.
            _ => is_division && count(missing) > 0,
        };
        if hides_it {
            let advice = match Feature::Multiplication.missing_from(abe.level) {
                _ if !is_division => format!("move the `{name}` before the comment"),
                Some(lacking) => lacking,
                None => "to divide, rounding toward zero, write `/`".to_owned(),
            };
            let help = format!("`//` starts a comment, which hides the `{name}`; {advice}");
            return Some(
                error.clone().label(marker, "the rest of this line is a comment").help(help),
            );
        }
    }
    None
}
