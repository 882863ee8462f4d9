//! Checks that parsing the output of a driver, GHCi or an interpreter never panics, and that only a
//! tagged line is a driver's message.

#![no_main]
#![allow(dead_code)]

#[path = "../../crates/compare/src/cases/mod.rs"]
mod cases;
#[path = "../../crates/compare/src/harness"]
mod harness {
    pub mod answer;
    pub mod homework {
        pub mod constructor_map;
        pub mod function_info;
        pub mod names;
        pub mod parse_result;
        pub mod protocol;
        pub mod haskell {
            pub mod scope;
            pub mod signature;
        }
    }
}

use cases::options::Question;
use harness::answer::Answer;
use harness::homework::function_info::choose;
use harness::homework::haskell::scope::Scope;
use harness::homework::parse_result;
use harness::homework::protocol::DriverMessage;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lines: Vec<String> = text.lines().map(String::from).collect();
    let (listing, neighbours) = lines.split_at(lines.len() * 3 / 4);
    let scope = Scope::read(&conabe_infix::Abe::default(), listing, neighbours);
    assert_eq!(scope.term_type().is_some(), scope.constructor_map.is_some());
    let functions = scope.functions();
    for question in [Question::Value, Question::Type] {
        assert!(choose(&functions, question).is_none_or(|function| function.input.is_some()));
        for line in &lines {
            let message = DriverMessage::read("tag", line);
            assert!(matches!(message, DriverMessage::Untagged(_)) || line.starts_with("tag"));
            let answer = parse_result::answer(line, question, None, scope.constructor_map.as_ref());
            assert!(!matches!((question, answer), (Question::Type, Answer::Value(_))));
        }
        let answer = Answer::read(text, question);
        assert!(
            answer.embedded_answers(question).is_empty() || matches!(answer, Answer::Unreadable(_))
        );
    }
});
