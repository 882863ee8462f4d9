//! The core tree: a flat arena in which every node follows its operands.
//!
//! A loop over [`Tree::ids`] therefore works bottom-up without recursion, and a subtree is a
//! run of neighbouring nodes.

use crate::program::numeral::Storage;
use crate::{Integer, Integers, Numeral, Op, Radix, Rule, Span, Value};

/// An expression. It is built like a stack calculator: push operands, then their operator.
///
/// Methods panic on a [`NodeId`] from another tree, and on a tree that lacks what they ask for.
/// A parser never returns such a tree.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    entries: Vec<Entry>,
    large: Vec<Integer>,
    integers: Integers,
}

/// A node's place in its [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

/// What stands at a [`NodeId`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<'t> {
    /// `42`
    Int(Numeral<'t>),
    /// `true`
    Bool(bool),
    /// An operation on the node's [operands](Tree::operands).
    Apply(Op),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    packed: PackedNode,
    span: Span,
}

/// A node in eight bytes. Knowing where its subtree starts is enough to find its operands.
#[derive(Clone, Copy, Debug)]
enum PackedNode {
    Small(Radix, i32),
    Large(Radix, u32),
    Bool(bool),
    Apply { op: Op, first: NodeId },
}

impl NodeId {
    /// The node's position in [`Tree::ids`], for keeping a table beside the tree.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    fn previous(self) -> Self {
        Self(self.0 - 1)
    }
}

impl Node<'_> {
    /// A literal's value.
    pub fn value(self) -> Option<Value> {
        match self {
            Node::Int(numeral) => Some(Value::Int(numeral.value())),
            Node::Bool(truth) => Some(Value::Bool(truth)),
            Node::Apply(_) => None,
        }
    }

    /// A literal's rule, or the first of an operation's: what a node is known by until it is run.
    pub fn first_rule(self) -> Rule {
        match self {
            Node::Int(_) => Rule::Int,
            Node::Bool(true) => Rule::True,
            Node::Bool(false) => Rule::False,
            Node::Apply(op) => op.rules()[0],
        }
    }

    /// The operation, unless this is a literal.
    #[inline]
    pub fn op(self) -> Option<Op> {
        match self {
            Node::Apply(op) => Some(op),
            Node::Int(_) | Node::Bool(_) => None,
        }
    }
}

impl Tree {
    /// An empty tree with room for the nodes of a short text of so many bytes.
    pub fn for_text(bytes: usize) -> Self {
        Self { entries: Vec::with_capacity(bytes.min(64)), ..Self::default() }
    }

    /// The integers that it computes with.
    #[inline]
    pub fn integers(&self) -> Integers {
        self.integers
    }

    /// Has it compute with `integers`. Its literals should be among them.
    pub fn set_integers(&mut self, integers: Integers) {
        self.integers = integers;
    }

    /// Adds an integer literal.
    #[inline]
    pub fn push_int(&mut self, n: Integer, radix: Radix, span: Span) {
        let packed = match n.to_i64().map(i32::try_from) {
            Some(Ok(small)) => PackedNode::Small(radix, small),
            _ => {
                self.large.push(n);
                PackedNode::Large(radix, self.large.len() as u32 - 1)
            }
        };
        self.entries.push(Entry { packed, span });
    }

    /// Adds a decimal literal.
    pub fn push_decimal(&mut self, n: i64, span: Span) {
        self.push_int(n.into(), Radix::Decimal, span);
    }

    /// Adds a literal, in decimal if it is an integer.
    #[inline]
    pub fn push_value(&mut self, value: Value, span: Span) {
        match value {
            Value::Int(n) => self.push_int(n, Radix::Decimal, span),
            Value::Bool(truth) => {
                self.entries.push(Entry { packed: PackedNode::Bool(truth), span })
            }
        }
    }

    /// Adds `op`, with the expressions pushed last as its operands.
    #[inline]
    pub fn push_op(&mut self, op: Op, span: Span) {
        let first = self.first(self.recent(op.arity() - 1));
        self.entries.push(Entry { packed: PackedNode::Apply { op, first }, span });
    }

    /// Adds a copy of a node from any tree. An operation takes its operands from this one.
    #[inline]
    pub fn push(&mut self, node: Node<'_>, span: Span) {
        match node {
            Node::Int(Numeral { stored: Storage::Small(n), radix }) => {
                self.entries.push(Entry { packed: PackedNode::Small(radix, n), span });
            }
            Node::Int(numeral) => self.push_int(numeral.value(), numeral.radix, span),
            Node::Bool(truth) => self.push_value(Value::Bool(truth), span),
            Node::Apply(op) => self.push_op(op, span),
        }
    }

    /// Moves the span of the expression pushed last, to take in its brackets.
    pub fn set_root_span(&mut self, span: Span) {
        let root = self.root();
        self.entries[root.index()].span = span;
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// The expression pushed last, which in a finished tree is the whole program.
    #[inline]
    pub fn root(&self) -> NodeId {
        NodeId(self.entries.len() as u32).previous()
    }

    /// The expression pushed `back` expressions before the last, among those not yet operands.
    #[inline]
    pub fn recent(&self, back: usize) -> NodeId {
        self.sibling(self.root(), back)
    }

    /// Every node, each after its operands.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.entries.len() as u32).map(NodeId)
    }

    /// The nodes of the expression at `id`, each after its operands.
    pub fn subtree(&self, id: NodeId) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (self.first(id).0..id.0 + 1).map(NodeId)
    }

    /// What stands at `id`.
    #[inline]
    pub fn node(&self, id: NodeId) -> Node<'_> {
        match self.entries[id.index()].packed {
            PackedNode::Small(radix, n) => Node::Int(Numeral { stored: Storage::Small(n), radix }),
            PackedNode::Large(radix, index) => {
                Node::Int(Numeral { stored: Storage::Large(&self.large[index as usize]), radix })
            }
            PackedNode::Bool(truth) => Node::Bool(truth),
            PackedNode::Apply { op, .. } => Node::Apply(op),
        }
    }

    /// The text of the whole expression at `id`, with any brackets around it.
    #[inline]
    pub fn span(&self, id: NodeId) -> Span {
        self.entries[id.index()].span
    }

    /// The operand of `id` at `position`, counting from 0.
    #[inline]
    pub fn operand(&self, id: NodeId, position: usize) -> NodeId {
        self.sibling(id.previous(), self.arity(id) - 1 - position)
    }

    /// The operands of `id`, from left to right. A literal has none.
    #[inline]
    pub fn operands(&self, id: NodeId) -> impl DoubleEndedIterator<Item = NodeId> {
        (0..self.arity(id)).map(move |position| self.operand(id, position))
    }

    /// The number of nodes on the longest path from the root to a literal.
    pub fn depth(&self) -> usize {
        // Going backward, a node's ancestors are the subtrees entered and not yet left.
        let mut firsts: Vec<NodeId> = Vec::new();
        let mut depth = 0;
        for id in self.ids().rev() {
            if self.node(id).op().is_some() {
                firsts.push(self.first(id));
            } else {
                depth = depth.max(firsts.len() + 1);
                while firsts.pop_if(|first| *first == id).is_some() {}
            }
        }
        depth
    }

    #[inline]
    fn arity(&self, id: NodeId) -> usize {
        self.node(id).op().map_or(0, Op::arity)
    }

    #[inline]
    fn sibling(&self, id: NodeId, back: usize) -> NodeId {
        (0..back).fold(id, |id, _| self.first(id).previous())
    }

    #[inline]
    fn first(&self, id: NodeId) -> NodeId {
        match self.entries[id.index()].packed {
            PackedNode::Apply { first, .. } => first,
            PackedNode::Small(..) | PackedNode::Large(..) | PackedNode::Bool(_) => id,
        }
    }
}

/// Trees are equal when they hold the same nodes, wherever those stood in the text.
impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.ids().map(|id| self.node(id)).eq(other.ids().map(|id| other.node(id)))
    }
}
