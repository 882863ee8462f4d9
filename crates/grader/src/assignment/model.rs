//! An assignment as a value.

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

/// What is asked of every submission: a language, and the functions to write for it.
#[derive(Clone, Debug)]
pub struct Assignment {
    /// The name of the file to hand in.
    pub(crate) file: String,
    pub(crate) language: Language,
    /// What of the language is left out.
    pub(crate) options: Options,
    pub(crate) seed: u64,
    pub(crate) forms: Forms,
    pub(crate) parts: Vec<Part>,
}

/// One exercise.
#[derive(Clone, Debug)]
pub struct Part {
    pub function: String,
    pub job: Job,
    /// With text, a Haskell function's parser is tested too. We do not know how that spells forms,
    /// and so give it none. A Racket function is given whatever it works on.
    pub takes: Input,
    /// With none, each mark is worth its weight.
    pub points: Option<Points>,
    /// By the name of the mark. Any other mark weighs 1.
    pub weights: BTreeMap<String, usize>,
    pub rewrites: Vec<Arc<Rewrite>>,
    /// Its type has no room for a boolean. Only a guess makes allowance for that.
    pub returns_only_numbers: bool,
}

impl Part {
    pub fn weight(&self, mark: &Mark) -> usize {
        self.weights.get(mark.name()).copied().unwrap_or(1)
    }
}

/// The word in an assignment for what a function takes.
pub fn name_of_input(input: Input) -> &'static str {
    if input == Input::Text { "text" } else { "terms" }
}

impl Assignment {
    /// The name of the file to hand in.
    pub fn file(&self) -> &str {
        &self.file
    }

    pub(crate) fn course(&self) -> Course {
        Course::of(self.language.syntax())
    }

    /// The programs of `part`.
    pub(crate) fn suite(&self, part: &Part) -> TestSuite {
        let takes_terms = part.takes != Input::Text || self.course() == Course::Con;
        let has_forms = takes_terms && !part.returns_only_numbers;
        let forms = if has_forms { &self.forms } else { &Forms::default() };
        let mut options =
            if part.returns_only_numbers { self.options.without_booleans() } else { self.options };
        options.has_full_parentheses &= !takes_terms;
        // A parser need not know the minus sign.
        options.rejects_negative_literals &= takes_terms;
        TestSuite::new(self.language.syntax(), options, forms, part.job, &part.rewrites, self.seed)
    }

    /// The spellings of the language's operators that are in use.
    pub(crate) fn operators(&self) -> Vec<&'static str> {
        spellings(self.language, |op| self.options.allows(op))
    }

    pub(crate) fn has_booleans(&self) -> bool {
        self.options.has_booleans(self.language.syntax())
    }

    /// Those of the course's own rewrites that the language has the operators for.
    pub(crate) fn default_rewrites(&self) -> Vec<Arc<Rewrite>> {
        let all = Rewrite::built_in(self.language.whole().syntax()).into_iter();
        all.filter(|it| it.applies(self.language.syntax(), self.options)).map(Arc::new).collect()
    }
}
