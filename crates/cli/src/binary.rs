//! Which of the two programs this is.

use clap::CommandFactory;
use conabe_toolkit::{Lang, Language};

use crate::args::{Cli, LanguageArgs};

/// The name that the program runs under, and the language that goes with it.
#[derive(Clone, Copy)]
pub struct Binary {
    pub name: &'static str,
    pub lang: Lang,
}

impl Binary {
    pub fn command(self) -> clap::Command {
        Cli::command().name(self.name).bin_name(self.name)
    }

    pub fn language(self, args: LanguageArgs) -> Language {
        Language::read_with(
            args.lang.unwrap_or(self.lang),
            args.precedence,
            args.truthiness,
            args.integers,
        )
    }
}
