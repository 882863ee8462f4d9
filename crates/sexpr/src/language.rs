//! The levels of Con, and the choices of how to read it.

use conabe_core::Integers;

/// Con at one of its levels. The default is the whole language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Con {
    pub(crate) level: Level,
    pub(crate) integers: Integers,
}

/// The languages that lead up to Con, each holding the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Integer literals.
    Amount,
    /// And `add1 sub1 + - * /`.
    Arithmetic,
    /// And `#t #f zero? <= and if`.
    #[default]
    Con,
}

impl Con {
    /// The language at `level`.
    pub fn new(level: Level) -> Self {
        Self { level, ..Self::default() }
    }

    /// The same language, with other integers.
    pub fn with_integers(self, integers: Integers) -> Self {
        Self { integers, ..self }
    }
}

impl Level {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Level::Amount => "amount",
            Level::Arithmetic => "arithmetic",
            Level::Con => "con",
        }
    }
}
