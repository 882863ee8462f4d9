//! Gets from a command the answer that a process of its own would give to each program.

use std::num::NonZeroUsize;

use crate::cases::case::Case;
use crate::harness::command::batch::Batches;
use crate::harness::command::runner::Runner;
use crate::harness::error::Error;
use crate::harness::under_test::{Breakdown, Examinee, Note, Reply};

pub struct Session<'a> {
    runner: Runner<'a>,
    batches: Batches,
}

impl<'a> Session<'a> {
    pub fn new(runner: Runner<'a>) -> Self {
        Self { runner, batches: Batches::default() }
    }
}

impl Examinee for Session<'_> {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        match self.processes_at_once() {
            Some(_) => self.runner.each_alone(cases),
            None => self.batches.ask(&self.runner, cases),
        }
    }

    fn confirm(&mut self, case: &Case) -> Result<Option<Reply>, Error> {
        let reply = self.runner.alone(case)?;
        if reply.answer.is_right_for(case) {
            self.runner.sentinel = None;
            self.batches.breakdown = Some(Breakdown::Remembers);
        }
        Ok(Some(reply))
    }

    fn processes_at_once(&self) -> Option<NonZeroUsize> {
        let has_no_batches = self.runner.sentinel.is_none() || self.batches.widest == 1;
        has_no_batches.then_some(self.runner.interpreter.jobs)
    }

    fn seems_dead(&self) -> bool {
        self.runner.seems_dead
    }

    fn notes(&self) -> Vec<Note> {
        let lines = self.runner.extra_lines.lines();
        let extra_lines = (!lines.is_empty()).then_some(Note::ExtraLines(lines));
        let restarts = self.batches.breakdown.map(|why| Note::Restarts(self.runner.starts(), why));
        extra_lines.into_iter().chain(restarts).collect()
    }
}
