//! Runs a command on programs, and knows what it prints besides its answers.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::cases::case::Case;
use crate::cases::oracle::Oracle;
use crate::harness::answer::{Answer, abridge};
use crate::harness::command::extra_lines::ExtraLines;
use crate::harness::command::interpreter::{Delivery, Interpreter, Run};
use crate::harness::command::sentinel::Sentinel;
use crate::harness::error::Error;
use crate::harness::parallel::in_order;
use crate::harness::process::Ending;
use crate::harness::under_test::{Cost, Reply};
use crate::harness::watcher::Watcher;

/// How much standard error is kept for a program, in bytes.
const STDERR_KEPT: usize = 4 << 10;

pub struct Runner<'a> {
    oracle: Oracle<'a>,
    pub interpreter: &'a Interpreter,
    pub watcher: &'a dyn Watcher,
    pub extra_lines: ExtraLines,
    /// Without one, each program gets a process of its own.
    pub sentinel: Option<Sentinel>,
    /// It answered none of the tiny programs that it was first given.
    pub seems_dead: bool,
    starts: AtomicUsize,
}

impl<'a> Runner<'a> {
    /// Learns what `interpreter` prints for a tiny program, and what it prints besides.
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
            seems_dead: true,
            starts: 0.into(),
        };
        let mut idle: Option<Run> = None;
        for program in Sentinel::candidates(oracle) {
            let run = runner.run(&[&program.text])?;
            match run.ending {
                Ending::Exited(status) if status.success() => {}
                Ending::Exited(_) => continue,
                Ending::Hung | Ending::Flooded | Ending::Done => break,
            }
            let is_answer =
                |line: &str| Answer::read(line, oracle.options.question).is_right_for(&program);
            let is_only_the_answer = matches!(&run.lines[..], [only] if is_answer(only))
                && runner.extra_lines.errors_in(&run) == 0;
            if !is_only_the_answer {
                let idle = match &idle {
                    Some(idle) => idle,
                    None => idle.insert(runner.run(&[])?),
                };
                runner.extra_lines = ExtraLines::between(idle, &run, is_answer);
            }
            let output = runner.extra_lines.strip(&run);
            if !output.is_empty() && !matches!(runner.read(&output), Answer::Failure(_)) {
                let is_batched = interpreter.delivery == Delivery::Batch;
                runner.seems_dead = false;
                runner.sentinel = is_batched.then_some(Sentinel { program, output });
                break;
            }
        }
        Ok(runner)
    }

    pub fn starts(&self) -> usize {
        self.starts.load(Relaxed)
    }

    pub fn run(&self, programs: &[&str]) -> Result<Run, Error> {
        self.starts.fetch_add(1, Relaxed);
        let is_sentinel =
            |line: &str| self.sentinel.as_ref().is_some_and(|it| it.is_last_line(line));
        self.interpreter.run(self.oracle.syntax, programs, is_sentinel, self.watcher)
    }

    pub fn read(&self, lines: &[String]) -> Answer {
        Answer::read(&lines.join("\n"), self.oracle.options.question)
    }

    /// The reply of a process that has `case` to itself. Batches are held to this.
    pub fn alone(&self, case: &Case) -> Result<Reply, Error> {
        let run = self.run(&[&case.text])?;
        let lines = &self.extra_lines.strip(&run);
        let restart = if self.sentinel.is_some() { Cost::Restart } else { Cost::Cheap };
        let (answer, cost) = match run.ending {
            Ending::Hung | Ending::Done => (Answer::Hang, Cost::Wait),
            Ending::Flooded => (Answer::Flood, restart),
            Ending::Exited(status) if !status.success() => match self.read(lines) {
                failure @ Answer::Failure(_) => (failure, restart),
                _ => (Answer::Failure(status.to_string()), restart),
            },
            Ending::Exited(_) if lines.is_empty() && self.extra_lines.errors_in(&run) > 0 => {
                (Answer::Failure(abridge(run.stderr.trim())), Cost::Cheap)
            }
            Ending::Exited(_) => (self.read(lines), Cost::Cheap),
        };
        let cost = if answer.is_right_for(case) { Cost::Cheap } else { cost };
        let stderr = run.stderr[..run.stderr.floor_char_boundary(STDERR_KEPT)].to_owned();
        Ok(Reply { stderr, ..Reply::new(answer, cost) })
    }

    /// Gives each of `cases` a process, so many at once as there are jobs.
    pub fn each_alone(&self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let (is_stopped, mut replies) = (AtomicBool::new(false), Vec::new());
        let ask = |index: usize| {
            if is_stopped.load(Relaxed) {
                return Ok(None);
            }
            let reply = self.alone(cases[index])?;
            is_stopped.fetch_or(reply.cost != Cost::Cheap, Relaxed);
            self.watcher.answered(1);
            Ok(Some(reply))
        };
        let keep = |reply: Result<_, Error>| reply.map(|it| replies.push(it));
        in_order(cases.len(), self.interpreter.jobs, ask, keep).map(|()| replies)
    }
}
