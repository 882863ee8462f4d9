//! Operators of other languages, and what they mean there.

use dashu_int::IBig;

use crate::{Integer, Value};

/// An operator that students bring from Python, Haskell, C or Racket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignOp {
    Less,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    /// With the sign of the dividend.
    Remainder,
    /// With the sign of the divisor. Our templates truncate, so they fit only where both agree.
    Modulo,
    Negate,
    Add1,
    Sub1,
    Not,
    And,
    Or,
}

/// A value, or `None` for a failure.
pub(super) type Outcome = Option<Value>;

impl ForeignOp {
    /// What it makes of `operands`, unless they are of types that leave this in doubt.
    pub(super) fn outcome(self, operands: &[Outcome]) -> Option<Outcome> {
        use ForeignOp::*;
        use Value::{Bool, Int};
        let int = |n: IBig| Some(Int(Integer(n)));
        let arity = if matches!(self, Negate | Add1 | Sub1 | Not) { 1 } else { 2 };
        Some(match (self, operands) {
            _ if operands.len() != arity => return None,
            (And, [Some(Bool(false)), _]) => Some(Bool(false)),
            (And, [Some(Bool(true)), second]) | (Or, [Some(Bool(false)), second]) => second.clone(),
            (Or, [first, _]) => first.clone(),
            (_, [None, ..] | [_, None]) => None,
            (Not, [Some(a)]) => Some(Bool(*a == Bool(false))),
            (Equal, [Some(a), Some(b)]) if a.ty() == b.ty() => Some(Bool(a == b)),
            (AtLeast, [Some(Int(a)), Some(Int(b))]) => Some(Bool(a >= b)),
            (Remainder | Modulo, [Some(Int(_)), Some(Int(b))]) if b.is_zero() => None,
            (Remainder, [Some(Int(a)), Some(Int(b))]) => int(&a.0 % &b.0),
            (Modulo, [Some(Int(a)), Some(Int(b))]) => int((&a.0 % &b.0 + &b.0) % &b.0),
            (Negate, [Some(Int(a))]) => int(-&a.0),
            (Add1, [Some(Int(a))]) => int(&a.0 + 1),
            (Sub1, [Some(Int(a))]) => int(&a.0 - 1),
            _ => return None,
        })
    }
}
