//! The programs one change smaller than a wrongly answered one. If all of them are answered
//! rightly, the fault is at its root.

use conabe_core::{NodeId, Tree, Value};

use crate::cases::case::Case;
use crate::cases::loose::{LooseNode, apply, copy, int, replace};
use crate::cases::outcomes::NodeOutcome;
use crate::verdict::faults::KnownFaults;
use crate::verdict::transcript::complexity;

/// The most places at which to change one program.
const MOST_PLACES: usize = 40;
/// Each place costs several copies of the program, so a large one gets fewer.
const MOST_NODES_COPIED: usize = 200_000;

/// How far to go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// To fewer nodes, which finds the rule at fault.
    Structure,
    /// To smaller numbers too, which is only easier to read.
    Numbers,
}

/// The smaller programs with nothing blamed in them, the smallest first.
pub fn candidates(faults: &KnownFaults<'_>, case: &Case, depth: Depth) -> Vec<Case> {
    let oracle = faults.oracle;
    let shrinker = Shrinker { faults, case, outcomes: oracle.outcomes(case) };
    let mut cases = Vec::new();
    for id in places(case) {
        cases.push(oracle.case(copy(&case.tree, id)));
        cases.extend(shrinker.alone_on_simple_operands(id));
        let mut replacements = shrinker.simpler_expressions(id);
        if depth == Depth::Numbers {
            replacements.extend(shrinker.smaller_numbers(id));
        }
        let replaced = |nodes| oracle.edited(case, replace(&case.tree, id, nodes));
        cases.extend(replacements.into_iter().map(replaced));
    }
    cases.extend(shrinker.with_simple_fillings());

    let before = complexity(case);
    cases.retain(|it| {
        complexity(it) < before && faults.are_absent_from(it) && oracle.may_ask_about(it, case)
    });
    cases.sort_by_cached_key(|it| (complexity(it), it.text.clone()));
    cases.dedup_by(|a, b| a.text == b.text);
    cases
}

struct Shrinker<'a> {
    faults: &'a KnownFaults<'a>,
    case: &'a Case,
    outcomes: Vec<NodeOutcome>,
}

impl Shrinker<'_> {
    /// `5 <= 5`, for the `2 + 3 <= 5` at `id`.
    fn alone_on_simple_operands(&self, id: NodeId) -> Option<Case> {
        let op = self.case.tree.node(id).op()?;
        let operands = self.stand_ins(self.case.tree.operands(id))?;
        Some(self.faults.oracle.case(apply(op, &operands)))
    }

    /// `2`, `3`, `5` and `1`, to go in place of the `2 + 3` at `id`.
    fn simpler_expressions(&self, id: NodeId) -> Vec<Vec<LooseNode>> {
        let tree = &self.case.tree;
        let mut simpler: Vec<_> = tree.operands(id).map(|operand| copy(tree, operand)).collect();
        if tree.node(id).op().is_some() {
            simpler.extend(self.faults.stand_in(&self.outcomes[id.index()]));
            simpler.push(int(1));
        }
        simpler
    }

    /// `0`, `1`, `2`, `-1`, `-4` and `8`, to go in place of an expression that comes to `-8`.
    fn smaller_numbers(&self, id: NodeId) -> Vec<Vec<LooseNode>> {
        let Some(Value::Int(n)) = self.outcomes[id.index()].value() else { return Vec::new() };
        let nearer = n.to_i64().into_iter().flat_map(|n| [n / 2, n.saturating_abs()]);
        [0, 1, 2, -1].into_iter().chain(nearer).map(int).collect()
    }

    /// `(or 5 1)`, for `(or (+ 2 3) (add1 0))`.
    fn with_simple_fillings(&self) -> Option<Case> {
        let form = self.case.form.as_ref()?;
        Some(self.faults.oracle.filled(form, self.stand_ins(self.case.roots())?.concat()))
    }

    fn stand_ins(&self, ids: impl IntoIterator<Item = NodeId>) -> Option<Vec<Vec<LooseNode>>> {
        ids.into_iter().map(|id| self.faults.stand_in(&self.outcomes[id.index()])).collect()
    }
}

/// Where to try changes: at subtrees of many sizes, and near the root.
fn places(case: &Case) -> Vec<NodeId> {
    let tree = &case.tree;
    if tree.size() <= MOST_PLACES {
        return tree.ids().collect();
    }
    let most = (MOST_NODES_COPIED / tree.size()).clamp(8, MOST_PLACES);
    let mut places = case.roots();
    for size in [tree.size() / 2, tree.size() / 8, MOST_PLACES / 2, tree.size() * 7 / 8] {
        places.extend(
            first_larger(tree, size).into_iter().flat_map(|id| tree.operands(id).chain([id])),
        );
    }
    for index in 0..most {
        let Some(&id) = places.get(index) else { break };
        places.extend(tree.operands(id));
    }
    places.truncate(most);
    places
}

fn first_larger(tree: &Tree, size: usize) -> Option<NodeId> {
    tree.ids().find(|&id| tree.subtree(id).len() > size)
}
