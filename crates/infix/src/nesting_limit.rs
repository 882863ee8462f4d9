//! The limit on nested parentheses, `if`s and prefix operators.
//!
//! pest parses those by recursion, so it needs a stack in proportion to their depth.

use conabe_core::print::{Notation, Wrap};
use conabe_core::{Code, Diagnostic, Span, Tree};

use crate::Abe;

pub const MAX_DEPTH: usize = 100_000;

/// An upper bound on the stack that pest uses for one level of nesting.
const STACK_BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 8 << 10 } else { 1 << 10 };

/// Runs `parse` on a stack that is large enough for `text`, if its nesting is within the limit.
pub fn with_stack_for<T>(text: &str, parse: impl FnOnce() -> T) -> T {
    // pest gives up when less than 64 KiB is left.
    let bytes = text.len().min(MAX_DEPTH) * STACK_BYTES_PER_LEVEL + (256 << 10);
    stacker::maybe_grow(bytes, bytes, parse)
}

/// The error for nesting past the limit. `what` starts the message, as in "this is".
pub fn too_deep(what: &str, span: Span) -> Diagnostic {
    let message = format!("{what} nested deeper than ABE's limit of 100,000 levels");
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
            return Err(too_deep("the result would be", tree.span(id)));
        }
        depths.push(depth);
    }
    Ok(())
}
