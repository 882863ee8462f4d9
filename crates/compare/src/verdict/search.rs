//! The search for faults, in rounds.
//!
//! The first round runs the planned cases. Each later round recomputes the blame and runs the
//! programs that could change it: the operands of wrong programs, repaired programs, and candidates
//! for shrinking. When none is left, each finding that came from a batch is rerun by itself.

use std::collections::HashSet;
use std::num::NonZeroUsize;

use crate::cases::case::{Case, MAX_SMALL_NODES};
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{Expr, operands};
use crate::harness::error::Error;
use crate::harness::under_test::{InterpreterUnderTest, RerunCost, Watcher};
use crate::verdict::blame::Blame;
use crate::verdict::hidden_faults::Suspect;
use crate::verdict::rubric::Rubric;
use crate::verdict::shrink;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

/// The limit on rounds after the first. It is reduced by one for each finding, which takes a launch
/// to confirm, but not below [`MIN_ROUNDS`]. This keeps a batched run to about 40 launches.
const MAX_ROUNDS: usize = 33;
const MIN_ROUNDS: usize = 12;
/// How many programs shrinking may run, when each needs its own process.
const MAX_SHRINK_LAUNCHES: usize = 400;
/// The size limit for a program that is rerun with full parentheses, or without its faulty parts.
const MAX_FOLLOW_UP_NODES: usize = 100;
/// After this many timeouts, or this many restarts, programs that contain a blamed part are run
/// only without that part.
const TIMEOUTS_BEFORE_AVOIDING: usize = 2;
const RESTARTS_BEFORE_AVOIDING: usize = 10;
/// The search ends after this many timeouts.
const MAX_TIMEOUTS: usize = 20;
/// The search ends after this many timeouts if no operator has returned a value.
const MAX_TIMEOUTS_WITHOUT_OPERATOR: usize = 5;
/// The search ends if there is still no value after this many timeouts, or this many answers.
const MAX_TIMEOUTS_WITHOUT_RESULT: usize = 3;
const MAX_ANSWERS_WITHOUT_RESULT: usize = 25;

/// The state of the search for one interpreter's faults.
pub struct FaultSearch<'a> {
    pub oracle: Oracle<'a>,
    pub rubric: &'a Rubric<'a>,
    pub interpreter: &'a mut dyn InterpreterUnderTest,
    pub transcript: Transcript,
    rounds: usize,
    shrinks: usize,
}

/// Whether a round ran all its programs.
#[derive(PartialEq)]
enum RoundOutcome {
    Complete,
    /// A hang or a crash ended the round early.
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
        if search.transcript.entries().any(|entry| !entry.is_correct()) {
            watcher.shrinking();
        }
        while search.run_round()? || search.confirm()? {
            if watcher.is_interrupted() {
                return Err(Error::Interrupted);
            }
        }
        Ok(search)
    }

    /// Runs the planned cases. If each needs its own process, a few go first, so that a broken
    /// interpreter is detected cheaply.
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

    /// Runs one more round. Returns `false` if there was nothing left to run.
    fn run_round(&mut self) -> Result<bool, Error> {
        let blame = Blame::of(self.oracle, &self.transcript);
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

    /// Runs `queries` as one round, and returns whether there were any. An aborted round does not
    /// count towards the limit.
    fn ask_together(&mut self, queries: Vec<Case>) -> Result<bool, Error> {
        if queries.is_empty() {
            return Ok(false);
        }
        if self.ask(queries)? == RoundOutcome::Complete {
            self.rounds += 1;
        }
        Ok(true)
    }

    /// Runs `queries` a few at a time, until one is answered wrongly or the limit is reached.
    fn ask_until_wrong(&mut self, queries: &[Case], at_once: NonZeroUsize) -> Result<(), Error> {
        let allowed = queries.len().min(MAX_SHRINK_LAUNCHES - self.shrinks);
        for few in queries[..allowed].chunks(at_once.get()) {
            self.shrinks += few.len();
            self.ask(few.to_vec())?;
            let is_correct = |case| self.transcript.get(case).is_some_and(|it| it.is_correct());
            if !few.iter().all(is_correct) {
                break;
            }
        }
        Ok(())
    }

    /// Reruns each finding outside its batch. Returns whether one is then answered correctly.
    fn confirm(&mut self) -> Result<bool, Error> {
        let blame = Blame::of(self.oracle, &self.transcript);
        let mut findings = blame.findings();
        if !self.has_any_result() {
            findings.truncate(1);
        }
        findings.retain(|(entry, _)| !entry.reply.is_confirmed);
        for case in findings.iter().map(|(entry, _)| entry.case.clone()).collect::<Vec<_>>() {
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

    /// Returns, for each culprit, the simpler programs that have not been run yet.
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

    /// Returns the programs that the verdict still needs: planned cases that have not been run, and
    /// follow-ups for bugs that a faulty operand may hide.
    pub fn outstanding(&self, blame: &Blame<'_>) -> Vec<Case> {
        let mut queries = Vec::new();
        let is_avoiding = self.transcript.count(RerunCost::Timeout) >= TIMEOUTS_BEFORE_AVOIDING
            || self.transcript.count(RerunCost::Restart) >= RESTARTS_BEFORE_AVOIDING;
        let is_risky = |case: &Case| {
            let is_costly = |it: &&TranscriptEntry| {
                it.reply.cost != RerunCost::Cheap && it.case.criterion == case.criterion
            };
            is_avoiding
                && (blame.culprits.iter().any(is_costly) || blame.blames_an_operand_of(case))
        };
        for case in self.rubric.planned() {
            match self.transcript.get(case) {
                None if !is_risky(case) => queries.push(case.clone()),
                // A correct answer is not enough if an operand is faulty, because two bugs can
                // cancel out.
                Some(entry)
                    if blame.systematic_faults.is_correct_or_explained(entry)
                        && !blame.blames_an_operand_of(case) => {}
                _ => queries.extend(self.new_queries(self.follow_ups(blame, case), case)),
            }
        }
        for Suspect { program, controls, .. } in &blame.suspects {
            let controls = controls.iter().map(|(_, control)| control.clone());
            queries.extend(self.new_queries(self.unasked(controls, &program.case), &program.case));
        }
        // Once the parser is known to group wrongly, every wrong program is retried with
        // parentheses at once, and not one in each round.
        if blame.systematic_faults.misgrouped().next().is_some() {
            for entry in self.transcript.entries().filter(|entry| !entry.is_correct()) {
                queries.extend(self.new_queries(self.parenthesized(entry), &entry.case));
            }
        }
        queries.retain(|case| !is_risky(case));
        queries
    }

    /// Returns the follow-ups for a `case` that has no reliable correct answer: its operands, and
    /// the program with its faulty parts replaced.
    fn follow_ups(&self, blame: &Blame<'_>, case: &Case) -> Vec<Case> {
        let mut cases = Vec::new();
        if case.size() <= MAX_SMALL_NODES {
            cases.extend(self.unasked(operands(&case.expr).into_iter().map(Vec::from), case));
        }
        if case.size() <= MAX_FOLLOW_UP_NODES && blame.blames_an_operand_of(case) {
            let mut cut = Vec::new();
            let whole = blame.repair(&case.expr, &mut cut);
            let pieces = self.unasked(cut.into_iter().chain(whole), case);
            cases.extend(pieces.filter(|it| !blame.blames(&it.criterion)));
        }
        cases
    }

    /// Returns the cases for those `programs` that have not been run, and may follow `source`.
    fn unasked(
        &self,
        programs: impl Iterator<Item = Expr>,
        source: &Case,
    ) -> impl Iterator<Item = Case> {
        let new = programs.filter(|expr| self.transcript.find(expr).is_none());
        new.map(|expr| self.oracle.case(expr))
            .filter(|it| self.oracle.is_valid_follow_up(it, source))
    }

    /// Returns the entry's program with full parentheses, if the parser could be at fault.
    fn parenthesized(&self, TranscriptEntry { case, reply, .. }: &TranscriptEntry) -> Option<Case> {
        let takes_text = self.interpreter.input_for(case).is_none();
        if !takes_text || case.size() > MAX_FOLLOW_UP_NODES || reply.cost == RerunCost::Timeout {
            return None;
        }
        self.oracle.parenthesized(case)
    }

    /// Keeps those `cases` that the rubric covers and that have not been run, and records that they
    /// were derived from `source`.
    fn new_queries(&self, cases: impl IntoIterator<Item = Case>, source: &Case) -> Vec<Case> {
        let is_new = |case: &Case| !self.transcript.has(case) && self.rubric.covers(case);
        let traced = |case| Case { origin: Some(source.original().to_owned()), ..case };
        cases.into_iter().filter(is_new).map(traced).collect()
    }

    /// Runs those `queries` that are not in the transcript yet.
    fn ask(&mut self, mut queries: Vec<Case>) -> Result<RoundOutcome, Error> {
        let mut seen = HashSet::new();
        queries.retain(|case| !self.transcript.has(case) && seen.insert(case.text.clone()));
        if queries.is_empty() {
            return Ok(RoundOutcome::Complete);
        }
        let replies = self.interpreter.ask(&Vec::from_iter(&queries))?;
        let is_complete = replies.iter().flatten().all(|reply| reply.cost == RerunCost::Cheap);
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

    /// Returns whether the search has reached a limit on timeouts, or on answers without any value.
    pub fn has_given_up(&self) -> bool {
        let timeouts = self.transcript.count(RerunCost::Timeout);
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
