//! Grades submissions against one assignment.

use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use conabe_compare::grading::{
    Course, HomeworkFile, Job, LoadConfig, TestSuite, UnprivilegedUser, distinct, load_empty_file,
};
use conabe_compare::{Error, Forms, Unfit, Watcher};
use conabe_core::{Code, Diagnostic};
use conabe_toolkit::Language;

use crate::assignment::model::{Assignment, Part};
use crate::error::{always_killed, diagnose, retry_if_killed};
use crate::function_trial::{FunctionTrial, TestedFunction, TrialResult};
use crate::grade::{Grade, PartGrade};
use crate::review::{Doubt, Standing};
use crate::submission::{ChosenFile, Submission, no_single_file, wrong_file_type};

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
    /// attempt still gets a [`Grade`], whose [`trouble`](Grade::trouble) says why. If several
    /// files of a folder could be the homework, each is graded, and their scores must agree.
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
        let candidates = match submission.candidates_for(&self.assignment) {
            Ok(candidates) => candidates,
            Err(why) => return Ok(self.untested_grade(&submission.path, why)),
        };
        let mark = |file| self.mark_file(file, &submission.path, conditions, watcher);
        let mut grades = candidates.into_iter().map(mark).collect::<Result<Vec<_>, _>>()?;
        let result = |grade: &Grade| (grade.is_marked(), grade.score());
        if distinct(grades.iter().map(result)).len() == 1 {
            return Ok(grades.swap_remove(0));
        }
        let score = |it: &Grade| (it.chosen.name().to_owned(), it.is_marked().then(|| it.score()));
        let (wanted, scores) = (self.assignment.file.clone(), grades.iter().map(score).collect());
        let files: Vec<&Path> = grades.iter().map(|it| it.chosen.name()).collect();
        let error = no_single_file(Some(&wanted), &files);
        Ok(self.grade_in_doubt(&submission.path, error, Doubt::SeveralFiles { wanted, scores }))
    }

    /// Grades the `chosen` file of `submission`.
    fn mark_file(
        &self,
        chosen: ChosenFile,
        submission: &Path,
        conditions: Conditions,
        watcher: &dyn Watcher,
    ) -> Result<Grade, Error> {
        let mut config = conditions.for_file(&chosen, self.assignment.forms.clone());
        // Sibling folders are not searched for a parser, because they are probably other students'.
        config.folder.get_or_insert_with(|| chosen.file.with_file_name("."));
        let load = || HomeworkFile::load(config.clone(), self.whole.syntax(), watcher);
        let mut grade = match retry_if_killed(|| self.mark_loaded(&mut load()?, submission)) {
            Ok(grade) => grade,
            Err(Error::Killed) => {
                // The run stops only if the host is killed on an empty file too.
                retry_if_killed(|| load_empty_file(&config, self.whole.syntax(), watcher))?;
                let error = always_killed(self.assignment.course());
                Grade { standing: Standing::Missing, ..self.untested_grade(submission, error) }
            }
            Err(error) => self.grade_of_failed_load(submission, error)?,
        };
        // A file with another extension is homework only if one of its functions can be tested.
        let course = self.assignment.course();
        if Course::of_file(&chosen.file) != Some(course)
            && grade.parts.iter().all(|part| part.report.is_err())
            && grade.is_marked()
        {
            let name = Path::new(chosen.file.file_name().unwrap_or_default());
            let why = Diagnostic::new(Code::FileAccess, wrong_file_type(name, course));
            grade = self.untested_grade(submission, why);
        }
        Ok(Grade { chosen, ..grade })
    }

    /// Returns the grade of a file that `error` kept from loading, unless the machine is at fault.
    fn grade_of_failed_load(&self, submission: &Path, error: Error) -> Result<Grade, Error> {
        let doubt = match &error {
            Error::Homework(Unfit::NoHost(_)) => return Err(error),
            Error::Homework(Unfit::MissingDependency { name, .. }) => {
                Doubt::MissingDependency(name.clone())
            }
            Error::Homework(Unfit::WrongFunction(why)) => Doubt::Uncallable(why.clone()),
            Error::Homework(_) => return Ok(self.untested_grade(submission, diagnose(&error))),
            _ => return Err(error),
        };
        Ok(self.grade_in_doubt(submission, diagnose(&error), doubt))
    }

    /// Returns a grade with no points, for a `submission` that `error` kept from being tested.
    #[doc(hidden)]
    pub fn untested_grade(&self, submission: &Path, error: Diagnostic) -> Grade {
        let untried = |(part, suite)| self.untried_part(part, suite, error.to_string());
        let parts = self.parts().map(untried).collect();
        let standing =
            if error.code == Code::FileAccess { Standing::Missing } else { Standing::Graded };
        Grade { error: Some(error), ..self.grade(submission, parts, standing) }
    }

    /// Returns the grade of a `submission` that was not tested, with a `doubt` about all of it.
    fn grade_in_doubt(&self, submission: &Path, error: Diagnostic, doubt: Doubt) -> Grade {
        let doubts = self.assignment.parts.iter().map(|part| (&*part.function, doubt.clone()));
        Grade { standing: Standing::of(doubts), ..self.untested_grade(submission, error) }
    }

    pub(crate) fn mark_loaded(
        &self,
        file: &mut HomeworkFile<'_>,
        submission: &Path,
    ) -> Result<Grade, Error> {
        let results: Vec<TrialResult> = thread::scope(|scope| {
            // The later suites are built while the host runs the earlier ones.
            if self.suites.len() > 1 {
                let _ = thread::Builder::new().spawn_scoped(scope, || self.parts().for_each(drop));
            }
            let assignment = &*self.assignment;
            let run = |(part, suite)| FunctionTrial { file, assignment, part, suite }.run();
            self.parts().map(run).collect::<Result<_, Error>>()
        })?;
        let untested = self.untested(file);
        let mut renamed =
            file.constructor_map().map(|it| it.renamed(&untested)).unwrap_or_default();
        let (mut parts, mut doubts) = (Vec::new(), Vec::new());
        for ((part, suite), result) in self.parts().zip(results) {
            parts.push(match result {
                TrialResult::Tested(TestedFunction { name, parser, report }) => {
                    renamed.extend((name != part.function).then(|| (name, part.function.clone())));
                    let marks = report.marks.clone();
                    PartGrade { spec: part.clone(), parser, marks, report: Ok(report) }
                }
                TrialResult::LeftOut => {
                    self.untried_part(part, suite, "the file has no such function".to_owned())
                }
                TrialResult::InDoubt(doubt) => {
                    doubts.push((&*part.function, doubt));
                    self.untried_part(part, suite, "it needs review".to_owned())
                }
            });
        }
        Ok(Grade { renamed, untested, ..self.grade(submission, parts, Standing::of(doubts)) })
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

    /// Returns the file's constructors and exercise-like functions that the assignment leaves out.
    fn untested(&self, file: &HomeworkFile<'_>) -> Vec<String> {
        let Assignment { language, options, forms, .. } = &*self.assignment;
        let constructors =
            file.constructor_map().map(|it| it.unused(language.syntax(), *options, forms));
        let functions = file.functions().iter().filter(|it| it.has_exercise_like_name());
        let others = functions.map(|it| it.name.clone()).filter(|it| !self.assignment.asks_for(it));
        constructors.into_iter().flatten().chain(others).collect()
    }

    fn untried_part(&self, part: &Part, suite: &TestSuite, why: String) -> PartGrade {
        let marks = suite.untried_marks(self.assignment.language.syntax());
        PartGrade { spec: part.clone(), parser: None, marks, report: Err(why) }
    }

    fn grade(&self, submission: &Path, parts: Vec<PartGrade>, standing: Standing) -> Grade {
        Grade {
            submission: submission.to_owned(),
            chosen: ChosenFile::alone(submission),
            assignment: self.assignment.clone(),
            guess: None,
            error: None,
            standing,
            parts,
            renamed: Vec::new(),
            untested: Vec::new(),
        }
    }
}
