//! The rounds of questions: the cases, then whatever would test the blame, until nothing would.

use std::collections::HashSet;
use std::num::NonZeroUsize;

use crate::cases::case::{Case, MAX_SMALL_NODES};
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{Expr, operands};
use crate::harness::error::Error;
use crate::harness::under_test::{InterpreterUnderTest, ReplyCost};
use crate::harness::watcher::Watcher;
use crate::verdict::blame::Blame;
use crate::verdict::rubric::Rubric;
use crate::verdict::shrink;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

/// The rounds after the first, less one for each finding, which takes a process to confirm.
const MAX_ROUNDS: usize = 33;
const MIN_ROUNDS: usize = 12;
/// How many programs shrinking may ask about, where each costs a process.
const MAX_SHRINK_LAUNCHES: usize = 400;
/// The most nodes of a program that is asked again in brackets, or with its faulty parts replaced.
const MAX_FOLLOW_UP_NODES: usize = 100;
/// After so many waits, or so many restarts, no program that is likely to cost another is asked.
const TIMEOUTS_BEFORE_AVOIDING: usize = 2;
const RESTARTS_BEFORE_AVOIDING: usize = 10;
const MAX_TIMEOUTS: usize = 20;
/// So many waits end the run, if no operator has given a value.
const MAX_TIMEOUTS_WITHOUT_OPERATOR: usize = 5;
/// An interpreter is broken if it gives no value before so many waits, or so many other answers.
const MAX_TIMEOUTS_WITHOUT_RESULT: usize = 3;
const MAX_ANSWERS_WITHOUT_RESULT: usize = 25;

pub struct FaultSearch<'a> {
    pub oracle: Oracle<'a>,
    pub rubric: &'a Rubric<'a>,
    pub interpreter: &'a mut dyn InterpreterUnderTest,
    pub transcript: Transcript,
    rounds: usize,
    shrinks: usize,
}

/// How a round of questions went.
#[derive(PartialEq)]
enum RoundOutcome {
    Complete,
    /// By a hang or a crash.
    Aborted,
}

impl<'a> FaultSearch<'a> {
    pub fn run(
        oracle: Oracle<'a>,
        rubric: &'a Rubric<'a>,
        transcript: Transcript,
        interpreter: &'a mut dyn InterpreterUnderTest,
        watcher: &dyn Watcher,
    ) -> Result<Self, Error> {
        let mut search = Self { oracle, rubric, interpreter, transcript, rounds: 0, shrinks: 0 };
        search.ask_planned_cases()?;
        if search.transcript.entries().any(|entry| !entry.is_right()) {
            watcher.shrinking();
        }
        while search.run_round()? || search.confirm()? {
            if watcher.is_interrupted() {
                return Err(Error::Interrupted);
            }
        }
        Ok(search)
    }

    /// Asks the cases; a few at first, if a broken interpreter would make many costly.
    fn ask_planned_cases(&mut self) -> Result<(), Error> {
        let all = || self.rubric.planned().cloned();
        let first = match self.interpreter.parallel_processes() {
            _ if self.interpreter.seems_broken() => 1,
            Some(_) => MAX_ANSWERS_WITHOUT_RESULT,
            None => 0,
        };
        let round = self.ask(all().filter(|case| !case.fails()).take(first).collect())?;
        if round == RoundOutcome::Complete && !self.has_given_up() {
            self.ask(all().collect())?;
        }
        Ok(())
    }

    /// Does one round, and says whether there was one to do.
    fn run_round(&mut self) -> Result<bool, Error> {
        let blame = Blame::read(self.oracle, &self.transcript);
        let max_rounds = MAX_ROUNDS.saturating_sub(blame.findings().len()).max(MIN_ROUNDS);
        if self.has_given_up() || self.rounds >= max_rounds {
            return Ok(false);
        }
        let Some(processes) = self.interpreter.parallel_processes() else {
            let queries =
                self.shrink_candidates(&blame).flatten().chain(self.outstanding(&blame)).collect();
            return self.ask_together(queries);
        };
        // Each program costs a process, so one counterexample is shrunk at a time, and by one step.
        let smaller = self.shrink_candidates(&blame).find(|queries| !queries.is_empty());
        if let Some(smaller) = smaller.filter(|_| self.shrinks < MAX_SHRINK_LAUNCHES) {
            self.ask_until_wrong(&smaller, processes)?;
            return Ok(true);
        }
        let mut queries = self.outstanding(&blame);
        if !self.has_any_result() {
            queries.truncate(MAX_ANSWERS_WITHOUT_RESULT);
        }
        let is_needed = !queries.is_empty();
        self.ask(queries)?;
        Ok(is_needed)
    }

    /// Asks `queries` as one round, and says whether there were any. A round that is cut short
    /// does not count.
    fn ask_together(&mut self, queries: Vec<Case>) -> Result<bool, Error> {
        if queries.is_empty() {
            return Ok(false);
        }
        if self.ask(queries)? == RoundOutcome::Complete {
            self.rounds += 1;
        }
        Ok(true)
    }

    fn ask_until_wrong(&mut self, queries: &[Case], at_once: NonZeroUsize) -> Result<(), Error> {
        for few in
            queries[..queries.len().min(MAX_SHRINK_LAUNCHES - self.shrinks)].chunks(at_once.get())
        {
            self.shrinks += few.len();
            self.ask(few.to_vec())?;
            if !few
                .iter()
                .all(|case| self.transcript.get(case).is_some_and(TranscriptEntry::is_right))
            {
                break;
            }
        }
        Ok(())
    }

    /// Asks about each finding apart from its batch, and says whether one did not hold up.
    fn confirm(&mut self) -> Result<bool, Error> {
        let blame = Blame::read(self.oracle, &self.transcript);
        let mut findings = blame.findings();
        if !self.has_any_result() {
            findings.truncate(1);
        }
        findings.retain(|entry| !entry.reply.is_confirmed);
        for case in findings.iter().map(|entry| entry.case.clone()).collect::<Vec<_>>() {
            let Some(reply) = self.interpreter.confirm(&case)? else { continue };
            let is_overturned = reply.answer.is_correct_for(&case);
            self.transcript.record(case, reply);
            if is_overturned {
                self.transcript.forget_unconfirmed();
                self.rounds = 0;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For each culprit, the programs that might take its place and are yet to be asked.
    fn shrink_candidates<'b>(
        &'b self,
        blame: &'b Blame<'_>,
    ) -> impl Iterator<Item = Vec<Case>> + 'b {
        blame.culprits.iter().enumerate().map(move |(nth, culprit)| {
            let smaller =
                shrink::candidates(blame, nth).into_iter().chain(self.parenthesized(culprit));
            self.new_queries(smaller, &culprit.case)
        })
    }

    /// What a verdict still waits for: the cases, and what a faulty operand may hide in them.
    pub fn outstanding(&self, blame: &Blame<'_>) -> Vec<Case> {
        let mut queries = Vec::new();
        let is_avoiding = self.transcript.count(ReplyCost::Timeout) >= TIMEOUTS_BEFORE_AVOIDING
            || self.transcript.count(ReplyCost::Restart) >= RESTARTS_BEFORE_AVOIDING;
        let is_risky = |case: &Case| {
            let is_costly = |it: &&TranscriptEntry| {
                it.reply.cost != ReplyCost::Cheap && it.case.criterion == case.criterion
            };
            is_avoiding
                && (blame.culprits.iter().any(is_costly) || blame.blames_an_operand_of(case))
        };
        for case in self.rubric.planned() {
            match self.transcript.get(case) {
                None if !is_risky(case) => queries.push(case.clone()),
                // Two wrongs can make a right.
                Some(entry)
                    if blame.systematic_faults.is_right_or_explained(entry)
                        && !blame.blames_an_operand_of(case) => {}
                _ => queries.extend(self.new_queries(self.follow_ups(blame, case), case)),
            }
        }
        // A parser's one mistake would otherwise come to light a program at a time.
        if blame.systematic_faults.misgrouped().next().is_some() {
            for entry in self.transcript.entries().filter(|entry| !entry.is_right()) {
                queries.extend(self.new_queries(self.parenthesized(entry), &entry.case));
            }
        }
        queries.retain(|case| !is_risky(case));
        queries
    }

    /// The operands of `case`, which has no right answer to rely on, and whatever in it may yet be at fault.
    fn follow_ups(&self, blame: &Blame<'_>, case: &Case) -> Vec<Case> {
        let as_case = |expr: Expr| self.oracle.case(expr);
        let mut cases = Vec::new();
        if case.size() <= MAX_SMALL_NODES {
            cases.extend(operands(&case.expr).into_iter().map(Vec::from).map(as_case));
        }
        if case.size() <= MAX_FOLLOW_UP_NODES && blame.blames_an_operand_of(case) {
            let mut cut = Vec::new();
            let whole = blame.repair(&case.expr, &mut cut);
            let pieces = cut.into_iter().chain(whole).map(as_case);
            cases.extend(pieces.filter(|it| !blame.blames(&it.criterion)));
        }
        cases.retain(|it| self.oracle.is_valid_follow_up(it, case));
        cases
    }

    /// The program of `entry` in brackets, if a parser could have been at fault.
    fn parenthesized(&self, TranscriptEntry { case, reply, .. }: &TranscriptEntry) -> Option<Case> {
        let is_worth_it = case.size() <= MAX_FOLLOW_UP_NODES && reply.cost != ReplyCost::Timeout;
        (is_worth_it && self.interpreter.input_for(case).is_none())
            .then(|| self.oracle.parenthesized(case))?
    }

    /// Those of `cases`, all made from `source`, that are on the rubric and yet to be asked.
    fn new_queries(&self, cases: impl IntoIterator<Item = Case>, source: &Case) -> Vec<Case> {
        let is_new = |case: &Case| !self.transcript.has(case) && self.rubric.covers(case);
        let traced = |case| Case { origin: Some(source.original().to_owned()), ..case };
        cases.into_iter().filter(is_new).map(traced).collect()
    }

    /// Asks what is new in `queries`.
    fn ask(&mut self, mut queries: Vec<Case>) -> Result<RoundOutcome, Error> {
        let mut seen = HashSet::new();
        queries.retain(|case| !self.transcript.has(case) && seen.insert(case.text.clone()));
        if queries.is_empty() {
            return Ok(RoundOutcome::Complete);
        }
        let replies = self.interpreter.ask(&Vec::from_iter(&queries))?;
        let is_complete = replies.iter().flatten().all(|reply| reply.cost == ReplyCost::Cheap);
        for (case, reply) in queries.into_iter().zip(replies) {
            if let Some(reply) = reply {
                self.transcript.record(case, reply);
            }
        }
        Ok(if is_complete { RoundOutcome::Complete } else { RoundOutcome::Aborted })
    }

    pub fn has_any_result(&self) -> bool {
        self.transcript.entries().any(|entry| entry.reply.answer.is_result())
    }

    fn has_given_up(&self) -> bool {
        let timeouts = self.transcript.count(ReplyCost::Timeout);
        let misses = || self.transcript.entries().filter(|entry| !entry.case.fails()).count();
        let is_broken = self.interpreter.seems_broken()
            || timeouts >= MAX_TIMEOUTS_WITHOUT_RESULT
            || misses() >= MAX_ANSWERS_WITHOUT_RESULT;
        let has_an_operator = || {
            self.transcript.entries().any(|it| it.reply.answer.is_result() && !it.case.is_literal())
        };
        timeouts >= MAX_TIMEOUTS
            || (timeouts >= MAX_TIMEOUTS_WITHOUT_OPERATOR && !has_an_operator())
            || (is_broken && !self.has_any_result())
    }
}
