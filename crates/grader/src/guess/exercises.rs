//! Which functions are exercises, by their names and types.

use conabe_compare::grading::{Course, Function, HomeworkFile, Job, ReturnKind};
use conabe_compare::{Error, Input};

use crate::error::why_untried;
use crate::grade::GuessNotes;

/// What a helper's name may have in it.
const HELPER_STEMS: [&str; 4] = ["help", "aux", "inner", "step"];
/// Usual names that are as good for a helper, beside an exercise with a name of a handout's.
const GENERIC_NAMES: [&str; 4] = ["eval", "evaluate", "calc", "typeof"];

/// A function that may be an exercise.
pub struct Exercise {
    pub function: Function,
    /// As its name and its type have it.
    pub job: Job,
    /// Its name leaves no doubt that it is one.
    pub is_certain: bool,
}

impl Exercise {
    pub fn takes_text(&self) -> bool {
        self.function.input == Some(Input::Text)
    }

    /// With another name, such a function is a helper wherever there are booleans.
    pub fn returns_only_numbers(&self) -> bool {
        self.function.returns == ReturnKind::Number && self.function.has_standard_name()
    }

    /// A job that it does, whichever kind of evaluator it is.
    pub fn weakest_job(&self) -> Job {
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
    guess: &mut GuessNotes,
) -> Result<Vec<Exercise>, Error> {
    let functions = file.functions().to_vec();
    let mut exercises = Vec::new();
    for function in &functions {
        let job =
            function.likely_job().filter(|&job| course == Course::Abe || job == Job::Evaluator);
        let is_uncallable = function.input.is_none() && function.has_exercise_like_name();
        let is_certain = is_named_as_exercise(function, &functions);
        let is_helper = !is_certain && is_named_as_helper(function, &functions, course);
        if !(job.is_some() || is_uncallable) || is_helper {
            continue;
        }
        let exercise = job.map(|job| Exercise { function: function.clone(), job, is_certain });
        match file.call(&function.name) {
            Ok(_) => exercises.extend(exercise),
            Err(error) => guess.left_out.push((function.name.clone(), why_untried(error)?)),
        }
    }
    exercises.sort_by_key(|it| (Job::ALL.iter().position(|job| *job == it.job), it.takes_text()));
    Ok(exercises)
}

fn is_named_as_exercise(function: &Function, all: &[Function]) -> bool {
    let is_plain = |it: &Function| GENERIC_NAMES.contains(&&*it.name);
    let role = |it: &Function| (it.input, it.likely_job());
    let is_rival =
        |it| Function::has_standard_name(it) && !is_plain(it) && role(it) == role(function);
    function.has_standard_name() && !(is_plain(function) && all.iter().any(is_rival))
}

/// Whether the name of `function` makes it the helper of one of `all` that has a usual name.
fn is_named_as_helper(function: &Function, all: &[Function], course: Course) -> bool {
    let (job, name) = (function.likely_job(), function.name.to_lowercase());
    let job_is_taken =
        all.iter().any(|it| it.has_standard_name() && (job.is_none() || it.likely_job() == job));
    // The Con course has one exercise, and the other course one optimizer.
    let job_has_one_exercise = course == Course::Con || job == Some(Job::Optimizer);
    let has_sign = name.ends_with('\'') || HELPER_STEMS.iter().any(|sign| name.contains(sign));
    job_is_taken && (job_has_one_exercise || has_sign)
}
