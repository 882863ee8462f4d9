//! The one evaluator: it drives the rules over a tree, with a stack of its own so that no depth
//! of program can overflow the real one.

use crate::semantics::arithmetic_budget::ArithmeticBudget;
use crate::semantics::integer::ArithmeticError;
use crate::semantics::rules::{RuleOutcome, apply_rule};
use crate::{Failure, Node, NodeId, Op, Rule, Tree, Value};

/// A moment in an evaluation. Derivations and steps are built from these.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'v> {
    /// Work starts on a node.
    Begin(NodeId),
    /// A rule gives the node its value.
    Conclude(NodeId, Rule, &'v Value),
    /// A rule gives the first node the value of the second, which begins next.
    /// The first gets no conclusion of its own.
    SameAs(NodeId, Rule, NodeId),
}

/// The value of a program.
pub fn eval(tree: &Tree) -> Result<Value, Failure> {
    eval_with(tree, tree.root(), |_| {})
}

/// The value of the expression at `root`, telling `observe` of each [`Event`] on the way.
pub fn eval_with(
    tree: &Tree,
    root: NodeId,
    mut observe: impl FnMut(Event<'_>),
) -> Result<Value, Failure> {
    // Room for a small program, so that a stream of them does not grow these anew for each.
    let mut frames: Vec<Frame> = Vec::with_capacity(16);
    let mut premises: Vec<Value> = Vec::with_capacity(16);
    let mut work = ArithmeticBudget::default();
    let mut next = root;
    loop {
        // Go down to the leftmost literal, which needs no premises.
        observe(Event::Begin(next));
        let (rule, mut value) = match tree.node(next) {
            Node::Int(numeral) => (Rule::Int, Value::Int(numeral.value())),
            Node::Bool(true) => (Rule::True, Value::Bool(true)),
            Node::Bool(false) => (Rule::False, Value::Bool(false)),
            Node::Apply(op) => {
                frames.push(Frame { id: next, op, known: 0 });
                next = tree.operand(next, 0);
                continue;
            }
        };
        observe(Event::Conclude(next, rule, &value));

        // Hand values up until some goal needs another operand.
        next = loop {
            let Some(Frame { id, op, known }) = frames.pop() else { return Ok(value) };
            let first = premises.len() - usize::from(known);
            premises.push(value);
            if !work.allows(op, &premises[first..]) {
                return Err(Failure::TooMuchWork { at: id });
            }
            match apply_rule(op, &mut premises[first..]).map_err(|why| undefined(id, why))? {
                RuleOutcome::NeedNext => {
                    frames.push(Frame { id, op, known: known + 1 });
                    break tree.operand(id, usize::from(known + 1));
                }
                RuleOutcome::Conclude(rule, mut result) => {
                    if !tree.integers().fit_result(&mut result) {
                        return Err(Failure::OutOfRange { at: id, exact: result });
                    }
                    observe(Event::Conclude(id, rule, &result));
                    premises.truncate(first);
                    value = result;
                }
                RuleOutcome::SameAs(rule, position) => {
                    let operand = tree.operand(id, position);
                    observe(Event::SameAs(id, rule, operand));
                    premises.truncate(first);
                    break operand;
                }
                RuleOutcome::Stuck => return Err(wrong_type(id, op, &premises[first..])),
            }
        };
    }
}

/// An operation that waits for an operand, with the values of `known` earlier ones in hand.
struct Frame {
    id: NodeId,
    op: Op,
    known: u8,
}

fn undefined(at: NodeId, why: ArithmeticError) -> Failure {
    match why {
        ArithmeticError::ZeroDivisor => Failure::DivisionByZero { at },
        ArithmeticError::TooLarge => Failure::TooLarge { at },
    }
}

fn wrong_type(at: NodeId, op: Op, premises: &[Value]) -> Failure {
    let position = usize::from(op.needs(0) == Some(premises[0].ty()));
    Failure::WrongType { at, op, position, found: premises[position].clone() }
}
