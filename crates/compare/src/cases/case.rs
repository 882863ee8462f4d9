//! A test case: a program, its expected outcome, and the rules to blame for a wrong answer.

use std::sync::Arc;

use conabe_core::{Failure, Integers, Kind, Op, Type, Value, eval};

use crate::cases::node_outcomes::Outcome;
use crate::cases::options::Options;
use crate::cases::postfix::{Expr, PostfixNode, root, to_tree};

/// The largest size of a program that counts as small. Nearly all enumerated programs are small.
pub const MAX_SMALL_NODES: usize = 9;

/// One test case for an interpreter: a program and its expected outcome.
#[derive(Clone, Debug)]
pub struct Case {
    /// The program's text, on one line, as the interpreter receives it.
    pub text: String,
    /// The result of the reference evaluator.
    pub expected: Result<Value, Failure>,
    /// The name of the rule at the program's root, or `form` if the root is a form.
    pub rule: &'static str,
    /// The correct answer. It agrees with `expected` unless types are being checked.
    pub outcome: Outcome,
    pub(crate) expr: Expr,
    /// The rule or form at the program's root.
    pub(crate) criterion: Criterion,
    /// Every rule that the answer depends on. If the program has a form, every rule that it may
    /// depend on.
    pub(crate) criteria_used: Vec<Criterion>,
    /// The courses' own interpreters disagree on this program, so it must not be graded.
    pub(crate) is_unspecified: bool,
    /// The program's type, or `None` if it is ill typed.
    pub(crate) ty: Option<Type>,
    /// The job allows the function to return a value even though the program fails.
    pub(crate) is_failure_optional: bool,
    pub(crate) has_big_int: bool,
    /// The program divides by a literal 0, which some type checkers reject even in a dead branch.
    pub(crate) has_zero_divisor: bool,
    /// This is another case's program, written with redundant parentheses.
    pub(crate) is_parenthesized: bool,
    /// The text of the planned case that this one was derived from, or `None` for a planned case.
    pub(crate) origin: Option<String>,
}

/// Something that gets a mark: a rule of the language, a form, or an optimizer's rewrite.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Criterion {
    Rule(&'static str),
    Form(Arc<str>),
    Rewrite(Arc<str>),
}

impl Criterion {
    /// Returns the rule's name, or `form` or `rewrite`. The public types need a `&'static str`,
    /// which the text of a form cannot provide.
    pub fn rule(&self) -> &'static str {
        match self {
            Criterion::Rule(name) => name,
            Criterion::Form(_) => "form",
            Criterion::Rewrite(_) => "rewrite",
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Criterion::Rule(name) => name,
            Criterion::Form(text) | Criterion::Rewrite(text) => text,
        }
    }
}

impl Case {
    /// Returns the name of the rule at the program's root, or the text of the form there.
    pub fn name(&self) -> &str {
        self.criterion.name()
    }

    /// Returns whether `options` allow every operator and boolean in the program.
    pub fn is_spelled_within(&self, options: Options) -> bool {
        self.expr.iter().all(|node| match node {
            PostfixNode::Int(..) | PostfixNode::Form(_) => true,
            PostfixNode::Bool(_) => options.booleans,
            PostfixNode::Apply(op) => options.allows(*op),
        })
    }

    /// Returns the text of the planned case that this one was derived from, or else its own text.
    pub(crate) fn original(&self) -> &str {
        self.origin.as_ref().unwrap_or(&self.text)
    }

    /// Returns this case as an example of a bug in `criterion`.
    pub(crate) fn marked_as(&self, criterion: &Criterion) -> Self {
        Self { rule: criterion.rule(), criterion: criterion.clone(), ..self.clone() }
    }

    pub(crate) fn fails(&self) -> bool {
        matches!(self.outcome, Outcome::Failure(_))
    }

    /// Returns how the reference evaluator fails on the program, if it does.
    pub(crate) fn failure(&self) -> Option<Kind> {
        self.expected.as_ref().err().map(|failure| failure.code().kind())
    }

    pub(crate) fn root(&self) -> &PostfixNode {
        root(&self.expr)
    }

    pub(crate) fn size(&self) -> usize {
        self.expr.len()
    }

    /// Returns whether the whole program is one literal.
    #[doc(hidden)]
    pub fn is_literal(&self) -> bool {
        self.root().value().is_some()
    }

    /// Returns whether `integers` has all the program's literals, and gives it the same outcome.
    #[doc(hidden)]
    pub fn is_the_same_under(&self, integers: Integers) -> bool {
        let fits =
            |node: &PostfixNode| !matches!(node, PostfixNode::Int(n, _) if !integers.contains(n));
        self.expr.iter().all(fits)
            && eval(&to_tree(&self.expr, integers)).ok().as_ref() == self.expected.as_ref().ok()
    }

    /// Returns the root operator, if all of its operands are literals.
    pub(crate) fn op_on_literals(&self) -> Option<Op> {
        self.root().op().filter(|op| self.size() == 1 + op.arity())
    }
}
