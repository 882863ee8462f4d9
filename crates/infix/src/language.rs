//! The levels of ABE, and the choices of how to read it.

use conabe_core::{Integers, Op, Test};

/// ABE at one of its levels. The default is the whole language, read the standard way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Abe {
    pub(crate) level: Level,
    pub(crate) precedence: Precedence,
    pub(crate) truthiness: Truthiness,
    pub(crate) integers: Integers,
}

/// The infix languages, each holding the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Integer literals, `+` and `-`.
    Ae,
    /// And `true false isZero <= && if`.
    Abe,
    /// And `* / || !`.
    #[default]
    AbePlus,
}

/// Which operators bind tighter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precedence {
    /// `* /`, `+ -`, `isZero`, `<=`, `!`, `&&`, `||`
    #[default]
    Standard,
    /// `* /`, `+ -`, `!`, `&&`, `||`, `<=`, `isZero`
    Chapter,
}

/// What the test of an `if` may be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Truthiness {
    /// Only a boolean.
    #[default]
    Strict,
    /// An integer too, of which only `0` is false.
    Nonzero,
}

impl Abe {
    /// The language at `level`.
    pub fn new(level: Level) -> Self {
        Self { level, ..Self::default() }
    }

    /// The same language, read with another table.
    pub fn with_precedence(self, precedence: Precedence) -> Self {
        Self { precedence, ..self }
    }

    /// The same language, with other tests allowed.
    pub fn with_truthiness(self, truthiness: Truthiness) -> Self {
        Self { truthiness, ..self }
    }

    /// The same language, with other integers.
    pub fn with_integers(self, integers: Integers) -> Self {
        Self { integers, ..self }
    }

    pub(crate) fn conditional(self) -> Op {
        match self.truthiness {
            Truthiness::Strict => Op::If(Test::Boolean),
            Truthiness::Nonzero => Op::If(Test::NonZero),
        }
    }
}

impl Level {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Level::Ae => "ae",
            Level::Abe => "abe",
            Level::AbePlus => "abe+",
        }
    }
}
