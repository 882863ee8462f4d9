//! One test: a program, its right outcome, and what a wrong answer to it could be blamed on.

use std::sync::Arc;

use conabe_core::{Failure, Node, NodeId, Op, Tree, Value};

use crate::cases::construct::{Construct, Criterion};
use crate::cases::forms::form::DerivedForm;
use crate::cases::options::Options;
use crate::cases::outcomes::Outcome;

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
    /// The program; or, one after another, what fills the holes of its form.
    pub(crate) tree: Tree,
    pub(crate) form: Option<Arc<DerivedForm>>,
    pub(crate) criterion: Criterion,
    /// All that its answer rests on.
    pub(crate) used: Vec<Criterion>,
    /// All that is written in it, even where that is never run. The root's rarest is last.
    pub(crate) constructs: Vec<Construct>,
    /// The courses' own interpreters would not all agree on it.
    pub(crate) is_disputed: bool,
    pub(crate) is_well_typed: bool,
    /// Its job lets a value stand in for its failure.
    pub(crate) is_failure_optional: bool,
    pub(crate) has_big_int: bool,
}

impl Case {
    /// The name of the rule at its root, or the text of its form.
    pub fn name(&self) -> &str {
        self.criterion.name()
    }

    /// Whether `options` leave out none of its operations and booleans.
    pub fn is_spelled_within(&self, options: Options) -> bool {
        self.nodes().all(|node| match node {
            Node::Int(_) => true,
            Node::Bool(_) => options.booleans,
            Node::Apply(op) => options.allows(op),
        })
    }

    pub(crate) fn fails(&self) -> bool {
        matches!(self.outcome, Outcome::Failure(_))
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.tree.ids().map(|id| self.tree.node(id))
    }

    /// The program, or what fills each hole.
    pub(crate) fn roots(&self) -> Vec<NodeId> {
        self.form.as_ref().map_or_else(|| vec![self.tree.root()], |form| form.fillings(&self.tree))
    }

    pub(crate) fn size(&self) -> usize {
        self.tree.size() + usize::from(self.form.is_some())
    }

    /// Whether it is a literal and nothing more.
    #[doc(hidden)]
    pub fn is_literal(&self) -> bool {
        self.form.is_none() && self.tree.size() == 1
    }

    /// Its operation, if it is only that on literals.
    pub(crate) fn sole_op(&self) -> Option<Op> {
        let op = self.nodes().last().filter(|_| self.form.is_none())?.op()?;
        (self.tree.size() == 1 + op.arity()).then_some(op)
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
