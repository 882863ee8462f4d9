//! The options that restrict generated programs, and the question that is asked about each.

use conabe_core::{Op, Rule, Syntax, Type};

use crate::cases::distinct::distinct;
use crate::cases::job::Job;

/// Restrictions on generated programs, and the question that the interpreter answers about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The approximate number of nodes in each random program.
    pub size: usize,
    /// Whether programs that fail are included.
    pub errors: bool,
    /// Whether integers may exceed 64 bits.
    pub big_ints: bool,
    /// Whether the interpreter returns each program's value or its type.
    pub question: Question,
    /// Whether programs are written with full parentheses, so that precedence does not matter.
    #[doc(hidden)]
    pub has_full_parentheses: bool,
    /// Whether a test suite includes the literal `-1`, which must fail under natural numbers.
    #[doc(hidden)]
    pub rejects_negative_literals: bool,
    pub(crate) left_out: [bool; Op::COUNT],
    pub(crate) booleans: bool,
    /// The job of the function under test. With `None`, any kind of failure is accepted where one
    /// is expected, including an exception or a nonzero exit status.
    pub(crate) job: Option<Job>,
    /// The function fails only by a Haskell exception, which an unneeded operand never raises.
    pub(crate) is_lazy: bool,
}

/// What an interpreter is asked about each program: its value or its type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The program's value, as `run` prints it.
    #[default]
    Value,
    /// The program's type, as `check` prints it.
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
    /// Returns these options with `op` excluded from every program.
    pub fn without(mut self, op: Op) -> Self {
        self.left_out[op.index()] = true;
        self
    }

    /// Returns these options without booleans, or any operator that takes or returns one.
    pub fn without_booleans(self) -> Self {
        Self { booleans: false, ..self }
    }

    /// Returns whether programs may contain booleans.
    pub fn allows_booleans(self) -> bool {
        self.booleans
    }

    /// Returns whether programs may contain `op`.
    pub fn allows(self, op: Op) -> bool {
        !self.left_out[op.index()] && (self.booleans || op.gives() == Some(Type::Int))
    }

    /// Returns these options adapted to `job`, with failing programs if the job covers them.
    pub(crate) fn for_job(self, job: Job) -> Self {
        let question = if job == Job::TypeChecker { Question::Type } else { Question::Value };
        Self { question, errors: job != Job::Optimizer, job: Some(job), ..self }
    }

    /// Returns whether an ill-typed program must be rejected even if its error is never evaluated.
    pub(crate) fn checks_types(self) -> bool {
        self.question == Question::Type || self.job == Some(Job::CheckingEvaluator)
    }

    /// Returns the name of the mark for `rule`: that of its typing rule or of its evaluation rule.
    pub(crate) fn name_of(self, syntax: &dyn Syntax, rule: Rule) -> &'static str {
        let names = syntax.rule_names(rule);
        if self.question == Question::Type { names.typing } else { names.evaluation }
    }

    /// Returns the names of the marks for all the rules that programs may use.
    #[doc(hidden)]
    pub fn rule_names(self, syntax: &dyn Syntax) -> Vec<&'static str> {
        let booleans = [Rule::True, Rule::False].into_iter().filter(|_| self.has_booleans(syntax));
        let operations = self.ops(syntax).into_iter().flat_map(Op::rules).copied();
        let rules = [Rule::Int].into_iter().chain(booleans).chain(operations);
        distinct(rules.map(|rule| self.name_of(syntax, rule)))
    }

    pub(crate) fn ops(self, syntax: &dyn Syntax) -> Vec<Op> {
        syntax.ops().into_iter().filter(|&op| self.allows(op)).collect()
    }

    /// Returns whether both `syntax` and these options allow booleans.
    #[doc(hidden)]
    pub fn has_booleans(self, syntax: &dyn Syntax) -> bool {
        self.booleans && syntax.has_booleans()
    }
}
