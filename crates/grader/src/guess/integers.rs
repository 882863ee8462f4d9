//! Guesses one integer mode for the whole file.
//!
//! Each function votes for the mode that fits it best. A check for negative numbers, or wrapping at
//! 8 bits, is easily forgotten and never written by accident. So one function that has the course's
//! own mode outweighs any number that do not. Failing that, the mode with the most votes wins. A
//! bug in that very check can mislead the guess, so the report says if another mode was assumed.

use conabe_compare::grading::{Course, Job, best_fit};
use conabe_compare::{Difference, Error, Outcome};
use conabe_core::{Integers, Op, Value};

use crate::grade::{Grade, IntegersDoubt, PartGrade};
use crate::guess::exercises::CandidateExercise;
use crate::guess::jobs::MAX_MARKS_PER_BUG;
use crate::guess::probe::Probe;

pub fn guess(
    probe: &mut Probe<'_, '_>,
    exercises: &[CandidateExercise],
) -> Result<Integers, Error> {
    let course = Course::of(probe.language.syntax());
    let course_default = course.integers();
    // With no votes, ABE gets the course's mode. Con does not, since only some years have it.
    let fallback = if course == Course::Abe { course_default } else { Integers::Exact };
    let mut votes = Vec::new();
    for exercise in voters(exercises) {
        let mut ask = |integers| {
            probe.set_integers(integers);
            probe.score(exercise, exercise.weakest_job())
        };
        let exact = ask(Integers::Exact)?;
        let mut others = [Integers::Natural, Integers::Int8];
        others.sort_by_key(|&it| it != course_default);
        let (best, score) = best_fit(Integers::Exact, exact.clone(), others, &mut ask)?;
        if best == course_default {
            return Ok(best);
        } else if score.lost() < exact.lost() {
            votes.push(best);
        } else if fallback == Integers::Exact || exact.beats(&ask(fallback)?) {
            votes.push(Integers::Exact);
        }
    }
    let count = |integers: &&Integers| votes.iter().filter(|vote| vote == integers).count();
    Ok(votes.iter().rev().max_by_key(count).copied().unwrap_or(fallback))
}

/// Returns the reason to doubt the guessed integers of `grade`, if they are not the course's own.
///
/// They fit badly if a mark is lost on a program for which the choice matters, or if more rules
/// compute wrong numbers than one bug in a rule explains. A wrong wrap does one or the other.
pub fn doubt(grade: &Grade) -> Option<IntegersDoubt> {
    let (assignment, usual) = (&grade.assignment, grade.assignment.course().integers());
    let fits_badly = |part: &PartGrade| {
        let is_number = |it: &&Difference| matches!(it.case.outcome, Outcome::Value(Value::Int(_)));
        let evaluates = !matches!(part.spec.job, Job::Optimizer | Job::TypeChecker);
        evaluates
            && (part.differences().iter().any(|it| !it.case.is_the_same_under(usual))
                || part.differences().iter().filter(is_number).count() > MAX_MARKS_PER_BUG)
    };
    let syntax = assignment.language.syntax();
    let can_leave_range =
        |op: Op| assignment.options.allows(op) && (op == Op::Sub || usual == Integers::Int8);
    if syntax.integers() == usual {
        None
    } else if grade.parts.iter().any(fits_badly) {
        Some(IntegersDoubt::PoorFit)
    } else {
        let is_unchecked = syntax.integers() == Integers::Exact;
        (is_unchecked && syntax.ops().into_iter().any(can_leave_range))
            .then_some(IntegersDoubt::Unchecked)
    }
}

/// Returns the exercises that can reveal their integer mode, the most certain first. An optimizer
/// cannot, because it need not fail. A function on text votes only as a last resort, because its
/// parser may just lack a minus sign.
fn voters(exercises: &[CandidateExercise]) -> Vec<&CandidateExercise> {
    let has_terms = exercises.iter().any(|it| !it.takes_text() && it.job == Job::Evaluator);
    let can_vote = |exercise: &&CandidateExercise| {
        let optimizes = matches!(exercise.job, Job::Optimizer | Job::OptimizingEvaluator);
        !optimizes && (!exercise.takes_text() || !has_terms)
    };
    let mut voters: Vec<&CandidateExercise> = exercises.iter().filter(can_vote).collect();
    voters.sort_by_key(|exercise| !exercise.is_certain);
    voters
}
