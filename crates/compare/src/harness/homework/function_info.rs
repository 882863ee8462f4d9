//! What a homework function's name and type say about it, before it is called.

use crate::cases::job::Job;
use crate::cases::options::Question;

/// A function that a homework file defines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Function {
    /// The function's unqualified name.
    pub name: String,
    /// How the function takes a program, or `None` if it takes something else. For Racket this is
    /// provisional until the function has been tried.
    pub input: Option<Input>,
    /// What the function returns, according to its type.
    pub returns: ReturnKind,
}

/// The kind of result that a function's type promises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReturnKind {
    /// A term `T`, with no way to return a failure.
    Term,
    /// A type, as in `Maybe Ty`.
    Type,
    /// A number and never a boolean, as in `Maybe Int`.
    Number,
    /// Anything else, such as `Maybe T`, or any result in Racket.
    Other,
}

/// The representation in which a homework function takes a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// A string, such as `"1 + 2"`.
    #[default]
    Text,
    /// A Haskell term, such as `Plus (Num 1) (Num 2)`.
    Constructors,
    /// A Racket s-expression, such as `'(+ 1 2)`.
    Datum,
    /// The result of the file's own parser, such as `(parse '(+ 1 2))`.
    Parsed,
}

/// How a selected function is called.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CallingConvention {
    /// The expression that is applied to a program, such as `evalM []`.
    pub expression: String,
    /// The representation in which the function takes a program.
    pub input: Input,
    /// The parser that produces the function's input, if `input` is [`Input::Parsed`].
    pub parser: Option<String>,
    /// The function's type lets it fail without an exception, as `Maybe` and `Either` do.
    pub(crate) can_return_failure: bool,
}

/// The names of evaluators, in order of preference. `evalErr` is first because it checks types as
/// it runs, like the reference interpreter.
const EVALUATORS: &[&str] = &["evalErr", "eval", "evalM", "evalMonad", "evalS", "interp"];
const RACKET_EVALUATORS: &[&str] = &["interp", "interp-err", "eval", "evaluate", "interpret"];
const TYPE_CHECKERS: &[&str] = &["typeofM", "typeofMonad", "typeof"];
/// The names of the courses' other exercises.
const OTHER_EXERCISES: &[&str] =
    &["evalAE", "evalAEMaybe", "evalDeferred", "evalDirect", "evalMaybe", "calc", "eval-ae"];
/// The names of exercises that call other exercises.
const COMPOSED_EXERCISES: &[&str] =
    &["evalT", "evalTypeM", "interpAE", "interpOptEval", "interpOptM", "interpTypeEval"];
/// Substrings and prefixes that suggest what a function does.
const EVALUATOR_STEMS: &[&str] = &["eval", "interp"];
const EVALUATOR_PREFIXES: &[&str] = &["calc", "value-of", "valueof"];
const OPTIMIZER_STEMS: &[&str] = &["opt", "simplif"];

impl Function {
    /// Returns the job that the function's name and type suggest, or `None` if it looks like a
    /// helper. Every plain evaluator is reported as [`Job::Evaluator`].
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

    /// Returns whether the name could be that of an exercise.
    pub fn has_exercise_like_name(&self) -> bool {
        (self.name_contains(EVALUATOR_STEMS)
            || self.name_contains(OPTIMIZER_STEMS)
            || self.name_starts_with(EVALUATOR_PREFIXES)
            || self.name_starts_with(&["typeof"]))
            && !(self.name.ends_with('?') || self.name_starts_with(&["test", "show", "print"]))
    }

    /// Returns whether a course's handout uses exactly this name for an exercise.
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

/// Chooses the function that is most likely to answer `question`.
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
