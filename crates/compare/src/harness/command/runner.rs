//! Launches a command on programs, and separates its answers from its other output.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::cases::case::Case;
use crate::cases::oracle::Oracle;
use crate::harness::answer::{Answer, abridge};
use crate::harness::command::extra_lines::ExtraLines;
use crate::harness::command::interpreter::{Delivery, Interpreter, ProcessOutput};
use crate::harness::command::sentinel::Sentinel;
use crate::harness::error::Error;
use crate::harness::parallel::parallel_map;
use crate::harness::process::StopReason;
use crate::harness::under_test::{Reply, RerunCost, Watcher};

/// How much standard error is kept for a program, in bytes.
const MAX_STDERR_BYTES: usize = 4 << 10;

pub struct CommandRunner<'a> {
    oracle: Oracle<'a>,
    pub interpreter: &'a Interpreter,
    pub watcher: &'a dyn Watcher,
    pub extra_lines: ExtraLines,
    /// The separator for batches. With `None`, each program gets its own process.
    pub sentinel: Option<Sentinel>,
    /// The command answered none of the candidates for a sentinel.
    pub seems_broken: bool,
    launches: AtomicUsize,
}

impl<'a> CommandRunner<'a> {
    /// Creates a runner, after learning the command's extra lines and output for a tiny program.
    pub fn open(
        oracle: Oracle<'a>,
        interpreter: &'a Interpreter,
        watcher: &'a dyn Watcher,
    ) -> Result<Self, Error> {
        let mut runner = Self {
            oracle,
            interpreter,
            watcher,
            extra_lines: ExtraLines::default(),
            sentinel: None,
            seems_broken: true,
            launches: 0.into(),
        };
        let mut empty_run: Option<ProcessOutput> = None;
        for program in Sentinel::candidates(oracle) {
            let run = runner.run(&[&program.text])?;
            match run.stop_reason {
                StopReason::Exited(status) if status.success() => {}
                StopReason::Exited(_) => continue,
                StopReason::Hung | StopReason::Flooded | StopReason::Done => break,
            }
            let is_answer =
                |line: &str| Answer::read(line, oracle.options.question).is_correct_for(&program);
            let is_only_the_answer = matches!(&run.lines[..], [only] if is_answer(only))
                && runner.extra_lines.errors_in(&run) == 0;
            if !is_only_the_answer {
                let empty_run = match &empty_run {
                    Some(empty_run) => empty_run,
                    None => empty_run.insert(runner.run(&[])?),
                };
                runner.extra_lines = ExtraLines::between(empty_run, &run, is_answer);
            }
            let output = runner.extra_lines.strip(&run);
            if !output.is_empty() && !matches!(runner.read(&output), Answer::Failure(_)) {
                let is_batched = interpreter.delivery == Delivery::Batch;
                runner.seems_broken = false;
                runner.sentinel = is_batched.then_some(Sentinel { program, output });
                break;
            }
        }
        Ok(runner)
    }

    pub fn launches(&self) -> usize {
        self.launches.load(Relaxed)
    }

    pub fn run(&self, programs: &[&str]) -> Result<ProcessOutput, Error> {
        self.launches.fetch_add(1, Relaxed);
        let is_sentinel =
            |line: &str| self.sentinel.as_ref().is_some_and(|it| it.is_last_line(line));
        self.interpreter.run(self.oracle.syntax, programs, is_sentinel, self.watcher)
    }

    pub fn read(&self, lines: &[String]) -> Answer {
        Answer::read(&lines.join("\n"), self.oracle.options.question)
    }

    /// Runs `case` in its own process. This defines the answer that a batch must reproduce.
    pub fn run_alone(&self, case: &Case) -> Result<Reply, Error> {
        let run = self.run(&[&case.text])?;
        let lines = &self.extra_lines.strip(&run);
        let restart = if self.sentinel.is_some() { RerunCost::Restart } else { RerunCost::Cheap };
        let (answer, cost) = match run.stop_reason {
            StopReason::Hung | StopReason::Done => (Answer::Hang, RerunCost::Timeout),
            StopReason::Flooded => (Answer::Flood, restart),
            StopReason::Exited(status) if !status.success() => match self.read(lines) {
                failure @ Answer::Failure(_) => (failure, restart),
                _ => (Answer::Failure(status.to_string()), restart),
            },
            StopReason::Exited(_) if lines.is_empty() && self.extra_lines.errors_in(&run) > 0 => {
                (Answer::Failure(abridge(run.stderr.trim())), RerunCost::Cheap)
            }
            StopReason::Exited(_) => (self.read(lines), RerunCost::Cheap),
        };
        let cost = if answer.is_correct_for(case) { RerunCost::Cheap } else { cost };
        let stderr = run.stderr[..run.stderr.floor_char_boundary(MAX_STDERR_BYTES)].to_owned();
        Ok(Reply { stderr, ..Reply::new(answer, cost) })
    }

    /// Runs each of `cases` in its own process, with `--jobs` of them at once.
    pub fn run_each_alone(&self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let (is_stopped, mut replies) = (AtomicBool::new(false), Vec::new());
        let ask = |index: usize| {
            if is_stopped.load(Relaxed) {
                return Ok(None);
            }
            let reply = self.run_alone(cases[index])?;
            is_stopped.fetch_or(reply.cost != RerunCost::Cheap, Relaxed);
            self.watcher.answered(1);
            Ok(Some(reply))
        };
        let keep = |reply: Result<_, Error>| reply.map(|it| replies.push(it));
        parallel_map(cases.len(), self.interpreter.jobs, ask, keep).map(|()| replies)
    }
}
