//! One test: a program, its right outcome, and what a wrong answer to it could be blamed on.

use std::sync::Arc;

use conabe_core::{Failure, Op, Value};

use crate::cases::options::Options;
use crate::cases::outcomes::Outcome;
use crate::cases::postfix::{Expr, PostfixNode, root};

/// The most nodes of a small program. Nearly all of the table's are small.
pub const MAX_SMALL_NODES: usize = 9;

/// One test of an interpreter.
#[derive(Clone, Debug)]
pub struct Case {
    /// What the interpreter is given: one line.
    pub text: String,
    /// What our evaluator makes of it.
    pub expected: Result<Value, Failure>,
    /// The name of the rule at its root, or `form`.
    pub rule: &'static str,
    /// The right answer, which is `expected` unless its type is asked for.
    pub outcome: Outcome,
    pub(crate) expr: Expr,
    pub(crate) criterion: Criterion,
    /// All that its answer rests on; or, if it has a form, all that it may rest on.
    pub(crate) criteria_used: Vec<Criterion>,
    /// The courses' own interpreters would not all agree on it.
    pub(crate) is_unspecified: bool,
    pub(crate) is_well_typed: bool,
    /// Its job lets a value stand in for its failure.
    pub(crate) is_failure_optional: bool,
    pub(crate) has_big_int: bool,
    /// It is another case's program, with brackets that no right parser needs.
    pub(crate) is_parenthesized: bool,
    /// The text of the planned case that it was made from, unless it is one itself.
    pub(crate) origin: Option<String>,
}

/// What gets a mark.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Criterion {
    Rule(&'static str),
    Form(Arc<str>),
    Rewrite(Arc<str>),
}

impl Criterion {
    /// The public types name a rule for the life of the program, which a form's text cannot do.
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
    /// The name of the rule at its root, or the text of its form.
    pub fn name(&self) -> &str {
        self.criterion.name()
    }

    /// Whether `options` leave out none of its operations and booleans.
    pub fn is_spelled_within(&self, options: Options) -> bool {
        self.expr.iter().all(|node| match node {
            PostfixNode::Int(..) | PostfixNode::Form(_) => true,
            PostfixNode::Bool(_) => options.booleans,
            PostfixNode::Apply(op) => options.allows(*op),
        })
    }

    /// The text of the planned case that it comes of, which may be its own.
    pub(crate) fn original(&self) -> &str {
        self.origin.as_ref().unwrap_or(&self.text)
    }

    pub(crate) fn fails(&self) -> bool {
        matches!(self.outcome, Outcome::Failure(_))
    }

    pub(crate) fn root(&self) -> &PostfixNode {
        root(&self.expr)
    }

    pub(crate) fn size(&self) -> usize {
        self.expr.len()
    }

    /// Whether it is a literal and nothing more.
    #[doc(hidden)]
    pub fn is_literal(&self) -> bool {
        self.root().value().is_some()
    }

    /// Its operation, if it is only that on literals.
    pub(crate) fn op_on_literals(&self) -> Option<Op> {
        self.root().op().filter(|op| self.size() == 1 + op.arity())
    }
}

/// The first of each of the few different `items`.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
