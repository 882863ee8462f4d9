//! Gets from a command the answer that a process of its own would give to each program.

mod batch;

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use self::batch::Habits;
use super::answer::abridge;
use super::chatter::Chatter;
use super::fence::Fence;
use super::interpreter::Run;
use super::process::Ending;
use super::{Cost, Reply, Subject};
use crate::cases::Maker;
use crate::{Answer, Breakdown, Case, Delivery, Error, Interpreter, Note, Watcher};

/// How much standard error is kept for a program, in bytes.
const STDERR_KEPT: usize = 4 << 10;

pub struct Session<'a> {
    maker: Maker<'a>,
    interpreter: &'a Interpreter,
    watcher: &'a dyn Watcher,
    chatter: Chatter,
    /// Without one, each program gets a process of its own.
    fence: Option<Fence>,
    seems_dead: bool,
    habits: Habits,
    starts: AtomicUsize,
}

impl<'a> Session<'a> {
    /// Learns what `interpreter` prints for a tiny program, and what it prints besides.
    pub fn open(
        maker: Maker<'a>,
        interpreter: &'a Interpreter,
        watcher: &'a dyn Watcher,
    ) -> Result<Self, Error> {
        let mut session = Self {
            maker,
            interpreter,
            watcher,
            chatter: Chatter::default(),
            fence: None,
            seems_dead: true,
            habits: Habits::default(),
            starts: 0.into(),
        };
        let mut idle: Option<Run> = None;
        for program in Fence::candidates(maker) {
            let run = session.run(&[&program.text])?;
            match run.ending {
                Ending::Exited(status) if status.success() => {}
                Ending::Exited(_) => continue,
                Ending::Hung | Ending::Flooded | Ending::Done => break,
            }
            let is_answer =
                |line: &str| program.accepts(&Answer::read(line, maker.options.question));
            if !matches!(&run.lines[..], [only] if is_answer(only))
                || session.chatter.errors_in(&run) > 0
            {
                let idle = match &idle {
                    Some(idle) => idle,
                    None => idle.insert(session.run(&[])?),
                };
                session.chatter = Chatter::between(idle, &run, is_answer);
            }
            let output = session.chatter.strip(&run);
            if !output.is_empty() && !matches!(session.read(&output), Answer::Failure(_)) {
                session.seems_dead = false;
                session.fence = session.is_batched().then_some(Fence { program, output });
                break;
            }
        }
        Ok(session)
    }

    fn is_batched(&self) -> bool {
        self.interpreter.delivery == Delivery::Batch
    }

    fn run(&self, programs: &[&str]) -> Result<Run, Error> {
        self.starts.fetch_add(1, Relaxed);
        let is_fence = |line: &str| self.fence.as_ref().is_some_and(|it| it.is_last_line(line));
        self.interpreter.run(self.maker.syntax, programs, is_fence, self.watcher)
    }

    fn read(&self, lines: &[String]) -> Answer {
        Answer::read(&lines.join("\n"), self.maker.options.question)
    }

    /// The reply of a process that has `case` to itself. Batches are held to this.
    fn alone(&self, case: &Case) -> Result<Reply, Error> {
        let run = self.run(&[&case.text])?;
        let lines = &self.chatter.strip(&run);
        let restart = if self.fence.is_some() { Cost::Restart } else { Cost::Cheap };
        let (answer, cost) = match run.ending {
            Ending::Hung | Ending::Done => (Answer::Hang, Cost::Wait),
            Ending::Flooded => (Answer::Flood, restart),
            Ending::Exited(status) if !status.success() => match self.read(lines) {
                failure @ Answer::Failure(_) => (failure, restart),
                _ => (Answer::Failure(status.to_string()), restart),
            },
            Ending::Exited(_) if lines.is_empty() && self.chatter.errors_in(&run) > 0 => {
                (Answer::Failure(abridge(run.stderr.trim())), Cost::Cheap)
            }
            Ending::Exited(_) => (self.read(lines), Cost::Cheap),
        };
        let cost = if case.accepts(&answer) { Cost::Cheap } else { cost };
        let stderr = run.stderr[..run.stderr.floor_char_boundary(STDERR_KEPT)].to_owned();
        Ok(Reply { answer, stderr, cost, is_confirmed: true })
    }

    /// Gives each of `cases` a process, so many at once as there are jobs.
    fn each_alone(&self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let (next, is_stopped) = (AtomicUsize::new(0), AtomicBool::new(false));
        let work = || {
            let mut replies = Vec::new();
            while !is_stopped.load(Relaxed)
                && let index = next.fetch_add(1, Relaxed)
                && let Some(case) = cases.get(index)
            {
                let reply = self.alone(case)?;
                is_stopped.fetch_or(reply.cost != Cost::Cheap, Relaxed);
                self.watcher.answered(1);
                replies.push((index, reply));
            }
            Ok(replies)
        };
        let mut replies = vec![None; cases.len()];
        thread::scope(|scope| {
            let jobs = 0..self.interpreter.jobs.get().min(cases.len());
            let jobs: Vec<_> =
                jobs.map(|_| thread::Builder::new().spawn_scoped(scope, work)).collect();
            for job in jobs {
                let share = job.map_err(Error::Start)?.join().unwrap_or(Err(Error::Interrupted))?;
                share.into_iter().for_each(|(index, reply)| replies[index] = Some(reply));
            }
            Ok(replies)
        })
    }
}

impl Subject for Session<'_> {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        if self.width().is_some() { self.each_alone(cases) } else { self.in_batches(cases) }
    }

    fn confirm(&mut self, case: &Case) -> Result<Option<Reply>, Error> {
        let reply = self.alone(case)?;
        if case.accepts(&reply.answer) {
            (self.fence, self.habits.breakdown) = (None, Some(Breakdown::Remembers));
        }
        Ok(Some(reply))
    }

    fn width(&self) -> Option<NonZeroUsize> {
        (self.fence.is_none() || self.habits.widest == 1).then_some(self.interpreter.jobs)
    }

    fn seems_dead(&self) -> bool {
        self.seems_dead
    }

    fn notes(&self) -> Vec<Note> {
        let extra = Some(self.chatter.lines()).filter(|lines| !lines.is_empty());
        let restarts = |why| Note::Restarts(self.starts.load(Relaxed), why);
        extra.map(Note::ExtraLines).into_iter().chain(self.habits.breakdown.map(restarts)).collect()
    }
}
