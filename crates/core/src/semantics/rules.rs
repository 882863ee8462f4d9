//! The inference rules, one match arm each. Read [`apply_rule`] beside `docs/languages.md`.

use std::mem::take;

use crate::semantics::integer::ArithmeticError;
use crate::{Op, Rule, Value};

/// What follows from the premises known so far.
pub(crate) enum RuleOutcome {
    /// The next operand's value is needed.
    NeedNext,
    /// The rule gives this value.
    Conclude(Rule, Value),
    /// The rule gives the value of the operand at this position.
    SameAs(Rule, usize),
    /// No rule fits: a premise has the wrong type.
    Stuck,
}

/// Applies the rule for `op` that fits `premises`, the values of its first operands.
#[inline]
pub(crate) fn apply_rule(op: Op, premises: &mut [Value]) -> Result<RuleOutcome, ArithmeticError> {
    use Op::*;
    use RuleOutcome::*;
    use Value::{Bool, Int};

    Ok(match (op, premises) {
        (Add1, [Int(n)]) => Conclude(Rule::Incr, Int(take(n).plus(1.into())?)),
        (Sub1, [Int(n)]) => Conclude(Rule::Decr, Int(take(n).minus(1.into())?)),

        (Add, [Int(a), Int(b)]) => Conclude(Rule::Add, Int(take(a).plus(take(b))?)),
        (Sub, [Int(a), Int(b)]) => Conclude(Rule::Sub, Int(take(a).minus(take(b))?)),
        (Mul, [Int(a), Int(b)]) => Conclude(Rule::Mul, Int(take(a).times(take(b))?)),
        (Div, [Int(a), Int(b)]) => Conclude(Rule::Div, Int(take(a).quotient(take(b))?)),

        (IsZero, [Int(n)]) if n.is_zero() => Conclude(Rule::ZeroTrue, Bool(true)),
        (IsZero, [Int(_)]) => Conclude(Rule::ZeroFalse, Bool(false)),
        (Leq, [Int(a), Int(b)]) => Conclude(Rule::Leq, Bool(a <= b)),

        (Not, [Bool(p)]) => Conclude(Rule::Not, Bool(!*p)),
        (And, [Bool(p), Bool(q)]) => Conclude(Rule::And, Bool(*p && *q)),
        (Or, [Bool(p), Bool(q)]) => Conclude(Rule::Or, Bool(*p || *q)),

        (AndThen, [Bool(false)]) => Conclude(Rule::AndFalse, Bool(false)),
        (AndThen, [_]) => SameAs(Rule::AndTrue, 1),

        (If(test), [value]) => match test.truth(value) {
            Some(true) => SameAs(Rule::IfTrue, 1),
            Some(false) => SameAs(Rule::IfFalse, 2),
            None => Stuck,
        },

        // Both operands are evaluated before either one's type counts.
        (Add | Sub | Mul | Div | Leq | And | Or, [_]) => NeedNext,

        (Add1 | Sub1 | IsZero | Not | AndThen | If(_), _) => Stuck,
        (Add | Sub | Mul | Div | Leq | And | Or, _) => Stuck,
    })
}
