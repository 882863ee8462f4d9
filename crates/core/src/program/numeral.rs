//! Integer literals: a value, and the radix in which it was written.

use dashu_int::ops::UnsignedAbs;

use crate::{Integer, Radix};

/// An integer literal in a [`Tree`](crate::Tree).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeral<'t> {
    pub(crate) stored: NumeralStorage<'t>,
    pub(crate) radix: Radix,
}

/// Where the value of a literal is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumeralStorage<'t> {
    /// In the node itself.
    Small(i32),
    /// In the tree's side table of large integers.
    Large(&'t Integer),
}

impl Numeral<'_> {
    /// Returns the integer that the literal stands for.
    #[inline]
    pub fn value(self) -> Integer {
        match self.stored {
            NumeralStorage::Small(n) => i64::from(n).into(),
            NumeralStorage::Large(n) => n.clone(),
        }
    }

    /// Returns the radix in which the literal was written.
    pub fn radix(self) -> Radix {
        self.radix
    }

    /// Returns whether the literal is below zero.
    #[inline]
    pub fn is_negative(self) -> bool {
        match self.stored {
            NumeralStorage::Small(n) => n < 0,
            NumeralStorage::Large(n) => *n < Integer::default(),
        }
    }

    #[inline]
    pub(crate) fn bits(self) -> usize {
        match self.stored {
            NumeralStorage::Small(n) => (i32::BITS - n.unsigned_abs().leading_zeros()) as usize,
            NumeralStorage::Large(n) => n.bits(),
        }
    }

    /// Writes the digits, without a sign.
    #[inline]
    pub(crate) fn write_digits(self, radix: Radix, out: &mut String) {
        if let (NumeralStorage::Small(n), Radix::Decimal) = (self.stored, radix) {
            return out.push_str(itoa::Buffer::new().format(n.unsigned_abs()));
        }
        let magnitude = self.value().0.unsigned_abs();
        out.push_str(&match radix {
            Radix::Binary => format!("{magnitude:b}"),
            Radix::Octal => format!("{magnitude:o}"),
            Radix::Decimal => format!("{magnitude}"),
            Radix::LowerHex => format!("{magnitude:x}"),
            Radix::UpperHex => format!("{magnitude:X}"),
        });
    }

    /// Returns the number of digits. Above 4,096 bits it is an estimate that may be one too high,
    /// which cannot change a line break.
    #[inline]
    pub(crate) fn digit_count(self, radix: Radix) -> usize {
        if let (NumeralStorage::Small(n), Radix::Decimal) = (self.stored, radix) {
            return n.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1;
        }
        if self.bits() > 4096 {
            return radix.digits_for(self.bits());
        }
        let mut digits = String::new();
        self.write_digits(radix, &mut digits);
        digits.len()
    }
}
