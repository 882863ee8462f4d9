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
        let mut counts: Vec<(Op, usize)> = syntax.ops().into_iter().map(|op| (op, 0)).collect();
        for used in tree.ids().filter_map(|id| tree.node(id).op()) {
            counts.iter_mut().for_each(|(op, count)| *count += usize::from(*op == used));
        }
        counts.retain(|&(_, count)| count > 0);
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
