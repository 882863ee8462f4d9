//! Guesses one integer mode for the whole file.
//!
//! Each function votes for the mode that fits it best. A check for negative numbers, or wrapping at
//! 8 bits, is easily forgotten and never written by accident. So one function that has the course's
//! own mode outweighs any number that do not.

use conabe_compare::Error;
use conabe_compare::grading::{Course, Job, best_fit};
use conabe_core::Integers;

use crate::guess::exercises::CandidateExercise;
use crate::guess::probe::Probe;

pub fn guess(
    probe: &mut Probe<'_, '_>,
    exercises: &[CandidateExercise],
) -> Result<Integers, Error> {
    let (course_default, fallback) = match Course::of(probe.language.syntax()) {
        Course::Abe => (Integers::Natural, Integers::Natural),
        Course::Con => (Integers::Int8, Integers::Exact),
    };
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
