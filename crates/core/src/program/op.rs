//! The core operations. Where the languages differ, each lowers to its own.

use crate::{Rule, Type, Value};

/// An operation, shown in one of the syntaxes that has it.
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
    /// `(and 4 5)`, which stops at `#f` and otherwise gives its second operand.
    AndThen,
    /// `if true then 1 else 2`
    If(Test),
}

/// What an `if` makes of an integer as its test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// Every integer is true, as in Con.
    NotFalse,
    /// An integer is an error, as in ABE.
    Boolean,
    /// Only `0` is false, as in ABE with nonzero truthiness.
    NonZero,
}

impl Op {
    /// How many values [`Op::index`] has.
    pub const COUNT: usize = 13;

    /// A small number for keeping a table by operation. Every `if` has the same one.
    #[inline]
    pub const fn index(self) -> usize {
        match self {
            Op::Add1 => counted::<0>(),
            Op::Sub1 => counted::<1>(),
            Op::IsZero => counted::<2>(),
            Op::Not => counted::<3>(),
            Op::Add => counted::<4>(),
            Op::Sub => counted::<5>(),
            Op::Mul => counted::<6>(),
            Op::Div => counted::<7>(),
            Op::Leq => counted::<8>(),
            Op::And => counted::<9>(),
            Op::Or => counted::<10>(),
            Op::AndThen => counted::<11>(),
            Op::If(_) => counted::<12>(),
        }
    }

    /// How many operands it has.
    #[inline]
    pub fn arity(self) -> usize {
        use Op::*;
        match self {
            Add1 | Sub1 | IsZero | Not => 1,
            Add | Sub | Mul | Div | Leq | And | Or | AndThen => 2,
            If(_) => 3,
        }
    }

    /// The type that the operand at `position` must have, if it matters.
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

    /// The type of its result, unless that depends on the operands.
    #[inline]
    pub fn gives(self) -> Option<Type> {
        use Op::*;
        match self {
            Add1 | Sub1 | Add | Sub | Mul | Div => Some(Type::Int),
            IsZero | Leq | Not | And | Or => Some(Type::Bool),
            AndThen | If(_) => None,
        }
    }

    /// The inference rules that can give it a value; there is at least one.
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

/// `INDEX`, which compiles only if [`Op::COUNT`] leaves room for it.
const fn counted<const INDEX: usize>() -> usize {
    const { assert!(INDEX < Op::COUNT, "raise `Op::COUNT`") };
    INDEX
}

impl Test {
    /// Whether `value` counts as true, or `None` if it cannot be a test.
    pub fn truth(self, value: &Value) -> Option<bool> {
        match (self, value) {
            (_, Value::Bool(truth)) => Some(*truth),
            (Test::NotFalse, Value::Int(_)) => Some(true),
            (Test::NonZero, Value::Int(n)) => Some(!n.is_zero()),
            (Test::Boolean, Value::Int(_)) => None,
        }
    }
}
