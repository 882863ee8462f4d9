//! What a homework function's name and type say about it, before it is called.

use crate::cases::job::Job;
use crate::cases::options::Question;
use crate::harness::homework::names::{starts_with_words, suggests};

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
    /// Nothing that holds a number or a type of the student's, as `String` and `IO ()` do not.
    NoAnswer,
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
    /// The function's type accepts any input, as that of a stub without a signature does.
    pub takes_anything: bool,
    /// The function's type lets it fail without an exception, as `Maybe` and `Either` do.
    pub(crate) can_return_failure: bool,
    /// The constructors of the result that are failures, or `None` if its type is not known.
    pub(crate) failures: Option<Failures>,
}

/// The constructors of a result that are failures, which depends on what the function is asked.
#[derive(Clone, Debug)]
pub struct Failures {
    pub of_value: Vec<String>,
    pub of_type: Vec<String>,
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
/// The words in a name that suggest what a function does.
const EVALUATOR_WORDS: &[&str] =
    &["eval", "evaluate", "evaluator", "evaluation", "interp", "interpret", "interpreter"];
/// These also name parts of an evaluator, as in `applyCalc`, so they count only at the start.
const EVALUATOR_OPENINGS: &[&str] = &["calc", "calculate", "calculator", "value-of", "valueof"];
const CHECKER_WORDS: &[&str] = &[
    "type",
    "types",
    "typed",
    "typing",
    "typeof",
    "typecheck",
    "typechecker",
    "check",
    "checked",
    "checker",
    "checking",
    "infer",
];
const OPTIMIZER_WORDS: &[&str] = &[
    "opt",
    "optim",
    "optimize",
    "optimized",
    "optimizer",
    "optimizing",
    "optimization",
    "optimise",
    "optimised",
    "optimiser",
    "simplify",
    "simplified",
    "simplifier",
];
const HELPER_WORDS: &[&str] = &["help", "helper", "aux", "auxiliary", "inner", "step"];

impl Function {
    /// Creates a function of which only the name is known.
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), input: None, returns: ReturnKind::Other }
    }

    /// Returns whether the function takes a program, and may return an answer for it.
    pub fn fits_a_job(&self) -> bool {
        self.input.is_some() && self.returns != ReturnKind::NoAnswer
    }

    /// Returns the job that the function's name and type suggest, or `None` if it looks like a
    /// helper. Every plain evaluator is reported as [`Job::Evaluator`].
    pub fn likely_job(&self) -> Option<Job> {
        let (evaluates, optimizes) = (self.is_named_evaluator(), self.is_named_optimizer());
        let checks = suggests(&self.name, CHECKER_WORDS) || self.name == "evalT";
        match (self.input?, self.returns) {
            (_, ReturnKind::Type) => checks.then_some(Job::TypeChecker),
            _ if !self.has_exercise_like_name() => None,
            _ if evaluates && optimizes => Some(Job::OptimizingEvaluator),
            _ if evaluates && checks => Some(Job::CheckingEvaluator),
            _ if evaluates => Some(Job::Evaluator),
            (Input::Constructors, ReturnKind::Term | ReturnKind::Other) if optimizes => {
                Some(Job::Optimizer)
            }
            // A stub such as `typeofM _ = Nothing` has no type to go by.
            (_, ReturnKind::Other | ReturnKind::NoAnswer) if self.is_named_typeof() => {
                Some(Job::TypeChecker)
            }
            _ => None,
        }
    }

    /// Returns whether the name could be that of an exercise.
    pub fn has_exercise_like_name(&self) -> bool {
        (self.is_named_evaluator() || self.is_named_optimizer() || self.is_named_typeof())
            && !self.name.ends_with('?')
            && !starts_with_words(&self.name, &["test", "tests", "show", "print"])
    }

    /// Returns whether the name is like that of another function's helper, as `evalM'` is.
    pub fn has_helper_like_name(&self) -> bool {
        self.name.ends_with('\'') || suggests(&self.name, HELPER_WORDS)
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

    fn is_named_evaluator(&self) -> bool {
        suggests(&self.name, EVALUATOR_WORDS) || starts_with_words(&self.name, EVALUATOR_OPENINGS)
    }

    fn is_named_optimizer(&self) -> bool {
        suggests(&self.name, OPTIMIZER_WORDS)
    }

    fn is_named_typeof(&self) -> bool {
        suggests(&self.name, &["typeof"]) || starts_with_words(&self.name, &["type-of"])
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_is_suggested_by_the_words_of_a_name() {
        for (names, job) in [
            (
                "evalOption evalUntyped evalUnchecked myeval evalast eval2 value-of calc",
                Some(Job::Evaluator),
            ),
            ("evalTypeM interpTypeEval evalT typeCheckAndEval", Some(Job::CheckingEvaluator)),
            ("interpOptM evalOptimised", Some(Job::OptimizingEvaluator)),
            ("optimize optimizeABE simplify", Some(Job::Optimizer)),
            ("typeofM typeOf", Some(Job::TypeChecker)),
            ("toOption adopt calcium testEval eval?", None),
        ] {
            for name in names.split(' ') {
                let (input, returns) = (Some(Input::Constructors), ReturnKind::Other);
                assert_eq!(
                    Function { name: name.into(), input, returns }.likely_job(),
                    job,
                    "{name}"
                );
            }
        }
    }
}
