//! Which functions are exercises, and the job of each.

use conabe_compare::Error;
use conabe_compare::grading::{Course, Function, HomeworkFile, Job, best_reading};

use crate::assignment::model::Takes;
use crate::guess::quiz::Quiz;
use crate::marker::survive;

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
    fn has_usual_name(&self) -> bool {
        USUAL_NAMES.contains(&&*self.name)
    }
}

/// The functions of `file` whose names and types are those of exercises.
pub fn find(file: &mut HomeworkFile<'_>, course: Course) -> Result<Vec<Exercise>, Error> {
    let functions = file.functions().to_vec();
    let is_usual = |function: &Function| USUAL_NAMES.contains(&&*function.name);
    let has_usual = |job| functions.iter().any(|it| is_usual(it) && it.apparent_job() == Some(job));
    let mut exercises = Vec::new();
    for function in &functions {
        let Some(job) = function.apparent_job() else { continue };
        let name = function.name.to_lowercase();
        // The Con course has one exercise, and the other course one optimizer.
        let is_alone_of_its_kind = course == Course::Con || job == Job::Optimizer;
        let looks_like_a_helper = is_alone_of_its_kind
            || name.ends_with('\'')
            || HELPER_SIGNS.iter().any(|sign| name.contains(sign));
        let is_ours = course == Course::Abe || job == Job::Evaluator;
        if !is_ours || (!is_usual(function) && has_usual(job) && looks_like_a_helper) {
            continue;
        }
        let can_be_called = match file.call(&function.name) {
            Ok(_) => true,
            Err(error) => survive(error).map(|_| false)?,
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

/// The job of `exercise`, unless it turns out to be a helper.
pub fn job(
    quiz: &mut Quiz<'_, '_>,
    exercise: &Exercise,
    is_alone: bool,
) -> Result<Option<Job>, Error> {
    let has_types = quiz.options.allows_booleans() && quiz.language.syntax().has_booleans();
    let job = match (&*exercise.name, exercise.job) {
        ("evalM" | "evalMonad", Job::Evaluator) if has_types => Job::WellTypedEvaluator,
        ("evalErr", job) => job,
        (name, Job::Evaluator) if has_types && exercise.can_be_called => {
            kind_of_evaluator(quiz, name)?
        }
        (_, job) => job,
    };
    if exercise.has_usual_name() || is_alone {
        return Ok(Some(job));
    }
    // A helper handles only some of the language.
    let report = quiz.sit(&exercise.name, job, quiz.integers())?;
    Ok((2 * report.score() > report.marks.len()).then_some(job))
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
