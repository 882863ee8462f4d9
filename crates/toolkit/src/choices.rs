//! The settings that users choose by name, such as the language level in `--lang abe+`.

use crate::{Integers, Precedence, Truthiness};

/// A setting whose values have names, for use in a command-line flag or a link.
pub trait Named: Copy + 'static {
    /// Every value, in the order in which to list them.
    const CHOICES: &[Self];

    /// Returns the value's name, such as `abe+`.
    fn name(self) -> &'static str;

    /// Looks up a value by its `name`, ignoring letter case.
    fn named(name: &str) -> Option<Self> {
        Self::CHOICES.iter().copied().find(|choice| choice.name().eq_ignore_ascii_case(name))
    }
}

/// The language level: one of three for Con, or one of three for ABE.
///
/// Each level includes the one before it. Each variant shows a program of that level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lang {
    /// `42`
    Amount,
    /// `(add1 (* 2 3))`
    Arithmetic,
    /// `(if (zero? 0) 1 2)`
    Con,
    /// `1 + 2 - 3`
    Ae,
    /// `if 1 <= 2 then 3 else 4`
    Abe,
    /// `!(2 * 3 <= 4)`
    #[default]
    AbePlus,
}

/// The output format of a derivation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text, for a terminal.
    #[default]
    Text,
    /// LaTeX, for the `bussproofs` package.
    Latex,
    /// An SVG image.
    Svg,
    /// JSON, for other programs to read.
    Json,
}

impl Named for Lang {
    const CHOICES: &[Self] =
        &[Self::Amount, Self::Arithmetic, Self::Con, Self::Ae, Self::Abe, Self::AbePlus];

    fn name(self) -> &'static str {
        match self {
            Self::Amount => "amount",
            Self::Arithmetic => "arithmetic",
            Self::Con => "con",
            Self::Ae => "ae",
            Self::Abe => "abe",
            Self::AbePlus => "abe+",
        }
    }
}

impl Named for Precedence {
    const CHOICES: &[Self] = &[Self::Standard, Self::Chapter];

    fn name(self) -> &'static str {
        if self == Self::Chapter { "chapter" } else { "standard" }
    }
}

impl Named for Truthiness {
    const CHOICES: &[Self] = &[Self::Strict, Self::Nonzero];

    fn name(self) -> &'static str {
        if self == Self::Nonzero { "nonzero" } else { "strict" }
    }
}

impl Named for Integers {
    const CHOICES: &[Self] = Self::ALL;

    fn name(self) -> &'static str {
        Integers::name(self)
    }
}

impl Named for Format {
    const CHOICES: &[Self] = &[Self::Text, Self::Latex, Self::Svg, Self::Json];

    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Latex => "latex",
            Self::Svg => "svg",
            Self::Json => "json",
        }
    }
}
