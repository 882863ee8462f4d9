//! Programs as lists of nodes in postfix order, which are easy to slice and splice.
//!
//! `1 + 2 * 3` is `[1, 2, 3, *, +]`. Every subexpression is a contiguous slice that ends in its
//! root, such as `[2, 3, *]`. Unlike a [`Tree`], such a list can contain forms.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use conabe_core::{Integer, Integers, Node, NodeId, Op, Radix, Span, Tree, Value, eval};

/// One complete expression in postfix order, so its root is last.
pub type Expr = Vec<PostfixNode>;

/// A node of a postfix expression. It owns its data, and belongs to no [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PostfixNode {
    Int(Integer, Radix),
    Bool(bool),
    Apply(Op),
    /// A use of a form. The node's operands fill the form's holes.
    Form(Arc<DerivedForm>),
}

/// A construct that is defined by its expansion, as in `(or $a $b) means (if $a $a $b)`.
#[derive(Debug)]
pub struct DerivedForm {
    /// The name of the form's mark: the text of its pattern, or the name of a built-in form.
    pub name: Arc<str>,
    /// The left side of the definition, as text with holes.
    pub pattern: Vec<FormItem<String>>,
    /// The right side of the definition, as postfix nodes with holes.
    pub expansion: Vec<FormItem<PostfixNode>>,
    pub holes: usize,
    /// The operands for which the expansion is valid. `None` means all operands.
    pub domain: Option<Domain>,
}

/// Tests whether a form is defined for the given operand values. An operand that fails is `None`.
pub type Domain = fn(&[Option<Value>]) -> bool;

/// One item of a side of a form: either a fixed part, or the index of a hole.
#[derive(Debug, PartialEq)]
pub enum FormItem<T> {
    Fixed(T),
    Hole(usize),
}

impl PartialEq for DerivedForm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.pattern == other.pattern
    }
}

impl Eq for DerivedForm {}

/// Tracing a bug is mostly looking programs up, so a node is hashed with a single write.
impl Hash for PostfixNode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            PostfixNode::Int(n, _) => state.write_i64(n.to_i64().unwrap_or(i64::MAX)),
            PostfixNode::Bool(truth) => state.write_u8(u8::MAX - u8::from(*truth)),
            PostfixNode::Apply(op) => state.write_u8(op.index() as u8),
            PostfixNode::Form(form) => state.write(form.name.as_bytes()),
        }
    }
}

impl From<Node<'_>> for PostfixNode {
    fn from(node: Node<'_>) -> Self {
        match node {
            Node::Int(numeral) => PostfixNode::Int(numeral.value(), numeral.radix()),
            Node::Bool(truth) => PostfixNode::Bool(truth),
            Node::Apply(op) => PostfixNode::Apply(op),
        }
    }
}

impl From<Value> for PostfixNode {
    fn from(value: Value) -> Self {
        match value {
            Value::Int(n) => PostfixNode::Int(n, Radix::Decimal),
            Value::Bool(truth) => PostfixNode::Bool(truth),
        }
    }
}

impl PostfixNode {
    pub fn arity(&self) -> usize {
        match self {
            PostfixNode::Int(..) | PostfixNode::Bool(_) => 0,
            PostfixNode::Apply(op) => op.arity(),
            PostfixNode::Form(form) => form.holes,
        }
    }

    pub fn op(&self) -> Option<Op> {
        if let PostfixNode::Apply(op) = self { Some(*op) } else { None }
    }

    pub fn value(&self) -> Option<Value> {
        match self {
            PostfixNode::Int(n, _) => Some(Value::Int(n.clone())),
            PostfixNode::Bool(truth) => Some(Value::Bool(*truth)),
            PostfixNode::Apply(_) | PostfixNode::Form(_) => None,
        }
    }

    /// Returns the expression that has this node at its root.
    pub fn with_operands(&self, operands: &[Expr]) -> Expr {
        operands.iter().flatten().chain([self]).cloned().collect()
    }
}

pub fn int(n: i64) -> Expr {
    vec![Value::from(n).into()]
}

pub fn boolean(truth: bool) -> Expr {
    vec![PostfixNode::Bool(truth)]
}

pub fn apply(op: Op, operands: &[Expr]) -> Expr {
    PostfixNode::Apply(op).with_operands(operands)
}

pub fn root(expr: &[PostfixNode]) -> &PostfixNode {
    &expr[expr.len() - 1]
}

pub fn has_forms(expr: &[PostfixNode]) -> bool {
    expr.iter().any(|node| matches!(node, PostfixNode::Form(_)))
}

/// Returns the range of every subexpression of `expr`, in post-order.
pub fn subexpression_ranges(expr: &[PostfixNode]) -> impl Iterator<Item = Range<usize>> {
    let mut starts = Vec::new();
    expr.iter().enumerate().map(move |(at, node)| {
        let start = starts.drain(starts.len() - node.arity()..).next().unwrap_or(at);
        starts.push(start);
        start..at + 1
    })
}

/// Folds `expr` bottom-up. `combine` receives each subexpression and the results for its operands.
pub fn fold<'e, T>(
    expr: &'e [PostfixNode],
    mut combine: impl FnMut(&'e [PostfixNode], Vec<T>) -> T,
) -> T {
    let mut results = Vec::new();
    for part in subexpression_ranges(expr).map(|position| &expr[position]) {
        let operands = results.split_off(results.len() - root(part).arity());
        results.push(combine(part, operands));
    }
    results.swap_remove(0)
}

pub fn operands(expr: &[PostfixNode]) -> Vec<&[PostfixNode]> {
    let mut last = Vec::new();
    fold(expr, |part, operands| {
        last = operands;
        part
    });
    last
}

/// Returns `template` with `fillings` in its holes.
pub fn fill(template: &[FormItem<PostfixNode>], fillings: &[Expr]) -> Expr {
    let nodes = template.iter().flat_map(|item| match item {
        FormItem::Fixed(node) => std::slice::from_ref(node),
        FormItem::Hole(hole) => &fillings[*hole],
    });
    nodes.cloned().collect()
}

/// Copies the subtree at `root` into a postfix expression.
pub fn from_tree(tree: &Tree, root: NodeId) -> Expr {
    tree.subtree(root).map(|id| tree.node(id).into()).collect()
}

/// Converts `expr` to a tree, expanding every form. There is no source, so its spans are empty.
pub fn to_tree(expr: &[PostfixNode], integers: Integers) -> Tree {
    let expanded = has_forms(expr).then(|| {
        fold(expr, |part, operands| match root(part) {
            PostfixNode::Form(form) => fill(&form.expansion, &operands),
            node => node.with_operands(&operands),
        })
    });
    let mut tree = Tree::default();
    tree.set_integers(integers);
    for node in expanded.as_deref().unwrap_or(expr) {
        match node {
            PostfixNode::Int(n, radix) => tree.push_int(n.clone(), *radix, Span::default()),
            PostfixNode::Bool(truth) => tree.push_value(Value::Bool(*truth), Span::default()),
            PostfixNode::Apply(op) => tree.push_op(*op, Span::default()),
            PostfixNode::Form(_) => {}
        }
    }
    tree
}

/// Returns the value of `op` applied to `operands`, or `None` if that fails.
pub fn eval_op(op: Op, operands: &[Value], integers: Integers) -> Option<Value> {
    let nodes = operands.iter().cloned().map(PostfixNode::from).chain([PostfixNode::Apply(op)]);
    eval(&to_tree(&nodes.collect::<Expr>(), integers)).ok()
}
