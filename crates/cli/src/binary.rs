//! The difference between the `abe` and `con` binaries.

use clap::CommandFactory;
use conabe_toolkit::{Lang, Language};

use crate::args::{Cli, LanguageArgs};

/// The name of the running binary, and its default language.
#[derive(Clone, Copy)]
pub struct Binary {
    pub name: &'static str,
    pub lang: Lang,
}

impl Binary {
    /// Returns clap's definition of the command line, under this binary's name.
    pub fn command(self) -> clap::Command {
        Cli::command().name(self.name).bin_name(self.name)
    }

    /// Returns the language that `args` select, or this binary's default if there is no `--lang`.
    pub fn language(self, args: LanguageArgs) -> Language {
        Language::read_with(
            args.lang.unwrap_or(self.lang),
            args.precedence,
            args.truthiness,
            args.integers,
        )
    }
}
