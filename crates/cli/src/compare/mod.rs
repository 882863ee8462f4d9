//! `compare`: gathers the cases, runs the comparison, and reports it in the forms asked for.

mod findings;
mod gradescope;
mod progress;

use std::io;
use std::path::Path;

use conabe_compare::{Case, Delivery, Error, Interpreter, compare};
use conabe_core::{Code, Diagnostic};

use self::findings::Findings;
use self::progress::Progress;
use crate::Binary;
use crate::args::CompareArgs;
use crate::input::decode::Decoded;
use crate::input::{Source, for_each_line};
use crate::job::holds_no_program;
use crate::language::Language;
use crate::output::{Console, Reporter, Status, Style, reason};

/// All the cases are held at once, so their nodes together are limited.
const MOST_NODES: usize = 10_000_000;

pub fn run(args: &CompareArgs, binary: Binary, console: &mut Console) -> io::Result<()> {
    let language = binary.language(args.generated.language);
    let (syntax, options, seed) =
        (language.syntax(), args.generated.options(), args.generated.seed_or_new());
    let style = if args.json.json { Style::Json } else { Style::Plain };
    let count = args.generated.count.unwrap_or(if args.batch { 1_000 } else { 200 });
    if count == 0 || count.saturating_mul(options.size.max(10)) > MOST_NODES {
        console.raise(Status::Unusable);
        return console.tell("error: --count must be at least 1, and times --size within the limit of 10,000,000 nodes");
    }
    let cases = match &args.cases {
        Some(path) => read_cases(path, language, style, console)?,
        None => Case::suite(syntax, options, seed).take(count).collect(),
    };
    if cases.is_empty() {
        return Ok(());
    }

    let mut interpreter = Interpreter::new(args.command[0].clone(), args.command[1..].to_vec());
    interpreter.delivery = if args.batch { Delivery::Batch } else { Delivery::Single };
    (interpreter.timeout, interpreter.jobs) = (args.timeout, args.jobs);
    let progress = Progress::start(cases.len());
    let outcome = compare(syntax, &cases, options, &interpreter, &progress);
    progress.clear();

    let repeat = repeat_command(args, binary, seed);
    let findings = outcome.as_ref().map(|report| Findings {
        report,
        language,
        cases: cases.len(),
        repeat: &repeat,
    });
    if let Some(path) = &args.gradescope
        && let Err(why) = gradescope::write(path, syntax, &cases, &findings)
    {
        let error =
            Diagnostic::new(Code::FileAccess, format!("cannot be written: {}", reason(&why)));
        Reporter::plain(console, &path.to_string_lossy(), "").error(error)?;
    }
    let error = match findings {
        Ok(findings) => {
            console.raise(if findings.report.passed() {
                Status::Success
            } else {
                Status::ProgramAtFault
            });
            return if args.json.json {
                console.json(&findings.json())
            } else {
                console.line(&findings.text())
            };
        }
        Err(Error::Interrupted) => {
            console.raise(Status::Interrupted);
            return Ok(());
        }
        Err(Error::Start(why)) => Diagnostic::new(
            Code::CannotStart,
            format!("cannot be started: {}", reason(why)),
        )
        .help(
            "it is started without a shell: give the program and each argument as separate words",
        ),
        Err(other) => Diagnostic::new(Code::FileAccess, other.to_string()),
    };
    Reporter::new(console, style, &args.command[0].to_string_lossy(), "").error(error)
}

/// The programs in an instructor's file. If any is faulty, that is reported and there are none.
fn read_cases(
    path: &Path,
    language: Language,
    style: Style,
    console: &mut Console,
) -> io::Result<Vec<Case>> {
    let (source, mut cases) = (Source::at(path), Vec::new());
    let name = source.name();
    let style = if style == Style::Json { style } else { Style::Aside };
    let text = source.read().and_then(|Decoded { text, .. }| {
        let message = "the cases are longer than the limit of 10,000,000 bytes";
        if text.len() > MOST_NODES {
            Err(Diagnostic::new(Code::TextTooLong, message))
        } else {
            Ok(text)
        }
    });
    let text = match text {
        Ok(text) => text,
        Err(error) => return Reporter::new(console, style, &name, "").error(error).map(|()| cases),
    };
    for_each_line(
        Source::Argument(&text),
        &mut Reporter::new(console, style, &name, ""),
        |line, out| {
            match language.parse(line, "compare") {
                Ok(program) => {
                    cases.push(Case::new(language.syntax(), program.tree, line.to_owned()))
                }
                Err(error) if holds_no_program(line, &error) => {}
                Err(error) => out.error(error)?,
            }
            Ok(())
        },
    )?;
    if cases.is_empty() && console.is_well() {
        let error = Diagnostic::new(Code::EmptyProgram, "there are no programs in it");
        Reporter::new(console, style, &name, "").error(error)?;
    }
    Ok(if console.is_well() { cases } else { Vec::new() })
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
