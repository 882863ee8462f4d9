//! The job of each exercise, where its name and type leave that open.

use conabe_compare::Error;
use conabe_compare::grading::{Course, Gives, Job, best_reading};

use crate::guess::exercises::Exercise;
use crate::guess::probe::Quiz;

/// The most marks that one slip costs: both rules of an `if`.
const ONE_SLIP: usize = 2;

/// Whether `exercise` turns out to be a helper, which handles only some of the language.
pub fn is_helper(quiz: &mut Quiz<'_, '_>, exercise: &Exercise) -> Result<bool, Error> {
    if exercise.is_certain {
        return Ok(false);
    }
    if exercise.function.gives == Gives::Number && quiz.options.has_booleans(quiz.language.syntax())
    {
        return Ok(true);
    }
    let report = quiz.sit(exercise, exercise.surest_job())?;
    Ok(2 * report.score() <= report.marks.len())
}

/// The job of `exercise`. Only a plain evaluator's name leaves that open.
pub fn job(quiz: &mut Quiz<'_, '_>, exercise: &Exercise) -> Result<Job, Error> {
    let has_types = quiz.options.has_booleans(quiz.language.syntax());
    if exercise.job != Job::Evaluator || !has_types || exercise.gives_only_numbers() {
        return Ok(exercise.job);
    }
    match &*exercise.function.name {
        "evalM" | "evalMonad" => Ok(Job::WellTypedEvaluator),
        "evalErr" => Ok(Job::Evaluator),
        // Its type gives it no way to refuse a program.
        _ if exercise.function.gives == Gives::Term => Ok(Job::WellTypedEvaluator),
        _ => kind_of_evaluator(quiz, exercise),
    }
}

fn kind_of_evaluator(quiz: &mut Quiz<'_, '_>, exercise: &Exercise) -> Result<Job, Error> {
    let is_abe = Course::of(quiz.language.syntax()) == Course::Abe;
    let mut ask = |job| quiz.score(exercise, job);
    let (plain, others) = (ask(Job::Evaluator)?, is_abe.then_some(Job::CheckingEvaluator));
    let (job, score) = best_reading(Job::Evaluator, plain, others, &mut ask)?;
    // This job only asks less, so it would excuse a slip. It must excuse more than that.
    if score.lost() > ONE_SLIP && score.lost() > ask(Job::WellTypedEvaluator)?.lost() + ONE_SLIP {
        return Ok(Job::WellTypedEvaluator);
    }
    Ok(job)
}
