//! The record of every program that was run, with its reply. The verdict depends on nothing else.

use std::collections::{HashMap, HashSet};

use conabe_core::Integers;

use crate::cases::case::{Case, MAX_SMALL_NODES};
use crate::cases::postfix::{Expr, PostfixNode};
use crate::harness::under_test::{Reply, RerunCost};

#[derive(Default)]
pub struct Transcript {
    entries: Vec<TranscriptEntry>,
    by_text: HashMap<String, usize>,
    by_expr: HashMap<Expr, usize>,
    /// The sizes of the large programs, which save hashing every subexpression of a deep one.
    sizes: HashSet<usize>,
}

pub struct TranscriptEntry {
    pub case: Case,
    pub reply: Reply,
    pub complexity: Complexity,
}

/// The measure that shrinking minimizes. Its fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Complexity {
    nodes: usize,
    /// A program with a value makes a better example, because it shows what its rule should do.
    fails: bool,
    bits: usize,
    /// The sum of the integers' magnitudes, with a small penalty for each minus sign.
    magnitudes: u128,
}

impl Transcript {
    pub fn get(&self, case: &Case) -> Option<&TranscriptEntry> {
        self.by_text.get(&case.text).map(|&index| &self.entries[index])
    }

    /// Returns the latest entry for `expr`, however that was written.
    pub fn find(&self, expr: &[PostfixNode]) -> Option<&TranscriptEntry> {
        let may_have = expr.len() <= MAX_SMALL_NODES || self.sizes.contains(&expr.len());
        may_have.then(|| self.by_expr.get(expr))?.map(|&index| &self.entries[index])
    }

    pub fn has(&self, case: &Case) -> bool {
        self.by_text.contains_key(&case.text)
    }

    pub fn entries(&self) -> impl Iterator<Item = &TranscriptEntry> + Clone {
        self.entries.iter()
    }

    /// Counts the replies that have this `cost`.
    pub fn count(&self, cost: RerunCost) -> usize {
        self.entries().filter(|entry| entry.reply.cost == cost).count()
    }

    /// Records a reply, replacing any earlier reply to the same program.
    pub fn record(&mut self, case: Case, reply: Reply) {
        let index = *self.by_text.entry(case.text.clone()).or_insert(self.entries.len());
        self.by_expr.insert(case.expr.clone(), index);
        self.sizes.extend(Some(case.size()).filter(|&size| size > MAX_SMALL_NODES));
        let entry = TranscriptEntry { complexity: complexity(&case), case, reply };
        match self.entries.get_mut(index) {
            Some(earlier) => *earlier = entry,
            None => self.entries.push(entry),
        }
    }

    /// Forgets the wrong answers that came in a batch.
    pub fn forget_unconfirmed(&mut self) {
        for TranscriptEntry { case, reply, .. } in std::mem::take(self).entries {
            if reply.is_confirmed || reply.answer.is_correct_for(&case) {
                self.record(case, reply);
            }
        }
    }
}

impl TranscriptEntry {
    /// Returns whether the answer is correct exactly as it was printed.
    pub fn is_correct(&self) -> bool {
        self.reply.answer.is_correct_for(&self.case)
    }

    /// Returns whether the program should fail, and got a value or a type.
    pub fn skips_a_failure(&self) -> bool {
        self.case.fails() && self.reply.answer.is_result()
    }
}

pub fn complexity(case: &Case) -> Complexity {
    let (mut bits, mut magnitudes) = (0, 0);
    for node in &case.expr {
        if let PostfixNode::Int(n, _) = node {
            bits += n.bits();
            magnitudes += 2 * u128::from(n.to_i64().map_or(0, i64::unsigned_abs));
            magnitudes += u128::from(!Integers::Natural.contains(n));
        }
    }
    Complexity { nodes: case.size(), fails: case.fails(), bits, magnitudes }
}
