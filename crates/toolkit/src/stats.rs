//! The counts that `stats` prints.

use conabe_core::{Op, Syntax, Tree, Type};

/// A program's size, and how often it uses each operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The number of literals and operations.
    pub nodes: usize,
    /// The number of nodes on the longest path from the root to a literal.
    pub depth: usize,
    /// The number of operations that take or return a boolean, as the course notes count them.
    pub boolean_operations: usize,
    /// Each operator that the program uses, and how often.
    pub operators: Vec<(&'static str, usize)>,
}

impl Stats {
    pub(crate) fn of(tree: &Tree, syntax: &dyn Syntax) -> Self {
        let mut by_op = [0; Op::COUNT];
        tree.ids().filter_map(|id| tree.node(id).op()).for_each(|op| by_op[op.index()] += 1);
        let counts = syntax.ops().into_iter().map(|op| (op, by_op[op.index()]));
        let counts: Vec<(Op, usize)> = counts.filter(|&(_, count)| count > 0).collect();
        let boolean = counts.iter().filter(|(op, _)| op.gives() != Some(Type::Int));
        Self {
            nodes: tree.size(),
            depth: tree.depth(),
            boolean_operations: boolean.map(|(_, count)| count).sum(),
            operators: counts
                .iter()
                .map(|&(op, count)| (syntax.form(op).spelling, count))
                .collect(),
        }
    }
}
