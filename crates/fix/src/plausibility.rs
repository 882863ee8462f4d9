//! Uses types to choose between two readings of the same mistake.
//!
//! `(if 5 <= 3 10 20)` lacks a pair of brackets, and could be `(if (<= 5 3) 10 20)` or
//! `(if 5 (<= 3 10) 20)`. Both are valid Con, but nobody tests whether `5` is true.

use std::cmp::Ordering;

use crate::reparser::Reparser;
use conabe_core::{Op, Tree, Type, Types};

/// Returns the one of two valid expressions that has fewer oddities, or `None` if they are equal.
pub fn pick<'t>(reparser: &Reparser<'_>, first: &'t str, second: &'t str) -> Option<&'t str> {
    let oddities = |text| Some(count_oddities(&reparser.parse_valid(text)?.tree));
    match oddities(first)?.cmp(&oddities(second)?) {
        Ordering::Less => Some(first),
        Ordering::Greater => Some(second),
        Ordering::Equal => None,
    }
}

/// Counts the type errors, and the conditions that are integers.
fn count_oddities(tree: &Tree) -> usize {
    let types = Types::of(tree);
    let conditionals =
        tree.ids().filter(|&id| matches!(tree.node(id).op(), Some(Op::If(_) | Op::AndThen)));
    let integer_conditions =
        conditionals.filter(|&id| types.type_of(tree.operand(id, 0)) == Type::Int);
    types.errors(tree).len() + integer_conditions.count()
}
