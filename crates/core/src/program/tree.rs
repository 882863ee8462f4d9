//! The syntax tree of both languages, stored as a post-order arena.
//!
//! An *arena* keeps all nodes in one `Vec`, and refers to them by index. *Post-order* means that
//! every operator comes just after its operands, as in reverse Polish notation. Here is
//! `1 + 2 * 3`:
//!
//! ```text
//!       +           index:          0   1   2   3   4
//!      / \          node:           1   2   3   *   +
//!     1   *         subtree start:  0   1   2   1   0
//!        / \
//!       2   3
//! ```
//!
//! A subtree is a contiguous run of nodes that ends at its root, so nodes need no child pointers.
//! An operator stores only the index at which its subtree starts. Its last operand is the node just
//! before it, and each earlier operand is the node just before the start of the next one. For the
//! `+` at index 4, the last operand is the `*` at 3. That subtree starts at 1, so the first operand
//! is at 0.
//!
//! A plain loop over [`Tree::ids`] visits operands before their operators. No pass needs recursion,
//! so no program is deep enough to overflow the call stack.

use crate::program::numeral::NumeralStorage;
use crate::{Integer, Integers, Numeral, Op, Radix, Rule, Span, Value};

/// The syntax tree of one expression.
///
/// Build it in post-order, as on a stack calculator: push the operands, and then their operator.
///
/// ```
/// use conabe_core::{Node, Op, Span, Tree};
///
/// let mut tree = Tree::default();
/// tree.push_decimal(1, Span::new(0, 1));
/// tree.push_decimal(2, Span::new(4, 5));
/// tree.push_op(Op::Add, Span::new(0, 5));
///
/// assert_eq!(tree.node(tree.root()), Node::Apply(Op::Add));
/// assert_eq!(tree.span(tree.operand(tree.root(), 1)), Span::new(4, 5));
/// ```
///
/// Two trees are equal if they have the same nodes. Equality ignores spans, and it ignores the
/// [integer mode](Self::integers), so equal trees may still evaluate differently.
///
/// # Panics
///
/// Any function that takes a tree may panic if a [`NodeId`] is from another tree, or if a node that
/// it needs is missing, such as the root of an empty tree or an operand that was never pushed.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    entries: Vec<SpannedNode>,
    /// The literals that do not fit in an `i32`.
    large: Vec<Integer>,
    integers: Integers,
}

/// The index of a node in its [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

/// A node of a [`Tree`]: a literal or an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<'t> {
    /// `42`
    Int(Numeral<'t>),
    /// `true`
    Bool(bool),
    /// An operation on the node's [operands](Tree::operands).
    Apply(Op),
}

/// One element of the arena. It takes 16 bytes.
#[derive(Clone, Copy, Debug)]
struct SpannedNode {
    packed: PackedNode,
    span: Span,
}

/// A [`Node`] as it is stored, in eight bytes.
#[derive(Clone, Copy, Debug)]
enum PackedNode {
    /// An integer literal and its value.
    Small(Radix, i32),
    /// An integer literal and the index of its value in `Tree::large`.
    Large(Radix, u32),
    Bool(bool),
    Apply {
        op: Op,
        subtree_start: NodeId,
    },
}

impl NodeId {
    /// Returns the node's position in [`Tree::ids`], for indexing an array of per-node data.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    fn previous(self) -> Self {
        Self(self.0 - 1)
    }
}

impl Node<'_> {
    /// Returns the value of a literal, or `None` for an operation.
    pub fn value(self) -> Option<Value> {
        match self {
            Node::Int(numeral) => Some(Value::Int(numeral.value())),
            Node::Bool(truth) => Some(Value::Bool(truth)),
            Node::Apply(_) => None,
        }
    }

    /// Returns the node's evaluation rule. If it has two, as `if` does, this is the first.
    pub fn first_rule(self) -> Rule {
        match self {
            Node::Int(_) => Rule::Int,
            Node::Bool(true) => Rule::True,
            Node::Bool(false) => Rule::False,
            Node::Apply(op) => op.rules()[0],
        }
    }

    /// Returns the node's operation, or `None` for a literal.
    #[inline]
    pub fn op(self) -> Option<Op> {
        match self {
            Node::Apply(op) => Some(op),
            Node::Int(_) | Node::Bool(_) => None,
        }
    }
}

impl Tree {
    /// Creates an empty tree, with capacity for a source text of `bytes` bytes if that is short.
    pub fn for_text(bytes: usize) -> Self {
        Self { entries: Vec::with_capacity(bytes.min(64)), ..Self::default() }
    }

    /// Returns which integers the program computes with.
    #[inline]
    pub fn integers(&self) -> Integers {
        self.integers
    }

    /// Sets which integers the program computes with.
    ///
    /// This does not check that the literals are in range. [`Integers::impose`] does.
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
        self.entries.push(SpannedNode { packed, span });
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
                self.entries.push(SpannedNode { packed: PackedNode::Bool(truth), span })
            }
        }
    }

    /// Adds the operation `op`, taking the most recently pushed expressions as its operands.
    #[inline]
    pub fn push_op(&mut self, op: Op, span: Span) {
        let subtree_start = self.subtree_start(self.recent(op.arity() - 1));
        self.entries.push(SpannedNode { packed: PackedNode::Apply { op, subtree_start }, span });
    }

    /// Adds a copy of a node from any tree. An operation takes its operands from this tree.
    #[inline]
    pub fn push(&mut self, node: Node<'_>, span: Span) {
        match node {
            Node::Int(Numeral { stored: NumeralStorage::Small(n), radix }) => {
                self.entries.push(SpannedNode { packed: PackedNode::Small(radix, n), span });
            }
            Node::Int(numeral) => self.push_int(numeral.value(), numeral.radix, span),
            Node::Bool(truth) => self.push_value(Value::Bool(truth), span),
            Node::Apply(op) => self.push_op(op, span),
        }
    }

    /// Replaces the span of the most recently pushed expression, so as to include its parentheses.
    pub fn set_root_span(&mut self, span: Span) {
        let root = self.root();
        self.entries[root.index()].span = span;
    }

    /// Returns the number of nodes.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// Returns the most recently pushed node, which in a finished tree is the whole program.
    #[inline]
    pub fn root(&self) -> NodeId {
        NodeId(self.entries.len() as u32).previous()
    }

    /// Returns one of the expressions that are not yet operands, counting `back` from the latest.
    ///
    /// After `1`, `2` and `3` have been pushed, `recent(0)` is the `3` and `recent(2)` is the `1`.
    #[inline]
    pub fn recent(&self, back: usize) -> NodeId {
        self.left_sibling(self.root(), back)
    }

    /// Returns every node in post-order, that is, each after its operands.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.entries.len() as u32).map(NodeId)
    }

    /// Returns the nodes of the expression at `id`, in post-order.
    pub fn subtree(&self, id: NodeId) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (self.subtree_start(id).0..id.0 + 1).map(NodeId)
    }

    /// Returns the node at `id`.
    #[inline]
    pub fn node(&self, id: NodeId) -> Node<'_> {
        match self.entries[id.index()].packed {
            PackedNode::Small(radix, n) => {
                Node::Int(Numeral { stored: NumeralStorage::Small(n), radix })
            }
            PackedNode::Large(radix, index) => Node::Int(Numeral {
                stored: NumeralStorage::Large(&self.large[index as usize]),
                radix,
            }),
            PackedNode::Bool(truth) => Node::Bool(truth),
            PackedNode::Apply { op, .. } => Node::Apply(op),
        }
    }

    /// Returns the span of the whole expression at `id`, including any brackets around it.
    #[inline]
    pub fn span(&self, id: NodeId) -> Span {
        self.entries[id.index()].span
    }

    /// Returns the operand of `id` at `position`, counting from 0.
    #[inline]
    pub fn operand(&self, id: NodeId, position: usize) -> NodeId {
        self.left_sibling(id.previous(), self.arity(id) - 1 - position)
    }

    /// Returns the operands of `id`, from left to right. A literal has none.
    #[inline]
    pub fn operands(&self, id: NodeId) -> impl DoubleEndedIterator<Item = NodeId> {
        (0..self.arity(id)).rev().map(move |back| self.left_sibling(id.previous(), back))
    }

    /// Returns the number of nodes on the longest path from the root to a literal.
    pub fn depth(&self) -> usize {
        // Walk backward, from the root, with a stack that has one entry for each ancestor of the
        // current node. An ancestor is popped on reaching the literal at which its subtree starts.
        let mut ancestor_starts: Vec<NodeId> = Vec::new();
        let mut depth = 0;
        for id in self.ids().rev() {
            if self.node(id).op().is_some() {
                ancestor_starts.push(self.subtree_start(id));
            } else {
                depth = depth.max(ancestor_starts.len() + 1);
                while ancestor_starts.pop_if(|start| *start == id).is_some() {}
            }
        }
        depth
    }

    #[inline]
    fn arity(&self, id: NodeId) -> usize {
        match self.entries[id.index()].packed {
            PackedNode::Apply { op, .. } => op.arity(),
            PackedNode::Small(..) | PackedNode::Large(..) | PackedNode::Bool(_) => 0,
        }
    }

    /// Returns the root of the subtree that is `back` subtrees to the left of the one at `id`.
    #[inline]
    fn left_sibling(&self, id: NodeId, back: usize) -> NodeId {
        (0..back).fold(id, |id, _| self.subtree_start(id).previous())
    }

    /// Returns the first node of the subtree at `id`, which is its leftmost literal.
    #[inline]
    fn subtree_start(&self, id: NodeId) -> NodeId {
        match self.entries[id.index()].packed {
            PackedNode::Apply { subtree_start, .. } => subtree_start,
            PackedNode::Small(..) | PackedNode::Large(..) | PackedNode::Bool(_) => id,
        }
    }
}

/// Compares the nodes only. Spans and the [integer mode](Tree::integers) are ignored.
impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.ids().map(|id| self.node(id)).eq(other.ids().map(|id| other.node(id)))
    }
}
