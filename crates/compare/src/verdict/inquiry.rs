//! The rounds of questions: the cases, then whatever would test the blame, until nothing would.

use std::collections::HashSet;

use super::blame::Blame;
use super::evidence::SMALL;
use super::log::Log;
use super::sheet::Sheet;
use super::shrink::{self, Depth};
use crate::cases::Maker;
use crate::talk::{Cost, Subject};
use crate::{Case, Error, Watcher};

/// The rounds after the first, less one for each finding, which takes a process to confirm.
const MOST_ROUNDS: usize = 33;
const FEWEST_ROUNDS: usize = 12;
/// The rounds in which numbers are made smaller too.
const POLISHING_ROUNDS: usize = 10;
/// How many programs shrinking may ask about, where each costs a process.
const MOST_SHRINKS: usize = 400;
/// After so many waits, or so many restarts, no program with a blamed part is asked.
const WAITS_BEFORE_AVOIDING: usize = 2;
const RESTARTS_BEFORE_AVOIDING: usize = 10;
const MOST_WAITS: usize = 20;
/// An interpreter is broken if it gives no value before so many waits, or so many other answers.
const WAITS_FOR_A_VALUE: usize = 3;
const ANSWERS_FOR_A_VALUE: usize = 25;

pub struct Inquiry<'a> {
    pub maker: Maker<'a>,
    pub sheet: &'a Sheet<'a>,
    pub subject: &'a mut dyn Subject,
    pub log: Log,
    rounds: usize,
    shrinks: usize,
}

/// A program to ask about, and the text of the case that it was made from.
pub type Query = (Case, String);

impl<'a> Inquiry<'a> {
    pub fn hold(
        maker: Maker<'a>,
        sheet: &'a Sheet<'a>,
        subject: &'a mut dyn Subject,
        watcher: &dyn Watcher,
    ) -> Result<Self, Error> {
        let mut inquiry =
            Self { maker, sheet, subject, log: Log::default(), rounds: 0, shrinks: 0 };
        inquiry.open()?;
        if inquiry.log.entries().any(|entry| !entry.is_right()) {
            watcher.shrinking();
        }
        while inquiry.experiment()? || inquiry.confirm()? {
            if watcher.is_interrupted() {
                return Err(Error::Interrupted);
            }
        }
        Ok(inquiry)
    }

    /// Asks the cases; a few at first, if a broken interpreter would make many costly.
    fn open(&mut self) -> Result<(), Error> {
        let all = || self.sheet.planned().map(query);
        let first = match self.subject.width() {
            _ if self.subject.seems_dead() => 1,
            Some(_) => ANSWERS_FOR_A_VALUE,
            None => 0,
        };
        let is_calm = self.ask(all().filter(|(case, _)| !case.fails()).take(first).collect())?;
        if is_calm && !self.has_given_up() {
            self.ask(all().collect())?;
        }
        Ok(())
    }

    /// Does one round, and says whether there was one to do.
    fn experiment(&mut self) -> Result<bool, Error> {
        let blame = Blame::read(self.maker, &self.log);
        let most_rounds = MOST_ROUNDS.saturating_sub(blame.findings().len()).max(FEWEST_ROUNDS);
        if self.has_given_up() || self.rounds >= most_rounds {
            return Ok(false);
        }
        let Some(width) = self.subject.width() else {
            let queries: Vec<Query> =
                self.smaller(&blame).flatten().chain(self.outstanding(&blame)).collect();
            let is_needed = !queries.is_empty();
            self.rounds += usize::from(self.ask(queries)? && is_needed);
            return Ok(is_needed);
        };
        // Each program costs a process, so one culprit is shrunk at a time, and by one step.
        let smaller = self.smaller(&blame).find(|queries| !queries.is_empty());
        let Some(smaller) = smaller.filter(|_| self.shrinks < MOST_SHRINKS) else {
            let mut queries = self.outstanding(&blame);
            queries.truncate(if self.has_a_value() { usize::MAX } else { ANSWERS_FOR_A_VALUE });
            let is_needed = !queries.is_empty();
            return self.ask(queries).map(|_| is_needed);
        };
        for few in smaller.chunks(width.get()) {
            self.shrinks += few.len();
            self.ask(few.to_vec())?;
            if few.iter().any(|(case, _)| self.log.get(case).is_none_or(|it| !it.is_right())) {
                break;
            }
        }
        Ok(true)
    }

    /// Asks about each finding apart from its batch, and says whether one did not hold up.
    fn confirm(&mut self) -> Result<bool, Error> {
        let mut findings = Blame::read(self.maker, &self.log).findings();
        findings.truncate(if self.has_a_value() { usize::MAX } else { 1 });
        findings.retain(|entry| !entry.reply.is_confirmed);
        let queries: Vec<Query> =
            findings.iter().map(|it| (it.case.clone(), it.original.clone())).collect();
        for (case, original) in queries {
            let Some(reply) = self.subject.confirm(&case)? else { continue };
            let is_overturned = case.accepts(&reply.answer);
            self.log.record(case, original, reply);
            if is_overturned {
                self.log.forget_unconfirmed();
                self.rounds = 0;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For each culprit, the smaller programs that are yet to be asked.
    fn smaller<'b>(&'b self, blame: &'b Blame<'_>) -> impl Iterator<Item = Vec<Query>> + 'b {
        let is_early = self.rounds < POLISHING_ROUNDS && self.shrinks < MOST_SHRINKS * 3 / 4;
        blame.suspects().map(move |(culprit, avoider)| {
            let is_cheap = is_early && culprit.reply.cost == Cost::Cheap;
            let depth = if is_cheap { Depth::Numbers } else { Depth::Structure };
            let cases = shrink::candidates(&avoider, &culprit.case, depth).into_iter();
            let new = cases.filter(|case| !self.log.has(case) && self.sheet.covers(case));
            new.map(|case| (case, culprit.original.clone())).collect()
        })
    }

    /// What a verdict still waits for: cases, what is left of those that have a blamed part and
    /// no right answer, and evidence.
    pub fn outstanding(&self, blame: &Blame<'_>) -> Vec<Query> {
        let avoids = self.log.count(Cost::Wait) >= WAITS_BEFORE_AVOIDING
            || self.log.count(Cost::Restart) >= RESTARTS_BEFORE_AVOIDING;
        let (mut cases, mut pieces): (Vec<Query>, Vec<Query>) = (Vec::new(), Vec::new());
        for case in self.sheet.planned() {
            let is_clear = blame.avoider.clears(case);
            match self.log.get(case) {
                None if is_clear || !avoids => cases.push(query(case)),
                Some(_) if is_clear => {}
                // Two mistakes may cancel, so a pointed case is tried again even if it was right.
                Some(entry) if blame.printing.is_right(entry) && case.size() > SMALL => {}
                _ => pieces.extend(
                    blame.avoider.pieces(case).into_iter().map(|it| (it, case.text.clone())),
                ),
            }
        }
        pieces.retain(|(case, _)| !self.log.has(case) && self.sheet.covers(case));
        cases.extend(pieces);
        let known = self.log.entries().map(|entry| &entry.case).chain(cases.iter().map(|it| &it.0));
        let witnesses = self.sheet.witnesses(blame, known);
        cases.extend(witnesses.iter().filter(|case| !self.log.has(case)).map(query));
        cases
    }

    /// Asks what is new in `queries`, and says whether that went without trouble.
    fn ask(&mut self, mut queries: Vec<Query>) -> Result<bool, Error> {
        let mut seen = HashSet::new();
        queries.retain(|(case, _)| !self.log.has(case) && seen.insert(case.text.clone()));
        if queries.is_empty() {
            return Ok(true);
        }
        let replies =
            self.subject.ask(&queries.iter().map(|(case, _)| case).collect::<Vec<_>>())?;
        let is_calm = replies.iter().flatten().all(|reply| reply.cost == Cost::Cheap);
        for ((case, original), reply) in queries.into_iter().zip(replies) {
            if let Some(reply) = reply {
                self.log.record(case, original, reply);
            }
        }
        Ok(is_calm)
    }

    pub fn has_a_value(&self) -> bool {
        self.log.entries().any(|entry| entry.reply.answer.is_result())
    }

    fn has_given_up(&self) -> bool {
        let waits = self.log.count(Cost::Wait);
        let misses = || self.log.entries().filter(|entry| !entry.case.fails()).count();
        let is_broken = self.subject.seems_dead()
            || waits >= WAITS_FOR_A_VALUE
            || misses() >= ANSWERS_FOR_A_VALUE;
        waits >= MOST_WAITS || (is_broken && !self.has_a_value())
    }
}

fn query(case: &Case) -> Query {
    (case.clone(), case.text.clone())
}
