//! One function of a homework file, as the interpreter under test.

use conabe_core::{Integers, Type, eval};

use crate::cases::case::Case;
use crate::cases::job::Job;
use crate::cases::options::Question;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{boolean, int, to_tree};
use crate::harness::answer::{Answer, abridge};
use crate::harness::error::Error;
use crate::harness::homework::driver::{Driver, DriverEvent};
use crate::harness::homework::file::HomeworkFile;
use crate::harness::homework::function_info::{CallingConvention, Input};
use crate::harness::homework::parse_result;
use crate::harness::homework::protocol::DriverMessage;
use crate::harness::homework::type_names::TypeNames;
use crate::harness::homework::unread_answers::UnreadAnswers;
use crate::harness::process::StopReason;
use crate::harness::under_test::{InterpreterUnderTest, Note, OptimizedTerm, Reply, RerunCost};

pub struct FunctionUnderTest<'f, 'a> {
    file: &'f mut HomeworkFile<'a>,
    expression: &'f str,
    reader: ReplyReader<'f>,
    type_names: TypeNames,
    unread: UnreadAnswers,
}

/// How a case is passed to the function.
enum EncodedCase {
    /// As the case's own text.
    Text,
    /// As this term, in the file's constructors.
    Term(String),
    /// Not at all, because the file lacks this constructor.
    MissingConstructor(String),
}

/// Converts a driver's messages into replies.
struct ReplyReader<'f> {
    oracle: Oracle<'f>,
    input: Input,
    /// Whether an exception counts as a valid failure. It does not for an optimizer, or for a
    /// function that has a job and could return `Nothing` or `Left`.
    may_throw: bool,
    failures: Option<Vec<String>>,
}

impl<'f, 'a> FunctionUnderTest<'f, 'a> {
    pub fn new(
        file: &'f mut HomeworkFile<'a>,
        expression: &'f str,
        oracle: Oracle<'f>,
    ) -> Result<Self, Error> {
        let CallingConvention { input, can_return_failure, failures, .. } =
            file.select_function(expression)?;
        let may_throw =
            oracle.options.job.is_none_or(|job| !can_return_failure && job != Job::Optimizer);
        let failures = failures.map(|it| match oracle.options.question {
            Question::Value => it.of_value,
            Question::Type => it.of_type,
        });
        let reader = ReplyReader { oracle, input, may_throw, failures };
        let (type_names, unread) = Default::default();
        let mut function = Self { file, expression, reader, type_names, unread };
        if oracle.options.question == Question::Type {
            function.type_names = function.learn_type_names()?;
        }
        Ok(function)
    }

    fn learn_type_names(&mut self) -> Result<TypeNames, Error> {
        let mut results = Vec::new();
        for (ty, literal) in [(Type::Int, int(1)), (Type::Bool, boolean(true))] {
            let reply = self.call(&[&self.reader.oracle.case(literal)])?.pop().flatten();
            if let Some(Answer::Unreadable(result)) = reply.map(|it| it.answer) {
                results.push((ty, result));
            }
        }
        Ok(TypeNames::learn(results, |result| self.reader.read(result, self.file)))
    }

    /// Calls the function on `cases`. A type checker's results are left unread.
    fn call(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let mut replies: Vec<Option<Reply>> = vec![None; cases.len()];
        let (mut sent, mut lines) = (Vec::new(), Vec::new());
        for (index, case) in cases.iter().enumerate() {
            let line = match self.encode(case) {
                EncodedCase::Text => case.text.clone(),
                EncodedCase::Term(term) => term.replace(['(', ')'], " "),
                EncodedCase::MissingConstructor(lacking) => {
                    let why = format!("the data type has no `{lacking}`");
                    replies[index] = Some(Reply::new(Answer::Missing(why), RerunCost::Cheap));
                    continue;
                }
            };
            sent.push(index);
            lines.push(line);
        }
        let reader = &self.reader;
        let answered = self
            .file
            .exchange(self.expression, &lines, |file, driver| reader.next(file, driver))?;
        for (index, reply) in sent.into_iter().zip(answered) {
            replies[index] = Some(reply);
        }
        Ok(replies)
    }

    /// Returns whether `result` is a term with an operator, and so a program that is not finished.
    fn is_unevaluated(&self, result: &str) -> bool {
        let is_optimizer = self.reader.oracle.options.job == Some(Job::Optimizer);
        !is_optimizer && parse_result::has_operation(result, self.file.constructor_map())
    }

    /// Writes `case` in the representation that the function takes.
    fn encode(&self, case: &Case) -> EncodedCase {
        match self.file.constructor_map() {
            Some(map) if self.reader.input == Input::Constructors => {
                match map.spell(self.file.syntax, case) {
                    Ok(term) => EncodedCase::Term(term),
                    Err(constructor) => EncodedCase::MissingConstructor(constructor),
                }
            }
            _ => EncodedCase::Text,
        }
    }
}

impl InterpreterUnderTest for FunctionUnderTest<'_, '_> {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let (mut replies, options) = (self.call(cases)?, self.reader.oracle.options);
        for (case, reply) in cases.iter().zip(&mut replies) {
            let Some(Reply { answer, .. }) = reply else { continue };
            if let (Question::Type, Answer::Unreadable(result)) = (options.question, &*answer) {
                let learned = self.type_names.read(result, case.fails());
                *answer = learned.unwrap_or_else(|| self.reader.read(result, self.file));
            }
            if let Answer::Unreadable(result) = answer
                && !self.is_unevaluated(result)
            {
                self.unread.add(case, result, options);
            }
        }
        Ok(replies)
    }

    fn notes(&self) -> Vec<Note> {
        let learned =
            self.type_names.learned().map(|(name, ty)| Note::LearnedType(name.into(), ty));
        let unknown =
            self.unread.in_unknown_notation(self.reader.oracle.options).map(|(case, it)| {
                Note::UnknownNotation { program: case.text.clone(), answer: it.clone() }
            });
        learned.chain(unknown).collect()
    }

    fn input_for(&self, case: &Case) -> Option<String> {
        match self.encode(case) {
            EncodedCase::Term(term) => Some(term),
            EncodedCase::Text | EncodedCase::MissingConstructor(_) => None,
        }
    }
}

impl ReplyReader<'_> {
    /// Waits for the driver's reply to one program.
    fn next(&self, file: &HomeworkFile<'_>, driver: &mut Driver<'_>) -> Result<Reply, Error> {
        let mut last_line = String::new();
        Ok(match driver.next(file.config.timeout, |line| last_line = line)? {
            DriverEvent::Message(message) => self.reply_from(message, file, driver),
            DriverEvent::End(StopReason::Flooded) => Reply::new(Answer::Flood, RerunCost::Timeout),
            DriverEvent::End(StopReason::Hung | StopReason::Done) => {
                Reply::new(Answer::Hang, RerunCost::Timeout)
            }
            DriverEvent::End(StopReason::Exited(status)) => {
                let answer = self.exception_answer(&format!("{status} {last_line}"));
                Reply::new(answer, RerunCost::Restart)
            }
        })
    }

    fn reply_from(
        &self,
        message: DriverMessage,
        file: &HomeworkFile<'_>,
        driver: &Driver<'_>,
    ) -> Reply {
        let Oracle { options, integers, .. } = self.oracle;
        let answer = match message {
            DriverMessage::Result(text) if options.job == Some(Job::Optimizer) => {
                return optimized(file, &text, integers);
            }
            DriverMessage::Result(text) if options.question == Question::Type => {
                Answer::Unreadable(abridge(&text))
            }
            DriverMessage::Result(text) => self.read(&text, file),
            DriverMessage::ReturnedFailure(text) => Answer::Failure(abridge(&text)),
            DriverMessage::Exception(text) => self.exception_answer(&driver.restore_paths(&text)),
            DriverMessage::OutOfMemory => {
                return Reply::new(Answer::OutOfMemory, RerunCost::Timeout);
            }
            _ => return Reply::new(Answer::Flood, RerunCost::Timeout),
        };
        Reply::new(answer, RerunCost::Cheap)
    }

    /// Reads a `result` by its constructors' names and fields.
    fn read(&self, result: &str, file: &HomeworkFile<'_>) -> Answer {
        let (question, failures) = (self.oracle.options.question, self.failures.as_deref());
        parse_result::answer(result, question, failures, file.constructor_map())
    }

    fn exception_answer(&self, message: &str) -> Answer {
        let message = abridge(message.trim());
        if self.may_throw { Answer::Failure(message) } else { Answer::Exception(message) }
    }
}

/// Makes an optimizer's reply, whose answer is the reference result for the term in `text`.
fn optimized(file: &HomeworkFile<'_>, text: &str, integers: Integers) -> Reply {
    let read = |constructor_map| parse_result::term(text, constructor_map, &file.config.forms);
    let Some(nodes) = file.constructor_map().and_then(read) else {
        return Reply::new(Answer::Unreadable(abridge(text)), RerunCost::Cheap);
    };
    let tree = to_tree(&nodes, integers);
    let answer = match eval(&tree) {
        Ok(value) => Answer::Value(value),
        Err(failure) => Answer::Failure(failure.code().name().replace('-', " ")),
    };
    Reply {
        term: Some(OptimizedTerm { text: abridge(text), tree }),
        ..Reply::new(answer, RerunCost::Cheap)
    }
}
