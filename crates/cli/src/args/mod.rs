//! The commands and their flags. Doc comments in these files are the text of `--help`.

mod commands;
mod language;
mod program;
mod testing;

pub use commands::{Cli, Command};
pub use language::LanguageArgs;
pub use program::{AstFormat, FmtAction, InputArgs, OutputArgs};
pub use testing::{CompareArgs, GenArgs, TestArgs};
