//! Grades submissions against one assignment.

use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use conabe_compare::grading::{
    CallingConvention, Course, HomeworkFile, Job, LoadConfig, TestSuite, UnprivilegedUser,
    load_empty_file,
};
use conabe_compare::{Error, Forms, Report, Unfit, Watcher};
use conabe_core::wording::closest_name;
use conabe_core::{Code, Diagnostic};
use conabe_toolkit::Language;

use crate::assignment::model::{Assignment, Part, name_of_input};
use crate::error::{always_killed, diagnose, retry_if_killed, why_untried};
use crate::grade::{Grade, PartGrade};
use crate::submission::{ChosenFile, Submission, wrong_file_type};

/// Grades submissions against one assignment.
///
/// The test programs are generated once, and shared by all submissions. The [crate's
/// documentation](crate) has an example.
#[derive(Debug)]
pub struct Marker {
    assignment: Arc<Assignment>,
    /// The full language, whose constructors are matched with a file's own.
    whole: Language,
    /// One suite for each part, built on first use. Parts with identical tests share the first
    /// one's suite.
    suites: Vec<OnceLock<TestSuite>>,
}

/// The settings under which students' code is run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Conditions {
    /// The time limit for one program.
    pub timeout: Duration,
    /// The user who runs the code, or `None` for the current user.
    #[doc(hidden)]
    pub user: Option<UnprivilegedUser>,
}

impl Default for Conditions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(2), user: None }
    }
}

impl Conditions {
    pub(crate) fn for_file(self, chosen: &ChosenFile, forms: Forms) -> LoadConfig {
        let (file, folder) = (chosen.file.clone(), chosen.folder.clone());
        LoadConfig { file, folder, forms, timeout: self.timeout, user: self.user }
    }
}

impl Marker {
    /// Creates a marker for `assignment`.
    pub fn new(assignment: Assignment) -> Self {
        let suites = assignment.parts.iter().map(|_| OnceLock::new()).collect();
        Self { whole: assignment.language.whole(), assignment: Arc::new(assignment), suites }
    }

    /// Returns the assignment that submissions are graded against.
    pub fn assignment(&self) -> &Assignment {
        &self.assignment
    }

    /// Loads the homework in `submission`, and grades every part.
    ///
    /// A file that is missing, does not load, or has its GHC or Racket process killed on every
    /// attempt still gets a [`Grade`], whose [`trouble`](Grade::trouble) says why.
    ///
    /// # Errors
    ///
    /// Fails only if no submission could be graded: when the machine is at fault, as with no `ghc`
    /// or `racket`, or when `watcher` interrupts the run.
    pub fn mark(
        &self,
        submission: &Submission,
        conditions: Conditions,
        watcher: &dyn Watcher,
    ) -> Result<Grade, Error> {
        let chosen = match submission.choose(Some(&self.assignment.file)) {
            Ok(chosen) => chosen,
            Err(why) => return Ok(self.untested_grade(&submission.path, why)),
        };
        let mut config = conditions.for_file(&chosen, self.assignment.forms.clone());
        // Sibling folders are not searched for a parser, because they are probably other students'.
        config.folder.get_or_insert_with(|| chosen.file.with_file_name("."));
        let load = || HomeworkFile::load(config.clone(), self.whole.syntax(), watcher);
        let mut grade = match retry_if_killed(|| self.mark_loaded(&mut load()?, &submission.path)) {
            Ok(grade) => grade,
            Err(Error::Killed) => {
                // The run stops only if the host is killed on an empty file too.
                retry_if_killed(|| load_empty_file(&config, self.whole.syntax(), watcher))?;
                let error = always_killed(self.assignment.course());
                Grade { has_score: false, ..self.untested_grade(&submission.path, error) }
            }
            Err(error @ Error::Homework(Unfit::NoHost(_))) => return Err(error),
            Err(error @ Error::Homework(_)) => {
                self.untested_grade(&submission.path, diagnose(&error))
            }
            Err(error) => return Err(error),
        };
        // A file with another extension is homework only if one of its functions can be tested.
        let course = self.assignment.course();
        if Course::of_file(&chosen.file) != Some(course)
            && grade.parts.iter().all(|part| part.report.is_err())
            && grade.is_marked()
        {
            let name = Path::new(chosen.file.file_name().unwrap_or_default());
            let why = Diagnostic::new(Code::FileAccess, wrong_file_type(name, course));
            grade = self.untested_grade(&submission.path, why);
        }
        Ok(Grade { chosen, ..grade })
    }

    /// Returns a grade with no points, for a `submission` that `error` kept from being tested.
    #[doc(hidden)]
    pub fn untested_grade(&self, submission: &Path, error: Diagnostic) -> Grade {
        let untried = |(part, suite)| self.part_grade(part, suite, Err(error.to_string()));
        let parts = self.parts().map(untried).collect();
        let has_score = error.code != Code::FileAccess;
        Grade { error: Some(error), has_score, ..self.grade(submission, parts) }
    }

    pub(crate) fn mark_loaded(
        &self,
        file: &mut HomeworkFile<'_>,
        submission: &Path,
    ) -> Result<Grade, Error> {
        let mark = |(part, suite): (&Part, &TestSuite)| {
            let mut parser = None;
            let report = self.prepare_function(file, part).and_then(|call| {
                parser = call.parser;
                suite.run(self.assignment.language.syntax(), file, &part.function)
            });
            let report = match report {
                Ok(report) => Ok(report),
                Err(error) => Err(why_untried(error)?),
            };
            Ok(PartGrade { parser, ..self.part_grade(part, suite, report) })
        };
        let parts = thread::scope(|scope| {
            // The later suites are built while the host runs the earlier ones.
            if self.suites.len() > 1 {
                let _ = thread::Builder::new().spawn_scoped(scope, || self.parts().for_each(drop));
            }
            self.parts().map(mark).collect::<Result<_, Error>>()
        })?;
        let untested = self.untested(file);
        let renamed = file.constructor_map().map(|it| it.renamed(&untested)).unwrap_or_default();
        Ok(Grade { renamed, untested, ..self.grade(submission, parts) })
    }

    fn parts(&self) -> impl Iterator<Item = (&Part, &TestSuite)> {
        let parts = &self.assignment.parts;
        let asks = |it: &Part| (it.job, it.takes, it.returns_only_numbers);
        parts.iter().enumerate().map(move |(nth, part)| {
            let is_alike = |other| asks(other) == asks(part) && part.job != Job::Optimizer;
            let first = parts.iter().position(is_alike).unwrap_or(nth);
            (part, self.suites[first].get_or_init(|| self.assignment.suite(part)))
        })
    }

    /// Selects the function of `part`, after checking that the file has it and that it takes the
    /// right input.
    fn prepare_function(
        &self,
        file: &mut HomeworkFile<'_>,
        part: &Part,
    ) -> Result<CallingConvention, Error> {
        let is_own = |name: &str| self.assignment.parts.iter().any(|it| it.function == name);
        let names = file.functions().iter().map(|function| &*function.name);
        if !names.clone().any(|name| name == part.function) {
            let near = closest_name(&part.function, names.filter(|name| !is_own(name)));
            let near = near.map(|name| format!("; is it `{name}`?")).unwrap_or_default();
            return Err(Unfit::WrongFunction(format!("the file has no such function{near}")).into());
        }
        let call = file.select_function(&part.function)?;
        if self.assignment.course() == Course::Abe && call.input != part.takes {
            let [takes, wanted] = [call.input, part.takes].map(name_of_input);
            let why = format!("it takes {takes}, but the assignment has `takes = \"{wanted}\"`");
            return Err(Unfit::WrongFunction(why).into());
        }
        Ok(call)
    }

    /// Returns the file's constructors and exercise-like functions that the assignment leaves out.
    fn untested(&self, file: &HomeworkFile<'_>) -> Vec<String> {
        let Assignment { language, options, forms, parts, .. } = &*self.assignment;
        let constructors =
            file.constructor_map().map(|it| it.unused(language.syntax(), *options, forms));
        let functions = file.functions().iter().filter(|it| it.has_exercise_like_name());
        let others = functions
            .map(|it| it.name.clone())
            .filter(|name| parts.iter().all(|it| it.function != *name));
        constructors.into_iter().flatten().chain(others).collect()
    }

    fn part_grade(
        &self,
        part: &Part,
        suite: &TestSuite,
        report: Result<Report, String>,
    ) -> PartGrade {
        let marks = match &report {
            Ok(report) => report.marks.clone(),
            Err(_) => suite.untried_marks(self.assignment.language.syntax()),
        };
        PartGrade { spec: part.clone(), parser: None, marks, report }
    }

    fn grade(&self, submission: &Path, parts: Vec<PartGrade>) -> Grade {
        Grade {
            submission: submission.to_owned(),
            chosen: ChosenFile::alone(submission),
            assignment: self.assignment.clone(),
            guess: None,
            error: None,
            has_score: true,
            parts,
            renamed: Vec::new(),
            untested: Vec::new(),
        }
    }
}
