//! Many programs to a process. Where a batch leaves any doubt, a process for one program settles it.

use conabe_core::{Code, Op};

use crate::cases::case::Case;
use crate::cases::postfix::has_forms;
use crate::harness::answer::Answer;
use crate::harness::command::interpreter::Run;
use crate::harness::command::runner::Runner;
use crate::harness::error::Error;
use crate::harness::process::Ending;
use crate::harness::under_test::{Breakdown, Cost, Reply};

/// What the batches so far have shown of an interpreter.
pub struct Batches {
    pub breakdown: Option<Breakdown>,
    /// The most programs to give one process.
    pub widest: usize,
    /// It exits where it should fail, so those programs had better not go in a batch.
    exits_at_failures: bool,
    /// What each sort of unclear output turned out to be.
    settled: Vec<(Unclear, Answer)>,
}

/// Unreadable output for a program that should fail, which an exit status or standard error might
/// make a failure. Those cannot be matched to a program within a batch.
#[derive(PartialEq)]
struct Unclear {
    /// The first word.
    word: String,
    /// How and where our evaluator fails.
    failure: Option<(Code, Option<Op>)>,
}

impl Default for Batches {
    fn default() -> Self {
        Self { breakdown: None, widest: usize::MAX, exits_at_failures: false, settled: Vec::new() }
    }
}

impl Batches {
    pub fn ask(
        &mut self,
        runner: &Runner<'_>,
        cases: &[&Case],
    ) -> Result<Vec<Option<Reply>>, Error> {
        let mut replies: Vec<Option<Reply>> = vec![None; cases.len()];
        let mut waiting: Vec<usize> = (0..cases.len()).collect();
        let (mut apart, mut window) = (Vec::new(), self.widest);
        loop {
            if self.exits_at_failures {
                apart.extend(waiting.extract_if(.., |&mut index| cases[index].fails()));
            }
            let batch: Vec<&Case> =
                waiting.iter().take(window).map(|&index| cases[index]).collect();
            let new = match batch[..] {
                [] => break,
                [case] => vec![runner.alone(case)?],
                _ => self.batch(runner, &batch)?,
            };
            runner.watcher.answered(new.len());
            window = self.next_window(&batch, &new);
            let is_costly = new.iter().any(|reply| reply.cost != Cost::Cheap);
            waiting.drain(..new.len()).zip(new).for_each(|(index, it)| replies[index] = Some(it));
            if is_costly || (self.widest == 1 && batch.len() == 1) {
                return Ok(replies);
            }
        }
        let alone =
            runner.each_alone(&apart.iter().map(|&index| cases[index]).collect::<Vec<_>>())?;
        apart.into_iter().zip(alone).for_each(|(index, reply)| replies[index] = reply);
        Ok(replies)
    }

    /// After a batch breaks off, the next program goes alone: it may be the cause, or its answer
    /// may have been lost in a buffer. Batches then grow again, to half the size, until a program
    /// is found that breaks off by itself.
    fn next_window(&mut self, batch: &[&Case], replies: &[Reply]) -> usize {
        if replies.len() < batch.len() {
            self.widest = batch.len() / 2;
            return 1;
        }
        if let ([case], [reply]) = (batch, replies) {
            let exits = case.fails()
                && self.breakdown == Some(Breakdown::Exits)
                && reply.answer.is_right_for(case);
            self.exits_at_failures |= exits;
            if exits || reply.cost != Cost::Cheap {
                self.widest = usize::MAX;
                return self.widest;
            }
        }
        (2 * batch.len()).min(self.widest)
    }

    /// The replies that surely belong to the first of `cases`.
    fn batch(&mut self, runner: &Runner<'_>, cases: &[&Case]) -> Result<Vec<Reply>, Error> {
        let Some(sentinel) = &runner.sentinel else { return Ok(Vec::new()) };
        let programs = cases.iter().flat_map(|case| [&*case.text, &sentinel.program.text]);
        let run = runner.run(&programs.collect::<Vec<_>>())?;
        let lines = &runner.extra_lines.strip(&run);
        let outputs = sentinel.split_whole(lines, cases).unwrap_or_else(|| {
            self.breakdown = Some(match run.ending {
                Ending::Exited(_) => Breakdown::Exits,
                Ending::Hung => Breakdown::Hangs,
                Ending::Flooded | Ending::Done => Breakdown::Jumbles,
            });
            sentinel.split_start(lines, cases)
        });
        let silent = outputs.iter().filter(|lines| lines.is_empty()).count();
        let reply = |(case, lines): (&&Case, &[String])| {
            let answer = self.settle(runner, case, runner.read(lines), &run, silent)?;
            Ok(Reply { is_confirmed: false, ..Reply::new(answer, Cost::Cheap) })
        };
        cases.iter().zip(outputs).map(reply).collect()
    }

    /// What `answer` would be if `case` had its own process. So many in `run` were `silent`.
    fn settle(
        &mut self,
        runner: &Runner<'_>,
        case: &Case,
        answer: Answer,
        run: &Run,
        silent: usize,
    ) -> Result<Answer, Error> {
        let text = match &answer {
            Answer::Unreadable(text) if case.fails() => text,
            _ => return Ok(answer),
        };
        let errors = if text.is_empty() { runner.extra_lines.errors_in(run) } else { 0 };
        if errors == silent && errors > 0 {
            return Ok(Answer::Failure("a line on standard error".to_owned()));
        }
        if errors == 0 && run.ending.is_success() {
            return Ok(answer);
        }
        let failure = case.expected.as_ref().err().filter(|_| !has_forms(&case.expr));
        let unclear = Unclear {
            word: text.chars().take_while(|c| c.is_alphabetic()).collect(),
            failure: failure.map(|it| (it.code(), case.expr[it.node().index()].op())),
        };
        if let Some((_, settled)) = self.settled.iter().find(|(it, _)| *it == unclear) {
            return Ok(settled.clone());
        }
        let settled = runner.alone(case)?.answer;
        self.breakdown.get_or_insert(Breakdown::Jumbles);
        self.settled.push((unclear, settled.clone()));
        Ok(settled)
    }
}
