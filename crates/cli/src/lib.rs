//! The command line behind `abe` and `con`, which differ only in their default language.
//!
//! To use the languages from Rust, see `conabe-toolkit`.

mod args;
mod compare;
mod file_clues;
mod format_files;
mod generate;
mod homework;
mod input;
mod man_page;
mod output;
mod repl;
mod task;
mod usage_errors;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::FromArgMatches;
use conabe_toolkit::{Job, Lang};

use crate::args::{AstFormat, Binary, Cli, Command};
use crate::output::{Console, ExitStatus};
use crate::task::Task;

/// Runs the command line as `abe`, on this process's arguments, and returns the exit code.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     conabe::abe()
/// }
/// ```
pub fn abe() -> ExitCode {
    main(Binary { name: "abe", lang: Lang::AbePlus })
}

/// Runs the command line as `con`, on this process's arguments, and returns the exit code.
pub fn con() -> ExitCode {
    main(Binary { name: "con", lang: Lang::Con })
}

fn main(binary: Binary) -> ExitCode {
    let parsed =
        binary.command().try_get_matches().and_then(|mut it| Cli::from_arg_matches_mut(&mut it));
    let color = parsed.as_ref().map_or_else(|_| usage_errors::color(), |cli| cli.color);
    let mut console = Console::new(color, binary.interface(false));
    let written = match parsed {
        Ok(cli) => dispatch(binary, cli.command, &mut console),
        Err(error) => console.print_clap_message(&usage_errors::with_tip(error, binary)),
    };
    console.finish(written)
}

/// Runs `command`.
///
/// Only a failed write to standard output is returned as an `Err`. Every other error is reported
/// through `console`, which keeps the exit status.
fn dispatch(binary: Binary, mut command: Option<Command>, console: &mut Console) -> io::Result<()> {
    if cfg!(windows)
        && let Some(paths) = command.as_mut().and_then(Command::paths_mut)
    {
        *paths = paths.drain(..).flat_map(input::wildcards::expand).collect();
    }
    let echo = command.as_ref().is_some_and(Command::has_echo);
    let mut fmt_action = None;
    let (job, input, output) = match command {
        Some(Command::Run(args)) => (Job::Run, args.program.input, args.program.output),
        Some(Command::Check(args)) => (Job::Check, args.program.input, args.program.output),
        Some(Command::Stats(args)) => (Job::Stats, args.program.input, args.program.output),
        Some(Command::Translate { args, width }) => {
            (Job::Translate(width.resolve(args.output.lines)), args.input, args.output)
        }
        Some(Command::Fmt { input, lines, width, action }) => {
            fmt_action = action.chosen();
            (Job::Format(width.resolve(lines)), input, lines.into())
        }
        Some(Command::Ast { input, format, lines, .. }) => match format {
            AstFormat::Text => (Job::Ast, input, lines.into()),
            AstFormat::Svg if lines.lines => {
                return console.usage_error("`--lines` prints one line for each program, so it cannot be used with `--format svg`");
            }
            AstFormat::Svg => (Job::DrawAst, input, lines.into()),
        },
        Some(Command::Explain { input, drawing, .. }) => {
            (Job::Explain(drawing.into()), input, Default::default())
        }
        Some(Command::Step { input, json, .. }) => (Job::Step, input, json.into()),

        Some(Command::Gen(args)) => {
            return generate::run(&args, binary.language(args.language), console);
        }
        Some(Command::Test(args)) => return homework::run(&args, console),
        Some(Command::Compare(args)) => return compare::run(&args, binary, console),
        Some(Command::Repl(args)) => return repl::run(binary.language(args), console),
        Some(Command::Completions { shell }) => {
            // clap's generator panics on a failed write, so it writes to memory first.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut binary.command(), binary.name, &mut script);
            return console.write(&String::from_utf8_lossy(&script));
        }
        Some(Command::Man) => return console.write(&man_page::render(binary.command())?),
        None if io::stdin().is_terminal() => {
            return repl::run(binary.language(Default::default()), console);
        }
        None => {
            console.raise_status(ExitStatus::UsageError);
            return console.eprint(binary.command().render_help().to_string().trim_end());
        }
    };
    Task { binary, job, input, output, echo, fmt_action }.run(console)
}
