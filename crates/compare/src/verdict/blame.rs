//! Reads the blame off the log.
//!
//! The smallest wrong answer is blamed on its root. So is the next smallest with nothing blamed in
//! it, and so on. A blame is settled once every smaller variant of its program is known to be
//! right. As it is all read anew after each round, one that a smaller program explains is withdrawn.

use super::avoid::Avoider;
use super::log::{Entry, Log};
use super::printing::Printing;
use crate::cases::Maker;
use crate::cases::distinct;
use crate::cases::feature::Topic;

pub struct Blame<'l> {
    pub printing: Printing<'l>,
    /// The smallest program for each blamed feature, in the order of `avoider.blamed`.
    pub culprits: Vec<&'l Entry>,
    pub avoider: Avoider<'l>,
}

impl<'l> Blame<'l> {
    pub fn read(maker: Maker<'l>, log: &'l Log) -> Self {
        let printing = Printing::of(maker.syntax, log);
        let mut wrong: Vec<&Entry> = log.entries().filter(|it| !printing.is_right(it)).collect();
        wrong.sort_by_key(|entry| entry.bulk);
        let literals = log.entries().filter(|it| it.case.is_literal() && printing.is_right(it));
        let cleared = literals.flat_map(|entry| entry.case.nodes()).collect();
        let (mut culprits, mut avoider) =
            (Vec::new(), Avoider { maker, blamed: Vec::new(), cleared });
        for entry in wrong {
            if avoider.clears(&entry.case) {
                avoider.blamed.extend(entry.case.features.last().cloned());
                culprits.push(entry);
            }
        }
        Self { printing, culprits, avoider }
    }

    /// Each culprit, and what was blamed before it.
    pub fn suspects(&self) -> impl Iterator<Item = (&'l Entry, Avoider<'l>)> {
        self.culprits.iter().enumerate().map(|(earlier, &culprit)| {
            (
                culprit,
                Avoider { blamed: self.avoider.blamed[..earlier].to_vec(), ..self.avoider.clone() },
            )
        })
    }

    /// The programs to report: one for each rule at fault.
    pub fn findings(&self) -> Vec<&'l Entry> {
        let topics = distinct(self.examples().map(|entry| &entry.case.topic));
        topics.into_iter().filter_map(|topic| self.example_of(topic)).collect()
    }

    pub fn falls_on(&self, topic: &Topic) -> bool {
        self.example_of(topic).is_some()
    }

    fn example_of(&self, topic: &Topic) -> Option<&'l Entry> {
        self.examples().find(|entry| entry.case.topic == *topic)
    }

    fn examples(&self) -> impl Iterator<Item = &'l Entry> {
        self.printing.examples().chain(self.culprits.iter().copied())
    }
}
