//! Guesses the job of each exercise, where its name and type leave that open.

use conabe_compare::Error;
use conabe_compare::grading::{Course, Job, ReturnKind, best_fit};

use crate::guess::exercises::CandidateExercise;
use crate::guess::probe::Probe;

/// The largest number of marks that one bug can fail: both rules of an `if`.
pub const MAX_MARKS_PER_BUG: usize = 2;

/// Returns whether `exercise` turns out to be a helper, which handles only part of the language.
///
/// A function without a standard name is one if it cannot return the language's booleans, or if it
/// passes at most half of its marks. A badly broken exercise of such a name is skipped too.
pub fn is_helper(probe: &mut Probe<'_, '_>, exercise: &CandidateExercise) -> Result<bool, Error> {
    if exercise.is_certain {
        return Ok(false);
    }
    if exercise.function.returns == ReturnKind::Number
        && probe.options.has_booleans(probe.language.syntax())
    {
        return Ok(true);
    }
    let report = probe.run(exercise, exercise.weakest_job())?;
    Ok(2 * report.score() <= report.marks.len())
}

/// Returns the job of `exercise`. Only a plain evaluator has to be run to find it.
pub fn job(probe: &mut Probe<'_, '_>, exercise: &CandidateExercise) -> Result<Job, Error> {
    let has_types = probe.options.has_booleans(probe.language.syntax());
    if exercise.job != Job::Evaluator || !has_types || exercise.returns_only_numbers() {
        return Ok(exercise.job);
    }
    match &*exercise.function.name {
        // The handouts fix these jobs. A trial would let a bug choose the easier one.
        "evalM" | "evalMonad" => Ok(Job::WellTypedEvaluator),
        "evalErr" => Ok(Job::Evaluator),
        // The function's type has no way to reject a program.
        _ if exercise.function.returns == ReturnKind::Term => Ok(Job::WellTypedEvaluator),
        _ => kind_of_evaluator(probe, exercise),
    }
}

/// Tries `exercise` under each job of an evaluator, and returns the one that fits best.
fn kind_of_evaluator(
    probe: &mut Probe<'_, '_>,
    exercise: &CandidateExercise,
) -> Result<Job, Error> {
    let is_abe = Course::of(probe.language.syntax()) == Course::Abe;
    let mut ask = |job| probe.score(exercise, job);
    let (plain, others) = (ask(Job::Evaluator)?, is_abe.then_some(Job::CheckingEvaluator));
    let (job, score) = best_fit(Job::Evaluator, plain, others, &mut ask)?;
    // This job is strictly easier, so it would hide a bug. It is chosen only if it explains more
    // failed marks than one bug could.
    if score.lost() > MAX_MARKS_PER_BUG
        && score.lost() > ask(Job::WellTypedEvaluator)?.lost() + MAX_MARKS_PER_BUG
    {
        return Ok(Job::WellTypedEvaluator);
    }
    Ok(job)
}
