//! `test`: finds the submissions and the assignment, and writes the grades where they are wanted.

use std::fs::File;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use conabe_compare::{Error, Watcher};
use conabe_core::Diagnostic;
use conabe_core::wording::quote;
use conabe_grader::command_line::{
    Overrides, Results, Spreadsheet, User, describe, diagnose, guess_and_mark, language_of_file,
    mark_class,
};
use conabe_grader::{Assignment, Conditions, Grade, Marker, Submission};

use crate::args::TestArgs;
use crate::input::Source;
use crate::output::{
    Console, Progress, Reporter, ResultsFile, Status, Style, is_among, unwritable,
};

/// How many files of a folder are looked at.
const MOST_FILES: usize = 10_000;

pub fn run(args: &TestArgs, console: &mut Console) -> io::Result<()> {
    if let Err(why) = check_outputs(args) {
        return console.refuse(&why);
    }
    let results = ResultsFile::clear(args.gradescope.as_deref());
    let conditions = match conditions(args) {
        Ok(conditions) => conditions,
        Err(why) => return console.refuse(&why),
    };
    let mut run = Run { args, conditions, results, progress: &Progress::start(), console };
    match &args.assignment {
        Some(path) => run.against_assignment(path),
        None => run.against_guess(&args.submissions[0]),
    }
}

fn check_outputs(args: &TestArgs) -> Result<(), String> {
    for (flag, output) in [("--csv", &args.csv), ("--gradescope", &args.gradescope)] {
        let Some(output) = output else { continue };
        // With its value left out, the flag takes the first submission for it.
        if language_of_file(output).is_some() {
            return Err(format!("{flag} names a homework file, which it would replace"));
        }
        if is_among(output, args.submissions.iter().chain(&args.assignment).map(Path::new)) {
            return Err(format!("{flag} names a file that is to be read"));
        }
    }
    match (args.submissions.len(), &args.assignment, &args.gradescope) {
        (2.., None, _) => Err("several submissions need an --assignment, so that all are marked \
                               alike; `test --describe FILE` prints one"
            .into()),
        (2.., _, Some(_)) => Err("--gradescope holds the results of one submission".into()),
        _ => Ok(()),
    }
}

fn conditions(args: &TestArgs) -> Result<Conditions, String> {
    let mut conditions = Conditions::default();
    conditions.timeout = args.timeout;
    if let Some(name) = &args.user {
        conditions.user =
            Some(User::named(name).map_err(|why| format!("--user {}: {why}", quote(name)))?);
    }
    Ok(conditions)
}

struct Run<'a> {
    args: &'a TestArgs,
    conditions: Conditions,
    results: ResultsFile<'a>,
    progress: &'a Progress,
    console: &'a mut Console,
}

impl Run<'_> {
    fn against_guess(&mut self, path: &Path) -> io::Result<()> {
        let TestArgs { lang, integers, seed, .. } = *self.args;
        let (overrides, submission) = (Overrides { lang, integers, seed }, submission(path));
        match guess_and_mark(&submission, overrides, self.conditions, self.progress) {
            Ok((assignment, grade)) if self.args.describe => {
                self.progress.clear();
                self.console.line(&describe(assignment, &grade))
            }
            Ok((_, grade)) => self.show(&grade),
            Err(error) => {
                self.results.save(
                    || Results::none(&[], &format!("{}: {error}", path.display())),
                    self.console,
                )?;
                self.give_up(path, error)
            }
        }
    }

    fn against_assignment(&mut self, path: &Path) -> io::Result<()> {
        let Some(assignment) =
            Source::at(path).parse(self.style(), self.console, Assignment::read)?
        else {
            return Ok(());
        };
        let Self { args, conditions, progress, .. } = *self;
        let start = |csv| {
            File::create(csv).and_then(|it| Spreadsheet::start(it, &assignment, &args.submissions))
        };
        let mut sheet = match args.csv.as_deref().map(|csv| (csv, start(csv))) {
            None => None,
            Some((csv, Ok(sheet))) => Some((csv, sheet)),
            Some((csv, Err(why))) => return unwritable(csv, &why, self.console),
        };

        let (marker, count) = (Marker::new(assignment), args.submissions.len());
        let jobs =
            args.jobs.or(std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN);
        if count > 1 {
            progress.expect_submissions(count);
        }
        let mark = |index: usize| {
            let path = &args.submissions[index];
            (path, marker.mark(&submission(path), conditions, progress))
        };
        let take = |(path, grade): (&PathBuf, Result<Grade, Error>)| {
            let grade = grade.map_err(|error| {
                let nothing = || Results::of_grade(&marker.nothing(path, diagnose(&error)));
                self.results
                    .save(nothing, self.console)
                    .and_then(|()| self.give_up(path, diagnose(&error)))
            })?;
            if let Some((csv, sheet)) = &mut sheet {
                sheet.add(&grade).map_err(|why| unwritable(csv, &why, self.console))?;
            }
            self.show(&grade).map_err(Err)?;
            progress.marked();
            Ok(())
        };
        // What stops the class has been reported by now, and this is how that went.
        let stopped: Result<(), io::Result<()>> = mark_class(count, jobs, mark, take);
        progress.clear();
        stopped.or_else(|reported| reported)
    }

    fn show(&mut self, grade: &Grade) -> io::Result<()> {
        self.progress.clear();
        self.results.save(|| Results::of_grade(grade), self.console)?;
        self.console.raise(match grade.trouble() {
            Some(_) => Status::Unusable,
            None if grade.passed() => Status::Success,
            None => Status::ProgramAtFault,
        });
        let palette = self.console.output_palette();
        if self.args.json.json {
            self.console.json(&grade.json())?;
        } else if self.args.submissions.len() > 1 {
            self.console.painted(&grade.line(palette))?;
        } else {
            if let Some(trouble) = grade.trouble() {
                Reporter::plain(self.console, &grade.file().to_string_lossy(), "")
                    .error(trouble.clone())?;
            }
            self.console.painted(&grade.text(palette))?;
        }
        self.console.flush()
    }

    fn give_up(&mut self, path: &Path, error: Diagnostic) -> io::Result<()> {
        let is_interrupted = self.progress.is_interrupted();
        self.progress.clear();
        if is_interrupted {
            self.console.raise(Status::Interrupted);
            return Ok(());
        }
        let style = self.style();
        Reporter::new(self.console, style, &path.to_string_lossy(), "").error(error)
    }

    fn style(&self) -> Style {
        if self.args.json.json { Style::Json } else { Style::Plain }
    }
}

/// What is at `path`. Links within a folder are passed over, since they may lead to others' work.
fn submission(path: &Path) -> Submission {
    if !path.is_dir() {
        return Submission::file(path.to_owned());
    }
    let is_hidden = |entry: &walkdir::DirEntry| {
        entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = walkdir::WalkDir::new(path).sort_by_file_name().into_iter();
    let entries = entries.filter_entry(|entry| !is_hidden(entry)).flatten().take(MOST_FILES);
    let files = entries.filter(|entry| entry.file_type().is_file());
    let within = files.filter_map(|entry| Some(entry.path().strip_prefix(path).ok()?.to_owned()));
    Submission::folder(path.to_owned(), within.collect())
}
