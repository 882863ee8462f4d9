//! Finds the operands of another language's operator, for a fix that rewrites the operation.
//!
//! The text does not parse, so there is no tree to look at. Instead, the operator is given its
//! usual precedence, and each operand extends outward from it until a token that binds more
//! loosely. In `true && 3 == 1 + 2`, the left operand of `==` stops at `&&`, and the right one
//! includes the `+`.

use conabe_core::{Op, Span, wording};
use conabe_fix::{ForeignComment, ForeignOp, MAX_EVAL_BYTES, Suggestion, typos};

use super::foreign_tokens::{self, Equivalent, LevelFeature};
use crate::operators::{self, COMMENT_MARKS};
use crate::tokenizer::{self, Token, TokenKind};
use crate::{Level, Precedence};

/// The precedence of a sign or of a function's name, which bind more tightly than any operator.
const TIGHTEST: u8 = u8::MAX;

/// The part that a token plays in the structure of an expression.
#[derive(Clone, Copy, PartialEq)]
enum TokenRole {
    Operand,
    OpenParen,
    CloseParen,
    If,
    /// `then`, or any other token that ends the expression before it, such as `;` or `:`.
    Separator,
    Else,
    Prefix {
        precedence: u8,
    },
    Infix {
        precedence: u8,
    },
}

/// Suggests rewriting the operation whose operator, `op`, is the token at the offset `at`.
pub fn suggest_rewrite(
    text: &str,
    at: usize,
    op: ForeignOp,
    level: Level,
) -> Option<Suggestion<'_>> {
    let tokens = code_tokens(text, at)?;
    let roles = roles(&tokens);
    let index = tokens.iter().position(|token| token.span.end() > at)?;
    let (first, last) = operation_bounds(&roles, index)?;
    let (before, after) = (&roles[..first], &roles[last + 1..]);
    let neighbours = || before.last().into_iter().chain(after.first()).copied();

    let is_chained = |at: &usize| {
        is_comparison(roles[index]) && roles.get(*at).is_some_and(|&it| is_comparison(it))
    };
    if let Some(other) = first.checked_sub(1).into_iter().chain([last + 1]).find(is_chained) {
        let help = unchain(tokens[other.min(index)].text, tokens[other.max(index)].text);
        return Some(Suggestion::HelpOnly(
            LevelFeature::Comparisons.missing_from(level).unwrap_or(help),
        ));
    }
    if may_extend_past_parenthesis(&roles, before, after) {
        return None;
    }

    let span = Span::new(tokens[first].span.start(), tokens[last].span.end());
    let operator = tokens[index].span;
    let mut operands = Vec::new();
    if let TokenRole::Infix { .. } = roles[index] {
        operands.push(Span::new(span.start(), operator.start()).trim_spaces(text));
    }
    operands.push(Span::new(operator.end(), span.end()).trim_spaces(text));

    let (prefix, suffix) = if neighbours().any(is_operator) {
        ("(", ")")
    } else {
        // Keep the new words apart from a keyword, as in `if 1<2then`.
        let space_if = |is_joined: bool| if is_joined { " " } else { "" };
        (
            space_if(text[..span.start()].ends_with(char::is_alphanumeric)),
            space_if(text[span.end()..].starts_with(char::is_alphanumeric)),
        )
    };
    Some(Suggestion::Operator { span, op, operands, prefix, suffix })
}

/// The help for `a first b second c`, where both operators are comparisons.
fn unchain(first: &str, second: &str) -> String {
    let pairs = format!("compare two at a time, as in `(a {first} b) && (b {second} c)`");
    let result = match foreign_tokens::equivalent(second) {
        Some(Equivalent::Operator { op: ForeignOp::Equal | ForeignOp::Unequal, .. }) => {
            format!(", or test the first result, as in `(a {first} b) {second} c`")
        }
        _ => String::new(),
    };
    format!("comparisons do not chain; {pairs}{result}")
}

/// Returns the tokens of `text`, leaving out any comments in other languages' styles after `at`.
///
/// It stops soon after the longest operand that could be rewritten.
fn code_tokens(text: &str, at: usize) -> Option<Vec<Token<'_>>> {
    let (mut tokens, mut offset) = (Vec::new(), 0);
    while offset <= at + 2 * MAX_EVAL_BYTES {
        let token = tokenizer::next_token(text, offset);
        let start = token.span.start();
        if token.kind == TokenKind::End {
            break;
        }
        if start > at
            && let Some(comment) = ForeignComment::at(text, start, &COMMENT_MARKS)
        {
            offset = comment.end(text);
            continue;
        }
        // This block comment has no end, and looking for one again and again would be quadratic.
        if text[start..].starts_with("{-") || text[start..].starts_with("#|") {
            return None;
        }
        tokens.push(token);
        offset = token.span.end();
    }
    Some(tokens)
}

/// Returns the indexes of the first and last tokens of the operation whose operator is at `index`.
fn operation_bounds(roles: &[TokenRole], index: usize) -> Option<(usize, usize)> {
    let (TokenRole::Prefix { precedence } | TokenRole::Infix { precedence }) = roles[index] else {
        return None;
    };
    let left_length = match roles[index] {
        TokenRole::Prefix { .. } => 0,
        // Comparisons do not group at all, since languages differ on `a < b == c`.
        role if is_comparison(role) => {
            left_operand_length(&roles[..index], |other| other > precedence)
        }
        // Other operators group to the left, so the operand includes those that bind equally.
        _ => left_operand_length(&roles[..index], |other| other >= precedence),
    };
    Some((index - left_length, index + right_operand_length(&roles[index + 1..], precedence)))
}

/// Returns whether an operand stops at a parenthesis that may be an unmatched one, with an operator
/// beyond it. In `2 * (1 + 2 > 3`, the left operand of `>` depends on where the `)` belongs.
fn may_extend_past_parenthesis(
    all: &[TokenRole],
    before: &[TokenRole],
    after: &[TokenRole],
) -> bool {
    let count = |wanted: TokenRole| all.iter().filter(|&&role| role == wanted).count();
    let (opened, closed) = (count(TokenRole::OpenParen), count(TokenRole::CloseParen));
    let outside_parens = if opened > closed && before.last() == Some(&TokenRole::OpenParen) {
        before.iter().rfind(|&&role| role != TokenRole::OpenParen)
    } else if closed > opened && after.first() == Some(&TokenRole::CloseParen) {
        after.iter().find(|&&role| role != TokenRole::CloseParen)
    } else {
        None
    };
    outside_parens.is_some_and(|&role| is_operator(role))
}

/// Counts the tokens at the end of `roles` that form an operand. `includes` says, from an
/// operator's precedence, whether the operand extends over that operator.
fn left_operand_length(roles: &[TokenRole], includes: impl Fn(u8) -> bool) -> usize {
    // How many parentheses the scan is inside. It moves leftward, so a `)` enters a pair.
    let mut depth = 0;
    for (length, &role) in roles.iter().rev().enumerate() {
        match role {
            TokenRole::CloseParen => depth += 1,
            TokenRole::OpenParen if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            TokenRole::Operand => {}
            TokenRole::Prefix { precedence } | TokenRole::Infix { precedence }
                if includes(precedence) => {}
            _ => return length,
        }
    }
    roles.len()
}

/// Counts the tokens at the start of `roles` that form the operand of an operator before them.
fn right_operand_length(roles: &[TokenRole], operator_precedence: u8) -> usize {
    // The operand ends at an infix operator that binds no more tightly than this.
    let mut limit = operator_precedence;
    // How many parentheses, and `if`s still waiting for their `else`, the scan is inside.
    let mut depth = 0;
    for (length, &role) in roles.iter().enumerate() {
        match role {
            TokenRole::OpenParen | TokenRole::If => depth += 1,
            TokenRole::CloseParen | TokenRole::Separator | TokenRole::Else if depth == 0 => {
                return length;
            }
            // An `else` branch extends as far right as it can, over operators of any precedence.
            TokenRole::Else if depth == 1 => (depth, limit) = (0, 0),
            TokenRole::CloseParen | TokenRole::Else => depth -= 1,
            _ if depth > 0 => {}
            TokenRole::Prefix { precedence } => limit = limit.min(precedence),
            TokenRole::Infix { precedence } if precedence <= limit => return length,
            TokenRole::Operand | TokenRole::Separator | TokenRole::Infix { .. } => {}
        }
    }
    roles.len()
}

fn roles(tokens: &[Token<'_>]) -> Vec<TokenRole> {
    let mut roles = Vec::new();
    for token in tokens {
        let follows_operand =
            matches!(roles.last(), Some(TokenRole::Operand | TokenRole::CloseParen));
        roles.push(role(token.text, follows_operand));
    }
    roles
}

/// Returns the role of the token spelled `text`. A foreign token has the role of its equivalent.
fn role(text: &str, follows_operand: bool) -> TokenRole {
    if let Some(ascii) = text.parse().ok().and_then(wording::look_alike) {
        return role(&ascii, follows_operand);
    }
    match foreign_tokens::equivalent(text) {
        Some(Equivalent::Spelling("else if")) => return TokenRole::Separator,
        Some(Equivalent::Spelling(native)) => return role(native, follows_operand),
        Some(Equivalent::Operator { binds_like, .. }) => return operator_role(binds_like),
        Some(Equivalent::Hint { .. }) | None => {}
    }
    if matches!(text, ";" | ":" | "?" | "fi" | "end" | "endif") {
        return TokenRole::Separator;
    }
    match TokenKind::of(text) {
        TokenKind::OpenParen => TokenRole::OpenParen,
        TokenKind::CloseParen => TokenRole::CloseParen,
        // A `then` or an `else` is missing before this, as in `if 1 < 2 10 else 20`.
        TokenKind::Integer | TokenKind::Boolean | TokenKind::If if follows_operand => {
            TokenRole::Separator
        }
        TokenKind::If => TokenRole::If,
        TokenKind::Then => TokenRole::Separator,
        TokenKind::Else => TokenRole::Else,
        TokenKind::Operator(operator) if operator.can_be_sign() && !follows_operand => {
            TokenRole::Prefix { precedence: TIGHTEST }
        }
        TokenKind::Operator(operator) => operator_role(operator.op),
        TokenKind::UnknownWord => match typos::intended_name(text, tokenizer::keywords()) {
            Some(keyword) => role(keyword, follows_operand),
            None => TokenRole::Operand,
        },
        _ => TokenRole::Operand,
    }
}

/// Whoever writes another language's operator expects the usual precedence, so the standard table
/// serves under both. The two can group a text differently, as they do `1 <= 2 && true`.
fn operator_role(op: Op) -> TokenRole {
    let precedence =
        operators::by_op(op).map_or(TIGHTEST, |it| it.precedence(Precedence::Standard));
    if op.arity() == 1 { TokenRole::Prefix { precedence } } else { TokenRole::Infix { precedence } }
}

fn is_operator(role: TokenRole) -> bool {
    matches!(role, TokenRole::Prefix { .. } | TokenRole::Infix { .. })
}

fn is_comparison(role: TokenRole) -> bool {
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
            ("if 1 < 2: 10 else: 20", "<", &["1", "2"]),
            ("3 > 2 # more\n + 1;", ">", &["3", "2 # more\n + 1"]),
            ("not 1 <= 2 && true", "not", &["1 <= 2"]),
        ] {
            let suggestion = suggest_rewrite(
                text,
                text.find(operator).unwrap(),
                ForeignOp::Equal,
                Level::AbePlus,
            );
            let Some(Suggestion::Operator { operands, .. }) = suggestion else { panic!("{text}") };
            let operands: Vec<&str> = operands.iter().map(|span| &text[span.range()]).collect();
            assert_eq!(operands, expected, "{text}");
        }
    }
}
