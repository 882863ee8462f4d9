//! Replaces an error that is only a symptom with an error about its cause.

use conabe_core::{Code, Span, lines};
use conabe_fix::{AbstractSyntax, ForeignComment, HasCode, MAX_REPARSE_BYTES, Wrapper};

use crate::error::{Cause, Closer, ErrorKind, SyntaxError};
use crate::operators::COMMENT_MARKS;
use crate::tokenizer::{self, Token, TokenKind};
use crate::{Abe, lower};

/// Returns the error to report, given the `error` at which the parser stopped.
pub fn find(abe: Abe, text: &str, mut error: SyntaxError) -> SyntaxError {
    if error.kind.code() == Code::UnknownName
        && let Some(term) = AbstractSyntax::read(&abe, text)
    {
        let span = term.span;
        return SyntaxError::new(ErrorKind::AbstractSyntax(term), span);
    }
    if let Some(wrapper) = Wrapper::find(&abe, text) {
        return SyntaxError::new(
            ErrorKind::Wrapper { wrapper, code: error.kind.code() },
            wrapper.opener,
        );
    }
    if text.len() <= MAX_REPARSE_BYTES {
        if let Some(surplus) = surplus_parenthesis(abe, text, &error) {
            return surplus;
        }
        if let ErrorKind::MissingCloser { closer, opener, found, ref mut cause } = error.kind {
            *cause = hidden_by_comment(text, closer, opener)
                .or_else(|| mistake_before_closer(text, closer, found));
            if cause.is_some() {
                return error;
            }
        }
    }
    let Some(comment) = ForeignComment::cause_of(text, &error, &COMMENT_MARKS) else {
        return error;
    };
    SyntaxError::new(ErrorKind::ForeignComment { comment, code: error.kind.code() }, comment.opener)
}

/// Blames a parenthesis if the text parses without it.
///
/// For `1 + ) 2`, the parser says that an operand is missing, but the mistake is the `)`.
fn surplus_parenthesis(abe: Abe, text: &str, error: &SyntaxError) -> Option<SyntaxError> {
    if matches!(error.kind.code(), Code::StrayBracket | Code::UnclosedBracket) {
        return None;
    }
    // In `-(1`, the error is at the sign before the parenthesis.
    let rest = text[error.span.start()..].trim_start_matches(['+', '-']).trim_start();
    let at = text.len() - rest.len();
    let without_it = [&text[..at], " ", rest.strip_prefix(['(', ')'])?].concat();
    let kind = ErrorKind::SurplusParen { is_opening: rest.starts_with('(') };
    lower::parse(&without_it, abe).is_ok().then(|| SyntaxError::new(kind, Span::at(at, 1)))
}

/// Blames the token `found` if `closer` is there after all, but comes after the real mistake.
fn mistake_before_closer(text: &str, closer: Closer, found: Span) -> Option<Cause> {
    let count = |kind| tokenizer::tokenize(text).filter(|token| token.kind == kind).count();
    let opener = if closer == Closer::Paren { TokenKind::OpenParen } else { TokenKind::If };
    if count(TokenKind::of(closer.spelling())) != count(opener) {
        return None;
    }
    match (closer, TokenKind::of(&text[found.range()])) {
        (Closer::Paren, TokenKind::Then | TokenKind::Else) => Some(Cause::LateParen),
        (_, TokenKind::CloseParen) => Some(Cause::EarlyParen),
        (_, TokenKind::Integer | TokenKind::Boolean | TokenKind::OpenParen) => {
            Some(Cause::MissingOperator)
        }
        _ => None,
    }
}

/// Blames a `//` comment after `opener` that contains the missing `closer`.
fn hidden_by_comment(text: &str, closer: Closer, opener: Span) -> Option<Cause> {
    let missing = TokenKind::of(closer.spelling());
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
        let hides_it = match closer {
            Closer::Paren => count(missing) > count(TokenKind::OpenParen),
            // "then" and "else" are also English words, which a real comment may contain.
            Closer::Then | Closer::Else => is_division && count(missing) > 0,
        };
        if hides_it {
            return Some(Cause::Comment { marker, is_division });
        }
    }
    None
}
