//! The rule and the outcome of every expression in a program, whether or not it is run.

use conabe_core::{Event, Integers, Kind, NodeId, Op, Syntax, Tree, Type, Types, Value, eval_with};

use super::options::Course;
use super::parts::value_of;
use crate::Question;

/// Values of more bits are not kept, since a long program may have a great many.
const KEPT_BITS: usize = 1 << 12;

/// The right answer to a [`Question`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// `3`
    Value(Value),
    /// `Int`
    Type(Type),
    /// A failure. Its kind is ours; an interpreter may fail in any way.
    Failure(Kind),
}

#[derive(Clone)]
pub struct Fact {
    /// An operation that no rule fits is known by the first of its rules.
    pub rule: &'static str,
    /// Unless that is a huge integer.
    pub outcome: Option<Outcome>,
    /// Whether the answer for the whole program rests on this rule.
    pub is_used: bool,
}

/// The fact of each node, by its index. `roots` are the whole expressions of `tree`.
pub fn facts(syntax: &dyn Syntax, question: Question, tree: &Tree, roots: &[NodeId]) -> Vec<Fact> {
    match question {
        Question::Value => of_values(syntax, tree, roots),
        Question::Type => of_types(syntax, tree),
    }
}

fn of_values(syntax: &dyn Syntax, tree: &Tree, roots: &[NodeId]) -> Vec<Fact> {
    let name = |rule| syntax.rule_names(rule).evaluation;
    let blank = |id| Fact { rule: name(tree.node(id).first_rule()), outcome: None, is_used: false };
    let mut facts: Vec<Fact> = tree.ids().map(blank).collect();
    let mut is_reached = vec![false; tree.size()];
    // A branch that no run has reached gets a run of its own, so each node is evaluated once.
    for start in tree.ids().rev() {
        if is_reached[start.index()] {
            continue;
        }
        let is_used = roots.contains(&start);
        // The nodes begun and not concluded, and whether each waits for the value of the next.
        let mut open: Vec<(NodeId, bool)> = Vec::new();
        let result = eval_with(tree, start, |event| match event {
            Event::Begin(id) => {
                (is_reached[id.index()], facts[id.index()].is_used) = (true, is_used);
                open.push((id, false));
            }
            Event::SameAs(id, rule, _) => {
                facts[id.index()].rule = name(rule);
                open.pop();
                open.push((id, true));
            }
            Event::Conclude(id, rule, value) => {
                facts[id.index()].rule = name(rule);
                let is_kept = !matches!(value, Value::Int(n) if n.bits() > KEPT_BITS);
                while let Some((done, _)) = open.pop_if(|(other, waits)| *other == id || *waits) {
                    facts[done.index()].outcome = is_kept.then(|| Outcome::Value(value.clone()));
                }
            }
            _ => {}
        });
        if let Err(failure) = result {
            for (id, _) in open {
                facts[id.index()].outcome = Some(Outcome::Failure(failure.code().kind()));
            }
        }
    }
    facts
}

fn of_types(syntax: &dyn Syntax, tree: &Tree) -> Vec<Fact> {
    let types = Types::of(tree);
    let fact = |id| {
        let outcome = if types.is_well_typed(tree, id) {
            Outcome::Type(types.type_of(id))
        } else {
            Outcome::Failure(Kind::Type)
        };
        let rule = syntax.rule_names(tree.node(id).first_rule()).typing;
        Fact { rule, outcome: Some(outcome), is_used: true }
    };
    tree.ids().map(fact).collect()
}

/// Whether a course's own interpreters differ on `op` of `operands`: Con's on `zero?` of a
/// boolean, and ABE's on which way a negative quotient is rounded.
pub fn is_disputed(course: Course, op: Op, operands: &[Value]) -> bool {
    match (course, op, operands) {
        (Course::Con, Op::IsZero, [Value::Bool(_)]) => true,
        (Course::Abe, Op::Div, [dividend @ Value::Int(a), divisor @ Value::Int(b)]) => {
            let exactly = |op, operands: &[Value]| value_of(op, operands, Integers::Exact);
            let back = exactly(Op::Div, operands)
                .and_then(|quotient| exactly(Op::Mul, &[quotient, divisor.clone()]));
            Integers::Natural.contains(a) != Integers::Natural.contains(b)
                && back.is_some_and(|back| back != *dividend)
        }
        _ => false,
    }
}

impl Fact {
    pub fn value(&self) -> Option<&Value> {
        match &self.outcome {
            Some(Outcome::Value(value)) => Some(value),
            _ => None,
        }
    }
}
