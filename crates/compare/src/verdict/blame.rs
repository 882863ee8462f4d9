//! Reads the blame off the transcript.
//!
//! The smallest wrong answer is blamed on its root. So is the next smallest with nothing blamed in
//! it, and so on. A blame is settled once every smaller variant of its program is known to be
//! right. As it is all read anew after each round, one that a smaller program explains is withdrawn.

use crate::cases::case::distinct;
use crate::cases::construct::Criterion;
use crate::cases::oracle::Oracle;
use crate::verdict::faults::KnownFaults;
use crate::verdict::literals::LiteralFaults;
use crate::verdict::transcript::{Entry, Transcript};

pub struct Blame<'l> {
    pub literals: LiteralFaults<'l>,
    /// The smallest program for each blamed construct, in the order of `faults.blamed`.
    pub counterexamples: Vec<&'l Entry>,
    pub faults: KnownFaults<'l>,
}

impl<'l> Blame<'l> {
    pub fn read(oracle: Oracle<'l>, transcript: &'l Transcript) -> Self {
        let literals = LiteralFaults::of(oracle.syntax, transcript);
        let (excused, mut wrong): (Vec<&Entry>, Vec<&Entry>) =
            transcript.entries().partition(|entry| literals.excuses(entry));
        wrong.sort_by_key(|entry| entry.complexity);

        let mut faults = KnownFaults::none(oracle);
        let sound_literals = excused.into_iter().filter(|entry| entry.case.is_literal());
        faults.cleared.extend(sound_literals.flat_map(|entry| entry.case.nodes()));
        let mut counterexamples = Vec::new();
        for entry in wrong {
            if faults.are_absent_from(&entry.case) {
                faults.blamed.extend(entry.case.constructs.last().cloned());
                counterexamples.push(entry);
            }
        }
        Self { literals, counterexamples, faults }
    }

    /// Each counterexample, and what was blamed before it.
    pub fn suspects(&self) -> impl Iterator<Item = (&'l Entry, KnownFaults<'l>)> {
        self.counterexamples.iter().enumerate().map(|(earlier, &counterexample)| {
            let mut faults = self.faults.clone();
            faults.blamed.truncate(earlier);
            (counterexample, faults)
        })
    }

    /// The programs to report: one for each rule at fault.
    pub fn findings(&self) -> Vec<&'l Entry> {
        let criteria = distinct(self.examples().map(|entry| &entry.case.criterion));
        criteria.into_iter().filter_map(|criterion| self.example_of(criterion)).collect()
    }

    pub fn falls_on(&self, criterion: &Criterion) -> bool {
        self.example_of(criterion).is_some()
    }

    fn example_of(&self, criterion: &Criterion) -> Option<&'l Entry> {
        self.examples().find(|entry| entry.case.criterion == *criterion)
    }

    fn examples(&self) -> impl Iterator<Item = &'l Entry> {
        self.literals.examples().chain(self.counterexamples.iter().copied())
    }
}
