//! The big-step evaluation rules of both languages, with one match arm for each rule.
//!
//! A rule's *premises* are the evaluations of its operands. For example, the rule for addition says
//! that if `a` evaluates to `i` and `b` evaluates to `j`, then `a + b` evaluates to their sum.
//! `docs/languages.md` lists the rules in the usual notation.

use std::mem::take;

use crate::semantics::integer::ArithmeticError;
use crate::{Op, Rule, Value};

/// What the evaluator must do next, given the operand values that are known so far.
pub(crate) enum RuleOutcome {
    /// Evaluate the next operand, and then apply the rules again.
    NeedNext,
    /// The rule applies, and this is the operation's value.
    Conclude(Rule, Value),
    /// The rule applies, and the operation's value is that of the operand at this position, which
    /// has not been evaluated yet. This is how an `if` picks its branch.
    SameAs(Rule, usize),
    /// No rule applies, because an operand has the wrong type.
    Stuck,
}

/// Applies the rule for `op` that matches `premises`, the values of the operands evaluated so far.
///
/// The evaluator calls this after each operand. Integers are moved out of `premises` with `take`,
/// so that huge ones are not copied.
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
        // ABE's `&&` and `||` always evaluate both operands.
        (And, [Bool(p), Bool(q)]) => Conclude(Rule::And, Bool(*p && *q)),
        (Or, [Bool(p), Bool(q)]) => Conclude(Rule::Or, Bool(*p || *q)),

        // Con's `and` short-circuits.
        (AndThen, [Bool(false)]) => Conclude(Rule::AndFalse, Bool(false)),
        (AndThen, [_]) => SameAs(Rule::AndTrue, 1),

        // Each language has its own rule for which values count as true.
        (If(truthiness), [condition]) => match truthiness.truth(condition) {
            Some(true) => SameAs(Rule::IfTrue, 1),
            Some(false) => SameAs(Rule::IfFalse, 2),
            None => Stuck,
        },

        // A binary operator evaluates both operands before it checks the type of either.
        (Add | Sub | Mul | Div | Leq | And | Or, [_]) => NeedNext,

        (Add1 | Sub1 | IsZero | Not | AndThen | If(_), _) => Stuck,
        (Add | Sub | Mul | Div | Leq | And | Or, _) => Stuck,
    })
}
