//! The subcommands, each with the examples that its `--help` shows.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::drawing::DrawingArgs;
use super::language::LanguageArgs;
use super::program::{
    AnswerArgs, AstFormat, EchoArg, FmtActionArgs, InputArgs, JsonArg, LinesArg, ProgramArgs,
    WidthArg,
};
use super::testing::{CompareArgs, GenArgs, TestArgs};
use crate::output::Color;

/// Runs, explains and translates programs in the teaching languages Con and ABE, and tests interpreters for them
#[derive(Parser)]
#[command(version, after_help = examples(&["abe run -e '1 + 2'", "con run program.rkt", "abe test p1.hs"]))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// When to colour errors and help; `auto` honours NO_COLOR and CLICOLOR_FORCE
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub color: Color,
}

// `defer` makes clap build only the flags of the subcommand that runs, which shortens start-up.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print a program's value
    #[command(after_help = examples(&["abe run -e 'if 1 <= 2 then 3 else 4'", "con run -e '(+ 42 (sub1 34))'", "con run --each --echo -e '(+ 1 2) (* 3 4)'"]))]
    Run(AnswerArgs),
    /// Print a program's type, or every type error, without running it
    #[command(after_help = examples(&["abe check -e 'isZero 1 - 1'", "con check -e '(if #t 1 #f)'"]))]
    Check(AnswerArgs),
    /// Translate a program from Con to ABE, or from ABE to Con
    #[command(after_help = examples(&["abe translate -e '1 + 2 * 3'", "con translate -e '(add1 5)'"]))]
    Translate {
        #[command(flatten)]
        args: ProgramArgs,
        #[command(flatten)]
        width: WidthArg,
    },
    /// Format a program, keeping its comments
    #[command(after_help = examples(&["abe fmt -e '1+2*3'", "con fmt --width 16 -e '(if (zero? 0) 1 2)'"]))]
    Fmt {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        lines: LinesArg,
        #[command(flatten)]
        width: WidthArg,
        #[command(flatten)]
        action: FmtActionArgs,
    },
    /// Print a program's abstract syntax, in the notation of the course notes
    #[command(after_help = examples(&["abe ast -e '1 + 2'", "con ast --format svg -e '(+ 1 2)'"]))]
    Ast {
        #[command(flatten)]
        input: InputArgs,
        /// Print it as text, or draw the tree as an SVG image
        #[arg(long, default_value = "text")]
        format: AstFormat,
        #[command(flatten)]
        lines: LinesArg,
        #[command(flatten)]
        echo: EchoArg,
    },
    /// Count a program's nodes, depth, operators and Boolean operations
    #[command(after_help = examples(&["abe stats -e 'isZero 0 && true'", "con stats --json -e '(+ 1 2)'"]))]
    Stats(AnswerArgs),
    /// Draw the derivation tree of a program's value or type
    #[command(after_help = examples(&["abe explain -e '1 + 2 <= 3'", "con explain --format latex --standalone -e '(add1 5)'"]))]
    Explain {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        drawing: DrawingArgs,
        #[command(flatten)]
        echo: EchoArg,
    },
    /// Print each step of a program's evaluation, with its rule
    #[command(after_help = examples(&["abe step -e '1 + 2 * 3'", "con step -e '(if 0 (add1 1) 3)'"]))]
    Step {
        #[command(flatten)]
        input: InputArgs,
        #[command(flatten)]
        json: JsonArg,
        #[command(flatten)]
        echo: EchoArg,
    },
    /// Print random programs, one per line
    #[command(after_help = examples(&["abe gen --count 5 --seed 1", "con gen --lang arithmetic --size 7 --errors"]))]
    Gen(GenArgs),
    /// Find the bugs in a homework file, or grade a class against an assignment
    #[command(after_help = examples(&["abe test p1.hs", "con test hw2.rkt", "abe test --describe p1.hs", "abe test --assignment project1.toml --csv marks.csv p1.hs"]))]
    Test(Box<TestArgs>),
    /// Test one function of a homework file, or any other interpreter, against Conabe's
    #[command(after_help = examples(&["abe compare --integers natural p1.hs", "con compare --errors hw2.rkt", "con compare --batch -- python3 interpreter.py"]))]
    Compare(Box<CompareArgs>),
    /// Try programs interactively
    #[command(after_help = examples(&["abe repl", "con repl --lang arithmetic"]))]
    Repl(LanguageArgs),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = examples(&["abe completions bash"]))]
    Completions {
        /// The shell to print the script for
        shell: clap_complete::Shell,
    },
    /// Print the manual page, for `man -l -` to show
    #[command(after_help = examples(&["abe man"]))]
    Man,
}

impl Command {
    /// Returns whether the command was given `--echo`.
    pub fn has_echo(&self) -> bool {
        match self {
            Self::Run(args) | Self::Check(args) | Self::Stats(args) => args.echo.echo,
            Self::Ast { echo, .. } | Self::Explain { echo, .. } | Self::Step { echo, .. } => {
                echo.echo
            }
            _ => false,
        }
    }

    /// Returns the command's list of file arguments, if it takes any.
    pub fn paths_mut(&mut self) -> Option<&mut Vec<PathBuf>> {
        match self {
            Self::Run(args) | Self::Check(args) | Self::Stats(args) => {
                Some(&mut args.program.input.files)
            }
            Self::Translate { args, .. } => Some(&mut args.input.files),
            Self::Fmt { input, .. }
            | Self::Ast { input, .. }
            | Self::Explain { input, .. }
            | Self::Step { input, .. } => Some(&mut input.files),
            Self::Test(args) => Some(&mut args.submissions),
            Self::Gen(_)
            | Self::Compare(_)
            | Self::Repl(_)
            | Self::Completions { .. }
            | Self::Man => None,
        }
    }
}

/// Formats example commands as a section of `--help`.
fn examples(lines: &[&str]) -> String {
    let mut text = "Examples:".to_owned();
    for line in lines {
        // Windows forbids a program named `con`, so its examples use `abe --lang` there.
        text = match line.strip_prefix("con ").filter(|_| cfg!(windows)) {
            Some(rest) if rest.contains("--lang") => text + "\n  abe " + rest,
            Some(rest) => text + "\n  abe " + &rest.replacen(' ', " --lang con ", 1),
            None => text + "\n  " + line,
        };
    }
    text
}
