//! `compare`: gathers the cases, runs the comparison, and reports it in the forms asked for.

mod cases;
mod findings;
mod gradescope;
mod progress;

use std::io;

use conabe_compare::{Delivery, Error, Interpreter, compare};
use conabe_core::{Code, Diagnostic};

use self::findings::Findings;
use self::progress::Progress;
use crate::Binary;
use crate::args::CompareArgs;
use crate::output::{Console, Reporter, Status, Style, reason};

pub fn run(args: &CompareArgs, binary: Binary, console: &mut Console) -> io::Result<()> {
    let (language, seed) = (binary.language(args.generated.language), args.generated.seed_or_new());
    let cases = cases::gather(args, language, seed, console)?;
    if cases.is_empty() {
        return Ok(());
    }

    let (syntax, progress) = (language.syntax(), Progress::start(cases.len()));
    let outcome = compare(syntax, &cases, args.generated.options(), &interpreter(args), &progress);
    progress.clear();

    let repeat = &repeat_command(args, binary, seed);
    let findings = outcome.as_ref().map(|report| Findings { report, language, repeat });
    if let Some(path) = &args.gradescope
        && let Err(why) = gradescope::write(path, syntax, &cases, &findings)
    {
        let error =
            Diagnostic::new(Code::FileAccess, format!("cannot be written: {}", reason(&why)));
        Reporter::plain(console, &path.to_string_lossy(), "").error(error)?;
    }
    let findings = match findings {
        Ok(findings) => findings,
        Err(error) => return give_up(error, args, console),
    };
    if !findings.report.passed() {
        console.raise(Status::ProgramAtFault);
    }
    if args.json.json { console.json(&findings.json()) } else { console.line(&findings.text()) }
}

fn interpreter(args: &CompareArgs) -> Interpreter {
    let mut interpreter = Interpreter::new(args.command[0].clone(), args.command[1..].to_vec());
    interpreter.delivery = if args.batch { Delivery::Batch } else { Delivery::Single };
    (interpreter.timeout, interpreter.jobs) = (args.timeout, args.jobs);
    interpreter
}

fn give_up(error: &Error, args: &CompareArgs, console: &mut Console) -> io::Result<()> {
    let help =
        "it is started without a shell: give the program and each argument as separate words";
    let error = match error {
        Error::Interrupted => {
            console.raise(Status::Interrupted);
            return Ok(());
        }
        Error::Start(why) => {
            Diagnostic::new(Code::CannotStart, format!("cannot be started: {}", reason(why)))
                .help(help)
        }
        other => Diagnostic::new(Code::FileAccess, other.to_string()),
    };
    let style = if args.json.json { Style::Json } else { Style::Plain };
    Reporter::new(console, style, &args.command[0].to_string_lossy(), "").error(error)
}

/// The command that runs the same cases again, quoted for a shell.
fn repeat_command(args: &CompareArgs, binary: Binary, seed: u64) -> String {
    let given = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let mut words: Vec<String> = std::iter::once(binary.name.to_owned()).chain(given).collect();
    if args.generated.seed.is_none() && args.cases.is_none() {
        let dashes = words.len() - args.command.len() - 1;
        words.splice(dashes..dashes, ["--seed".to_owned(), seed.to_string()]);
    }
    words
        .iter()
        .map(|word| shlex::try_quote(word).unwrap_or_default())
        .collect::<Vec<_>>()
        .join(" ")
}
