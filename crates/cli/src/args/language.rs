//! The flags that choose a language.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use conabe_toolkit::{Integers, Lang, Named, Precedence, Truthiness};

#[derive(Args, Clone, Copy, Default)]
pub struct LanguageArgs {
    /// The language level: the first three are Con, and the rest ABE [default: abe+ for abe, con for con]
    #[arg(long, value_parser = by_name::<Lang>())]
    pub lang: Option<Lang>,
    /// ABE's operator precedence: the usual one, or the one printed in the course notes
    #[arg(long, value_name = "TABLE", default_value = "standard", value_parser = by_name::<Precedence>())]
    pub precedence: Precedence,
    /// Whether the condition of ABE's `if` must be a boolean, or may be an integer that is false if 0
    #[arg(long, value_name = "RULE", default_value = "strict", value_parser = by_name::<Truthiness>())]
    pub truthiness: Truthiness,
    /// The integers: of any size, never negative, or 8 bits that wrap around
    #[arg(long, value_name = "RANGE", default_value = "exact", value_parser = by_name::<Integers>())]
    pub integers: Integers,
}

/// Returns a clap parser that accepts the name of any of `T`'s choices.
pub fn by_name<T: Named + Default + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::CHOICES.iter().map(|choice| choice.name()))
        .map(|name| T::named(&name).unwrap_or_default())
}
