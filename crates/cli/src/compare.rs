//! The `compare` command: builds a plan from its flags and files, runs it, and prints the report.

use std::io;
use std::path::Path;

use conabe_compare::{Case, Delivery, Error, Forms, Homework, Interpreter, Question, Unfit};
use conabe_core::wording::quote;
use conabe_core::{Advice, Code, Diagnostic, Program};
use conabe_grader::command_line::{
    ComparisonPlan, ComparisonTarget, GradescopeResults, LanguageMismatch, ProgramSource, diagnose,
    language_of_file, level_for_file,
};
use conabe_toolkit::{Lang, Language};

use crate::args::{Binary, CompareArgs};
use crate::input::{Source, for_each_line, holds_no_program};
use crate::output::{
    Console, ExitStatus, OutputStyle, Progress, Reporter, ResultsFile, is_among, quote_for_message,
    shell_quote,
};

/// The limit on the total size of all cases, which are held in memory at once.
const MAX_NODES: usize = 10_000_000;

pub fn run(args: &CompareArgs, binary: Binary, console: &mut Console) -> io::Result<()> {
    let files = [&args.file, &args.cases, &args.forms].into_iter().flatten().map(Path::new);
    let inputs = files.chain(args.command.iter().map(Path::new));
    if args.gradescope.as_ref().is_some_and(|results| is_among(results, inputs)) {
        return console.usage_error("--gradescope names a file that is to be read");
    }
    let results = ResultsFile::clear(args.gradescope.as_deref());
    let Some(plan) = plan(args, binary, console)? else { return Ok(()) };

    let progress = Progress::start();
    let repeat = repeat_command(args, plan.seed, binary);
    let outcome = plan.run(target(args), repeat, |count| progress.expect(count), &progress);
    progress.clear();

    let result = match outcome {
        Ok(result) => result,
        Err(error) => {
            let name =
                args.file.as_ref().map_or_else(|| &*args.command[0], |file| file.as_os_str());
            let (name, diagnostic) = (name.to_string_lossy(), explain(&error, args));
            results.save(
                || {
                    GradescopeResults::untested(
                        &plan.untried_marks(),
                        &format!("{name}: {diagnostic}"),
                    )
                },
                console,
            )?;
            if matches!(error, Error::Interrupted) {
                console.raise_status(ExitStatus::Interrupted);
                return Ok(());
            }
            let style = if args.json.json { OutputStyle::Json } else { OutputStyle::Plain };
            return Reporter::new(console, style, &name, "").error(diagnostic);
        }
    };
    results.save(|| GradescopeResults::from_comparison(&result), console)?;
    if !result.report.passed() {
        console.raise_status(ExitStatus::ProgramError);
    }
    if args.json.json { console.json(&result.json()) } else { console.line(&result.text()) }
}

fn target(args: &CompareArgs) -> ComparisonTarget {
    if let Some(file) = &args.file {
        let mut homework = Homework::new(file.clone());
        (homework.function, homework.timeout) = (args.function.clone(), args.timeout);
        return ComparisonTarget::File(homework);
    }
    let mut interpreter = Interpreter::new(args.command[0].clone(), args.command[1..].to_vec());
    interpreter.delivery = if args.batch { Delivery::Batch } else { Delivery::Single };
    (interpreter.timeout, interpreter.jobs) = (args.timeout, args.jobs);
    ComparisonTarget::Command(interpreter)
}

/// Builds the plan that `args` describe. If anything is wrong, reports it and returns `None`.
fn plan(
    args: &CompareArgs,
    binary: Binary,
    console: &mut Console,
) -> io::Result<Option<ComparisonPlan>> {
    let mut plan = match plan_of_flags(args, binary) {
        Ok(plan) => plan,
        Err(why) => return console.usage_error(&why).map(|()| None),
    };
    let style = if args.json.json { OutputStyle::Json } else { OutputStyle::ErrorsOnStderr };
    if let Some(path) = &args.cases {
        plan.programs =
            ProgramSource::Given(read_cases(&plan, path, args.file.as_deref(), style, console)?);
    }
    if let Some(source) = args.forms.as_deref().map(Source::from_path) {
        let whole = plan.language.whole();
        let forms = source.parse(style, console, |text| Forms::read(whole.syntax(), text))?;
        plan.forms = forms.unwrap_or_default();
    }
    Ok(console.is_ok().then_some(plan))
}

fn plan_of_flags(args: &CompareArgs, binary: Binary) -> Result<ComparisonPlan, String> {
    let language = language(args, binary)?;
    let mut options = args.generated.options(language)?;
    if args.types {
        if language.whole().lang() != Lang::AbePlus {
            return Err("--types tests a type checker for ABE, and the language is Con".into());
        }
        options.question = Question::Type;
    }
    // Programs are cheap in a batch or a homework file. Otherwise each costs a process launch.
    let count =
        args.generated.count.unwrap_or(if args.batch || args.file.is_some() { 1_000 } else { 200 });
    if !(1..=MAX_NODES).contains(&count.saturating_mul(options.size.max(10))) {
        return Err("--count times --size must be from 1 to the limit of 10,000,000 nodes".into());
    }
    let (seed, programs) = (args.generated.seed_or_new(), ProgramSource::Generated(count));
    Ok(ComparisonPlan { language, options, seed, programs, forms: Forms::default() })
}

/// Returns the language to test. A homework file's extension decides the course, whichever binary
/// is run.
fn language(args: &CompareArgs, binary: Binary) -> Result<Language, String> {
    let language = binary.language(args.generated.language);
    let Some(file) = &args.file else { return Ok(language) };
    let name = quoted_name(file);
    match level_for_file(file, args.generated.language.lang) {
        Ok(level) => Ok(language.with(level)),
        Err(why @ LanguageMismatch::Level { .. }) => Err(format!("{name} {why}")),
        Err(why @ LanguageMismatch::Ending) => Err(format!(
            "{name} {why}; any other interpreter goes after `--`, as in `{} compare -- ./interpreter`",
            binary.name
        )),
    }
}

fn quoted_name(file: &Path) -> String {
    quote(&file.file_name().unwrap_or(file.as_os_str()).to_string_lossy())
}

fn read_cases(
    plan: &ComparisonPlan,
    path: &Path,
    homework: Option<&Path>,
    style: OutputStyle,
    console: &mut Console,
) -> io::Result<Vec<Case>> {
    let (source, syntax) = (Source::from_path(path), plan.language.syntax());
    let name = source.name();
    let mut whole = Reporter::new(console, style, &name, "");
    let mut cases = Vec::new();
    let add = |out: &mut Reporter<'_>| {
        let line = out.text();
        match parse_case(plan.language, line, homework) {
            Ok(it) => cases.push(Case::asking(plan.options.question, syntax, it.tree, line.into())),
            Err(error) if holds_no_program(line, &error) => {}
            Err(error) => out.error(error)?,
        }
        Ok(())
    };
    match source.read() {
        Ok(file) if file.text.len() <= MAX_NODES => {
            for_each_line(Source::Argument(&file.text), &mut whole, add)?
        }
        Ok(_) => {
            let message = "the cases are longer than the limit of 10,000,000 bytes";
            whole.error(Diagnostic::new(Code::TextTooLong, message))?;
        }
        Err(error) => whole.error(error)?,
    }
    if console.is_ok() && !cases.iter().any(|case| case.is_spelled_within(plan.options)) {
        let error = Diagnostic::new(Code::EmptyProgram, "there are no programs to try in it");
        Reporter::new(console, style, &name, "").error(error)?;
    }
    Ok(cases)
}

/// Parses one case. A `homework` file decides the language, so no error then advises changing it.
fn parse_case<'s>(
    language: Language,
    line: &'s str,
    homework: Option<&Path>,
) -> Result<Program<'s>, Diagnostic> {
    match (language.parse_for_command(line, "compare"), homework) {
        (Err(error), Some(file)) if error.code == Code::OtherSyntax => {
            let (other, file) = (language.other(), quoted_name(file));
            let (ours, theirs) = (language.syntax().name(), other.syntax().name());
            let message =
                format!("this case is written in {theirs}, but {file} is tested in {ours}");
            let translate = Advice::TranslateFrom(other.name());
            Err(Diagnostic::new(error.code, message)
                .label(error.span(), format!("not {ours}"))
                .advise([
                    translate.into(),
                    format!(" in {ours}; add `--lines` for a file of cases").into(),
                ]))
        }
        (Err(_), Some(_)) => language.syntax().parse(line),
        (parsed, _) => parsed,
    }
}

/// Converts `error` to a diagnostic, whose help names the flag or the command that may fix it.
fn explain(error: &Error, args: &CompareArgs) -> Diagnostic {
    match (error, args.command.first()) {
        (Error::Start(_), Some(program)) => diagnose(error).help(how_to_start(program.as_ref())),
        (Error::Homework(Unfit::NoFunction(_)), _) => {
            diagnose(error).help("choose one with `--function NAME`")
        }
        _ => diagnose(error),
    }
}

fn how_to_start(program: &Path) -> String {
    if language_of_file(program).is_some() {
        format!("a homework file needs no `--`: write `compare {}`", quote_for_message(program))
    } else if program.is_file() && program.components().count() == 1 {
        format!(
            "a program in this folder is started as `{}`",
            quote_for_message(Path::new(".").join(program))
        )
    } else {
        "it is started without a shell: give the program and each argument as separate words".into()
    }
}

/// Returns the command that runs the same cases again, quoted for a shell.
fn repeat_command(args: &CompareArgs, seed: u64, binary: Binary) -> String {
    let given = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let mut words: Vec<String> = std::iter::once(binary.name.to_owned()).chain(given).collect();
    if args.generated.seed.is_none() && (args.cases.is_none() || args.forms.is_some()) {
        let end = words.iter().position(|word| word == "--").unwrap_or(words.len());
        words.splice(end..end, ["--seed".to_owned(), seed.to_string()]);
    }
    words.iter().map(|word| shell_quote(word)).collect::<Vec<_>>().join(" ")
}
