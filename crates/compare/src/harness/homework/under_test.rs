//! One function of a homework file, as the interpreter under test.

use conabe_core::{Integers, eval};

use crate::cases::case::Case;
use crate::cases::job::Job;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::build;
use crate::harness::answer::{Answer, abridge};
use crate::harness::error::Error;
use crate::harness::homework::driver::{Driver, Next};
use crate::harness::homework::file::HomeworkFile;
use crate::harness::homework::function::{Call, Input};
use crate::harness::homework::parse_result;
use crate::harness::homework::protocol::Message;
use crate::harness::process::Ending;
use crate::harness::under_test::{Cost, Examinee, Reply, Term};

pub struct Callee<'f, 'a> {
    file: &'f mut HomeworkFile<'a>,
    expression: &'f str,
    reader: ReplyReader<'f>,
}

/// Makes replies of what a driver says.
#[derive(Clone, Copy)]
struct ReplyReader<'f> {
    oracle: Oracle<'f>,
    input: Input,
    /// An exception is a way to fail, except for a function with a job and a better way.
    may_throw: bool,
}

impl<'f, 'a> Callee<'f, 'a> {
    pub fn new(
        file: &'f mut HomeworkFile<'a>,
        expression: &'f str,
        oracle: Oracle<'f>,
    ) -> Result<Self, Error> {
        let Call { input, can_refuse, .. } = file.call(expression)?;
        let may_throw = oracle.options.job.is_none_or(|job| !can_refuse && job != Job::Optimizer);
        Ok(Self { file, expression, reader: ReplyReader { oracle, input, may_throw } })
    }

    /// `case` in the file's constructors or else one that it lacks, if the function takes those.
    fn term(&self, case: &Case) -> Option<Result<String, String>> {
        let vocabulary =
            self.file.vocabulary().filter(|_| self.reader.input == Input::Constructors);
        Some(vocabulary?.spell(self.file.syntax, case))
    }
}

impl Examinee for Callee<'_, '_> {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let mut replies: Vec<Option<Reply>> = vec![None; cases.len()];
        let (mut sent, mut lines) = (Vec::new(), Vec::new());
        for (index, case) in cases.iter().enumerate() {
            let line = match self.term(case) {
                None => case.text.clone(),
                Some(Ok(term)) => term.replace(['(', ')'], " "),
                Some(Err(lacking)) => {
                    let why = format!("the data type has no `{lacking}`");
                    replies[index] = Some(Reply::new(Answer::Missing(why), Cost::Cheap));
                    continue;
                }
            };
            sent.push(index);
            lines.push(line);
        }
        let reader = self.reader;
        let answered = self
            .file
            .exchange(self.expression, &lines, |file, driver| reader.next(file, driver))?;
        for (index, reply) in sent.into_iter().zip(answered) {
            replies[index] = Some(reply);
        }
        Ok(replies)
    }

    fn spelling(&self, case: &Case) -> Option<String> {
        self.term(case)?.ok()
    }
}

impl ReplyReader<'_> {
    fn next(self, file: &HomeworkFile<'_>, driver: &mut Driver<'_>) -> Result<Reply, Error> {
        let (Oracle { options, integers, .. }, mut last_line) = (self.oracle, String::new());
        let (answer, cost) = match driver.next(file.submitted.timeout, |line| last_line = line)? {
            Next::Message(Message::Result(text)) if options.job == Some(Job::Optimizer) => {
                return Ok(optimized(file, &text, integers));
            }
            Next::Message(Message::Result(text)) => {
                (parse_result::answer(&text, options.question, file.vocabulary()), Cost::Cheap)
            }
            Next::Message(Message::Refusal(text)) => (Answer::Failure(abridge(&text)), Cost::Cheap),
            Next::Message(Message::Exception(text)) => {
                (self.thrown(&driver.in_own_terms(&text)), Cost::Cheap)
            }
            Next::Message(Message::OutOfMemory) => (Answer::OutOfMemory, Cost::Wait),
            Next::Message(_) | Next::End(Ending::Flooded) => (Answer::Flood, Cost::Wait),
            Next::End(Ending::Hung | Ending::Done) => (Answer::Hang, Cost::Wait),
            Next::End(Ending::Exited(status)) => {
                (self.thrown(&format!("{status} {last_line}")), Cost::Restart)
            }
        };
        Ok(Reply::new(answer, cost))
    }

    fn thrown(self, message: &str) -> Answer {
        let message = abridge(message.trim());
        if self.may_throw { Answer::Failure(message) } else { Answer::Exception(message) }
    }
}

/// An optimizer's answer is what our evaluator makes of the term in `text`.
fn optimized(file: &HomeworkFile<'_>, text: &str, integers: Integers) -> Reply {
    let read = |vocabulary| parse_result::term(text, vocabulary, &file.submitted.forms);
    let Some(nodes) = file.vocabulary().and_then(read) else {
        return Reply::new(Answer::Unreadable(abridge(text)), Cost::Cheap);
    };
    let tree = build(&nodes, integers);
    let answer = match eval(&tree) {
        Ok(value) => Answer::Value(value),
        Err(failure) => Answer::Failure(failure.code().name().replace('-', " ")),
    };
    Reply { term: Some(Term { text: abridge(text), tree }), ..Reply::new(answer, Cost::Cheap) }
}
