//! An assignment as a value.

use std::collections::BTreeMap;
use std::sync::Arc;

use conabe_compare::grading::{Course, Exam, Job, Rewrite};
use conabe_compare::{Forms, Input, Mark, Options};
use conabe_core::Op;
use conabe_toolkit::Language;

use crate::points::Points;

/// The version of the file format.
pub const FORMAT: u64 = 1;
pub const USUAL_SEED: u64 = 1;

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
    pub takes: Takes,
    /// With none, each mark is worth its weight.
    pub points: Option<Points>,
    /// By the name of the mark. Any other mark weighs 1.
    pub weights: BTreeMap<String, usize>,
    pub rewrites: Vec<Arc<Rewrite>>,
    /// Its type has no room for a boolean. Only a guess makes allowance for that.
    pub gives_only_numbers: bool,
}

impl Part {
    pub fn weight(&self, mark: &Mark) -> usize {
        self.weights.get(mark.name()).copied().unwrap_or(1)
    }
}

/// What a Haskell function is given. A Racket function is given whatever it works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Terms,
    /// So its parser is tested too. We do not know how it spells forms, and so give it none.
    Text,
}

impl Takes {
    pub fn of(input: Input) -> Self {
        if input == Input::Text { Self::Text } else { Self::Terms }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Terms => "terms",
            Self::Text => "text",
        }
    }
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
    pub(crate) fn exam(&self, part: &Part) -> Exam {
        let takes_terms = part.takes == Takes::Terms || self.course() == Course::Con;
        let (mut options, forms) = match part.gives_only_numbers {
            true => (self.options.without_booleans(), &Forms::default()),
            false if takes_terms => (self.options, &self.forms),
            false => (self.options, &Forms::default()),
        };
        options.has_full_parentheses &= !takes_terms;
        // A parser need not know the minus sign.
        options.refuses_negative_literals &= takes_terms;
        Exam::new(self.language.syntax(), options, forms, part.job, &part.rewrites, self.seed)
    }

    /// The spellings of the language's operators that are in use, and of those left out.
    pub(crate) fn operators(&self) -> (Vec<&'static str>, Vec<&'static str>) {
        let syntax = self.language.syntax();
        let (used, left_out) = syntax.ops().into_iter().partition(|&op| self.options.allows(op));
        let spell = |ops: Vec<Op>| ops.into_iter().map(|op| syntax.form(op).spelling).collect();
        (spell(used), spell(left_out))
    }

    pub(crate) fn has_booleans(&self) -> bool {
        self.options.has_booleans(self.language.syntax())
    }

    /// Those of the course's own rewrites that the language has the operators for.
    pub(crate) fn usual_rewrites(&self) -> Vec<Arc<Rewrite>> {
        let all = Rewrite::built_in(self.language.whole().syntax()).into_iter();
        all.filter(|it| it.applies(self.language.syntax(), self.options)).map(Arc::new).collect()
    }
}
