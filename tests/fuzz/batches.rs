//! Checks that splitting a batch's output never panics, and that well-formed output is attributed
//! to the right programs.

#![no_main]
#![allow(dead_code)]

#[path = "../../crates/compare/src/cases/mod.rs"]
mod cases;
#[path = "../../crates/compare/src/harness"]
mod harness {
    pub mod answer;
    pub mod error;
    pub mod process;
    pub mod process_tree;
    pub mod under_test;
    pub mod watchdog;
    pub mod command {
        pub mod extra_lines;
        pub mod interpreter;
        pub mod sentinel;
    }
}

use cases::case::Case;
use cases::options::Options;
use cases::oracle::Oracle;
use cases::postfix::{apply, int};
use harness::command::extra_lines::ExtraLines;
use harness::command::interpreter::ProcessOutput;
use harness::command::sentinel::Sentinel;
use harness::process::StopReason;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The input is split at semicolons: first the sentinel's output, and then each program's.
    let lines = |text: &str| text.lines().filter(|it| !it.is_empty()).map(String::from).collect();
    let printed: Vec<Vec<String>> = text.split(';').map(lines).collect();
    let [own, outputs @ ..] = &printed[..] else { return };
    if own.is_empty() || outputs.is_empty() {
        return;
    }
    let abe = conabe_infix::Abe::default();
    let oracle = Oracle::new(&abe, Options::default());
    let sentinel = Sentinel { program: oracle.case(int(113)), output: own.clone() };
    let kinds = [oracle.case(int(1)), oracle.case(apply(conabe_core::Op::Div, &[int(1), int(0)]))];
    let cases: Vec<&Case> = kinds.iter().cycle().take(outputs.len()).collect();

    let run = |lines: &[String]| ProcessOutput {
        lines: lines.into(),
        stderr: text.into(),
        stop_reason: StopReason::Done,
    };
    let jumble = ExtraLines::between(&run(own), &run(&outputs[0]), |it| it.len() < 2)
        .strip(&run(&outputs.concat()));
    assert!(sentinel.split_complete(&jumble, &cases).is_none_or(|it| it.len() == cases.len()));
    assert!(sentinel.split_partial(&jumble, &cases).len() < cases.len());

    let orderly: Vec<String> =
        outputs.iter().flat_map(|it| it.iter().chain(own)).cloned().collect();
    let can_be_told =
        orderly.iter().filter(|line| sentinel.is_last_line(line)).count() == cases.len();
    if can_be_told {
        assert_eq!(sentinel.split_complete(&orderly, &cases).unwrap(), outputs);
    }
});
