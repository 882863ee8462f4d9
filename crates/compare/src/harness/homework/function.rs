//! A function in a homework file, as far as it can be known without calling it.

use crate::cases::job::Job;
use crate::cases::options::Question;

/// A function that a homework file defines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Function {
    /// Its own name.
    pub name: String,
    /// What it takes, unless that is no program. Racket's show this only once they are tried.
    pub input: Option<Input>,
    /// What its type says that it gives.
    pub returns: ReturnKind,
}

/// What a function's type says that it gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReturnKind {
    /// `T`, with no way to fail.
    Term,
    /// `Maybe Ty`
    Type,
    /// `Maybe Int`, and so no boolean.
    Number,
    /// `Maybe T`; or it has no type to say.
    Other,
}

/// What a function is given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// `"1 + 2"`
    #[default]
    Text,
    /// `Plus (Num 1) (Num 2)`
    Constructors,
    /// `'(+ 1 2)`
    Datum,
    /// `(parse '(+ 1 2))`
    Parsed,
}

/// How a function is called, once it has been made ready for programs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CallingConvention {
    /// Such as `evalM []`.
    pub expression: String,
    /// What it is given.
    pub input: Input,
    /// What makes its input, if that is [`Input::Parsed`].
    pub parser: Option<String>,
    /// Its type gives it a way to fail without an exception.
    pub(crate) can_return_failure: bool,
}

/// Evaluators in order of preference. `evalErr` checks types as it runs, as we do.
const EVALUATORS: &[&str] = &["evalErr", "eval", "evalM", "evalMonad", "evalS", "interp"];
const RACKET_EVALUATORS: &[&str] = &["interp", "interp-err", "eval", "evaluate", "interpret"];
const TYPE_CHECKERS: &[&str] = &["typeofM", "typeofMonad", "typeof"];
/// The names of the courses' other exercises, and of those that call another.
const OTHER_EXERCISES: &[&str] =
    &["evalAE", "evalAEMaybe", "evalDeferred", "evalDirect", "evalMaybe", "calc", "eval-ae"];
const COMPOSED_EXERCISES: &[&str] =
    &["evalT", "evalTypeM", "interpAE", "interpOptEval", "interpOptM", "interpTypeEval"];
/// What the name of a function may have in it.
const EVALUATOR_STEMS: &[&str] = &["eval", "interp"];
const EVALUATOR_PREFIXES: &[&str] = &["calc", "value-of", "valueof"];
const OPTIMIZER_STEMS: &[&str] = &["opt", "simplif"];

impl Function {
    /// The job that its name and type point to, unless it looks like a helper. Any plain evaluator
    /// is an [`Job::Evaluator`] here.
    pub fn likely_job(&self) -> Option<Job> {
        let evaluates =
            self.name_contains(EVALUATOR_STEMS) || self.name_starts_with(EVALUATOR_PREFIXES);
        let checks = self.name_contains(&["type", "check", "infer"]) || self.name == "evalT";
        match (self.input?, self.returns) {
            (_, ReturnKind::Type) => checks.then_some(Job::TypeChecker),
            _ if !self.has_exercise_like_name() => None,
            _ if evaluates && self.name_contains(OPTIMIZER_STEMS) => Some(Job::OptimizingEvaluator),
            _ if evaluates && checks => Some(Job::CheckingEvaluator),
            _ if evaluates => Some(Job::Evaluator),
            (Input::Constructors, ReturnKind::Term | ReturnKind::Other)
                if self.name_contains(OPTIMIZER_STEMS) =>
            {
                Some(Job::Optimizer)
            }
            // A stub such as `typeofM _ = Nothing` has no type to go by.
            (_, ReturnKind::Other) if self.name_starts_with(&["typeof"]) => Some(Job::TypeChecker),
            _ => None,
        }
    }

    /// Whether it could be an exercise, as far as its name goes.
    pub fn has_exercise_like_name(&self) -> bool {
        (self.name_contains(EVALUATOR_STEMS)
            || self.name_contains(OPTIMIZER_STEMS)
            || self.name_starts_with(EVALUATOR_PREFIXES)
            || self.name_starts_with(&["typeof"]))
            && !(self.name.ends_with('?') || self.name_starts_with(&["test", "show", "print"]))
    }

    /// Whether a course gives an exercise this name.
    pub fn has_standard_name(&self) -> bool {
        let lists = [
            EVALUATORS,
            RACKET_EVALUATORS,
            TYPE_CHECKERS,
            OTHER_EXERCISES,
            COMPOSED_EXERCISES,
            &["optimize"],
        ];
        lists.iter().any(|names| names.contains(&&*self.name))
    }

    fn name_contains(&self, stems: &[&str]) -> bool {
        stems.iter().any(|stem| self.name.to_lowercase().contains(stem))
    }

    fn name_starts_with(&self, stems: &[&str]) -> bool {
        stems.iter().any(|stem| self.name.to_lowercase().starts_with(stem))
    }
}

/// The one of `functions` that best answers `question`.
pub fn choose(functions: &[Function], question: Question) -> Option<&Function> {
    let rank = |function: &&Function| {
        let usual = match (question, function.input) {
            (Question::Type, _) => TYPE_CHECKERS,
            (Question::Value, Some(Input::Datum)) => RACKET_EVALUATORS,
            (Question::Value, _) => EVALUATORS,
        };
        let position = usual.iter().position(|name| *name == function.name).unwrap_or(usual.len());
        let is_helper_like = position == usual.len() && function.returns == ReturnKind::Number;
        (function.input == Some(Input::Text), position, is_helper_like)
    };
    let job = if question == Question::Type { Job::TypeChecker } else { Job::Evaluator };
    functions.iter().filter(|function| function.likely_job() == Some(job)).min_by_key(rank)
}
