//! Marks submissions against one assignment.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use conabe_compare::grading::{
    Call, Course, Exam, Function, HomeworkFile, Job, Submitted, Syllabus, User,
};
use conabe_compare::{Error, Forms, Report, Unfit, Watcher};
use conabe_core::Diagnostic;
use conabe_core::wording::nearest;
use conabe_toolkit::Language;

use crate::assignment::model::{Assignment, Part, Takes};
use crate::grade::{Grade, PartGrade};
use crate::points::Points;
use crate::report::trouble::diagnose;
use crate::report::wording;
use crate::submission::{Chosen, Submission};

/// How many random programs each function gets, beside those aimed at one mistake each.
const RANDOM_PROGRAMS: usize = 300;

/// An assignment with its programs, which are made once and given to everyone.
pub struct Marker {
    pub(crate) assignment: Assignment,
    /// The whole language, whose constructors a file's own are set beside.
    whole: Language,
    /// One for each part. Parts that ask the same share one.
    exams: Vec<Arc<Exam>>,
}

/// How students' code is run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Conditions {
    /// How long one answer may take.
    pub timeout: Duration,
    /// Who runs it, if not we.
    #[doc(hidden)]
    pub user: Option<User>,
}

impl Default for Conditions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(2), user: None }
    }
}

impl Conditions {
    pub(crate) fn for_file(self, chosen: &Chosen, forms: Forms) -> Submitted {
        let mut submitted = Submitted::new(chosen.file.clone(), self.timeout);
        (submitted.folder, submitted.forms, submitted.user) =
            (chosen.folder.clone(), forms, self.user);
        submitted
    }
}

impl Marker {
    /// Makes the programs of `assignment`.
    pub fn new(assignment: Assignment) -> Self {
        let mut exams: Vec<Arc<Exam>> = Vec::new();
        for part in &assignment.parts {
            let asks_the_same = |other: &Part| {
                (other.job, other.takes) == (part.job, part.takes) && part.job != Job::Optimizer
            };
            let earlier =
                assignment.parts.iter().position(asks_the_same).and_then(|at| exams.get(at));
            exams.push(earlier.cloned().unwrap_or_else(|| Arc::new(exam(&assignment, part))));
        }
        Self { whole: assignment.language.whole(), assignment, exams }
    }

    /// The assignment that it marks against.
    pub fn assignment(&self) -> &Assignment {
        &self.assignment
    }

    /// Loads the homework in `submission`, and marks every part. A file that is missing or does not
    /// load gets a grade too. It fails only where no file could be marked: with no `ghc` or
    /// `racket`, or when `watcher` says to stop.
    pub fn mark(
        &self,
        submission: &Submission,
        conditions: Conditions,
        watcher: &dyn Watcher,
    ) -> Result<Grade, Error> {
        let chosen = match submission.choose(Some(&self.assignment.file)) {
            Ok(chosen) => chosen,
            Err(why) => return Ok(self.nothing(&submission.path, why)),
        };
        let mut submitted = conditions.for_file(&chosen, self.assignment.forms.clone());
        // A folder beside a lone file is likely another student's.
        submitted.folder.get_or_insert_with(|| chosen.file.with_file_name("."));
        let mut grade = match HomeworkFile::load(submitted, self.whole.syntax(), watcher) {
            Ok(mut file) => self.mark_loaded(&mut file, &submission.path)?,
            Err(error) => self.nothing(&submission.path, diagnose(&unless_fatal(error)?)),
        };
        grade.opening.splice(..0, chosen.note);
        Ok(Grade { file: chosen.file, ..grade })
    }

    /// No marks for `submission`, because of `trouble`.
    #[doc(hidden)]
    pub fn nothing(&self, submission: &Path, trouble: Diagnostic) -> Grade {
        let untried = |(part, exam)| self.part_grade(part, exam, Err(trouble.to_string()));
        let parts = self.parts().map(untried).collect();
        Grade { trouble: Some(trouble), ..self.grade(submission, parts) }
    }

    pub(crate) fn mark_loaded(
        &self,
        file: &mut HomeworkFile<'_>,
        submission: &Path,
    ) -> Result<Grade, Error> {
        let (mut parts, mut parsers) = (Vec::new(), Vec::new());
        for (part, exam) in self.parts() {
            let syntax = self.assignment.language.syntax();
            let report = self.ready(file, part).and_then(|call| {
                parsers.extend(call.parser.map(|parser| (&part.function, parser)));
                exam.sit(syntax, file, &part.function)
            });
            let report = match report {
                Ok(report) => Ok(report),
                Err(error) => Err(why_untried(&unless_fatal(error)?)),
            };
            parts.push(self.part_grade(part, exam, report));
        }
        let parsers =
            parsers.iter().map(|(name, parser)| format!("`{name}` is given what {parser} gives."));
        let renamed = file.vocabulary().and_then(|it| wording::renamed(&it.renamed()));
        let opening = renamed.into_iter().chain(parsers).collect();
        Ok(Grade { opening, closing: self.untested(file), ..self.grade(submission, parts) })
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = (&Part, &Exam)> {
        self.assignment.parts.iter().zip(self.exams.iter().map(|exam| &**exam))
    }

    /// Makes ready the function of `part`, if the file has it in the right shape.
    fn ready(&self, file: &mut HomeworkFile<'_>, part: &Part) -> Result<Call, Error> {
        let is_own = |name: &str| self.assignment.parts.iter().any(|it| it.function == name);
        let names = file.functions().iter().map(|function| &*function.name);
        if !names.clone().any(|name| name == part.function) {
            let near = nearest(&part.function, names.filter(|name| !is_own(name)));
            let near = near.map(|name| format!("; is it `{name}`?")).unwrap_or_default();
            return Err(Unfit::WrongFunction(format!("the file has no such function{near}")).into());
        }
        let call = file.call(&part.function)?;
        let takes = Takes::of(call.input);
        if self.assignment.course() == Course::Abe && takes != part.takes {
            let (takes, wanted) = (takes.name(), part.takes.name());
            let why = format!("it takes {takes}, but the assignment has `takes = \"{wanted}\"`");
            return Err(Unfit::WrongFunction(why).into());
        }
        Ok(call)
    }

    /// A sentence that lists the file's other functions and constructors, if it has any.
    fn untested(&self, file: &HomeworkFile<'_>) -> Vec<String> {
        let Assignment { language, options, forms, parts, .. } = &self.assignment;
        let mut functions: Vec<&Function> = file.functions().iter().collect();
        functions.retain(|function| parts.iter().all(|part| part.function != function.name));
        functions
            .sort_by_key(|function| (function.apparent_job().is_none(), function.input.is_none()));
        let constructors =
            file.vocabulary().map(|it| it.unused(language.syntax(), *options, forms));
        let mut names = constructors.unwrap_or_default();
        names.extend(functions.into_iter().map(|function| function.name.clone()));
        wording::sentence("Not tested", &names).into_iter().collect()
    }

    fn part_grade(&self, part: &Part, exam: &Exam, report: Result<Report, String>) -> PartGrade {
        let marks = match &report {
            Ok(report) => report.marks.clone(),
            Err(_) => exam.no_marks(self.assignment.language.syntax()),
        };
        let max_score = part.points.unwrap_or(Points::whole(marks.len()));
        let Part { job, takes, .. } = *part;
        PartGrade { function: part.function.clone(), job, takes, max_score, marks, report }
    }

    fn grade(&self, submission: &Path, parts: Vec<PartGrade>) -> Grade {
        Grade {
            submission: submission.to_owned(),
            file: submission.to_owned(),
            language: self.assignment.language,
            opening: Vec::new(),
            trouble: None,
            parts,
            closing: Vec::new(),
        }
    }
}

fn exam(assignment: &Assignment, part: &Part) -> Exam {
    let is_given_forms = part.takes == Takes::Terms || assignment.course() == Course::Con;
    let syllabus = Syllabus {
        syntax: assignment.language.syntax(),
        options: assignment.options,
        forms: if is_given_forms { &assignment.forms } else { &Forms::default() },
        seed: assignment.seed,
        random_programs: RANDOM_PROGRAMS,
    };
    Exam::new(syllabus, part.job, &part.rewrites)
}

/// `error` as the fault of one submission, unless it would stop any other too.
pub fn unless_fatal(error: Error) -> Result<Error, Error> {
    match error {
        Error::Interrupted | Error::Homework(Unfit::NoHost(_)) => Err(error),
        _ => Ok(error),
    }
}

fn why_untried(error: &Error) -> String {
    match error {
        Error::Homework(Unfit::WrongFunction(why)) => why.clone(),
        _ => error.to_string(),
    }
}
