//! The side conditions of the evaluation rules, for derivations and for the web page's list of rules.

use std::ops::RangeInclusive;

use conabe_core::{Integers, Op, Rule, Syntax, Test, Value};

use crate::formula::{Formula, Symbol};

/// What a rule requires of its operands' values, beyond what its premises say.
///
/// It is drawn after the premises, and has no derivation of its own. No rule has more than one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SideCondition {
    /// `i ≠ 0`, for the operand at this position.
    NonZero(usize),
    /// `i ≥ 1`
    Positive,
    /// `i ≥ j`
    FirstAtLeastSecond,
    /// `u ≠ #f`
    NotFalse,
    /// `u ∉ {false, 0}`
    NeitherFalseNorZero,
    /// `u ∈ {false, 0}`
    FalseOrZero,
}

impl SideCondition {
    /// Returns the side condition of `rule`, as a rule for `op`, if it has one.
    pub fn of(syntax: &dyn Syntax, integers: Integers, op: Op, rule: Rule) -> Option<Self> {
        let name = |rule| syntax.rule_names(rule).evaluation;
        Some(match (op, rule) {
            (_, Rule::Div) => Self::NonZero(1),
            // ABE has one rule for `isZero`, whatever the integer.
            (_, Rule::ZeroFalse) if name(rule) != name(Rule::ZeroTrue) => Self::NonZero(0),
            (_, Rule::Decr) if integers == Integers::Natural => Self::Positive,
            (_, Rule::Sub) if integers == Integers::Natural => Self::FirstAtLeastSecond,
            (_, Rule::AndTrue) | (Op::If(Test::NotFalse), Rule::IfTrue) => Self::NotFalse,
            (Op::If(Test::NonZero), Rule::IfTrue) => Self::NeitherFalseNorZero,
            (Op::If(Test::NonZero), Rule::IfFalse) => Self::FalseOrZero,
            _ => return None,
        })
    }

    /// Returns the positions of the operands that the condition is about.
    pub fn positions(self) -> RangeInclusive<usize> {
        match self {
            Self::NonZero(position) => position..=position,
            Self::FirstAtLeastSecond => 0..=1,
            Self::Positive | Self::NotFalse | Self::NeitherFalseNorZero | Self::FalseOrZero => {
                0..=0
            }
        }
    }

    /// Returns whether the condition holds of `values`, those of the operands from the first on.
    ///
    /// Returns `None` if the question does not arise, because a value is missing or has the wrong
    /// type for the rule.
    pub fn holds(self, values: &[&Value]) -> Option<bool> {
        use Value::Int;
        match (self, values) {
            (Self::NonZero(0), [Int(n)]) | (Self::NonZero(1), [Int(_), Int(n)]) => {
                Some(!n.is_zero())
            }
            (Self::Positive, [Int(n)]) => Some(*n >= 1.into()),
            (Self::FirstAtLeastSecond, [Int(i), Int(j)]) => Some(i >= j),
            (Self::NotFalse, [u, ..]) => Test::NotFalse.truth(u),
            (Self::NeitherFalseNorZero, [u, ..]) => Test::NonZero.truth(u),
            (Self::FalseOrZero, [u, ..]) => Test::NonZero.truth(u).map(|truth| !truth),
            _ => None,
        }
    }

    /// Writes the condition, with `operand(position)` for each value that it is about.
    pub fn formula(self, syntax: &dyn Syntax, operand: impl Fn(usize) -> Formula) -> Formula {
        let no = syntax.boolean(false);
        let false_values = || format!("{{{no}, 0}}").as_str().into();
        let (symbol, right) = match self {
            Self::NonZero(_) => (Symbol::NotEqual, "0".into()),
            Self::Positive => (Symbol::AtLeast, "1".into()),
            Self::FirstAtLeastSecond => (Symbol::AtLeast, operand(1)),
            Self::NotFalse => (Symbol::NotEqual, no.into()),
            Self::NeitherFalseNorZero => (Symbol::NotIn, false_values()),
            Self::FalseOrZero => (Symbol::In, false_values()),
        };
        Formula::new(operand(*self.positions().start()), symbol, right)
    }
}
