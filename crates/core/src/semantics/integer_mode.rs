//! Which integers a language has, and what becomes of a result that is not among them.

use dashu_int::IBig;

use crate::{Integer, Value};

/// The integers that a program computes with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Integers {
    /// All of them: `0 - 1` is `-1`.
    #[default]
    Exact,
    /// None below zero: `0 - 1` fails.
    Natural,
    /// From -128 to 127, wrapping around: `127 + 1` is `-128`.
    Int8,
}

impl Integers {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Exact, Self::Natural, Self::Int8];

    /// The word that picks it on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Natural => "natural",
            Self::Int8 => "int8",
        }
    }

    /// Whether `n` is among them.
    pub fn contains(self, n: &Integer) -> bool {
        match self {
            Self::Exact => true,
            Self::Natural => n.0 >= IBig::ZERO,
            Self::Int8 => i8::try_from(&n.0).is_ok(),
        }
    }

    /// Brings an exact `result` into range, and says whether that could be done.
    #[inline]
    pub(crate) fn fit_result(self, result: &mut Value) -> bool {
        match (self, result) {
            (Self::Exact, _) | (_, Value::Bool(_)) => true,
            (Self::Natural, Value::Int(n)) => self.contains(n),
            (Self::Int8, Value::Int(n)) => {
                let low_byte: u8 = &n.0 & u8::MAX;
                *n = i64::from(low_byte.cast_signed()).into();
                true
            }
        }
    }
}
