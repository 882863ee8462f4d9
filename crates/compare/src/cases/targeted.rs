//! Small programs, each aimed at one way to get one rule wrong.

use conabe_core::{Op, Syntax, Test, Type};

use crate::cases::loose::{LooseNode, apply, boolean, int};
use crate::cases::options::Options;

/// The programs for the operations of `syntax`, some of which it cannot spell. Each operation's
/// first comes before any one's second, so that even a short run meets them all.
pub fn programs(syntax: &dyn Syntax, options: Options) -> Vec<Vec<LooseNode>> {
    let aimed = syntax.ops().into_iter().map(|op| {
        let for_checkers = options.checks_types().then(|| with_unrun_faults(op));
        [aimed_at(op), for_checkers.unwrap_or_default()].concat()
    });
    let groups = [literals()].into_iter().chain(aimed).chain([groupings()]);
    let mut programs: Vec<_> = groups.flat_map(|group| group.into_iter().enumerate()).collect();
    programs.sort_by_key(|&(rank, _)| rank);
    programs.into_iter().map(|(_, nodes)| nodes).collect()
}

/// Operands whose type says one thing and whose evaluation another: two that are ill-typed and
/// have a value, and two that are well-typed and have none. None has a literal zero divisor.
pub fn deceptive() -> [Vec<LooseNode>; 4] {
    let choice = |a, b| apply(Op::If(Test::Boolean), &[boolean(true), a, b]);
    let zero = apply(Op::Sub, &[int(1), int(1)]);
    [
        choice(int(0), boolean(false)),
        choice(boolean(false), int(0)),
        apply(Op::Sub, &[int(0), int(1)]),
        apply(Op::Div, &[int(1), zero]),
    ]
}

/// `op` with a [`deceptive`] operand in each place, for a checker that evaluates it.
fn with_unrun_faults(op: Op) -> Vec<Vec<LooseNode>> {
    let plain = |position| match op.needs(position) {
        Some(Type::Bool) => boolean(position != 0),
        _ => int(1),
    };
    let mut programs = Vec::new();
    for position in 0..op.arity() {
        for operand in deceptive() {
            let mut operands: Vec<_> = (0..op.arity()).map(plain).collect();
            operands[position] = operand;
            programs.push(apply(op, &operands));
        }
    }
    if let Op::If(_) = op {
        programs.extend(deceptive().map(|unrun| apply(op, &[boolean(true), int(1), unrun])));
    }
    programs
}

/// Programs that fail, each in a way of its own.
pub fn failing() -> [Vec<LooseNode>; 3] {
    let on = |op, a, b| apply(op, &[a, b]);
    [on(Op::Div, int(1), int(0)), on(Op::Add, int(1), boolean(true)), on(Op::Sub, int(0), int(1))]
}

fn literals() -> Vec<Vec<LooseNode>> {
    let integers = [0, -1, 42, 127, -128, 1 << 32, i64::MAX].map(int);
    [int(1), boolean(true), boolean(false)].into_iter().chain(integers).collect()
}

fn aimed_at(op: Op) -> Vec<Vec<LooseNode>> {
    let on = |operands: &[Vec<LooseNode>]| apply(op, operands);
    let (yes, no) = (|| boolean(true), || boolean(false));
    let [no_quotient, ill_typed, _] = failing();
    let mut programs = Vec::new();
    match op {
        Op::Add1 | Op::Sub1 | Op::IsZero => {
            let operands = [7, 0, 1, -1, 127, -128, i64::MAX, i64::MIN].map(int).into_iter();
            programs.extend(operands.chain([no(), ill_typed]).map(|operand| on(&[operand])));
        }
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Leq => {
            let small = [(7, 2), (1, 2), (1, 1), (0, 1), (6, 3), (9, 10), (5, 0), (-7, 2), (7, -2)];
            // Past 8 bits, past 32, past the 53 of a float, and past 64.
            let bytes = [(125, 6), (-120, 32), (-128, -1), (-6, 3), (-7, -2)];
            let large = [(i32::MAX.into(), 2), ((1 << 53) + 1, 1), (i64::MAX, 2), (i64::MIN, -1)];
            let pairs = small.into_iter().chain(bytes).chain(large);
            programs.extend(pairs.map(|(a, b)| on(&[int(a), int(b)])));
            programs.extend([on(&[yes(), int(1)]), on(&[int(1), yes()]), on(&[yes(), yes()])]);
        }
        Op::Not => programs.extend([yes(), no(), int(0), ill_typed].map(|operand| on(&[operand]))),
        Op::And | Op::Or | Op::AndThen => {
            for second in [yes(), no(), int(5), no_quotient, ill_typed] {
                programs.extend([on(&[yes(), second.clone()]), on(&[no(), second])]);
            }
            programs.extend([on(&[int(4), int(5)]), on(&[int(0), yes()])]);
        }
        Op::If(_) => {
            let tests = [yes(), no(), int(0), int(1), int(-1)];
            programs.extend(tests.map(|test| on(&[test, int(1), int(2)])));
            programs.extend([on(&[yes(), no(), yes()]), on(&[no(), yes(), no()])]);
            for unused in failing().into_iter().chain([no()]) {
                programs.push(on(&[yes(), int(1), unused.clone()]));
                programs.push(on(&[no(), unused, int(2)]));
            }
        }
    }
    programs
}

/// Pairs of operators whose grouping matters, grouped both ways.
fn groupings() -> Vec<Vec<LooseNode>> {
    use Op::*;
    let numbers = [(Sub, Sub), (Div, Div), (Sub, Add), (Add, Mul), (Mul, Sub), (Mul, Div)];
    let numbers = numbers.map(|ops| (ops, [20, 7, 2].map(int)));
    let booleans = [((Or, And), [true, false, false]), ((And, Or), [false, false, true])];
    let booleans = booleans.map(|(ops, truths)| (ops, truths.map(boolean)));
    let both_ways = |((first, second), [a, b, c]): ((Op, Op), [Vec<LooseNode>; 3])| {
        let left = apply(second, &[apply(first, &[a.clone(), b.clone()]), c.clone()]);
        [left, apply(first, &[a, apply(second, &[b, c])])]
    };
    numbers.into_iter().chain(booleans).flat_map(both_ways).collect()
}
