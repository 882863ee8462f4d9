//! Finds the subterms that a program has more than once, so that they can share a name.
//!
//! This is hash consing: two nodes are equal if they are the same literal, or the same operation on
//! equal operands.

use std::collections::HashMap;

use conabe_core::{Integer, Node, NodeId, Op, Radix, Tree};

/// The most nodes that are searched. The search takes several times the memory of the tree, and only
/// makes a drawing shorter.
const MAX_NODES: usize = 100_000;

/// The repeated subterms of a program.
#[derive(Debug, Default)]
pub struct Repeats {
    /// The first node that is equal to each node, indexed by [`NodeId::index`].
    first: Vec<NodeId>,
    /// For each first node, how often it is an operand if each repeat is written only once.
    uses: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Shape {
    Int(Integer, Radix),
    Bool(bool),
    Apply(Op, Vec<NodeId>),
}

impl Repeats {
    /// Searches `tree`. A term in parentheses is not equal to one without.
    pub fn of(tree: &Tree, has_parentheses: impl Fn(NodeId) -> bool) -> Self {
        let mut repeats = Self::default();
        let mut seen = HashMap::new();
        for id in tree.ids().take(MAX_NODES) {
            let shape = match tree.node(id) {
                Node::Int(numeral) => Shape::Int(numeral.value(), numeral.radix()),
                Node::Bool(truth) => Shape::Bool(truth),
                Node::Apply(op) => {
                    Shape::Apply(op, tree.operands(id).map(|it| repeats.first(it)).collect())
                }
            };
            let first = *seen.entry((shape, has_parentheses(id))).or_insert(id);
            repeats.first.push(first);
            repeats.uses.push(0);
            if first == id {
                for operand in tree.operands(id) {
                    repeats.uses[repeats.first[operand.index()].index()] += 1;
                }
            }
        }
        repeats
    }

    /// Returns the first node that is equal to the one at `id`, which may be `id` itself.
    pub fn first(&self, id: NodeId) -> NodeId {
        self.first.get(id.index()).copied().unwrap_or(id)
    }

    /// Returns whether the term at `id` is repeated, and not only as part of a larger repeat.
    pub fn is_repeated(&self, id: NodeId) -> bool {
        self.uses.get(self.first(id).index()).is_some_and(|&uses| uses > 1)
    }
}
