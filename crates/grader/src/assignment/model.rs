//! The data model of an assignment.

use std::collections::BTreeMap;
use std::sync::Arc;

use conabe_compare::grading::{Course, Job, Rewrite, TestSuite};
use conabe_compare::{Forms, Input, Mark, Options};
use conabe_toolkit::Language;

use crate::assignment::language::spellings;
use crate::points::Points;

/// The version of the file format.
pub const FORMAT_VERSION: u64 = 1;
pub const DEFAULT_SEED: u64 = 1;

/// What every submission must contain: a language, and the functions to write for it.
#[derive(Clone, Debug)]
pub struct Assignment {
    /// The name of the file to hand in.
    pub(crate) file: String,
    pub(crate) language: Language,
    /// The restrictions on test programs, such as excluded operators.
    pub(crate) options: Options,
    pub(crate) seed: u64,
    pub(crate) forms: Forms,
    pub(crate) parts: Vec<Part>,
}

/// One part of an assignment: a function to write.
#[derive(Clone, Debug)]
pub struct Part {
    pub function: String,
    pub job: Job,
    /// The input that a Haskell function takes. With text, its parser is tested too, but not on
    /// forms, whose concrete syntax is unknown. A Racket function is passed whichever input works.
    pub takes: Input,
    /// The part's points. With `None`, each mark is worth its weight.
    pub points: Option<Points>,
    /// The weights, by the name of the mark. A mark that is not listed weighs 1.
    pub weights: BTreeMap<String, usize>,
    pub rewrites: Vec<Arc<Rewrite>>,
    /// The function's type cannot hold a boolean, so it is tested on none. Only a guessed
    /// assignment sets this.
    pub returns_only_numbers: bool,
}

impl Part {
    pub fn weight(&self, mark: &Mark) -> usize {
        self.weights.get(mark.name()).copied().unwrap_or(1)
    }
}

/// Returns the value of the `takes` key for `input`.
pub fn name_of_input(input: Input) -> &'static str {
    if input == Input::Text { "text" } else { "terms" }
}

/// Returns whether two names of functions differ at most in letter case, `_` and `-`.
pub fn is_same_name(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|name| name.replace(['_', '-'], "").to_lowercase());
    a == b
}

impl Assignment {
    /// Returns the name of the file to hand in.
    pub fn file(&self) -> &str {
        &self.file
    }

    pub(crate) fn course(&self) -> Course {
        Course::of(self.language.syntax())
    }

    /// Returns whether some part asks for a function with this `name`, or nearly.
    pub(crate) fn asks_for(&self, name: &str) -> bool {
        self.parts.iter().any(|part| is_same_name(&part.function, name))
    }

    /// Returns whether the function of `part` gets its programs without a Haskell parser.
    pub(crate) fn takes_terms(&self, part: &Part) -> bool {
        part.takes != Input::Text || self.course() == Course::Con
    }

    /// Builds the test suite for `part`.
    pub(crate) fn suite(&self, part: &Part) -> TestSuite {
        let takes_terms = self.takes_terms(part);
        let has_forms = takes_terms && !part.returns_only_numbers;
        let forms = if has_forms { &self.forms } else { &Forms::default() };
        let mut options =
            if part.returns_only_numbers { self.options.without_booleans() } else { self.options };
        options.has_full_parentheses &= !takes_terms;
        // A student's parser does not have to accept a minus sign.
        options.rejects_negative_literals &= takes_terms;
        TestSuite::new(self.language.syntax(), options, forms, part.job, &part.rewrites, self.seed)
    }

    /// Returns the spellings of the operators that are tested.
    pub(crate) fn operators(&self) -> Vec<&'static str> {
        spellings(self.language, |op| self.options.allows(op))
    }

    pub(crate) fn has_booleans(&self) -> bool {
        self.options.has_booleans(self.language.syntax())
    }

    /// Returns those of the course's own rewrites whose operators the assignment has.
    pub(crate) fn default_rewrites(&self) -> Vec<Arc<Rewrite>> {
        let all = Rewrite::built_in(self.language.whole().syntax()).into_iter();
        all.filter(|it| it.applies(self.language.syntax(), self.options)).map(Arc::new).collect()
    }
}
