//! Runs many programs in one process. A program with an ambiguous answer is rerun alone.

use conabe_core::{Code, Op};

use crate::cases::case::Case;
use crate::cases::postfix::has_forms;
use crate::harness::answer::Answer;
use crate::harness::command::interpreter::ProcessOutput;
use crate::harness::command::runner::CommandRunner;
use crate::harness::error::Error;
use crate::harness::process::StopReason;
use crate::harness::under_test::{Breakdown, Reply, RerunCost};

/// Runs batches, and remembers what earlier ones showed about the interpreter.
pub struct BatchRunner {
    pub breakdown: Option<Breakdown>,
    /// The largest batch to send to one process.
    pub max_size: usize,
    /// The interpreter exits on a program that should fail, so such programs are run alone.
    exits_at_failures: bool,
    /// The answer that each kind of ambiguous output turned out to be when it was run alone.
    resolved: Vec<(UnconfirmedFailure, Answer)>,
}

/// Unreadable output for a program that should fail.
///
/// An exit status or a line on standard error would make it a valid failure, but within a batch
/// neither can be attributed to one program.
#[derive(PartialEq)]
struct UnconfirmedFailure {
    /// The first word of the output.
    word: String,
    /// The reference evaluator's error, and the operator at which it occurs.
    failure: Option<(Code, Option<Op>)>,
}

impl Default for BatchRunner {
    fn default() -> Self {
        Self {
            breakdown: None,
            max_size: usize::MAX,
            exits_at_failures: false,
            resolved: Vec::new(),
        }
    }
}

impl BatchRunner {
    pub fn ask(
        &mut self,
        runner: &CommandRunner<'_>,
        cases: &[&Case],
    ) -> Result<Vec<Option<Reply>>, Error> {
        let mut replies: Vec<Option<Reply>> = vec![None; cases.len()];
        let mut waiting: Vec<usize> = (0..cases.len()).collect();
        let (mut separate, mut batch_size) = (Vec::new(), self.max_size);
        loop {
            if self.exits_at_failures {
                separate.extend(waiting.extract_if(.., |&mut index| cases[index].fails()));
            }
            let batch: Vec<&Case> =
                waiting.iter().take(batch_size).map(|&index| cases[index]).collect();
            let new = match batch[..] {
                [] => break,
                [case] => vec![runner.run_alone(case)?],
                _ => self.batch(runner, &batch)?,
            };
            runner.watcher.answered(new.len());
            batch_size = self.next_batch_size(&batch, &new);
            let is_costly = new.iter().any(|reply| reply.cost != RerunCost::Cheap);
            waiting.drain(..new.len()).zip(new).for_each(|(index, it)| replies[index] = Some(it));
            if is_costly || (self.max_size == 1 && batch.len() == 1) {
                return Ok(replies);
            }
        }
        let alone = runner
            .run_each_alone(&separate.iter().map(|&index| cases[index]).collect::<Vec<_>>())?;
        separate.into_iter().zip(alone).for_each(|(index, reply)| replies[index] = reply);
        Ok(replies)
    }

    /// Returns the size of the next batch.
    ///
    /// After a batch breaks off, the next program runs alone: it may be the cause, or its answer
    /// may have been lost in a buffer. The size then doubles, up to half that of the broken batch,
    /// until a program is found that breaks off by itself.
    fn next_batch_size(&mut self, batch: &[&Case], replies: &[Reply]) -> usize {
        if replies.len() < batch.len() {
            self.max_size = batch.len() / 2;
            return 1;
        }
        if let ([case], [reply]) = (batch, replies) {
            let exits = case.fails()
                && self.breakdown == Some(Breakdown::Exits)
                && reply.answer.is_correct_for(case);
            self.exits_at_failures |= exits;
            if exits || reply.cost != RerunCost::Cheap {
                self.max_size = usize::MAX;
                return self.max_size;
            }
        }
        (2 * batch.len()).min(self.max_size)
    }

    /// Runs one batch, and returns replies for the prefix of `cases` whose output is unambiguous.
    fn batch(&mut self, runner: &CommandRunner<'_>, cases: &[&Case]) -> Result<Vec<Reply>, Error> {
        let Some(sentinel) = &runner.sentinel else { return Ok(Vec::new()) };
        let programs = cases.iter().flat_map(|case| [&*case.text, &sentinel.program.text]);
        let run = runner.run(&programs.collect::<Vec<_>>())?;
        let lines = &runner.extra_lines.strip(&run);
        let outputs = sentinel.split_complete(lines, cases).unwrap_or_else(|| {
            self.breakdown = Some(match run.stop_reason {
                StopReason::Exited(_) => Breakdown::Exits,
                StopReason::Hung => Breakdown::Hangs,
                StopReason::Flooded | StopReason::Done => Breakdown::Jumbles,
            });
            sentinel.split_partial(lines, cases)
        });
        let silent = outputs.iter().filter(|lines| lines.is_empty()).count();
        let reply = |(case, lines): (&&Case, &[String])| {
            let answer = self.disambiguate(runner, case, runner.read(lines), &run, silent)?;
            Ok(Reply { is_confirmed: false, ..Reply::new(answer, RerunCost::Cheap) })
        };
        cases.iter().zip(outputs).map(reply).collect()
    }

    /// Returns what `answer` would be if `case` ran alone. `silent` is the number of programs in
    /// `run` that printed nothing.
    fn disambiguate(
        &mut self,
        runner: &CommandRunner<'_>,
        case: &Case,
        answer: Answer,
        run: &ProcessOutput,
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
        if errors == 0 && run.stop_reason.is_success() {
            return Ok(answer);
        }
        let failure = case.expected.as_ref().err().filter(|_| !has_forms(&case.expr));
        let ambiguous = UnconfirmedFailure {
            word: text.chars().take_while(|c| c.is_alphabetic()).collect(),
            failure: failure.map(|it| (it.code(), case.expr[it.node().index()].op())),
        };
        if let Some((_, resolved)) = self.resolved.iter().find(|(it, _)| *it == ambiguous) {
            return Ok(resolved.clone());
        }
        let resolved = runner.run_alone(case)?.answer;
        self.breakdown.get_or_insert(Breakdown::Jumbles);
        self.resolved.push((ambiguous, resolved.clone()));
        Ok(resolved)
    }
}
