//! Replaces an error that is only a symptom with an error about its cause.

use conabe_core::{Code, Diagnostic, Span, lines, syntax_errors, wording};
use conabe_fix::{ForeignComment, MAX_REPARSE_BYTES};

use super::foreign_tokens::LevelFeature;
use super::tokenizer::{self, Token, TokenKind};
use crate::operators::COMMENT_MARKS;
use crate::{Abe, lower};

/// Returns the error to report, given the `error` at which the parser stopped.
pub fn find(abe: Abe, text: &str, error: Diagnostic) -> Diagnostic {
    if text.len() <= MAX_REPARSE_BYTES
        && let Some(cause) = surplus_parenthesis(abe, text, &error)
            .or_else(|| hidden_by_comment(abe, text, &error))
            .or_else(|| mistake_before_closer(text, &error))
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
    lower::parse(&without_it, abe).is_ok().then(|| syntax_errors::surplus_bracket(text, at))
}

/// The `)`, `then` or `else` that an error says is missing.
struct MissingCloser {
    kind: TokenKind,
    name: &'static str,
    /// The `(` or `if` that needs it.
    opener: Span,
}

impl MissingCloser {
    fn named_by(error: &Diagnostic) -> Option<Self> {
        // `parse_error.rs` puts the primary label on a `(`, and the last label on an `if`.
        let (kind, name, label) = match error.code {
            Code::UnclosedBracket => (TokenKind::CloseParen, ")", error.labels.first()?),
            Code::MissingThen => (TokenKind::Then, "then", error.labels.last()?),
            Code::MissingElse => (TokenKind::Else, "else", error.labels.last()?),
            _ => return None,
        };
        Some(Self { kind, name, opener: label.span })
    }
}

/// Rewords `error` if the token that it asks for is there after all, but comes after the real
/// mistake.
///
/// In `if c then 2(3) else 0`, the parser expects `else` at the `(`, but an operator is what is
/// missing.
fn mistake_before_closer(text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    let MissingCloser { kind: missing, name, opener } = MissingCloser::named_by(error)?;
    let count = |kind| tokenizer::tokenize(text).filter(|token| token.kind == kind).count();
    let opener_kind = tokenizer::token_at(text, opener.start()).kind;
    if error.unfinished || count(missing) != count(opener_kind) {
        return None;
    }
    let found_label = error.labels.iter().find(|label| label.span != opener)?;
    let found = tokenizer::token_at(text, found_label.span.start());
    let found_name = wording::quote(found.text);
    match (missing, found.kind) {
        (TokenKind::CloseParen, TokenKind::Then | TokenKind::Else) => {
            let mut error = error
                .clone()
                .help(format!("its `)` comes too late; move that to before the {found_name}"));
            error.message = format!("this `(` is not closed before the {found_name}").into();
            Some(error)
        }
        (_, TokenKind::CloseParen) => {
            let message = format!("this `)` closes the `if` before its `{name}`");
            Some(
                Diagnostic::new(error.code, message)
                    .label(found.span, "this `)` comes too early")
                    .label(opener, "the `if` starts here")
                    .help("move it to the end of the `else` branch"),
            )
        }
        (_, TokenKind::Integer | TokenKind::Boolean | TokenKind::OpenParen) => {
            let message = format!("expected an operator or `{name}`, but found {found_name}");
            Some(
                Diagnostic::new(error.code, message)
                    .label(found.span, "expected an operator before this")
                    .help("two operands need an operator between them, even for a product"),
            )
        }
        _ => None,
    }
}

/// Blames a `//` comment that contains the missing `)`, `then` or `else`.
///
/// In `(7 // 2) + 1`, the `//` is meant as Python's division.
fn hidden_by_comment(abe: Abe, text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    let MissingCloser { kind: missing, name, opener } = MissingCloser::named_by(error)?;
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
            let advice = match LevelFeature::Multiplication.missing_from(abe.level) {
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
