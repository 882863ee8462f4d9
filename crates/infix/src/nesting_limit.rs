//! The limit on nested parentheses, `if`s and prefix operators.
//!
//! pest parses those by recursion, so it needs a stack in proportion to their depth.

use conabe_core::print::{Notation, Wrap};
use conabe_core::{Code, Diagnostic, Span, Tree};
use conabe_grammars::{AbeParser, Rule};
use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::Pairs;

use crate::Abe;

pub const MAX_DEPTH: usize = 100_000;

/// An upper bound on the stack that pest uses for one level of nesting.
const STACK_BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 8 << 10 } else { 1 << 10 };

/// pest ran out of stack at this offset, so the text is nested far past the limit.
pub struct OutOfStack {
    pub at: usize,
}

/// Runs the grammar on `text`, with enough stack for `max_depth` levels of nesting.
///
/// The grammar's error rules accept any text, so pest fails in no other way.
pub fn run_pest(text: &str, max_depth: usize) -> Result<Pairs<'_, Rule>, OutOfStack> {
    // pest gives up when less than 64 KiB is left.
    let bytes = text.len().min(max_depth) * STACK_BYTES_PER_LEVEL + (256 << 10);
    stacker::maybe_grow(bytes, bytes, || {
        AbeParser::parse(Rule::program, text).map_err(|error| match error.location {
            InputLocation::Pos(at) | InputLocation::Span((at, _)) => OutOfStack { at },
        })
    })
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
