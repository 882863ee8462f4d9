//! The bases in which integers are written.

/// The base in which an integer literal is written, with the letter case for hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Radix {
    /// `#b101`
    Binary,
    /// `0o17`
    Octal,
    /// `42`
    Decimal,
    /// `0xff`
    LowerHex,
    /// `0xFF`
    UpperHex,
}

impl Radix {
    /// Returns the hexadecimal radix whose letter case matches `digits`.
    pub fn hex(digits: &str) -> Self {
        if digits.contains(char::is_lowercase) { Radix::LowerHex } else { Radix::UpperHex }
    }

    /// Returns the base: 2, 8, 10 or 16.
    pub fn base(self) -> u32 {
        match self {
            Radix::Binary => 2,
            Radix::Octal => 8,
            Radix::Decimal => 10,
            Radix::LowerHex | Radix::UpperHex => 16,
        }
    }

    /// Returns the most digits that an integer of `bits` bits can have in this radix.
    pub fn digits_for(self, bits: usize) -> usize {
        (bits as f64 / f64::from(self.base()).log2()).ceil() as usize
    }
}
