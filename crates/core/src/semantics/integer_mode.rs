//! The integer modes: which integers a program has, and what happens to a result outside them.

use dashu_int::IBig;

use crate::{Integer, Value};

/// The integer mode: whether a program computes with exact, natural or 8-bit integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Integers {
    /// Integers of any size and sign: `0 - 1` is `-1`.
    #[default]
    Exact,
    /// Natural numbers: `0 - 1` is an error.
    Natural,
    /// From -128 to 127, wrapping around: `127 + 1` is `-128`.
    Int8,
}

impl Integers {
    /// Every integer mode.
    pub const ALL: &[Self] = &[Self::Exact, Self::Natural, Self::Int8];

    /// Returns the mode's name on the command line, such as `int8`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Natural => "natural",
            Self::Int8 => "int8",
        }
    }

    /// Returns whether `n` is in this mode's range.
    pub fn contains(self, n: &Integer) -> bool {
        match self {
            Self::Exact => true,
            Self::Natural => n.0 >= IBig::ZERO,
            Self::Int8 => i8::try_from(&n.0).is_ok(),
        }
    }

    /// Wraps an exact `result` around if the mode does that. Returns `false` if it is out of range.
    #[doc(hidden)]
    #[inline]
    pub fn fit_result(self, result: &mut Value) -> bool {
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
