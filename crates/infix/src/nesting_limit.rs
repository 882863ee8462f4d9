//! The limit on nested parentheses, `if`s and prefix operators, which pest parses by recursion.

use conabe_core::print::{Notation, Wrap};
use conabe_core::{Code, Diagnostic, Span, Tree};

use crate::Abe;

pub const LIMIT: usize = 100_000;

/// More than the stack that pest uses for one level of nesting.
const LEVEL_BYTES: usize = if cfg!(debug_assertions) { 8 << 10 } else { 1 << 10 };

/// Runs `parse` with stack enough for whatever within the limit `text` may hold.
pub fn with_stack_for<T>(text: &str, parse: impl FnOnce() -> T) -> T {
    // pest gives up when less than 64 KiB is left.
    let bytes = text.len().min(LIMIT) * LEVEL_BYTES + (256 << 10);
    stacker::maybe_grow(bytes, bytes, parse)
}

pub fn too_deep(what: &str, span: Span) -> Diagnostic {
    let message = format!("{what} nested deeper than ABE's limit of 100,000 levels");
    Diagnostic::new(Code::NestedTooDeep, message).label(span, "too deep here").help(
        "parentheses, `if`s and prefix operators each count as a level; Con has no such limit",
    )
}

/// Refuses a tree that we could print but not read back.
pub fn check_printable(tree: &Tree) -> Result<(), Diagnostic> {
    // A node adds at most two levels, as in `!(…)`.
    if 2 * tree.depth() <= LIMIT {
        return Ok(());
    }
    let mut depths: Vec<usize> = Vec::new();
    for id in tree.ids() {
        let mut depth = 0;
        if let Some(op) = tree.node(id).op() {
            for (position, operand) in (0..op.arity()).rev().map(|p| (p, tree.operand(id, p))) {
                let parens = Abe::default().wrap(op, position, tree.node(operand)) == Wrap::Parens;
                depth = depth.max(depths.pop().unwrap_or(0) + usize::from(parens));
            }
            depth += usize::from(op.arity() != 2);
        }
        if depth > LIMIT {
            return Err(too_deep("the result would be", tree.span(id)));
        }
        depths.push(depth);
    }
    Ok(())
}
