//! Finds the operands of another language's operator, so that a fix can rewrite the whole operation.
//!
//! The text does not parse, so there is no tree to look at. Instead, the operator is given its usual
//! precedence, and each operand extends outward from it until a token that binds more loosely. In
//! `true && 3 == 1 + 2`, the left operand of `==` stops at `&&`, and the right one includes the `+`.

use conabe_core::fix::{ForeignOp, Suggestion};
use conabe_core::{Op, Span, wording};

use super::foreign_tokens::{self, Equivalent};
use super::tokenizer::{self, Token, TokenKind};
use crate::{Precedence, operators};

/// The precedence of a sign or of a function's name, which bind more tightly than any operator.
const TIGHTEST: u8 = u8::MAX;

/// The part that a token plays in the structure of an expression.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Operand,
    OpenParen,
    CloseParen,
    If,
    Then,
    Else,
    Prefix { precedence: u8 },
    Infix { precedence: u8 },
}

/// Suggests rewriting the operation whose operator, `op`, is the token at the offset `at`.
pub fn suggest_rewrite(text: &str, at: usize, op: ForeignOp) -> Option<Suggestion<'_>> {
    let tokens: Vec<Token<'_>> = tokenizer::tokenize(text).collect();
    let roles = roles(&tokens);
    let index = tokens.iter().position(|token| token.span.end() > at)?;
    let (first, last) = match roles[index] {
        Role::Prefix { precedence } => {
            (index, index + right_operand_length(&roles[index + 1..], precedence))
        }
        Role::Infix { precedence } => {
            // Operators group to the left, so the left operand includes those of equal precedence.
            // Comparisons do not group at all, since languages differ on `a < b == c`.
            let loosest = if is_comparison(roles[index]) { precedence + 1 } else { precedence };
            let first = index - left_operand_length(&roles[..index], loosest);
            (first, index + right_operand_length(&roles[index + 1..], precedence))
        }
        _ => return None,
    };
    let neighbours = || roles[..first].last().into_iter().chain(roles.get(last + 1)).copied();
    if is_comparison(roles[index]) && neighbours().any(is_comparison) {
        return None;
    }

    let span = Span::new(tokens[first].span.start(), tokens[last].span.end());
    let operator = tokens[index].span;
    let mut operands = Vec::new();
    if let Role::Infix { .. } = roles[index] {
        operands.push(text[span.start()..operator.start()].trim_end_matches(' '));
    }
    operands.push(text[operator.end()..span.end()].trim_start_matches(' '));
    let needs_parens =
        neighbours().any(|role| matches!(role, Role::Prefix { .. } | Role::Infix { .. }));
    let (prefix, suffix) = if needs_parens { ("(", ")") } else { ("", "") };
    Some(Suggestion::Operator { span, op, operands, prefix, suffix })
}

/// Counts the tokens at the end of `roles` that form an operand with no operator looser than `loosest`.
fn left_operand_length(roles: &[Role], loosest: u8) -> usize {
    // How many parentheses the scan is inside. It moves leftward, so a `)` enters a pair.
    let mut depth = 0;
    for (length, &role) in roles.iter().rev().enumerate() {
        match role {
            Role::CloseParen => depth += 1,
            Role::OpenParen if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            Role::Operand => {}
            Role::Prefix { precedence } | Role::Infix { precedence } if precedence >= loosest => {}
            _ => return length,
        }
    }
    roles.len()
}

/// Counts the tokens at the start of `roles` that form the operand of an operator before them.
fn right_operand_length(roles: &[Role], operator_precedence: u8) -> usize {
    // The operand ends at an infix operator that binds no more tightly than this.
    let mut limit = operator_precedence;
    // How many parentheses, and `if`s still waiting for their `else`, the scan is inside.
    let mut depth = 0;
    for (length, &role) in roles.iter().enumerate() {
        match role {
            Role::OpenParen | Role::If => depth += 1,
            Role::CloseParen | Role::Then | Role::Else if depth == 0 => return length,
            // An `else` branch extends as far right as it can, over operators of any precedence.
            Role::Else if depth == 1 => (depth, limit) = (0, 0),
            Role::CloseParen | Role::Else => depth -= 1,
            _ if depth > 0 => {}
            Role::Prefix { precedence } => limit = limit.min(precedence),
            Role::Infix { precedence } if precedence <= limit => return length,
            Role::Operand | Role::Then | Role::Infix { .. } => {}
        }
    }
    roles.len()
}

fn roles(tokens: &[Token<'_>]) -> Vec<Role> {
    let mut roles = Vec::new();
    for token in tokens {
        let follows_operand = matches!(roles.last(), Some(Role::Operand | Role::CloseParen));
        roles.push(role(token.text, follows_operand));
    }
    roles
}

/// Returns the role of the token spelled `text`. A foreign token has the role of its equivalent.
fn role(text: &str, follows_operand: bool) -> Role {
    if let Some(ascii) = text.parse().ok().and_then(wording::look_alike) {
        return role(&ascii, follows_operand);
    }
    match foreign_tokens::equivalent(text) {
        Some(Equivalent::Spelling(native)) => return role(native, follows_operand),
        Some(Equivalent::Operator { binds_like, .. }) => return operator_role(binds_like),
        Some(Equivalent::Advice(_)) | None => {}
    }
    match TokenKind::of(text) {
        TokenKind::OpenParen => Role::OpenParen,
        TokenKind::CloseParen => Role::CloseParen,
        TokenKind::If => Role::If,
        TokenKind::Then => Role::Then,
        TokenKind::Else => Role::Else,
        TokenKind::Operator(operator) if operator.can_be_sign() && !follows_operand => {
            Role::Prefix { precedence: TIGHTEST }
        }
        TokenKind::Operator(operator) => operator_role(operator.op),
        _ => Role::Operand,
    }
}

/// Both precedence tables parse every well-typed text alike, so the standard one serves for both.
fn operator_role(op: Op) -> Role {
    let precedence =
        operators::by_op(op).map_or(TIGHTEST, |it| it.precedence(Precedence::Standard));
    if op.arity() == 1 { Role::Prefix { precedence } } else { Role::Infix { precedence } }
}

fn is_comparison(role: Role) -> bool {
    role == operator_role(Op::Leq)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operands_extend_as_far_as_precedence_allows() {
        for (text, operator, expected) in [
            ("true && 3 == 1 + 2", "==", &["3", "1 + 2"][..]),
            ("20 - 7 * 2 % 4 * 3", "%", &["7 * 2", "4"]),
            ("if (1 + 2) > 3 then 4 else 5", ">", &["(1 + 2)", "3"]),
            ("1 < if true then 2 else 3 + 4", "<", &["1", "if true then 2 else 3 + 4"]),
            ("not 1 <= 2 && true", "not", &["1 <= 2"]),
        ] {
            let suggestion = suggest_rewrite(text, text.find(operator).unwrap(), ForeignOp::Equal);
            let Some(Suggestion::Operator { operands, .. }) = suggestion else { panic!("{text}") };
            assert_eq!(operands, expected, "{text}");
        }
    }
}
