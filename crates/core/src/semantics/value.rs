//! What programs evaluate to, and the types that describe it.

use std::fmt;

use crate::Integer;

/// The result of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// An exact integer.
    Int(Integer),
    /// A boolean.
    Bool(bool),
}

/// The values that an expression may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// Only integers.
    Int,
    /// Only booleans.
    Bool,
    /// Both, as in `(if c 1 #t)`.
    Either,
}

impl Value {
    /// [`Type::Int`] or [`Type::Bool`].
    pub fn ty(&self) -> Type {
        match self {
            Value::Int(_) => Type::Int,
            Value::Bool(_) => Type::Bool,
        }
    }
}

impl From<i64> for Value {
    fn from(n: i64) -> Self {
        Value::Int(n.into())
    }
}

impl Type {
    /// The type as `check` prints it.
    pub fn name(self) -> &'static str {
        match self {
            Type::Int => "Int",
            Type::Bool => "Bool",
            Type::Either => "Int | Bool",
        }
    }

    pub(crate) fn join(self, other: Type) -> Type {
        if self == other { self } else { Type::Either }
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Type::Int => "an integer",
            Type::Bool => "a boolean",
            Type::Either => "an integer or a boolean",
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
