//! Shrinking: proposes simpler variants of a program that was answered wrongly.
//!
//! This is greedy shrinking, as in QuickCheck. A candidate is a subexpression by itself, or the
//! program with one subexpression replaced by an operand, by its value or by a smaller number. The
//! search runs the candidates, and the simplest one that is also wrong becomes the rule's culprit.
//! That repeats until no candidate is wrong. It ends because every step lowers the `Complexity`.
//! The result is only a local minimum, but the enumerated cases usually give a small start.

use std::ops::Range;

use conabe_core::Value;

use crate::cases::case::Case;
use crate::cases::postfix::{Expr, PostfixNode, int, operands, root, subexpression_ranges};
use crate::harness::under_test::RerunCost;
use crate::verdict::blame::Blame;
use crate::verdict::transcript::complexity;

/// The limit on the positions at which one program is changed.
const MAX_POSITIONS: usize = 40;
/// Each position costs several copies of the program, so a large program gets fewer positions.
const MAX_NODES_COPIED: usize = 200_000;

/// Returns the candidates for the `nth` culprit, simplest first. Those that contain the bug of an
/// earlier culprit are left out.
pub fn candidates(blame: &Blame<'_>, nth: usize) -> Vec<Case> {
    let (oracle, culprit) = (blame.oracle, blame.culprits[nth]);
    let expr = &culprit.case.expr;
    let mut smaller: Vec<Expr> = operands(expr).into_iter().map(Vec::from).collect();
    for position in positions_to_change(expr) {
        let part = &expr[position.clone()];
        smaller.push(part.to_vec());
        smaller.extend(on_simple_operands(blame, part));
        let mut simpler = simpler_expressions(blame, part);
        // Smaller numbers only help readability, so they are not worth a restart or a timeout each.
        if culprit.reply.cost == RerunCost::Cheap {
            simpler.extend(smaller_numbers(oracle.case(part.to_vec()).expected.ok()));
        }
        smaller.extend(
            simpler.iter().map(|it| [&expr[..position.start], it, &expr[position.end..]].concat()),
        );
    }
    smaller.retain(|it| !blame.has_faulty_operand(it, &blame.culprits[..nth]));

    let mut cases: Vec<Case> = smaller.into_iter().map(|it| oracle.case(it)).collect();
    cases.retain(|it| {
        complexity(it) < culprit.complexity && oracle.is_valid_follow_up(it, &culprit.case)
    });
    cases.sort_by_cached_key(|it| (complexity(it), it.text.clone()));
    cases.dedup_by(|a, b| a.text == b.text);
    cases
}

/// Replaces every operand with its simplest equivalent: `2 + 3 <= 5` becomes `5 <= 5`.
fn on_simple_operands(blame: &Blame<'_>, expr: &[PostfixNode]) -> Option<Expr> {
    let simple: Option<Vec<Expr>> =
        operands(expr).into_iter().map(|it| blame.substitute_for(it)).collect();
    Some(root(expr).with_operands(&simple?))
}

/// Returns the operands of `expr`, its value, and 1. For `2 + 3` those are `2`, `3`, `5` and `1`.
fn simpler_expressions(blame: &Blame<'_>, expr: &[PostfixNode]) -> Vec<Expr> {
    let mut simpler: Vec<Expr> = operands(expr).into_iter().map(Vec::from).collect();
    if !simpler.is_empty() {
        simpler.extend(blame.substitute_for(expr).into_iter().chain([int(1)]));
    }
    simpler
}

/// Returns simpler numbers than `value`, such as `0`, `1`, `2`, `-1`, `-4`, `-2` and `8` for `-8`.
fn smaller_numbers(value: Option<Value>) -> Vec<Expr> {
    let Some(Value::Int(n)) = value else { return Vec::new() };
    let n = n.to_i64().unwrap_or(0);
    let nearer = [1, 2, 4, 8, 16, 32].map(|bits| n / (1 << bits));
    [0, 1, 2, -1, n.saturating_abs()].into_iter().chain(nearer).map(int).collect()
}

/// Returns the subexpressions to change: all, or for a large program a sample of many sizes.
fn positions_to_change(expr: &[PostfixNode]) -> Vec<Range<usize>> {
    let mut all: Vec<Range<usize>> = subexpression_ranges(expr).collect();
    if all.len() <= MAX_POSITIONS {
        return all;
    }
    all.sort_by_key(Range::len);
    all.dedup_by_key(|position| position.len());
    let step = all.len().div_ceil((MAX_NODES_COPIED / expr.len()).clamp(8, MAX_POSITIONS));
    all.into_iter().rev().step_by(step).collect()
}
