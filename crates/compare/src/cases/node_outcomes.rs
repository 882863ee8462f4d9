//! Computes the rule and the outcome of every subexpression, even one that is never evaluated.

use conabe_core::{Event, Kind, NodeId, Syntax, Tree, Type, Types, Value, eval_with};

use crate::cases::options::{Options, Question};

/// Values with more bits are not stored, because a long program may have very many of them.
const MAX_STORED_BITS: usize = 1 << 12;

/// The correct answer to a [`Question`] about a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A value, such as `3`.
    Value(Value),
    /// A type, such as `Int`.
    Type(Type),
    /// A failure. The kind is the reference interpreter's; the one under test may fail in any way.
    Failure(Kind),
}

/// The rule and the outcome of one subexpression.
#[derive(Clone)]
pub struct NodeOutcome {
    /// The rule that applies. If none does, this is the first rule of the operator.
    pub rule: &'static str,
    /// The outcome, or `None` if it is an integer too large to store.
    pub outcome: Option<Outcome>,
    /// Whether the answer for the whole program depends on this rule.
    pub is_used: bool,
}

/// Returns the outcome of each node of `tree`, indexed by node.
pub fn of(syntax: &dyn Syntax, options: Options, tree: &Tree) -> Vec<NodeOutcome> {
    if options.question == Question::Type {
        return of_types(syntax, tree);
    }
    let mut outcomes = of_values(syntax, tree);
    if options.checks_types() {
        let types = Types::of(tree);
        for id in tree.ids().filter(|&id| !types.is_well_typed(tree, id)) {
            outcomes[id.index()].outcome = Some(Outcome::Failure(Kind::Type));
        }
    }
    outcomes
}

fn of_values(syntax: &dyn Syntax, tree: &Tree) -> Vec<NodeOutcome> {
    let name = |rule| syntax.rule_names(rule).evaluation;
    let blank =
        |id| NodeOutcome { rule: name(tree.node(id).first_rule()), outcome: None, is_used: false };
    let mut outcomes: Vec<NodeOutcome> = tree.ids().map(blank).collect();
    let mut is_reached = vec![false; tree.size()];
    // A branch that no evaluation has reached is evaluated alone, so no node is evaluated twice.
    for start in tree.ids().rev() {
        if is_reached[start.index()] {
            continue;
        }
        let is_used = start == tree.root();
        // The nodes in progress. The flag is set if the node's value will be that of the next one,
        // as an `if` has the value of its branch.
        let mut open: Vec<(NodeId, bool)> = Vec::new();
        let result = eval_with(tree, start, |event| match event {
            Event::Begin(id) => {
                (is_reached[id.index()], outcomes[id.index()].is_used) = (true, is_used);
                open.push((id, false));
            }
            Event::SameAs(id, rule, _) => {
                outcomes[id.index()].rule = name(rule);
                open.pop();
                open.push((id, true));
            }
            Event::Conclude(id, rule, value) => {
                outcomes[id.index()].rule = name(rule);
                let is_kept = !matches!(value, Value::Int(n) if n.bits() > MAX_STORED_BITS);
                while let Some((done, _)) = open.pop_if(|(other, waits)| *other == id || *waits) {
                    outcomes[done.index()].outcome = is_kept.then(|| Outcome::Value(value.clone()));
                }
            }
            _ => {}
        });
        if let Err(failure) = result {
            for (id, _) in open {
                outcomes[id.index()].outcome = Some(Outcome::Failure(failure.code().kind()));
            }
        }
    }
    outcomes
}

fn of_types(syntax: &dyn Syntax, tree: &Tree) -> Vec<NodeOutcome> {
    let types = Types::of(tree);
    let of_node = |id| {
        let outcome = if types.is_well_typed(tree, id) {
            Outcome::Type(types.type_of(id))
        } else {
            Outcome::Failure(Kind::Type)
        };
        let rule = syntax.rule_names(tree.node(id).first_rule()).typing;
        NodeOutcome { rule, outcome: Some(outcome), is_used: true }
    };
    tree.ids().map(of_node).collect()
}

impl NodeOutcome {
    pub fn value(&self) -> Option<&Value> {
        match &self.outcome {
            Some(Outcome::Value(value)) => Some(value),
            _ => None,
        }
    }
}
