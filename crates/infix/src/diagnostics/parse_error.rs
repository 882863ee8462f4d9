//! Works out what is wrong at the place where the grammar expected something else.

use conabe_core::{Span, lines};
use conabe_fix::typos;

use super::foreign_tokens;
use crate::error::{Closer, ErrorKind, SyntaxError, WordUse};
use crate::tokenizer::{self, Token, TokenKind};

/// What the grammar expected next. Each has a rule in `abe.pest`, such as `no_operand`.
#[derive(Clone, Copy)]
pub enum Expected {
    Operand,
    /// The closer of the `(` or `if` at this offset.
    Closer(Closer, usize),
    /// The end of the text, after this complete expression.
    End(Span),
}

/// Returns the error for a parser that stopped at the offset `at`, after the token `previous`.
pub fn classify(text: &str, at: usize, expected: Expected, previous: Option<Span>) -> SyntaxError {
    let found = tokenizer::token_around(text, at);
    // The end of the text cannot be underlined, so the last token is blamed for it.
    let here = previous.filter(|_| found.kind == TokenKind::End).unwrap_or(found.span);
    let (kind, span) = match (expected, found.kind) {
        (Expected::Closer(Closer::Paren, opener), _) if matches!(found.text, "]" | "}") => {
            (ErrorKind::MismatchedParen { opener: Span::at(opener, 1) }, here)
        }
        (Expected::End(_), TokenKind::CloseParen) => (ErrorKind::StrayParen, here),
        (_, TokenKind::CloseParen) if previous.is_none() => (ErrorKind::StrayParen, here),
        _ if let Some(error) = invalid_token(text, found, expected) => return error,

        (Expected::Operand, TokenKind::Operator(operator))
            if operator.can_be_sign() && !text[found.span.end()..].trim_start().is_empty() =>
        {
            let next = invalid_token(text, tokenizer::next_token(text, found.span.end()), expected);
            return next.unwrap_or(SyntaxError::new(ErrorKind::SignWithoutNumber, here));
        }
        (Expected::Operand, TokenKind::End) if previous.is_none() => {
            (ErrorKind::EmptyProgram, Span::default())
        }
        (Expected::Operand, _) => (ErrorKind::MissingOperand { previous }, here),

        (Expected::Closer(Closer::Paren, opener), kind) if kind.starts_operand() => {
            (ErrorKind::MissingOperator { opener: Span::at(opener, 1) }, here)
        }
        (Expected::Closer(closer, opener), _) => {
            let opener = tokenizer::token_at(text, opener).span;
            let kind = ErrorKind::MissingCloser { closer, opener, found: found.span, cause: None };
            (kind, if closer == Closer::Paren { opener } else { here })
        }

        (Expected::End(first), kind) if kind.starts_operand() => {
            (ErrorKind::ExtraExpression { first }, here)
        }
        (Expected::End(_), _) => (ErrorKind::KeywordWithoutIf, here),
    };
    SyntaxError { kind, span, unfinished: at == text.len() && previous.is_some() }
}

/// Returns the error for `token` if ABE does not have it at all, as with `1.5`, `x` or `==`.
fn invalid_token(text: &str, token: Token<'_>, expected: Expected) -> Option<SyntaxError> {
    let kind = match token.kind {
        TokenKind::String => return Some(SyntaxError::new(ErrorKind::BadLiteral, token.span)),
        TokenKind::BadNumber => ErrorKind::BadLiteral,
        _ if token.text == "'" => ErrorKind::BadLiteral,
        _ if foreign_tokens::foreign_word(token.text).is_some() => ErrorKind::ForeignWord,
        TokenKind::UnknownWord => ErrorKind::UnknownName(word_use(text, token, expected)),
        TokenKind::UnknownSymbol => ErrorKind::UnknownOperator,
        _ => return None,
    };
    // An invisible character in the middle of a valid word ends the token early.
    let next = text[token.span.end()..].chars().next().filter(|c| !c.is_whitespace());
    let with_next =
        Span::new(token.span.start(), token.span.end() + next.map_or(0, char::len_utf8));
    Some(match typos::find_bad_character(text, with_next) {
        Some(character) => {
            SyntaxError::new(ErrorKind::BadCharacter { token: token.span }, character)
        }
        None => SyntaxError::new(kind, token.span),
    })
}

fn word_use(text: &str, word: Token<'_>, expected: Expected) -> WordUse {
    let next = tokenizer::next_token(text, word.span.end());
    let is_operand = match next.kind {
        TokenKind::String | TokenKind::BadNumber => true,
        kind => kind.starts_operand(),
    };
    let is_applied =
        is_operand && !lines::has_line_break(&text[word.span.end()..next.span.start()]);
    match expected {
        _ if is_misspelt_keyword(word) => WordUse::Other,
        _ if is_applied => WordUse::Operator,
        Expected::Operand => WordUse::Value,
        Expected::Closer(..) | Expected::End(_) => WordUse::Other,
    }
}

fn is_misspelt_keyword(word: Token<'_>) -> bool {
    typos::intended_name(word.text, tokenizer::keywords()).is_some()
}
