//! Splits a batch's output into the output of each program, using a sentinel.
//!
//! Counting lines does not work, because a program may print none or several. So a tiny program,
//! the *sentinel*, is sent after each one. Its output is known from an earlier run.
//!
//! For example, with the sentinel `113`, the input `1 / 0`, `113`, `2 + 2`, `113` may produce the
//! lines `error`, `at line 1`, `113`, `4`, `113`. The first two belong to `1 / 0`, and `4` to
//! `2 + 2`.

use conabe_core::Op;

use crate::cases::case::Case;
use crate::cases::options::Question;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{apply, int};
use crate::harness::answer::Answer;
use crate::harness::command::extra_lines::differ_only_in_digits;

pub struct Sentinel {
    pub program: Case,
    /// The interpreter's output for the sentinel, which is at least one line.
    pub output: Vec<String>,
}

/// Decides an ambiguity: the sentinel's output appears where a program's output should start.
/// `true` means that the program printed it, and `false` that the program printed nothing.
type Tiebreak = fn(&Case) -> bool;

impl Sentinel {
    /// Returns the programs to try as a sentinel. The first has a rare value that fits every
    /// integer mode.
    pub fn candidates(oracle: Oracle<'_>) -> Vec<Case> {
        let programs = [int(113), int(9), apply(Op::Add, &[int(4), int(5)])];
        let cases = programs.into_iter().map(|parts| oracle.case(parts));
        cases.filter(|case| oracle.is_in_language(case)).collect()
    }

    pub fn is_last_line(&self, line: &str) -> bool {
        self.output.last().is_some_and(|last| self.matches(line, last))
    }

    /// Returns the output of each of `cases`, if `lines` split into exactly one output for each.
    pub fn split_complete<'l>(
        &self,
        lines: &'l [String],
        cases: &[&Case],
    ) -> Option<Vec<&'l [String]>> {
        let tiebreaks: [Tiebreak; 3] = [|_| false, |case| !case.fails(), |_| true];
        let mut splits = tiebreaks.into_iter().map(|tiebreak| self.split(lines, cases, tiebreak));
        let is_whole = |(outputs, rest): &(Vec<_>, &[String])| {
            outputs.len() == cases.len() && !(0..rest.len()).any(|at| self.begins(&rest[at..]))
        };
        splits.find(is_whole).map(|(outputs, _)| outputs)
    }

    /// Returns the output of the first few `cases`, from a run that broke off.
    pub fn split_partial<'l>(&self, lines: &'l [String], cases: &[&Case]) -> Vec<&'l [String]> {
        self.split(lines, &cases[..cases.len() - 1], |case| !case.fails()).0
    }

    fn split<'l>(
        &self,
        mut lines: &'l [String],
        cases: &[&Case],
        tiebreak: Tiebreak,
    ) -> (Vec<&'l [String]>, &'l [String]) {
        let mut outputs = Vec::new();
        for case in cases {
            let is_answer = self.begins(lines) && tiebreak(case);
            let from = if is_answer { self.output.len() } else { 0 };
            let Some(end) = (from..lines.len()).find(|&at| self.begins(&lines[at..])) else {
                break;
            };
            outputs.push(&lines[..end]);
            lines = &lines[end + self.output.len()..];
        }
        (outputs, lines)
    }

    fn begins(&self, lines: &[String]) -> bool {
        lines.len() >= self.output.len()
            && lines.iter().zip(&self.output).all(|(line, own)| self.matches(line, own))
    }

    /// Compares a line with the sentinel's `own` line. Digits in prompts and debug output may vary,
    /// but the sentinel's number must be present.
    fn matches(&self, line: &str, own: &str) -> bool {
        let number = &self.program.text;
        let is_prose = || matches!(Answer::read(own, Question::Value), Answer::Unreadable(_));
        line == own
            || (differ_only_in_digits(line, own)
                && line.contains(number) == own.contains(number)
                && is_prose())
    }
}
