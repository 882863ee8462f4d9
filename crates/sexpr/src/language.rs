//! Con's language levels and other settings.

use conabe_core::Integers;
use conabe_core::lines::Origin;

/// The Con front end, with its settings. The default is the full language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Con {
    pub(crate) level: Level,
    pub(crate) integers: Integers,
    pub(crate) origin: Origin,
}

/// Con's language levels. Each includes the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Integer literals.
    Amount,
    /// Adds `add1`, `sub1`, `+`, `-`, `*` and `/`.
    Arithmetic,
    /// Adds `#t`, `#f`, `zero?`, `<=`, `and` and `if`.
    #[default]
    Con,
}

impl Con {
    /// Creates the front end for `level`, with exact integers.
    pub fn new(level: Level) -> Self {
        Self { level, ..Self::default() }
    }

    /// Sets which integers programs compute with.
    pub fn with_integers(self, integers: Integers) -> Self {
        Self { integers, ..self }
    }

    /// Sets where the text starts in its file, for a help that names a line or a column.
    #[doc(hidden)]
    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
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
