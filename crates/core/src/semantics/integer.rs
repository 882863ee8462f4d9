//! Arbitrary-precision integers. Their errors have no source position; the evaluator adds it.

use std::fmt;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use crate::Radix;
use crate::limits::INTEGER_BITS;

/// An arbitrary-precision integer of at most [`INTEGER_BITS`] bits.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub(crate) IBig);

/// Why an operation on integers has no result.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ArithmeticError {
    ZeroDivisor,
    TooLarge,
}

impl Integer {
    /// Parses `digits`. Returns `None` if one is not a digit of `radix`, as `+` and `_` are not,
    /// or if there are none, or if the integer is too large.
    #[inline]
    pub fn parse(digits: &str, radix: Radix) -> Option<Self> {
        if let Ok(small) = u64::from_str_radix(digits, radix.base())
            && !digits.starts_with('+')
        {
            return Some(Self(small.into()));
        }
        // Converting millions of digits takes long, so check their count first.
        let digits = digits.trim_start_matches('0');
        if digits.len() > radix.digits_for(INTEGER_BITS) || digits.contains(['+', '_']) {
            return None;
        }
        Self::within_limit(UBig::from_str_radix(digits, radix.base()).ok()?.into()).ok()
    }

    /// Returns whether the integer is `0`.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Returns the number of bits in the integer's magnitude.
    pub fn bits(&self) -> usize {
        self.0.bit_len()
    }

    /// Converts the integer to an `i64`, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        i64::try_from(&self.0).ok()
    }

    // These consume their operands, so that adding 1 to a huge integer does not copy it.

    pub(crate) fn plus(self, other: Self) -> Result<Self, ArithmeticError> {
        Self::within_limit(self.0 + other.0)
    }

    pub(crate) fn minus(self, other: Self) -> Result<Self, ArithmeticError> {
        Self::within_limit(self.0 - other.0)
    }

    pub(crate) fn times(self, other: Self) -> Result<Self, ArithmeticError> {
        Self::within_limit(self.0 * other.0)
    }

    pub(crate) fn quotient(self, divisor: Self) -> Result<Self, ArithmeticError> {
        if divisor.is_zero() {
            Err(ArithmeticError::ZeroDivisor)
        } else {
            Ok(Self(self.0 / divisor.0))
        }
    }

    fn within_limit(n: IBig) -> Result<Self, ArithmeticError> {
        if n.bit_len() <= INTEGER_BITS { Ok(Self(n)) } else { Err(ArithmeticError::TooLarge) }
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        Self(n.into())
    }
}

impl std::ops::Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_i64() {
            Some(small) => f.pad(itoa::Buffer::new().format(small)),
            None => self.0.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_digits_parse() {
        assert_eq!(Integer::parse("001000", Radix::Decimal), Some(1000.into()));
        for text in ["", "1_000", "+1", "-1", "0+1", "0_", "1f", "+99999999999999999999999"] {
            assert_eq!(Integer::parse(text, Radix::Decimal), None, "{text}");
        }
    }
}
