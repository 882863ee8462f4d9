//! Gets an answer to each of many programs, whatever the interpreter does on the way.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use conabe_core::Syntax;

use crate::answer::starts_with_error;
use crate::process::{Ending, Run};
use crate::{Answer, Case, Delivery, Error, Interpreter, Watcher};

/// Each hang costs a whole timeout, so only so many are waited for.
const MOST_HANGS: usize = 20;
/// The same, for an interpreter that has yet to finish any program.
const MOST_HANGS_AT_FIRST: usize = 3;
/// An interpreter that fails on so many good programs before its first value is broken.
const MOST_FAILURES_AT_FIRST: usize = 25;

pub struct Session<'a> {
    pub syntax: &'a dyn Syntax,
    pub interpreter: &'a Interpreter,
    pub watcher: &'a dyn Watcher,
    tally: Tally,
}

/// How it has gone so far, in all jobs together.
#[derive(Default)]
struct Tally {
    processes: AtomicUsize,
    hangs: AtomicUsize,
    has_finished: AtomicBool,
    failures: AtomicUsize,
    has_given_value: AtomicBool,
}

#[derive(Clone)]
pub struct Reply {
    pub answer: Answer,
    pub stderr: String,
}

impl<'a> Session<'a> {
    pub fn new(
        syntax: &'a dyn Syntax,
        interpreter: &'a Interpreter,
        watcher: &'a dyn Watcher,
    ) -> Self {
        Self { syntax, interpreter, watcher, tally: Tally::default() }
    }

    /// A reply for each case, or `None` for those left untried after too much trouble.
    pub fn ask(&self, cases: &[Case]) -> Result<Vec<Option<Reply>>, Error> {
        let jobs = self.interpreter.jobs.get().min(cases.len());
        // Dealing the cases out like cards starts every job on the first, pointed ones.
        let share = |job: usize| {
            self.ask_in_turn(&cases.iter().skip(job).step_by(jobs).collect::<Vec<_>>())
        };
        let shares: Result<Vec<_>, Error> = thread::scope(|scope| {
            let spawn = |job| thread::Builder::new().spawn_scoped(scope, move || share(job));
            let threads =
                (0..jobs).map(spawn).collect::<Result<Vec<_>, _>>().map_err(Error::Start)?;
            threads.into_iter().map(|job| job.join().unwrap_or(Err(Error::Interrupted))).collect()
        });
        let mut shares: Vec<_> = shares?.into_iter().map(Vec::into_iter).collect();
        Ok((0..cases.len()).map(|index| shares[index % jobs].next()).collect())
    }

    /// How many processes have been started.
    pub fn processes(&self) -> usize {
        self.tally.processes.load(Relaxed)
    }

    /// Waits for some more hangs, however many there have been.
    pub fn renew_patience(&self) {
        self.tally.hangs.fetch_min(MOST_HANGS / 2, Relaxed);
    }

    fn ask_in_turn(&self, programs: &[&Case]) -> Result<Vec<Reply>, Error> {
        let widest = if self.interpreter.delivery == Delivery::Batch { programs.len() } else { 1 };
        let (mut window, mut next_window) = (widest, widest);
        let mut replies = Vec::new();
        while replies.len() < programs.len() && (self.tally.is_patient() || window < next_window) {
            let batch = &programs[replies.len()..programs.len().min(replies.len() + window)];
            let run = self.interpreter.run(self.syntax, batch, self.watcher)?;
            let answers = self.answers(&run, batch.len());
            self.watcher.answered(answers.len());
            self.tally.count(&run, batch, &answers);

            // After a batch breaks off, the next program is tried alone, since a crash can lose
            // the buffered answers before it. If all were lost, batches grow back gradually.
            if answers.len() < batch.len() {
                (window, next_window) = (1, if answers.is_empty() { 2 } else { widest });
            } else {
                window = next_window.max(2 * window).min(widest);
                next_window = window;
            }
            let stderr = if batch.len() == 1 { run.stderr } else { String::new() };
            replies
                .extend(answers.into_iter().map(|answer| Reply { answer, stderr: stderr.clone() }));
        }
        Ok(replies)
    }

    /// The answers that surely belong to the first of `asked` programs. One program always has one.
    fn answers(&self, run: &Run, asked: usize) -> Vec<Answer> {
        let lines = run.stdout.trim_end().lines();
        let exited = matches!(run.ending, Ending::Exited(_));
        if self.interpreter.delivery == Delivery::Batch && exited && lines.clone().count() == asked
        {
            // The exit status speaks of the whole batch, so it says nothing against these.
            if asked > 1 || matches!(Answer::read(&run.stdout), Answer::Failure(_)) {
                return lines.map(Answer::read).collect();
            }
        }
        match run.ending {
            _ if asked == 1 => vec![sole_answer(run)],
            // Lines are missing or to spare, and there is no telling which.
            Ending::Exited(status) if status.success() => Vec::new(),
            Ending::Flooded => Vec::new(),
            _ if lines.count() >= asked => Vec::new(),
            _ => {
                let whole_lines =
                    run.stdout.split_inclusive('\n').filter(|line| line.ends_with('\n'));
                whole_lines
                    .map(Answer::read)
                    .take_while(|it| !matches!(it, Answer::Unreadable(_)))
                    .collect()
            }
        }
    }
}

impl Tally {
    fn count(&self, run: &Run, batch: &[&Case], answers: &[Answer]) {
        self.processes.fetch_add(1, Relaxed);
        self.hangs.fetch_add(usize::from(run.ending == Ending::Hung), Relaxed);
        for (case, answer) in batch.iter().zip(answers) {
            let is_value = matches!(answer, Answer::Value(_));
            self.has_finished.fetch_or(*answer != Answer::Hang, Relaxed);
            self.has_given_value.fetch_or(is_value, Relaxed);
            self.failures.fetch_add(usize::from(!is_value && case.expected.is_ok()), Relaxed);
        }
    }

    fn is_patient(&self) -> bool {
        let most = if self.has_finished.load(Relaxed) { MOST_HANGS } else { MOST_HANGS_AT_FIRST };
        self.hangs.load(Relaxed) < most
            && (self.has_given_value.load(Relaxed)
                || self.failures.load(Relaxed) < MOST_FAILURES_AT_FIRST)
    }
}

fn sole_answer(run: &Run) -> Answer {
    match run.ending {
        Ending::Hung | Ending::Interrupted => Answer::Hang,
        Ending::Flooded => Answer::Flood,
        Ending::Exited(status) if !status.success() => Answer::Failure(status.to_string()),
        Ending::Exited(_) if run.stdout.trim().is_empty() && starts_with_error(&run.stderr) => {
            Answer::read(&run.stderr)
        }
        Ending::Exited(_) => Answer::read(&run.stdout),
    }
}
