//! The evaluator for both languages: a post-order tree walk with an explicit stack.
//!
//! [`eval`] explains why it does not simply recurse. It keeps two stacks:
//!
//! - `frames` has the operations that are waiting for an operand, like the frames of a call stack.
//! - `premises` has the values of the operands that those operations have already evaluated.
//!
//! The loop alternates between going down to the leftmost literal of an expression, and going up
//! with that value until some operation needs another operand. For `1 + 2 * 3`:
//!
//! | step | `frames` | `premises` | value in hand |
//! |---|---|---|---|
//! | go down to `1` | `+` | | 1 |
//! | go up: `+` needs its next operand | `+` | 1 | |
//! | go down to `2` | `+` `*` | 1 | 2 |
//! | go up: `*` needs its next operand | `+` `*` | 1 2 | |
//! | go down to `3` | `+` `*` | 1 2 | 3 |
//! | go up: apply `*` | `+` | 1 | 6 |
//! | go up: apply `+` | | | 7 |
//!
//! What each operation does with its operands is in `rules.rs`.

use crate::semantics::arithmetic_budget::ArithmeticBudget;
use crate::semantics::integer::ArithmeticError;
use crate::semantics::rules::{RuleOutcome, apply_rule};
use crate::{Failure, Node, NodeId, Op, Rule, Tree, Value};

/// A step of an evaluation, as reported by [`eval_with`]. Derivations are built from these.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'v> {
    /// The evaluator starts on this node.
    Begin(NodeId),
    /// This node has evaluated, by this rule, to this value.
    Conclude(NodeId, Rule, &'v Value),
    /// By this rule, the first node's value is that of the second, as for an `if` and its branch.
    ///
    /// The second node begins next. There is no `Conclude` event for the first.
    SameAs(NodeId, Rule, NodeId),
}

/// Evaluates a program.
///
/// It computes the same as the recursive interpreter that a course teaches first, shown here for a
/// few of the operations:
///
/// ```
/// use conabe_core::{Node, NodeId, Op, Span, Tree, Value, eval};
///
/// fn interp(tree: &Tree, id: NodeId) -> Option<Value> {
///     let operand = |position| interp(tree, tree.operand(id, position));
///     let int = |position| match operand(position)? {
///         Value::Int(n) => n.to_i64(),
///         Value::Bool(_) => None,
///     };
///     match tree.node(id) {
///         Node::Apply(Op::Add) => Some(Value::from(int(0)? + int(1)?)),
///         Node::Apply(Op::Mul) => Some(Value::from(int(0)? * int(1)?)),
///         Node::Apply(Op::IsZero) => Some(Value::Bool(int(0)? == 0)),
///         Node::Apply(Op::If(test)) => operand(if test.truth(&operand(0)?)? { 1 } else { 2 }),
///         Node::Apply(_) => unimplemented!("the other operations are similar"),
///         literal => literal.value(),
///     }
/// }
///
/// // 1 + 2 * 3
/// let mut tree = Tree::default();
/// for n in [1, 2, 3] {
///     tree.push_decimal(n, Span::default());
/// }
/// tree.push_op(Op::Mul, Span::default());
/// tree.push_op(Op::Add, Span::default());
///
/// assert_eq!(interp(&tree, tree.root()), Some(Value::from(7)));
/// assert_eq!(eval(&tree), Ok(Value::from(7)));
/// ```
///
/// That version uses the call stack for each level of the tree, and the tree of `1 + 1 + … + 1` is
/// as deep as the sum is long. A long enough sum would crash the process with a stack overflow.
/// This function therefore loops, and keeps its stack on the heap.
///
/// # Errors
///
/// Returns the first run-time error, such as a division by zero or an operand of the wrong type.
///
/// # Panics
///
/// Panics if `tree` is empty. A tree from a parser never is.
pub fn eval(tree: &Tree) -> Result<Value, Failure> {
    eval_with(tree, tree.root(), |_| {})
}

/// Evaluates the expression at `root`, and calls `observe` with each [`Event`] on the way.
///
/// # Errors
///
/// Returns the first run-time error, as [`eval`] does.
///
/// # Panics
///
/// May panic if `root` is from another tree.
pub fn eval_with(
    tree: &Tree,
    root: NodeId,
    mut observe: impl FnMut(Event<'_>),
) -> Result<Value, Failure> {
    // Start with room for a small program, which then needs no reallocation.
    let mut frames: Vec<Frame> = Vec::with_capacity(16);
    let mut premises: Vec<Value> = Vec::with_capacity(16);
    let mut budget = ArithmeticBudget::default();
    let mut next = root;
    loop {
        // Go down to the leftmost literal, which needs no premises.
        observe(Event::Begin(next));
        let (rule, mut value) = match tree.node(next) {
            Node::Int(numeral) => (Rule::Int, Value::Int(numeral.value())),
            Node::Bool(true) => (Rule::True, Value::Bool(true)),
            Node::Bool(false) => (Rule::False, Value::Bool(false)),
            Node::Apply(op) => {
                frames.push(Frame { id: next, op, evaluated: 0 });
                next = tree.operand(next, 0);
                continue;
            }
        };
        observe(Event::Conclude(next, rule, &value));

        // Go up with the value, until some operation needs another operand to be evaluated.
        next = loop {
            let Some(Frame { id, op, evaluated }) = frames.pop() else { return Ok(value) };
            // This operation's operand values are `premises[first..]`.
            let first = premises.len() - usize::from(evaluated);
            premises.push(value);
            if !budget.allows(op, &premises[first..]) {
                return Err(Failure::TooMuchWork { at: id });
            }
            match apply_rule(op, &mut premises[first..])
                .map_err(|why| arithmetic_failure(id, why))?
            {
                RuleOutcome::NeedNext => {
                    frames.push(Frame { id, op, evaluated: evaluated + 1 });
                    break tree.operand(id, usize::from(evaluated + 1));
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

/// An operation that is waiting for the value of an operand.
struct Frame {
    id: NodeId,
    op: Op,
    /// How many of its earlier operands have their values on the `premises` stack.
    evaluated: u8,
}

fn arithmetic_failure(at: NodeId, why: ArithmeticError) -> Failure {
    match why {
        ArithmeticError::ZeroDivisor => Failure::DivisionByZero { at },
        ArithmeticError::TooLarge => Failure::TooLarge { at },
    }
}

/// Blames the first operand if its type is wrong, and otherwise the second.
fn wrong_type(at: NodeId, op: Op, premises: &[Value]) -> Failure {
    let position = if op.needs(0) == Some(premises[0].ty()) { 1 } else { 0 };
    Failure::WrongType { at, op, position, found: premises[position].clone() }
}
