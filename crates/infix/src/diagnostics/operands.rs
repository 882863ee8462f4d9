//! Finds the operands of another language's operator, by that operator's usual precedence.

use conabe_core::fix::{ForeignOp, Suggestion};
use conabe_core::{Op, Span, wording};

use crate::Precedence;
use crate::diagnostics::foreign_tokens::{self, Equivalent};
use crate::diagnostics::invalid_token;
use crate::operators::{self, COMMENT_MARKS};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Literal,
    Open,
    Close,
    If,
    Then,
    Else,
    Prefix(u8),
    Infix(u8),
}

/// The slip of writing `habit` for the token that covers the offset `at`.
pub fn slip(text: &str, at: usize, habit: ForeignOp) -> Option<Suggestion<'_>> {
    let (spans, roles): (Vec<Span>, Vec<Role>) = tokens(text).unzip();
    let index = spans.iter().position(|span| span.end() > at)?;
    let (Role::Prefix(binding) | Role::Infix(binding)) = roles[index] else { return None };
    let is_infix = roles[index] == Role::Infix(binding);
    // Comparisons group neither way, since languages differ on `a < b == c`.
    let compares = Some(binding) == binding_of(Op::Leq);
    let loosest = binding + u8::from(compares);
    let first = index - if is_infix { reach_left(&roles[..index], loosest) } else { 0 };
    let last = index + reach_right(&roles[index + 1..], binding);
    let (before, after) = (roles[..first].last(), roles.get(last + 1));
    if compares && [before, after].contains(&Some(&Role::Infix(binding))) {
        return None;
    }
    let (span, operator) = (Span::new(spans[first].start(), spans[last].end()), spans[index]);
    let left = is_infix.then(|| text[span.start()..operator.start()].trim_end_matches(' '));
    let right = text[operator.end()..span.end()].trim_start_matches(' ');
    let is_operand =
        [before, after].iter().any(|it| matches!(it, Some(Role::Prefix(_) | Role::Infix(_))));
    let around = if is_operand { ["(", ")"] } else { ["", ""] };
    Some(Suggestion::ForeignOp(span, habit, left.into_iter().chain([right]).collect(), around))
}

/// How many of the last `roles` make a left operand, in which nothing binds more loosely.
fn reach_left(roles: &[Role], binding: u8) -> usize {
    let mut depth = 0;
    let belongs = |role: &&Role| {
        depth += i32::from(**role == Role::Close) - i32::from(**role == Role::Open);
        match **role {
            Role::Prefix(other) | Role::Infix(other) => depth > 0 || other >= binding,
            Role::If | Role::Then | Role::Else => depth > 0,
            Role::Literal | Role::Open | Role::Close => depth >= 0,
        }
    };
    roles.iter().rev().take_while(belongs).count()
}

/// How many of the first `roles` make its right operand.
fn reach_right(roles: &[Role], mut binding: u8) -> usize {
    let mut depth = 0;
    let belongs = |role: &&Role| {
        match **role {
            Role::Open | Role::If => depth += 1,
            Role::Close | Role::Then | Role::Else if depth == 0 => return false,
            Role::Close => depth -= 1,
            // An `else` reaches as far right as it can.
            Role::Else if depth == 1 => (depth, binding) = (0, 0),
            Role::Else => depth -= 1,
            Role::Prefix(other) if depth == 0 => binding = binding.min(other),
            Role::Infix(other) if depth == 0 => return other > binding,
            Role::Literal | Role::Then | Role::Prefix(_) | Role::Infix(_) => {}
        }
        true
    };
    roles.iter().take_while(belongs).count()
}

fn tokens(text: &str) -> impl Iterator<Item = (Span, Role)> {
    let (mut at, mut last) = (0, Role::Open);
    std::iter::from_fn(move || {
        at = text.len() - text[at..].trim_start().len();
        while let Some(length) = COMMENT_MARKS.length_at(text, at) {
            at = text.len() - text[at + length.ok()?..].trim_start().len();
        }
        let span = Some(invalid_token::token_at(text, at)).filter(|_| at < text.len())?;
        (at, last) =
            (span.end(), role(&text[span.range()], matches!(last, Role::Literal | Role::Close)));
        Some((span, last))
    })
}

fn role(token: &str, follows_operand: bool) -> Role {
    if let Some(plain) = token.parse().ok().and_then(wording::look_alike) {
        return role(&plain, follows_operand);
    }
    let like = match foreign_tokens::remedy(token) {
        Some(Equivalent::ForeignOp(_, like)) => Some(like),
        Some(Equivalent::Spelling(ours)) => return role(ours, follows_operand),
        _ => operators::spelled(token).map(|row| row.op),
    };
    match (token.to_lowercase().as_str(), like) {
        ("(", _) => Role::Open,
        (")", _) => Role::Close,
        ("if", _) => Role::If,
        ("then", _) => Role::Then,
        ("else", _) => Role::Else,
        // A sign, or a function's name, binds tighter than any operator.
        ("-" | "+", _) if !follows_operand => Role::Prefix(u8::MAX),
        (_, Some(op)) if op.arity() == 1 => Role::Prefix(binding_of(op).unwrap_or(u8::MAX)),
        (_, like) => like.and_then(binding_of).map_or(Role::Literal, Role::Infix),
    }
}

/// The two tables read every well-typed text alike, so the standard one serves for both.
fn binding_of(op: Op) -> Option<u8> {
    operators::of(op).map(|row| row.binding(Precedence::Standard))
}
