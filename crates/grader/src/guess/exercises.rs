//! Guesses which functions are exercises, from their names and types.

use conabe_compare::grading::{Course, Function, HomeworkFile, Job, ReturnKind};
use conabe_compare::{Error, Input};

use crate::error::why_untried;
use crate::grade::GuessNotes;

/// Standard names that could equally be a helper's, if another function has a handout's name and
/// the same job.
const GENERIC_NAMES: [&str; 4] = ["eval", "evaluate", "calc", "typeof"];

/// A function that may be an exercise.
pub struct CandidateExercise {
    pub function: Function,
    /// The job that the function's name and type suggest.
    pub job: Job,
    /// The function's name shows that it is an exercise and not a helper.
    pub is_certain: bool,
}

impl CandidateExercise {
    pub fn takes_text(&self) -> bool {
        self.function.input == Some(Input::Text)
    }

    /// Returns whether this is a standard exercise that returns only numbers. Under any other name,
    /// such a function counts as a helper if the language has booleans.
    pub fn returns_only_numbers(&self) -> bool {
        self.function.returns == ReturnKind::Number && self.function.has_standard_name()
    }

    /// Returns the least demanding job that the function must do, as any kind of evaluator.
    pub fn weakest_job(&self) -> Job {
        match self.job {
            Job::Evaluator | Job::CheckingEvaluator => Job::WellTypedEvaluator,
            job => job,
        }
    }
}

/// Returns the functions of `file` that look like exercises. Those that cannot be called are
/// recorded in `guess`.
pub fn find(
    file: &mut HomeworkFile<'_>,
    course: Course,
    guess: &mut GuessNotes,
) -> Result<Vec<CandidateExercise>, Error> {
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
        let exercise =
            job.map(|job| CandidateExercise { function: function.clone(), job, is_certain });
        match file.select_function(&function.name) {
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

/// Returns whether the name of `function` marks it as the helper of one with a standard name.
fn is_named_as_helper(function: &Function, all: &[Function], course: Course) -> bool {
    let job = function.likely_job();
    let job_is_taken =
        all.iter().any(|it| it.has_standard_name() && (job.is_none() || it.likely_job() == job));
    // The Con homework has only one exercise, and an ABE project only one optimizer.
    let job_has_one_exercise = course == Course::Con || job == Some(Job::Optimizer);
    job_is_taken && (job_has_one_exercise || function.has_helper_like_name())
}
