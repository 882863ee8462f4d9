//! Programs as plain lists of nodes, each after its operands, which are easy to cut and join.

use conabe_core::{Integer, Integers, Node, NodeId, Op, Radix, Span, Tree, Value, eval};

/// A node that belongs to no tree.
#[derive(Clone, Debug)]
pub enum Part {
    Int(Integer, Radix),
    Bool(bool),
    Apply(Op),
}

impl From<Node<'_>> for Part {
    fn from(node: Node<'_>) -> Self {
        match node {
            Node::Int(numeral) => Part::Int(numeral.value(), numeral.radix()),
            Node::Bool(truth) => Part::Bool(truth),
            Node::Apply(op) => Part::Apply(op),
        }
    }
}

impl From<Value> for Part {
    fn from(value: Value) -> Self {
        match value {
            Value::Int(n) => Part::Int(n, Radix::Decimal),
            Value::Bool(truth) => Part::Bool(truth),
        }
    }
}

pub fn int(n: i64) -> Vec<Part> {
    vec![Value::from(n).into()]
}

pub fn boolean(truth: bool) -> Vec<Part> {
    vec![Part::Bool(truth)]
}

pub fn apply(op: Op, operands: &[Vec<Part>]) -> Vec<Part> {
    operands.iter().flatten().cloned().chain([Part::Apply(op)]).collect()
}

/// The expression at `root`.
pub fn copy(tree: &Tree, root: NodeId) -> Vec<Part> {
    tree.subtree(root).map(|id| tree.node(id).into()).collect()
}

/// All of `tree`, with `stand_in` in place of the expression at `old`.
pub fn replace(tree: &Tree, old: NodeId, stand_in: Vec<Part>) -> Vec<Part> {
    let mut parts: Vec<Part> = tree.ids().map(|id| tree.node(id).into()).collect();
    let end = old.index() + 1;
    parts.splice(end - tree.subtree(old).len()..end, stand_in);
    parts
}

/// The tree of `parts`. It has no text, and so no spans.
pub fn build(parts: impl IntoIterator<Item = Part>, integers: Integers) -> Tree {
    let mut tree = Tree::default();
    tree.set_integers(integers);
    for part in parts {
        match part {
            Part::Int(n, radix) => tree.push_int(n, radix, Span::default()),
            Part::Bool(truth) => tree.push_value(Value::Bool(truth), Span::default()),
            Part::Apply(op) => tree.push_op(op, Span::default()),
        }
    }
    tree
}

/// What `op` gives on `operands`, if anything.
pub fn value_of(op: Op, operands: &[Value], integers: Integers) -> Option<Value> {
    let parts = operands.iter().cloned().map(Part::from).chain([Part::Apply(op)]);
    eval(&build(parts, integers)).ok()
}
