//! The limit on nested parentheses, `if`s and prefix operators.
//!
//! pest parses those by recursion, so it needs a stack in proportion to their depth.

use conabe_core::print::{Notation, Wrap};
use conabe_core::{Code, Diagnostic, Span, Tree};
use conabe_grammars::{AbeParser, Rule};
use pest::Parser;
use pest::iterators::Pairs;

use crate::Abe;
use crate::tokenizer::{self, TokenKind};

pub const MAX_DEPTH: usize = 100_000;

/// An upper bound on the stack that pest uses for one level of nesting.
const STACK_BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 8 << 10 } else { 1 << 10 };

/// Runs the grammar on `text`. Returns `None` if it is nested so far past the limit that the stack
/// runs out. The grammar's error rules accept any text, so pest fails in no other way.
pub fn run_pest(text: &str) -> Option<Pairs<'_, Rule>> {
    // Every level starts with `(`, `!`, `if` or `isZero`.
    let openers = text.bytes().filter(|byte| matches!(byte, b'(' | b'!' | b'i' | b'I'));
    // pest gives up when less than 64 KiB is left.
    let bytes = openers.take(MAX_DEPTH).count() * STACK_BYTES_PER_LEVEL + (256 << 10);
    stacker::maybe_grow(bytes, bytes, || AbeParser::parse(Rule::program, text).ok())
}

/// Returns the first token at which pest would recurse more than `limit` levels deep.
pub fn first_too_deep(text: &str, limit: usize) -> Option<Span> {
    use TokenKind::{CloseParen, Else, If, OpenParen, Operator, Then};
    // The token that opened each level. An `if` is replaced by its `else`.
    let mut open: Vec<TokenKind> = Vec::new();
    for token in tokenizer::tokenize(text) {
        match token.kind {
            OpenParen | If => open.push(token.kind),
            Operator(operator) if operator.is_prefix() => open.push(token.kind),
            Then | Else | CloseParen => {
                while open.pop_if(|it| !matches!(it, OpenParen | If)).is_some() {}
                if token.kind != Then && open.pop().is_some() && token.kind == Else {
                    open.push(Else);
                }
            }
            _ => {}
        }
        while token.kind.ends_operand() && open.pop_if(|it| matches!(it, Operator(_))).is_some() {}
        if open.len() > limit {
            return Some(token.span);
        }
    }
    None
}

/// The error for the token at `span`, which opens one level too many.
pub fn too_deep(span: Span) -> Diagnostic {
    nesting_error("this is", span)
}

fn nesting_error(subject: &str, span: Span) -> Diagnostic {
    let message = format!("{subject} nested deeper than ABE's limit of 100,000 levels");
    Diagnostic::new(Code::NestedTooDeep, message).label(span, "too deep here").help(
        "parentheses, `if`s and prefix operators each count as a level; Con has no such limit",
    )
}

/// Rejects a tree whose printed form would be nested too deeply to parse.
pub fn check_printable(tree: &Tree) -> Result<(), Diagnostic> {
    // A node adds at most two levels, as in `!(…)`.
    if 2 * tree.depth() <= MAX_DEPTH {
        return Ok(());
    }
    // The nesting depth of each subtree whose parent has not been reached yet.
    let mut depths: Vec<usize> = Vec::new();
    for id in tree.ids() {
        let mut depth = 0;
        if let Some(op) = tree.node(id).op() {
            for (position, operand) in (0..op.arity()).rev().map(|p| (p, tree.operand(id, p))) {
                let parens = Abe::default().wrap(op, position, tree.node(operand)) == Wrap::Parens;
                depth = depth.max(depths.pop().unwrap_or(0) + usize::from(parens));
            }
            // A prefix operator or an `if` is a level of its own. An infix operator is not.
            depth += usize::from(op.arity() != 2);
        }
        if depth > MAX_DEPTH {
            return Err(nesting_error("the result would be", tree.span(id)));
        }
        depths.push(depth);
    }
    Ok(())
}
