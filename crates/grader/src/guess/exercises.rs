//! Which functions are exercises, by their names and types.

use conabe_compare::Error;
use conabe_compare::grading::{Course, Function, Gives, HomeworkFile, Job};

use crate::assignment::model::Takes;
use crate::grade::Guess;
use crate::trouble::why_untried;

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

/// A function that may be an exercise.
pub struct Exercise {
    pub name: String,
    /// As its name and its type have it.
    pub job: Job,
    pub takes: Takes,
    pub gives: Gives,
}

impl Exercise {
    pub fn has_usual_name(&self) -> bool {
        USUAL_NAMES.contains(&&*self.name)
    }

    /// With another name, such a function is a helper wherever there are booleans.
    pub fn gives_only_numbers(&self) -> bool {
        self.gives == Gives::Number && self.has_usual_name()
    }

    /// A job that it does, whichever kind of evaluator it is.
    pub fn surest_job(&self) -> Job {
        match self.job {
            Job::Evaluator | Job::CheckingEvaluator => Job::WellTypedEvaluator,
            job => job,
        }
    }
}

/// The functions of `file` whose names and types are those of exercises. `guess` is told of those
/// that cannot be called.
pub fn find(
    file: &mut HomeworkFile<'_>,
    course: Course,
    guess: &mut Guess,
) -> Result<Vec<Exercise>, Error> {
    let functions = file.functions().to_vec();
    let mut exercises = Vec::new();
    for function in &functions {
        let job =
            function.apparent_job().filter(|&job| course == Course::Abe || job == Job::Evaluator);
        let is_out_of_reach = function.input.is_none() && function.sounds_like_an_exercise();
        if !(job.is_some() || is_out_of_reach) || is_named_as_helper(function, &functions, course) {
            continue;
        }
        let (name, gives) = (function.name.clone(), function.gives);
        match file.call(&name) {
            Ok(_) => {
                let takes = function.input.map_or(Takes::Terms, Takes::of);
                exercises.extend(job.map(|job| Exercise { name, job, takes, gives }));
            }
            Err(error) => guess.left_out.push((name, why_untried(error)?)),
        }
    }
    exercises.sort_by_key(|it| {
        (Job::ALL.iter().position(|job| *job == it.job), it.takes == Takes::Text)
    });
    Ok(exercises)
}

/// Whether the name of `function` makes it the helper of one of `all` that has a usual name.
fn is_named_as_helper(function: &Function, all: &[Function], course: Course) -> bool {
    let is_usual = |function: &Function| USUAL_NAMES.contains(&&*function.name);
    let (job, name) = (function.apparent_job(), function.name.to_lowercase());
    let job_is_taken =
        all.iter().any(|other| is_usual(other) && (job.is_none() || other.apparent_job() == job));
    // The Con course has one exercise, and the other course one optimizer.
    let job_has_one_exercise = course == Course::Con || job == Some(Job::Optimizer);
    let has_sign = name.ends_with('\'') || HELPER_SIGNS.iter().any(|sign| name.contains(sign));
    !is_usual(function) && job_is_taken && (job_has_one_exercise || has_sign)
}
