//! Finds where real Racket may answer the translation of an ABE program differently.

use conabe_core::{Code, Diagnostic, Integers, Node, NodeId, Op, Tree};

/// Returns a note on the first operation of the ABE program `tree` that Racket may disagree on.
pub fn note(tree: &Tree) -> Option<Diagnostic> {
    // Running the program as Con settles every difference, so that advice comes first.
    if tree.integers() != Integers::Exact
        && let Some(id) = tree.ids().find(|&id| may_leave_range(tree, id))
    {
        let name = tree.integers().name();
        let message = format!("Racket may give another answer, since it has no `{name}` integers");
        return Some(
            Diagnostic::new(Code::RacketDiffers, message)
                .label(tree.span(id), "Racket keeps this result even if it is out of range")
                .help(format!("run the translation as Con with `{name}` integers, not in Racket")),
        );
    }
    let id = tree.ids().find(|&id| may_be_fraction(tree, id))?;
    let message = "Racket may give another answer, since its `/` does not truncate";
    Some(
        Diagnostic::new(Code::RacketDiffers, message)
            .label(tree.span(id), "this may be a fraction in Racket")
            .help("to run it in Racket, add `(define / quotient)` under the `#lang` line"),
    )
}

/// Returns whether the exact result at `id` may be outside the range of the tree's integers.
fn may_leave_range(tree: &Tree, id: NodeId) -> bool {
    let integers = tree.integers();
    let exact: fn(i64, i64) -> Option<i64> = match (tree.node(id).op(), integers) {
        (Some(Op::Sub), _) => i64::checked_sub,
        (_, Integers::Natural) => return false,
        (Some(Op::Add), _) => i64::checked_add,
        (Some(Op::Mul), _) => i64::checked_mul,
        // Only `-128 / -1` overflows.
        (Some(Op::Div), _) => {
            let [a, b] = literal_operands(tree, id);
            return a.is_none_or(|a| a == i8::MIN.into()) && b.is_none_or(|b| b == -1);
        }
        _ => return false,
    };
    let [Some(a), Some(b)] = literal_operands(tree, id) else { return true };
    exact(a, b).is_none_or(|result| !integers.contains(&result.into()))
}

/// Returns whether the node at `id` is a division that may leave a remainder.
fn may_be_fraction(tree: &Tree, id: NodeId) -> bool {
    tree.node(id).op() == Some(Op::Div)
        && match literal_operands(tree, id) {
            // Racket fails on a zero divisor too.
            [_, Some(-1..=1)] => false,
            [Some(a), Some(b)] => a % b != 0,
            _ => true,
        }
}

/// Returns the value of each operand of the binary operation `id` that is a small integer literal.
fn literal_operands(tree: &Tree, id: NodeId) -> [Option<i64>; 2] {
    [0, 1].map(|position| match tree.node(tree.operand(id, position)) {
        Node::Int(numeral) => numeral.value().to_i64(),
        Node::Bool(_) | Node::Apply(_) => None,
    })
}
