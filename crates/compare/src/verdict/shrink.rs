//! The programs one change smaller than a wrongly answered one. If all of them are answered
//! rightly, the fault is at its root.

use conabe_core::{NodeId, Tree, Value};

use super::avoid::Avoider;
use super::log::bulk;
use crate::Case;
use crate::cases::parts::{Part, copy, int, replace};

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
pub fn candidates(avoider: &Avoider<'_>, case: &Case, depth: Depth) -> Vec<Case> {
    let (maker, tree, facts) = (avoider.maker, &case.tree, avoider.maker.facts(case));
    let stand_in = |id: NodeId| avoider.stand_in(&facts[id.index()]);
    let mut cases = Vec::new();
    for id in places(case) {
        cases.push(maker.case(copy(tree, id)));
        let mut stand_ins: Vec<Vec<Part>> = tree.operands(id).map(|it| copy(tree, it)).collect();
        if let Some(op) = tree.node(id).op() {
            let operands: Option<Vec<_>> = tree.operands(id).map(stand_in).collect();
            cases.extend(
                operands.map(|it| maker.case([it.concat(), vec![Part::Apply(op)]].concat())),
            );
            stand_ins.extend(stand_in(id).into_iter().chain([int(1)]));
        }
        if let (Depth::Numbers, Some(Value::Int(n))) = (depth, facts[id.index()].value()) {
            let nearer = n.to_i64().map(|n| [n / 2, n.saturating_abs()]).into_iter().flatten();
            stand_ins.extend([0, 1, 2, -1].into_iter().chain(nearer).map(int));
        }
        cases.extend(stand_ins.into_iter().map(|it| maker.edited(case, replace(tree, id, it))));
    }
    if case.form.is_some() {
        let fillings: Option<Vec<_>> = case.roots().into_iter().map(stand_in).collect();
        cases.extend(fillings.map(|it| maker.edited(case, it.concat())));
    }
    let before = bulk(case);
    cases.retain(|it| bulk(it) < before && avoider.clears(it) && maker.may_ask_about(it, case));
    cases.sort_by_cached_key(|it| (bulk(it), it.text.clone()));
    cases.dedup_by(|a, b| a.text == b.text);
    cases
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
