//! `compare`: plans the comparison, runs it, and reports it in the forms asked for.

mod advice;
mod findings;
mod gradescope;
mod json;
mod plan;
mod progress;
mod trouble;

use std::io;

use conabe_compare::{
    Choice, Delivery, Error, Homework, Interpreter, Mark, Options, Report, compare,
};

use self::findings::Findings;
use self::gradescope::Results;
use self::plan::Plan;
use self::progress::Progress;
use crate::Binary;
use crate::args::CompareArgs;
use crate::output::{Console, Reporter, Status, Style, shell_word};

pub fn run(args: &CompareArgs, binary: Binary, console: &mut Console) -> io::Result<()> {
    if gradescope::would_overwrite_input(args) {
        return console.refuse("--gradescope names a file that is to be read");
    }
    // However this ends, no older results are left to be taken for its own.
    Results::clear(args);
    let Some(plan) = Plan::new(args, binary, console)? else { return Ok(()) };

    let progress = Progress::start();
    let outcome = carry_out(&plan, &progress);
    progress.clear();

    let (report, choice) = match outcome {
        Ok(both) => both,
        Err(error) => return give_up(&error, &plan, console),
    };
    let findings = Findings { report, choice, plan: &plan, repeat: repeat_command(&plan, binary) };
    Results::of(&findings).save(args, console)?;
    if !findings.report.passed() {
        console.raise(Status::ProgramAtFault);
    }
    if args.json.json {
        console.json(&json::summary(&findings))
    } else {
        console.line(&findings.text())
    }
}

fn carry_out(plan: &Plan<'_>, progress: &Progress) -> Result<(Report, Option<Choice>), Error> {
    let (args, syntax) = (plan.args, plan.language.syntax());
    let cases = |options: Options| {
        let cases = plan.cases(options);
        progress.expect(cases.len());
        cases
    };
    let Some(file) = &args.file else {
        let mut interpreter = Interpreter::new(args.command[0].clone(), args.command[1..].to_vec());
        interpreter.delivery = if args.batch { Delivery::Batch } else { Delivery::Single };
        (interpreter.timeout, interpreter.jobs) = (args.timeout, args.jobs);
        let report = compare(syntax, &cases(plan.options), plan.options, &interpreter, progress)?;
        return Ok((report, None));
    };
    let mut homework = Homework::new(file.clone());
    (homework.function, homework.forms) = (args.function.clone(), plan.forms.clone());
    (homework.question, homework.timeout) = (plan.options.question, args.timeout);
    let loaded = homework.load(syntax, progress)?;
    let choice = loaded.choice().clone();
    let options = choice.narrow(plan.options);
    Ok((loaded.compare(&cases(options), options)?, Some(choice)))
}

fn give_up(error: &Error, plan: &Plan<'_>, console: &mut Console) -> io::Result<()> {
    let args = plan.args;
    let name = args.file.as_ref().map_or_else(|| &*args.command[0], |file| file.as_os_str());
    let (name, diagnostic) = (name.to_string_lossy(), trouble::diagnose(error, args));
    let marks = Mark::all_failed(plan.language.syntax(), &plan.cases(plan.options));
    Results::none(&marks, &format!("{name}: {diagnostic}")).save(args, console)?;
    if matches!(error, Error::Interrupted) {
        console.raise(Status::Interrupted);
        return Ok(());
    }
    let style = if args.json.json { Style::Json } else { Style::Plain };
    Reporter::new(console, style, &name, "").error(diagnostic)
}

/// The command that runs the same cases again, quoted for a shell.
fn repeat_command(Plan { args, seed, .. }: &Plan<'_>, binary: Binary) -> String {
    let given = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let mut words: Vec<String> = std::iter::once(binary.name.to_owned()).chain(given).collect();
    if args.generated.seed.is_none() && (args.cases.is_none() || args.forms.is_some()) {
        let end = words.iter().position(|word| word == "--").unwrap_or(words.len());
        words.splice(end..end, ["--seed".to_owned(), seed.to_string()]);
    }
    words.iter().map(|word| shell_word(word)).collect::<Vec<_>>().join(" ")
}
