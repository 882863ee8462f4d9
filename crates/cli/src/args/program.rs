//! The flags of the commands that take a program.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use conabe_toolkit::Width;

use super::language::LanguageArgs;

#[derive(Args)]
pub struct InputArgs {
    /// Files to read; `-`, or no file, means standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Use this text as the program, instead of a file
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "files")]
    pub expression: Option<String>,
    /// Treat the text as a sequence of programs, each of any number of lines
    #[arg(long)]
    pub each: bool,
    #[command(flatten)]
    pub language: LanguageArgs,
}

#[derive(Args)]
pub struct ProgramArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct AnswerArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    #[command(flatten)]
    pub echo: EchoArg,
}

#[derive(Args, Clone, Copy, Default)]
pub struct OutputArgs {
    #[command(flatten)]
    pub lines: LinesArg,
    #[command(flatten)]
    pub json: JsonArg,
}

#[derive(Args, Clone, Copy, Default)]
pub struct LinesArg {
    /// Treat each line as a separate program, and print one line for each
    #[arg(long, conflicts_with = "each")]
    pub lines: bool,
}

#[derive(Args, Clone, Copy, Default)]
pub struct JsonArg {
    /// Print one JSON object per line, for errors as well as results
    #[arg(long)]
    pub json: bool,
}

#[derive(Args, Clone, Copy)]
pub struct EchoArg {
    /// Print each program above its answer or its error; the default for `--each` on a terminal
    #[arg(long)]
    pub echo: bool,
}

#[derive(Args, Clone, Copy)]
pub struct WidthArg {
    /// The maximum line width
    #[arg(long, value_name = "N", default_value = "80")]
    width: NonZeroUsize,
}

#[derive(Args, Clone, Copy)]
#[group(multiple = false, conflicts_with = "lines")]
pub struct FmtActionArgs {
    /// List the files that are not formatted, and exit with code 1 if there are any
    #[arg(long)]
    check: bool,
    /// Rewrite each file in place
    #[arg(long, requires = "files", conflicts_with = "expression")]
    write: bool,
}

/// What `fmt` does in place of printing the program: `--check` or `--write`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FmtAction {
    Check,
    Write,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum AstFormat {
    Text,
    Svg,
}

impl WidthArg {
    /// Returns the width to format to. With `--lines`, each program must stay on one line.
    pub fn resolve(self, LinesArg { lines }: LinesArg) -> Width {
        if lines { Width::OneLine } else { Width::Columns(self.width.get()) }
    }
}

impl FmtActionArgs {
    pub fn chosen(self) -> Option<FmtAction> {
        if self.check {
            Some(FmtAction::Check)
        } else if self.write {
            Some(FmtAction::Write)
        } else {
            None
        }
    }
}

impl From<LinesArg> for OutputArgs {
    fn from(lines: LinesArg) -> Self {
        Self { lines, ..Self::default() }
    }
}

impl From<JsonArg> for OutputArgs {
    fn from(json: JsonArg) -> Self {
        Self { json, ..Self::default() }
    }
}
