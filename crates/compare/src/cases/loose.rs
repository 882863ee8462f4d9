//! Programs as plain lists of nodes, each after its operands, which are easy to cut and join.

use conabe_core::{Integer, Integers, Node, NodeId, Op, Radix, Span, Tree, Value, eval};

/// A node that belongs to no tree.
#[derive(Clone, Debug, PartialEq)]
pub enum LooseNode {
    Int(Integer, Radix),
    Bool(bool),
    Apply(Op),
}

impl From<Node<'_>> for LooseNode {
    fn from(node: Node<'_>) -> Self {
        match node {
            Node::Int(numeral) => LooseNode::Int(numeral.value(), numeral.radix()),
            Node::Bool(truth) => LooseNode::Bool(truth),
            Node::Apply(op) => LooseNode::Apply(op),
        }
    }
}

impl From<Value> for LooseNode {
    fn from(value: Value) -> Self {
        match value {
            Value::Int(n) => LooseNode::Int(n, Radix::Decimal),
            Value::Bool(truth) => LooseNode::Bool(truth),
        }
    }
}

pub fn int(n: i64) -> Vec<LooseNode> {
    vec![Value::from(n).into()]
}

pub fn boolean(truth: bool) -> Vec<LooseNode> {
    vec![LooseNode::Bool(truth)]
}

pub fn apply(op: Op, operands: &[Vec<LooseNode>]) -> Vec<LooseNode> {
    operands.iter().flatten().cloned().chain([LooseNode::Apply(op)]).collect()
}

/// The expression at `root`.
pub fn copy(tree: &Tree, root: NodeId) -> Vec<LooseNode> {
    tree.subtree(root).map(|id| tree.node(id).into()).collect()
}

/// Every expression of `tree`.
pub fn copy_all(tree: &Tree) -> Vec<LooseNode> {
    tree.ids().map(|id| tree.node(id).into()).collect()
}

/// All of `tree`, with `stand_in` in place of the expression at `old`.
pub fn replace(tree: &Tree, old: NodeId, stand_in: Vec<LooseNode>) -> Vec<LooseNode> {
    let mut nodes = copy_all(tree);
    let end = old.index() + 1;
    nodes.splice(end - tree.subtree(old).len()..end, stand_in);
    nodes
}

/// The tree of `nodes`. It has no text, and so no spans.
pub fn build(nodes: impl IntoIterator<Item = LooseNode>, integers: Integers) -> Tree {
    let mut tree = Tree::default();
    tree.set_integers(integers);
    for node in nodes {
        match node {
            LooseNode::Int(n, radix) => tree.push_int(n, radix, Span::default()),
            LooseNode::Bool(truth) => tree.push_value(Value::Bool(truth), Span::default()),
            LooseNode::Apply(op) => tree.push_op(op, Span::default()),
        }
    }
    tree
}

/// What `op` gives on `operands`, if anything.
pub fn value_of(op: Op, operands: &[Value], integers: Integers) -> Option<Value> {
    let nodes = operands.iter().cloned().map(LooseNode::from).chain([LooseNode::Apply(op)]);
    eval(&build(nodes, integers)).ok()
}
