//! ABE's language levels and other settings.

use conabe_core::{Integers, Op, Test};

/// The ABE front end, with its settings. The default is the full language, `abe+`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Abe {
    pub(crate) level: Level,
    pub(crate) precedence: Precedence,
    pub(crate) truthiness: Truthiness,
    pub(crate) integers: Integers,
    /// Whether to do without the warning for which the parser must evaluate the program.
    pub(crate) never_evaluates: bool,
}

/// ABE's language levels. Each includes the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// Integer literals, `+` and `-`.
    Ae,
    /// Adds `true`, `false`, `isZero`, `<=`, `&&` and `if`.
    Abe,
    /// Adds `*`, `/`, `||` and `!`.
    #[default]
    AbePlus,
}

/// The precedence table. Each variant lists the operators from tightest to loosest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precedence {
    /// The usual order: `* /`, `+ -`, `isZero`, `<=`, `!`, `&&`, `||`.
    #[default]
    Standard,
    /// The order printed in the course notes: `* /`, `+ -`, `!`, `&&`, `||`, `<=`, `isZero`.
    Chapter,
}

/// Which values may be the condition of an `if`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Truthiness {
    /// Only a boolean.
    #[default]
    Strict,
    /// A boolean or an integer. Every integer but `0` counts as true.
    Nonzero,
}

impl Abe {
    /// Creates the front end for `level`, with the default settings.
    pub fn new(level: Level) -> Self {
        Self { level, ..Self::default() }
    }

    /// Sets the precedence table.
    pub fn with_precedence(self, precedence: Precedence) -> Self {
        Self { precedence, ..self }
    }

    /// Sets which values may be the condition of an `if`.
    pub fn with_truthiness(self, truthiness: Truthiness) -> Self {
        Self { truthiness, ..self }
    }

    /// Sets which integers programs compute with.
    pub fn with_integers(self, integers: Integers) -> Self {
        Self { integers, ..self }
    }

    /// Turns off the warning about `//`, for which the parser must evaluate the program.
    #[doc(hidden)]
    pub fn without_evaluation(self) -> Self {
        Self { never_evaluates: true, ..self }
    }

    /// Returns the operation that `if` stands for under these settings.
    pub(crate) fn if_op(self) -> Op {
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
