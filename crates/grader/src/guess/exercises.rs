//! Which functions are exercises, and the job of each.

use conabe_compare::Error;
use conabe_compare::grading::{Course, Function, HomeworkFile, Job, best_reading};

use crate::assignment::model::Takes;
use crate::guess::quiz::Quiz;
use crate::marker::unless_fatal;

/// The names that the courses give their exercises. A function with one is never a helper.
const USUAL_NAMES: &[&str] = &[
    "eval",
    "evalAE",
    "evalAEMaybe",
    "evalDeferred",
    "evalDirect",
    "evalErr",
    "evalM",
    "evalMaybe",
    "evalMonad",
    "evalS",
    "evalT",
    "evalTypeM",
    "interp",
    "interpAE",
    "interpOptEval",
    "interpOptM",
    "interpTypeEval",
    "interpret",
    "optimize",
    "typeof",
    "typeofM",
    "typeofMonad",
    "interp-err",
    "evaluate",
    "calc",
    "eval-ae",
];
/// What a helper's name may have in it.
const HELPER_SIGNS: [&str; 4] = ["help", "aux", "inner", "step"];

/// The most marks that one slip costs: both rules of an `if`.
const ONE_SLIP: usize = 2;

/// A function that may be an exercise.
#[derive(Clone)]
pub struct Exercise {
    pub name: String,
    /// As its name and its type have it.
    pub job: Job,
    pub takes: Takes,
    /// If not, it is tested only to be told why.
    pub can_be_called: bool,
}

impl Exercise {
    pub fn has_usual_name(&self) -> bool {
        USUAL_NAMES.contains(&&*self.name)
    }

    /// A job that it does, whichever kind of evaluator it is.
    pub fn surest_job(&self) -> Job {
        match self.job {
            Job::Evaluator | Job::CheckingEvaluator => Job::WellTypedEvaluator,
            job => job,
        }
    }
}

/// The functions of `file` whose names and types are those of exercises.
pub fn find(file: &mut HomeworkFile<'_>, course: Course) -> Result<Vec<Exercise>, Error> {
    let functions = file.functions().to_vec();
    let mut exercises = Vec::new();
    for function in &functions {
        let Some(job) = function.apparent_job() else { continue };
        let is_of_course = course == Course::Abe || job == Job::Evaluator;
        if !is_of_course || is_named_as_helper(function, &functions, course) {
            continue;
        }
        let can_be_called = match file.call(&function.name) {
            Ok(_) => true,
            Err(error) => unless_fatal(error).map(|_| false)?,
        };
        let takes = function.input.map_or(Takes::Terms, Takes::of);
        exercises.push(Exercise { name: function.name.clone(), job, takes, can_be_called });
    }
    exercises.retain(|it| it.can_be_called || it.has_usual_name());
    exercises.sort_by_key(|it| {
        (Job::ALL.iter().position(|job| *job == it.job), it.takes == Takes::Text)
    });
    Ok(exercises)
}

/// Whether the name of `function` makes it the helper of one of `all` that has a usual name.
fn is_named_as_helper(function: &Function, all: &[Function], course: Course) -> bool {
    let is_usual = |function: &Function| USUAL_NAMES.contains(&&*function.name);
    let (job, name) = (function.apparent_job(), function.name.to_lowercase());
    let job_is_taken = all.iter().any(|other| is_usual(other) && other.apparent_job() == job);
    // The Con course has one exercise, and the other course one optimizer.
    let job_has_one_exercise = course == Course::Con || job == Some(Job::Optimizer);
    let has_sign = name.ends_with('\'') || HELPER_SIGNS.iter().any(|sign| name.contains(sign));
    !is_usual(function) && job_is_taken && (job_has_one_exercise || has_sign)
}

/// Whether `exercise` turns out to be a helper, which handles only some of the language.
pub fn is_helper(quiz: &mut Quiz<'_, '_>, exercise: &Exercise) -> Result<bool, Error> {
    if exercise.has_usual_name() {
        return Ok(false);
    }
    let report = quiz.sit(&exercise.name, exercise.surest_job(), quiz.integers())?;
    Ok(2 * report.score() <= report.marks.len())
}

/// The job of `exercise`. Only a plain evaluator's name leaves that open.
pub fn job(quiz: &mut Quiz<'_, '_>, exercise: &Exercise) -> Result<Job, Error> {
    let has_types = quiz.options.has_booleans(quiz.language.syntax());
    if exercise.job != Job::Evaluator || !has_types {
        return Ok(exercise.job);
    }
    match &*exercise.name {
        "evalM" | "evalMonad" => Ok(Job::WellTypedEvaluator),
        name if name != "evalErr" && exercise.can_be_called => kind_of_evaluator(quiz, name),
        _ => Ok(Job::Evaluator),
    }
}

fn kind_of_evaluator(quiz: &mut Quiz<'_, '_>, name: &str) -> Result<Job, Error> {
    let (integers, is_abe) = (quiz.integers(), Course::of(quiz.language.syntax()) == Course::Abe);
    let mut ask = |job| quiz.score(name, job, integers);
    let (plain, others) = (ask(Job::Evaluator)?, is_abe.then_some(Job::CheckingEvaluator));
    let (job, score) = best_reading(Job::Evaluator, plain, others, &mut ask)?;
    // This job only asks less, so it would excuse a slip. It must excuse more than that.
    if score.lost() > ONE_SLIP && score.lost() > ask(Job::WellTypedEvaluator)?.lost() + ONE_SLIP {
        return Ok(Job::WellTypedEvaluator);
    }
    Ok(job)
}
