//! The commands and their flags. The doc comments of clap's types are the text of `--help`.

mod commands;
mod drawing;
mod language;
mod program;
mod testing;

use clap::CommandFactory;
use conabe_toolkit::{Lang, Language};

use crate::output::Interface;

pub use commands::{Cli, Command};
pub use language::LanguageArgs;
pub use program::{AstFormat, FmtAction, InputArgs, OutputArgs};
pub use testing::{CompareArgs, GenArgs, TestArgs};

/// The name of the running binary, and its default language: all that `abe` and `con` differ in.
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

    /// Returns how advice is worded on this binary's command line.
    pub fn interface(self, offers_each: bool) -> Interface {
        Interface::CommandLine { default: Language::new(self.lang).name(), offers_each }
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
