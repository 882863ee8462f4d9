//! The `test` command: reads the assignment, grades the submissions, and writes the results.

mod checks;
mod class;
mod report_name;
mod submission_files;

use std::borrow::Cow;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use conabe_compare::{Error, Watcher};
use conabe_core::wording::{printable, quote};
use conabe_core::{Code, Diagnostic};
use conabe_grader::command_line::{
    GradescopeResults, GuessOverrides, GuessPurpose, UnprivilegedUser, describe, diagnose,
    guess_and_mark, parallel_map,
};
use conabe_grader::{Assignment, Conditions, Grade, Marker};

use self::class::ClassFiles;
use self::submission_files::{hidden_homework_error, submission};
use crate::args::TestArgs;
use crate::input::Source;
use crate::output::{
    Console, ExitStatus, OutputStyle, Progress, Reporter, ResultsFile, unwritable,
};

pub fn run(args: &TestArgs, console: &mut Console) -> io::Result<()> {
    if let Err(why) = checks::flags(args) {
        return console.usage_error(&why);
    }
    let results = ResultsFile::clear(args.gradescope.as_deref());
    let progress = &Progress::start();
    let mut run = TestRun { args, results, progress, console, csv: CsvWriteOutcome::Unfinished };
    let written = match (conditions(args), &args.assignment) {
        (Err(why), _) => run.console.usage_error(&why),
        (Ok(conditions), Some(path)) => run.against_assignment(path, conditions),
        (Ok(conditions), None) => run.against_guess(&args.submissions[0], conditions),
    };
    let (csv, why) = match (&args.csv, run.csv) {
        (Some(csv), CsvWriteOutcome::Unfinished) => (csv, "the run did not finish"),
        (Some(csv), CsvWriteOutcome::WithoutMarks) => (csv, "no submission was graded"),
        (None, _) | (_, CsvWriteOutcome::Attempted) => return written,
    };
    let fate = if csv.is_file() { "is left as it was" } else { "is not written" };
    let note = format!("note: {why}, so `{}` {fate}", csv.display());
    written.and(console.eprint(&printable(&note)))
}

fn conditions(args: &TestArgs) -> Result<Conditions, String> {
    let mut conditions = Conditions::default();
    conditions.timeout = args.timeout;
    if let Some(name) = &args.user {
        conditions.user = Some(
            UnprivilegedUser::named(name)
                .map_err(|why| format!("--user {}: {why}", quote(name)))?,
        );
    }
    Ok(conditions)
}

/// The reason why grading stopped before the last submission.
enum StopReason<'a> {
    /// The error occurred on this submission, but would affect any other too.
    MachineFault(&'a PathBuf, Error),
    /// Standard output is closed, and no files were requested.
    OutputClosed,
}

/// Whether the CSV file was written, and if not, why.
enum CsvWriteOutcome {
    Unfinished,
    WithoutMarks,
    /// The file was written, or the error has been reported.
    Attempted,
}

struct TestRun<'a> {
    args: &'a TestArgs,
    results: ResultsFile<'a>,
    progress: &'a Progress,
    console: &'a mut Console,
    csv: CsvWriteOutcome,
}

impl TestRun<'_> {
    fn against_guess(&mut self, path: &Path, conditions: Conditions) -> io::Result<()> {
        let TestArgs { lang, integers, seed, .. } = *self.args;
        let (overrides, submission) = (GuessOverrides { lang, integers, seed }, submission(path));
        let purpose = if self.args.describe { GuessPurpose::Describe } else { GuessPurpose::Grade };
        match guess_and_mark(&submission, overrides, purpose, conditions, self.progress) {
            Ok(grade) if self.args.describe => {
                self.progress.clear();
                self.console.line(&describe(&grade))?;
                let losses =
                    grade.losses().into_iter().map(|lost| format!("loses marks in {lost}"));
                let doubt =
                    grade.needs_review().then(|| "needs review; `test` it to see why".into());
                losses.chain(doubt).try_for_each(|fault| {
                    self.console.eprint(&printable(&format!("warning: the model {fault}")))
                })
            }
            Ok(grade) => self.show(&grade),
            Err(error) => {
                let error = match error.code {
                    Code::FileAccess => hidden_homework_error(path, None).unwrap_or(error),
                    _ => error,
                };
                self.results.save(
                    || GradescopeResults::untested(&[], &format!("{}: {error}", path.display())),
                    self.console,
                )?;
                self.report_fatal(path, error)
            }
        }
    }

    fn against_assignment(&mut self, path: &Path, conditions: Conditions) -> io::Result<()> {
        let Some(assignment) =
            Source::from_path(path).parse(self.style(), self.console, Assignment::read)?
        else {
            return Ok(());
        };
        let TestArgs { csv, reports, submissions, .. } = self.args;
        let mut files =
            ClassFiles::new(csv.as_deref(), reports.as_deref(), &assignment, submissions);
        let marker = Marker::new(assignment);
        if let Some((path, why)) = checks::missing(submissions).filter(|_| files.are_wanted()) {
            return self.stop(&marker, path, why);
        }
        if let Err(why) = checks::class(self.args, marker.assignment(), &files.report_paths) {
            return self.console.usage_error(&why);
        }
        if let Err((path, why)) = files.check() {
            return unwritable(&path, &why, self.console);
        }

        let (progress, count) = (self.progress, submissions.len());
        let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        if count > 1 {
            progress.expect_submissions(count);
        }
        let mark = |index: usize| {
            let path = &submissions[index];
            let submission = submission(path);
            let grade = marker.mark(&submission, conditions, progress);
            (
                path,
                grade.map(|grade| checks::verify_grade(&marker, path, &submission, grade, count)),
            )
        };
        let (jobs, mut shown) = (self.args.jobs.unwrap_or(cores), Ok(()));
        let mut to_review = Vec::new();
        let marked = parallel_map(count, jobs, mark, |(path, grade)| {
            let grade = grade.map_err(|why| StopReason::MachineFault(path, why))?;
            files.add(path, &grade);
            to_review.extend(grade.needs_review().then(|| path.to_string_lossy()));
            let result = self.show(&grade);
            if shown.is_ok() {
                shown = result;
            }
            progress.marked();
            if shown.is_ok() || files.are_wanted() { Ok(()) } else { Err(StopReason::OutputClosed) }
        });
        progress.clear();
        let ended = match marked {
            Ok(()) if count > 1 => self.write(&files).and(self.list_reviews(&to_review)),
            Ok(()) => self.write(&files),
            Err(StopReason::MachineFault(path, why)) => self.stop(&marker, path, diagnose(&why)),
            Err(StopReason::OutputClosed) => Ok(()),
        };
        shown.and(ended)
    }

    /// Ends a class's listing with the submissions that need review, if there are any.
    fn list_reviews(&mut self, submissions: &[Cow<'_, str>]) -> io::Result<()> {
        let count = match submissions.len() {
            0 => return Ok(()),
            1 => "1 submission needs".to_owned(),
            count => format!("{count} submissions need"),
        };
        let line = format!("{count} review: {}", printable(&submissions.join(", ")));
        if self.args.json.json { self.console.eprint(&line) } else { self.console.line(&line) }
    }

    /// Writes every file that can be written, and reports those that cannot.
    fn write(&mut self, files: &ClassFiles<'_>) -> io::Result<()> {
        let (outcome, csv) = match files.would_lose_marks() {
            true => (CsvWriteOutcome::WithoutMarks, Ok(())),
            false => (CsvWriteOutcome::Attempted, files.write_csv()),
        };
        self.csv = outcome;
        let mut errors = [csv, files.write_reports()].into_iter().filter_map(Result::err);
        errors.try_for_each(|(path, why)| unwritable(&path, &why, self.console))
    }

    /// Ends the run with an error about `path`. Gradescope still needs a results file.
    fn stop(&mut self, marker: &Marker, path: &Path, why: Diagnostic) -> io::Result<()> {
        self.results.save(
            || GradescopeResults::from_grade(&marker.untested_grade(path, why.clone())),
            self.console,
        )?;
        self.report_fatal(path, why)
    }

    fn show(&mut self, grade: &Grade) -> io::Result<()> {
        self.progress.clear();
        self.results.save(|| GradescopeResults::from_grade(grade), self.console)?;
        self.console.raise_status(match grade.trouble() {
            Some(_) => ExitStatus::UsageError,
            None if grade.needs_review() => ExitStatus::UsageError,
            None if grade.passed() => ExitStatus::Success,
            None => ExitStatus::ProgramError,
        });
        let palette = self.console.output_palette();
        if self.args.json.json {
            self.console.json(&grade.json())?;
        } else if self.args.submissions.len() > 1 {
            self.console.styled_line(&grade.summary_line(palette))?;
        } else {
            if let Some(error) = grade.trouble() {
                Reporter::plain(self.console, &grade.file().to_string_lossy(), "")
                    .error(error.clone())?;
            }
            self.console.styled_line(&grade.text(palette))?;
        }
        self.console.flush()
    }

    fn report_fatal(&mut self, path: &Path, error: Diagnostic) -> io::Result<()> {
        let is_interrupted = self.progress.is_interrupted();
        self.progress.clear();
        if is_interrupted {
            self.console.raise_status(ExitStatus::Interrupted);
            return Ok(());
        }
        let style = self.style();
        Reporter::new(self.console, style, &path.to_string_lossy(), "").error(error)
    }

    fn style(&self) -> OutputStyle {
        if self.args.json.json { OutputStyle::Json } else { OutputStyle::Plain }
    }
}
