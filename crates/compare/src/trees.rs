//! Builds trees from the nodes of other trees. They have no text, and so no spans.

use conabe_core::{Node, NodeId, Span, Tree, Value};

/// The nodes of the expression at `root`, each after its operands.
pub fn nodes(tree: &Tree, root: NodeId) -> impl Iterator<Item = Node<'_>> {
    tree.subtree(root).map(|id| tree.node(id))
}

/// The tree of `nodes`, which must come each after its operands.
pub fn build<'t>(nodes: impl IntoIterator<Item = Node<'t>>) -> Tree {
    let mut tree = Tree::default();
    nodes.into_iter().for_each(|node| tree.push(node, Span::default()));
    tree
}

pub fn literal(value: Value) -> Tree {
    let mut tree = Tree::default();
    tree.push_value(value, Span::default());
    tree
}
