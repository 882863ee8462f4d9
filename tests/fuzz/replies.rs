//! Whatever a driver, GHCi or an interpreter prints is read with no panic, and only a marked line
//! is a driver's reply.

#![no_main]
#![allow(dead_code)]

#[path = "../../crates/compare/src/talk"]
mod talk {
    pub mod answer;
    #[path = "homework/message.rs"]
    pub mod message;
    #[path = "homework/scope.rs"]
    pub mod scope;
}

use talk::answer::Answer;
use talk::message::Message;
use talk::scope::Scope;

/// The crate's own is not exhaustive outside it.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Value,
    Type,
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let scope = Scope::read(text.lines());
    assert!(
        scope.constructors().all(|constructor| Some(&*constructor.result) == scope.term_type())
    );
    for question in [Question::Value, Question::Type] {
        assert!(scope.choose(question).is_none_or(|function| scope.applied(function).is_some()));
        for line in text.lines() {
            let answer = Message::read("mark", line).answer(question);
            assert!(answer.is_none() || line.starts_with("mark"));
        }
        let answer = Answer::read(text, question);
        assert!(answer.among(question).is_empty() || matches!(answer, Answer::Unreadable(_)));
    }
});
