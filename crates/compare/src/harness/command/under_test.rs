//! A command as the interpreter under test. Batched or not, each program gets the answer that it
//! would get in its own process.

use std::num::NonZeroUsize;

use crate::cases::case::Case;
use crate::harness::command::batch::BatchRunner;
use crate::harness::command::runner::CommandRunner;
use crate::harness::error::Error;
use crate::harness::under_test::{Breakdown, InterpreterUnderTest, Note, Reply};

pub struct CommandUnderTest<'a> {
    runner: CommandRunner<'a>,
    batches: BatchRunner,
}

impl<'a> CommandUnderTest<'a> {
    pub fn new(runner: CommandRunner<'a>) -> Self {
        Self { runner, batches: BatchRunner::default() }
    }
}

impl InterpreterUnderTest for CommandUnderTest<'_> {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        match self.parallel_processes() {
            Some(_) => self.runner.run_each_alone(cases),
            None => self.batches.ask(&self.runner, cases),
        }
    }

    fn confirm(&mut self, case: &Case) -> Result<Option<Reply>, Error> {
        let reply = self.runner.run_alone(case)?;
        if reply.answer.is_correct_for(case) {
            self.runner.sentinel = None;
            self.batches.breakdown = Some(Breakdown::Remembers);
        }
        Ok(Some(reply))
    }

    fn parallel_processes(&self) -> Option<NonZeroUsize> {
        let has_no_batches = self.runner.sentinel.is_none() || self.batches.max_size == 1;
        has_no_batches.then_some(self.runner.interpreter.jobs)
    }

    fn seems_broken(&self) -> bool {
        self.runner.seems_broken
    }

    fn notes(&self) -> Vec<Note> {
        let lines = self.runner.extra_lines.lines();
        let extra_lines = (!lines.is_empty()).then_some(Note::ExtraLines(lines));
        let restarts =
            self.batches.breakdown.map(|why| Note::Restarts(self.runner.launches(), why));
        extra_lines.into_iter().chain(restarts).collect()
    }
}
