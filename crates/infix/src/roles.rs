//! Gives each token of ABE its [`Role`], by which a text of several programs is split.

use conabe_core::{Role, Span};

use crate::operators::COMMENT_MARKS;
use crate::tokenizer::{self, Token, TokenKind};

pub fn roles(text: &str) -> Vec<(Role, Span)> {
    let (mut roles, mut rest) = (Vec::new(), text.trim_start());
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let (role, length) = match COMMENT_MARKS.length_at(text, start) {
            Some(Ok(length)) => (Role::Comment, length),
            Some(Err(_unclosed)) => (Role::Unknown, rest.len()),
            None => {
                let token = tokenizer::token_at(text, start);
                (role_of(token, &rest[token.text.len()..]), token.text.len())
            }
        };
        roles.push((role, Span::at(start, length)));
        rest = rest[length..].trim_start();
    }
    roles
}

fn role_of(token: Token<'_>, after: &str) -> Role {
    match token.kind {
        TokenKind::Integer | TokenKind::Boolean => Role::Operand,
        TokenKind::Operator(operator) if operator.is_prefix() => Role::Prefix,
        // `fmt` puts a space after an operator.
        TokenKind::Operator(it) if it.can_be_sign() && after.starts_with(char::is_numeric) => {
            Role::Sign
        }
        TokenKind::Operator(_) | TokenKind::Then => Role::Infix,
        TokenKind::OpenParen => Role::Open { operands: 1 },
        TokenKind::CloseParen => Role::Close,
        TokenKind::If => Role::If,
        TokenKind::Else => Role::Else,
        // Other languages' brackets are errors, but show how far their program goes.
        _ if matches!(token.text, "[" | "{") => Role::Open { operands: 1 },
        _ if matches!(token.text, "]" | "}") => Role::Close,
        _ => Role::Unknown,
    }
}
