//! Programs as plain lists of nodes, each after its operands, which are easy to cut and join.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use conabe_core::{Integer, Integers, Node, NodeId, Op, Radix, Span, Tree, Value, eval};

/// One whole expression. Its root is last.
pub type Expr = Vec<LooseNode>;

/// A node that belongs to no tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum LooseNode {
    Int(Integer, Radix),
    Bool(bool),
    Apply(Op),
    /// Its operands fill its holes.
    Form(Arc<DerivedForm>),
}

/// `(or $a $b) means (if $a $a $b)`
#[derive(Debug)]
pub struct DerivedForm {
    /// The name of its mark: its left side, or the name of a built-in form.
    pub name: Arc<str>,
    pub left: Vec<Slot<String>>,
    pub right: Vec<Slot<LooseNode>>,
    pub holes: usize,
    /// With none, the right side is the meaning whatever fills the holes.
    pub domain: Option<Domain>,
}

/// Whether a form is defined on these values of its holes. One that fails has none.
pub type Domain = fn(&[Option<Value>]) -> bool;

#[derive(Debug, PartialEq)]
pub enum Slot<T> {
    Fixed(T),
    Hole(usize),
}

impl PartialEq for DerivedForm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.left == other.left
    }
}

impl Eq for DerivedForm {}

impl Hash for DerivedForm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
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

impl LooseNode {
    pub fn arity(&self) -> usize {
        match self {
            LooseNode::Int(..) | LooseNode::Bool(_) => 0,
            LooseNode::Apply(op) => op.arity(),
            LooseNode::Form(form) => form.holes,
        }
    }

    pub fn op(&self) -> Option<Op> {
        if let LooseNode::Apply(op) = self { Some(*op) } else { None }
    }

    pub fn value(&self) -> Option<Value> {
        match self {
            LooseNode::Int(n, _) => Some(Value::Int(n.clone())),
            LooseNode::Bool(truth) => Some(Value::Bool(*truth)),
            LooseNode::Apply(_) | LooseNode::Form(_) => None,
        }
    }

    /// The expression with this at its root.
    pub fn on(&self, operands: &[Expr]) -> Expr {
        operands.iter().flatten().chain([self]).cloned().collect()
    }
}

pub fn int(n: i64) -> Expr {
    vec![Value::from(n).into()]
}

pub fn boolean(truth: bool) -> Expr {
    vec![LooseNode::Bool(truth)]
}

pub fn apply(op: Op, operands: &[Expr]) -> Expr {
    LooseNode::Apply(op).on(operands)
}

pub fn root(expr: &[LooseNode]) -> &LooseNode {
    &expr[expr.len() - 1]
}

pub fn has_forms(expr: &[LooseNode]) -> bool {
    expr.iter().any(|node| matches!(node, LooseNode::Form(_)))
}

/// Where each expression within `expr` is, in the order of their roots.
pub fn places(expr: &[LooseNode]) -> impl Iterator<Item = Range<usize>> {
    let mut starts = Vec::new();
    expr.iter().enumerate().map(move |(at, node)| {
        let start = starts.drain(starts.len() - node.arity()..).next().unwrap_or(at);
        starts.push(start);
        start..at + 1
    })
}

/// What `combine` makes of `expr`. It is given each expression, and what it made of the operands.
pub fn fold<'e, T>(
    expr: &'e [LooseNode],
    mut combine: impl FnMut(&'e [LooseNode], Vec<T>) -> T,
) -> T {
    let mut made = Vec::new();
    for part in places(expr).map(|place| &expr[place]) {
        let operands = made.split_off(made.len() - root(part).arity());
        made.push(combine(part, operands));
    }
    made.swap_remove(0)
}

pub fn operands(expr: &[LooseNode]) -> Vec<&[LooseNode]> {
    let mut last = Vec::new();
    fold(expr, |part, operands| {
        last = operands;
        part
    });
    last
}

/// `slots`, with `fillings` in the holes.
pub fn fill(slots: &[Slot<LooseNode>], fillings: &[Expr]) -> Expr {
    let nodes = slots.iter().flat_map(|slot| match slot {
        Slot::Fixed(node) => std::slice::from_ref(node),
        Slot::Hole(hole) => &fillings[*hole],
    });
    nodes.cloned().collect()
}

/// The expression at `root`.
pub fn copy(tree: &Tree, root: NodeId) -> Expr {
    tree.subtree(root).map(|id| tree.node(id).into()).collect()
}

/// The tree of `expr`, with each form's meaning in its place. It has no text, and so no spans.
pub fn build(expr: &[LooseNode], integers: Integers) -> Tree {
    let meaning = has_forms(expr).then(|| {
        fold(expr, |part, operands| match root(part) {
            LooseNode::Form(form) => fill(&form.right, &operands),
            node => node.on(&operands),
        })
    });
    let mut tree = Tree::default();
    tree.set_integers(integers);
    for node in meaning.as_deref().unwrap_or(expr) {
        match node {
            LooseNode::Int(n, radix) => tree.push_int(n.clone(), *radix, Span::default()),
            LooseNode::Bool(truth) => tree.push_value(Value::Bool(*truth), Span::default()),
            LooseNode::Apply(op) => tree.push_op(*op, Span::default()),
            LooseNode::Form(_) => {}
        }
    }
    tree
}

/// What `op` gives on `operands`, if anything.
pub fn value_of(op: Op, operands: &[Value], integers: Integers) -> Option<Value> {
    let nodes = operands.iter().cloned().map(LooseNode::from).chain([LooseNode::Apply(op)]);
    eval(&build(&nodes.collect::<Expr>(), integers)).ok()
}
