//! The values that programs evaluate to, and their types.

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

/// The static type of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// The value is always an integer.
    Int,
    /// The value is always a boolean.
    Bool,
    /// The value may be an integer or a boolean, as in Con's `(if c 1 #t)`.
    Either,
}

impl Value {
    /// Returns the value's type, which is [`Type::Int`] or [`Type::Bool`].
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
    /// Returns the type's name, as the `check` command prints it.
    pub fn name(self) -> &'static str {
        match self {
            Type::Int => "Int",
            Type::Bool => "Bool",
            Type::Either => "Int | Bool",
        }
    }

    /// Returns the smallest type that includes both types.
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
