//! The counts that `stats` prints.

use conabe_core::{Op, Syntax, Tree, Type};
use serde::{Serialize, Serializer};

#[derive(Serialize)]
pub struct Stats {
    nodes: usize,
    depth: usize,
    /// The operations that take or give a boolean, as the course notes count them.
    boolean_operations: usize,
    #[serde(serialize_with = "as_object")]
    operators: Vec<(&'static str, usize)>,
}

impl Stats {
    pub fn of(tree: &Tree, syntax: &dyn Syntax) -> Self {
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

    /// Each count with its name, parted by `separator`.
    pub fn text(&self, separator: &str) -> String {
        let totals = [
            ("nodes", self.nodes),
            ("depth", self.depth),
            ("boolean operations", self.boolean_operations),
        ];
        let counts =
            totals.iter().chain(&self.operators).map(|(name, count)| format!("{name}: {count}"));
        counts.collect::<Vec<_>>().join(separator)
    }
}

fn as_object<S: Serializer>(pairs: &[(&str, usize)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().copied())
}
