//! The operations of both languages, and the names of their evaluation rules.
//!
//! Where the languages give one construct different meanings, each has its own variant. For
//! example, ABE's `&&` is [`Op::And`] and Con's `and` is [`Op::AndThen`].

use crate::{Type, Value};

/// An operation in the syntax tree. Each variant shows an example in a language that has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// `(add1 1)`
    Add1,
    /// `(sub1 1)`
    Sub1,
    /// `isZero 0`
    IsZero,
    /// `!true`
    Not,
    /// `1 + 2`
    Add,
    /// `1 - 2`
    Sub,
    /// `2 * 3`
    Mul,
    /// `7 / 2`, which truncates toward zero.
    Div,
    /// `1 <= 2`
    Leq,
    /// `true && false`, which evaluates both operands and needs two booleans.
    And,
    /// `true || false`, which evaluates both operands and needs two booleans.
    Or,
    /// `(and 4 5)`, which stops at `#f` and otherwise returns its second operand.
    AndThen,
    /// `if true then 1 else 2`
    If(Test),
}

/// How an `if` treats a condition that is an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// Every integer is true, as in Con.
    NotFalse,
    /// An integer is an error, as in ABE.
    Boolean,
    /// Only `0` is false, as in ABE with nonzero truthiness.
    NonZero,
}

/// An evaluation rule of the big-step semantics.
///
/// Each language has its own [names](crate::RuleNames) for the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is named after the operation and the outcome it covers")]
pub enum Rule {
    Int,
    True,
    False,
    Incr,
    Decr,
    Add,
    Sub,
    Mul,
    Div,
    ZeroTrue,
    ZeroFalse,
    Leq,
    Not,
    And,
    Or,
    AndTrue,
    AndFalse,
    IfTrue,
    IfFalse,
}

impl Op {
    /// The number of different operations, which is one more than the largest [`Op::index`].
    pub const COUNT: usize = 13;

    /// Returns a number below [`Op::COUNT`], for use as an array index. All `if`s share one.
    #[inline]
    pub const fn index(self) -> usize {
        match self {
            Op::Add1 => checked_index::<0>(),
            Op::Sub1 => checked_index::<1>(),
            Op::IsZero => checked_index::<2>(),
            Op::Not => checked_index::<3>(),
            Op::Add => checked_index::<4>(),
            Op::Sub => checked_index::<5>(),
            Op::Mul => checked_index::<6>(),
            Op::Div => checked_index::<7>(),
            Op::Leq => checked_index::<8>(),
            Op::And => checked_index::<9>(),
            Op::Or => checked_index::<10>(),
            Op::AndThen => checked_index::<11>(),
            Op::If(_) => checked_index::<12>(),
        }
    }

    /// Returns the number of operands that the operation takes.
    #[inline]
    pub fn arity(self) -> usize {
        use Op::*;
        match self {
            Add1 | Sub1 | IsZero | Not => 1,
            Add | Sub | Mul | Div | Leq | And | Or | AndThen => 2,
            If(_) => 3,
        }
    }

    /// Returns the type required of the operand at `position`, or `None` if any type will do.
    #[inline]
    pub fn needs(self, position: usize) -> Option<Type> {
        use Op::*;
        match self {
            Add1 | Sub1 | IsZero | Add | Sub | Mul | Div | Leq => Some(Type::Int),
            Not | And | Or => Some(Type::Bool),
            If(Test::Boolean) if position == 0 => Some(Type::Bool),
            AndThen | If(_) => None,
        }
    }

    /// Returns the type of the result, or `None` if that depends on the operands, as for `if`.
    #[inline]
    pub fn gives(self) -> Option<Type> {
        use Op::*;
        match self {
            Add1 | Sub1 | Add | Sub | Mul | Div => Some(Type::Int),
            IsZero | Leq | Not | And | Or => Some(Type::Bool),
            AndThen | If(_) => None,
        }
    }

    /// Returns the evaluation rules for this operation. There is at least one.
    pub fn rules(self) -> &'static [Rule] {
        match self {
            Op::Add1 => &[Rule::Incr],
            Op::Sub1 => &[Rule::Decr],
            Op::IsZero => &[Rule::ZeroTrue, Rule::ZeroFalse],
            Op::Not => &[Rule::Not],
            Op::Add => &[Rule::Add],
            Op::Sub => &[Rule::Sub],
            Op::Mul => &[Rule::Mul],
            Op::Div => &[Rule::Div],
            Op::Leq => &[Rule::Leq],
            Op::And => &[Rule::And],
            Op::Or => &[Rule::Or],
            Op::AndThen => &[Rule::AndTrue, Rule::AndFalse],
            Op::If(_) => &[Rule::IfTrue, Rule::IfFalse],
        }
    }
}

/// Returns `INDEX`, and fails to compile unless it is below [`Op::COUNT`].
const fn checked_index<const INDEX: usize>() -> usize {
    const { assert!(INDEX < Op::COUNT, "raise `Op::COUNT`") };
    INDEX
}

impl Test {
    /// Returns whether `value` counts as true, or `None` if it is not allowed as a condition.
    pub fn truth(self, value: &Value) -> Option<bool> {
        match (self, value) {
            (_, Value::Bool(truth)) => Some(*truth),
            (Test::NotFalse, Value::Int(_)) => Some(true),
            (Test::NonZero, Value::Int(n)) => Some(!n.is_zero()),
            (Test::Boolean, Value::Int(_)) => None,
        }
    }
}
