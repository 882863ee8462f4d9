//! What programs may be like, and what is asked about them.

use conabe_core::{Op, Rule, Syntax, Type};

use crate::cases::job::Job;

/// What programs may be like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// About how many nodes each has.
    pub size: usize,
    /// Some may fail.
    pub errors: bool,
    /// Their integers may pass 64 bits.
    pub big_ints: bool,
    /// What the interpreter is to say of each.
    pub question: Question,
    /// Their text leans on no precedence.
    #[doc(hidden)]
    pub has_full_parentheses: bool,
    /// An exam has `-1` too, which must fail where there is no such number.
    #[doc(hidden)]
    pub rejects_negative_literals: bool,
    pub(crate) left_out: [bool; Op::COUNT],
    pub(crate) booleans: bool,
    /// Without one, any failure will do where one is due, as a command's exit status must.
    pub(crate) job: Option<Job>,
    /// The interpreter fails only by Haskell's exceptions, which an unneeded operand never raises.
    pub(crate) is_lazy: bool,
}

/// What an interpreter is to say of a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Its value, as `run` does.
    #[default]
    Value,
    /// Its type, as `check` does.
    Type,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            size: 15,
            errors: false,
            big_ints: false,
            question: Question::Value,
            has_full_parentheses: false,
            rejects_negative_literals: false,
            left_out: [false; Op::COUNT],
            booleans: true,
            job: None,
            is_lazy: false,
        }
    }
}

impl Options {
    /// The same, but with no `op` in any program.
    pub fn without(mut self, op: Op) -> Self {
        self.left_out[op.index()] = true;
        self
    }

    /// The same, but with no boolean in any program, and so no operation on or to one.
    pub fn without_booleans(self) -> Self {
        Self { booleans: false, ..self }
    }

    /// Whether programs may hold booleans.
    pub fn allows_booleans(self) -> bool {
        self.booleans
    }

    /// Whether programs may hold `op`.
    pub fn allows(self, op: Op) -> bool {
        !self.left_out[op.index()] && (self.booleans || op.gives() == Some(Type::Int))
    }

    /// The same, with failing programs wherever `job` says what must become of them.
    pub(crate) fn for_job(self, job: Job) -> Self {
        let question = if job == Job::TypeChecker { Question::Type } else { Question::Value };
        Self { question, errors: job != Job::Optimizer, job: Some(job), ..self }
    }

    /// Whether an ill-typed program is refused even where its fault is never run.
    pub(crate) fn checks_types(self) -> bool {
        self.question == Question::Type || self.job == Some(Job::CheckingEvaluator)
    }

    /// The name of the mark for `rule`.
    pub(crate) fn name_of(self, syntax: &dyn Syntax, rule: Rule) -> &'static str {
        let names = syntax.rule_names(rule);
        if self.question == Question::Type { names.typing } else { names.evaluation }
    }

    pub(crate) fn ops(self, syntax: &dyn Syntax) -> Vec<Op> {
        syntax.ops().into_iter().filter(|&op| self.allows(op)).collect()
    }

    /// Whether programs of `syntax` may hold booleans.
    #[doc(hidden)]
    pub fn has_booleans(self, syntax: &dyn Syntax) -> bool {
        self.booleans && syntax.has_booleans()
    }
}
