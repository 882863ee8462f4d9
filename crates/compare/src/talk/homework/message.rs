//! What a driver says: `MARK KIND TEXT` on one line, with tabs for line ends in the text. The mark
//! is new for each run, so that nothing a student's file prints can pass for a reply.

use crate::talk::answer::abridge;
use crate::{Answer, Question};

/// A line from a driver.
#[derive(Debug, PartialEq)]
pub enum Message {
    /// What the function gave, as the host prints it.
    Answer(String),
    Exception(String),
    Memory,
    /// It has done all that it was told.
    Ready,
    Function(String),
    Takes(String),
    Candidate(String),
    NoFunction,
    Broken(String),
    /// The expression for the function is at fault.
    Refused(String),
    /// A line with no mark, which GHCi or the file printed.
    Other(String),
}

impl Message {
    pub fn read(mark: &str, line: &str) -> Self {
        let other = || Message::Other(line.to_owned());
        let Some(rest) = line.strip_prefix(mark) else { return other() };
        let (kind, text) = rest.trim_start().split_once(' ').unwrap_or((rest.trim_start(), ""));
        let text = text.replace('\t', "\n");
        match kind {
            "answer" => Message::Answer(text),
            "exception" => Message::Exception(text),
            "memory" => Message::Memory,
            "ready" => Message::Ready,
            "function" => Message::Function(text),
            "takes" => Message::Takes(text),
            "candidate" => Message::Candidate(text),
            "none" => Message::NoFunction,
            "broken" => Message::Broken(text),
            "refused" => Message::Refused(text),
            _ => other(),
        }
    }

    /// The answer to a program, if this is one.
    pub fn answer(self, question: Question) -> Option<Answer> {
        match self {
            Message::Answer(text) => Some(Answer::read(&text, question)),
            Message::Exception(text) => Some(Answer::Failure(abridge(text.trim()))),
            Message::Memory => Some(Answer::OutOfMemory),
            _ => None,
        }
    }
}
