//! Small programs, each aimed at one way to get one rule wrong.

use conabe_core::{Node, Op, Syntax, Tree, Value};

use crate::trees::{build, literal, nodes};

/// The programs that `syntax` can spell. Each operation's first comes before any one's second,
/// so that even a short run meets them all.
pub fn programs(syntax: &dyn Syntax) -> Vec<Tree> {
    let ops = syntax.ops();
    let mut groups = vec![literals()];
    groups.extend(ops.iter().map(|&op| aimed_at(op)));
    groups.push(groupings());

    let has_booleans = syntax.has_booleans();
    let is_spellable = |tree: &Tree| {
        nodes(tree, tree.root()).all(|node| match node.op() {
            Some(op) => ops.contains(&op),
            None => has_booleans || !matches!(node.value(), Some(Value::Bool(_))),
        })
    };
    let ranked = |group: Vec<Tree>| group.into_iter().filter(is_spellable).enumerate();
    let mut programs: Vec<(usize, Tree)> = groups.into_iter().flat_map(ranked).collect();
    programs.sort_by_key(|&(rank, _)| rank);
    programs.into_iter().map(|(_, tree)| tree).collect()
}

fn literals() -> Vec<Tree> {
    vec![int(1), yes(), no(), int(0), int(-1), int(42), int(1 << 32), int(i64::MAX)]
}

fn aimed_at(op: Op) -> Vec<Tree> {
    let on = |operands: &[Tree]| apply(op, operands);
    let failing = [apply(Op::Div, &[int(1), int(0)]), apply(Op::Add, &[int(1), yes()])];
    let mut programs = Vec::new();
    match op {
        Op::Add1 | Op::Sub1 | Op::IsZero => {
            let operands = [7, 0, 1, -1, i64::MAX, i64::MIN].map(int).into_iter().chain([no()]);
            programs.extend(operands.map(|operand| on(&[operand])));
        }
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Leq => {
            let small = [(7, 2), (1, 2), (3, 3), (0, 5), (6, 3), (9, 10), (5, 0), (-7, 2), (7, -2)];
            // Past 32 bits, past the 53 of a float, and past 64.
            let large = [(i32::MAX.into(), 2), ((1 << 53) + 1, 1), (i64::MAX, 2), (i64::MIN, -1)];
            programs.extend(small.into_iter().chain(large).map(|(a, b)| on(&[int(a), int(b)])));
            programs.extend([on(&[yes(), int(1)]), on(&[int(1), yes()])]);
        }
        Op::Not => programs.extend([yes(), no(), int(0)].map(|operand| on(&[operand]))),
        Op::And | Op::Or | Op::AndThen => {
            for first in [yes(), no()] {
                let seconds = [yes(), no(), int(5)].into_iter().chain(failing.clone());
                programs.extend(seconds.map(|second| on(&[first.clone(), second])));
            }
            programs.extend([on(&[int(4), int(5)]), on(&[int(0), yes()])]);
        }
        Op::If(_) => {
            let tests = [yes(), no(), int(0), int(1), int(-1)];
            programs.extend(tests.map(|test| on(&[test, int(1), int(2)])));
            programs.extend([on(&[yes(), no(), yes()]), on(&[no(), yes(), no()])]);
            for unused in failing {
                programs
                    .extend([on(&[yes(), int(1), unused.clone()]), on(&[no(), unused, int(2)])]);
            }
        }
    }
    programs
}

/// Pairs of operators whose grouping matters, grouped both ways.
fn groupings() -> Vec<Tree> {
    use Op::*;
    let numbers = [(Sub, Sub), (Div, Div), (Sub, Add), (Add, Mul), (Mul, Sub), (Mul, Div)];
    let numbers = numbers.map(|ops| (ops, [int(20), int(7), int(2)]));
    let booleans = [((Or, And), [yes(), no(), no()]), ((And, Or), [no(), no(), yes()])];
    let both_ways = |((first, second), [a, b, c]): ((Op, Op), [Tree; 3])| {
        let left = apply(second, &[apply(first, &[a.clone(), b.clone()]), c.clone()]);
        [left, apply(first, &[a, apply(second, &[b, c])])]
    };
    numbers.into_iter().chain(booleans).flat_map(both_ways).collect()
}

fn int(n: i64) -> Tree {
    literal(n.into())
}

fn yes() -> Tree {
    literal(Value::Bool(true))
}

fn no() -> Tree {
    literal(Value::Bool(false))
}

fn apply(op: Op, operands: &[Tree]) -> Tree {
    build(operands.iter().flat_map(|it| nodes(it, it.root())).chain([Node::Apply(op)]))
}
