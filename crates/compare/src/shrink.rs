//! Makes a wrongly answered program as small as it can be while the answer stays wrong.

use std::collections::HashMap;

use conabe_core::{Node, NodeId, Tree, Value, eval_with};

use crate::session::{Reply, Session};
use crate::trees::{build, literal, nodes};
use crate::{Case, Delivery, Error, Options};

/// How many processes all shrinking together may start.
const BUDGET: usize = 400;
/// The most nodes of one program to try changing in one round.
const MOST_PLACES: usize = 40;

pub struct Shrinker<'a> {
    session: &'a Session<'a>,
    /// The count of processes at which the budget is spent.
    last_process: usize,
    known: HashMap<String, Reply>,
}

impl<'a> Shrinker<'a> {
    pub fn new(session: &'a Session<'a>, tried: &[(&Case, Reply)]) -> Self {
        let known = tried.iter().map(|(case, reply)| (case.text.clone(), reply.clone())).collect();
        Self { session, last_process: session.processes() + BUDGET, known }
    }

    /// The smallest wrongly answered case found from `case`, within what `options` allow.
    pub fn shrink(
        &mut self,
        case: &Case,
        reply: &Reply,
        options: Options,
    ) -> Result<(Case, Reply), Error> {
        let options = case.widen(options);
        let mut smallest = (case.clone(), reply.clone());
        while self.has_budget()
            && let Some(smaller) = self.first_wrong(self.candidates(&smallest.0, options))?
        {
            smallest = smaller;
        }
        Ok(smallest)
    }

    fn has_budget(&self) -> bool {
        self.session.processes() < self.last_process
    }

    fn first_wrong(&mut self, candidates: Vec<Case>) -> Result<Option<(Case, Reply)>, Error> {
        let interpreter = self.session.interpreter;
        let at_once =
            if interpreter.delivery == Delivery::Batch { 200 } else { interpreter.jobs.get() };
        for group in candidates.chunks(at_once) {
            let mut new = group.to_vec();
            new.retain(|case| self.has_budget() && !self.known.contains_key(&case.text));
            let replies = self.session.ask(&new)?;
            self.known.extend(
                new.into_iter().zip(replies).filter_map(|(case, reply)| Some((case.text, reply?))),
            );
            for case in group {
                if let Some(reply) =
                    self.known.get(&case.text).filter(|it| !case.accepts(&it.answer))
                {
                    return Ok(Some((case.clone(), reply.clone())));
                }
            }
        }
        Ok(None)
    }

    /// The programs one change smaller than `case`, likeliest first.
    fn candidates(&self, case: &Case, options: Options) -> Vec<Case> {
        let tree = &case.tree;
        let operands = |id| tree.operands(id).map(|operand| build(nodes(tree, operand)));
        // A mistake is usually inside one operand, and trying those costs only a few runs.
        let middle = tree.ids().find(|&id| tree.subtree(id).len() > tree.size() / 2);
        let parts = middle.into_iter().chain([tree.root()]).flat_map(operands).collect();

        let mut edits = Vec::new();
        for id in places(tree).into_iter().chain(middle) {
            let stand_ins = operands(id).chain(simpler_values(tree, id).into_iter().map(literal));
            edits.extend(stand_ins.map(|stand_in| replace(tree, id, &stand_in)));
            edits.extend(operands(id));
        }
        let bulk_before = bulk(case);
        let smallest_first = |trees: Vec<Tree>| {
            let mut cases: Vec<Case> =
                trees.into_iter().map(|it| Case::printed(self.session.syntax, it)).collect();
            cases.retain(|smaller| smaller.is_within(options) && bulk(smaller) < bulk_before);
            cases.sort_by_cached_key(|case| (bulk(case), case.text.clone()));
            cases.dedup_by(|a, b| a.text == b.text);
            cases
        };
        [parts, edits].into_iter().flat_map(smallest_first).collect()
    }
}

/// What shrinking lowers: the nodes, then the size of the integers, then their signs.
fn bulk(case: &Case) -> (usize, usize, u128) {
    let (mut bits, mut magnitudes) = (0, 0);
    for node in case.nodes() {
        if let Node::Int(numeral) = node {
            let n = numeral.value();
            bits += n.bits();
            magnitudes += 2 * u128::from(n.to_i64().map_or(0, i64::unsigned_abs));
            magnitudes += u128::from(numeral.is_negative());
        }
    }
    (case.tree.size(), bits, magnitudes)
}

/// Where to try changes: the nodes nearest the root.
fn places(tree: &Tree) -> Vec<NodeId> {
    // Each place costs several copies of the program.
    let most = if tree.size() > 50 * MOST_PLACES { 1 } else { MOST_PLACES };
    let mut places = vec![tree.root()];
    for index in 0..most {
        let Some(&id) = places.get(index) else { break };
        places.extend(tree.operands(id));
    }
    places.truncate(most);
    places
}

/// Literals to try in place of the expression at `id`.
fn simpler_values(tree: &Tree, id: NodeId) -> Vec<Value> {
    let Ok(value) = eval_with(tree, id, |_| {}) else { return vec![0.into()] };
    let mut values = Vec::new();
    if let Value::Int(n) = &value {
        values.extend([0, 1, 2, -1].map(Value::from));
        let nearer = n.to_i64().map(|n| [n / 2, n.saturating_abs()].map(Value::from));
        values.extend(nearer.into_iter().flatten());
    }
    values.push(value);
    values
}

/// `tree` with `stand_in` in place of the expression at `old`.
fn replace(tree: &Tree, old: NodeId, stand_in: &Tree) -> Tree {
    let first = tree.subtree(old).next();
    let before = tree.ids().take_while(|&id| Some(id) != first).map(|id| tree.node(id));
    let after = tree.ids().skip(old.index() + 1).map(|id| tree.node(id));
    build(before.chain(nodes(stand_in, stand_in.root())).chain(after))
}
