//! The words by which users choose a language and how it is read.

use crate::{Format, Integers, Precedence, Truthiness};

/// A choice that is made by name, in a flag or a link.
pub trait Named: Copy + 'static {
    /// Every choice, in the order to list them.
    const CHOICES: &[Self];

    /// The word for it, such as `abe+`.
    fn name(self) -> &'static str;

    /// The choice of this `name`, in any letter case.
    fn named(name: &str) -> Option<Self> {
        Self::CHOICES.iter().copied().find(|choice| choice.name().eq_ignore_ascii_case(name))
    }
}

/// The six languages: three levels of each syntax.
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
