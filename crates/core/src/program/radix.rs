//! The bases in which integers are written.

/// The digits that a literal is written in.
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
    /// Hexadecimal, in the letter case of `digits`.
    pub fn hex(digits: &str) -> Self {
        if digits.contains(char::is_lowercase) { Radix::LowerHex } else { Radix::UpperHex }
    }

    /// How many different digits it has.
    pub fn base(self) -> u32 {
        match self {
            Radix::Binary => 2,
            Radix::Octal => 8,
            Radix::Decimal => 10,
            Radix::LowerHex | Radix::UpperHex => 16,
        }
    }

    /// The most digits that an integer of so many bits can have.
    pub fn digits_for(self, bits: usize) -> usize {
        (bits as f64 / f64::from(self.base()).log2()).ceil() as usize
    }
}
