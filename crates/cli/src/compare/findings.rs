//! A comparison's report, in words and in JSON.

use conabe_compare::{Answer, Difference, Report};
use conabe_core::wording::printable;
use conabe_core::{Failure, Op};
use serde::Serialize;

use crate::language::{Language, word};

pub struct Findings<'a> {
    pub report: &'a Report,
    pub language: Language,

    /// The command that repeats the run.
    pub repeat: &'a str,
}

#[derive(Serialize)]
struct Summary<'a> {
    passed: bool,
    cases: usize,
    failures: Vec<Failed<'a>>,
    repeat: &'a str,
}

#[derive(Serialize)]
struct Failed<'a> {
    program: &'a str,
    original: &'a str,
    expected: String,
    actual: String,
    /// Which sort of answer `actual` is, since unreadable text may look like any other.
    actual_kind: &'static str,
    rule: &'a str,
    stderr: &'a str,
}

impl Findings<'_> {
    pub fn text(&self) -> String {
        let Report { tried, untried, wrong, differences, .. } = self.report;
        let mut parts: Vec<String> = Vec::new();
        if self.report.passed() {
            parts.push(format!("All {tried} programs got the right answer."));
        } else {
            parts.extend(differences.iter().map(|difference| self.describe(difference)));
            parts.push(format!("{wrong} of {tried} programs got a wrong answer."));
        }
        let mut text = parts.join("\n\n");
        if *untried > 0 {
            let why = if self.report.never_answered {
                "none got a value"
            } else {
                "so many ran out of time"
            };
            text += &format!("\nThe other {untried} were not tried, because {why}.");
        }
        text.extend(self.lower_level().map(|advice| format!("\n{advice}")));
        text + "\nTo repeat this run: " + &printable(self.repeat)
    }

    pub fn json(&self) -> impl Serialize {
        let failures = self.report.differences.iter().map(|difference| {
            let Difference { case, original, stderr, .. } = difference;
            let expected = match &case.expected {
                Ok(value) => self.language.syntax().spell(value),
                Err(failure) => format!("error:{}", failure.code().kind().name()),
            };
            let (actual_kind, actual) = match &difference.actual {
                Answer::Value(value) => ("value", self.language.syntax().spell(value)),
                Answer::Unreadable(text) => ("unreadable", text.clone()),
                Answer::Hang => ("timeout", "timeout".to_owned()),
                Answer::Flood => ("flood", "flood".to_owned()),
                _ => ("error", "error".to_owned()),
            };
            Failed {
                program: &case.text,
                original,
                expected,
                actual,
                actual_kind,
                rule: case.rule,
                stderr,
            }
        });
        let (passed, cases) = (self.report.passed(), self.report.tried);
        Summary { passed, cases, failures: failures.collect(), repeat: self.repeat }
    }

    pub fn describe(
        &self,
        Difference { case, original, actual, stderr, .. }: &Difference,
    ) -> String {
        let syntax = self.language.syntax();
        let expected = match &case.expected {
            Ok(value) => syntax.spell(value),
            Err(Failure::DivisionByZero { .. }) => "a failure (division by zero)".to_owned(),
            Err(failure) => format!("a failure ({} error)", failure.code().kind().name()),
        };
        let actual = match actual {
            Answer::Value(value) => syntax.spell(value),
            Answer::Failure(sign) => format!("a failure ({sign})"),
            Answer::Unreadable(text) if text.is_empty() => "no output".to_owned(),
            Answer::Unreadable(text) => format!("{text}  (which cannot be read as an answer)"),
            Answer::Hang => "no answer in time (see --timeout)".to_owned(),
            _ => "a flood of output".to_owned(),
        };
        let mut lines = vec![if self.report.never_answered {
            "The command gave no value for any program. Does it read one and print the answer?"
                .to_owned()
        } else {
            format!("Rule {} is not followed:", case.rule)
        }];
        let mut field =
            |name: &str, text: &str| lines.push(format!("  {name:10}{}", printable(text)));
        field("program:", &case.text);
        field("expected:", &expected);
        field("actual:", &actual);
        if *original != case.text {
            field("found in:", original);
        }
        for (index, line) in stderr.lines().take(10).enumerate() {
            field(if index == 0 { "stderr:" } else { "" }, &line.replace('\t', "    "));
        }
        lines.join("\n")
    }

    /// Advice for an interpreter that seems to be written for a smaller language.
    fn lower_level(&self) -> Option<String> {
        let unsupported = &self.report.unsupported;
        let lacks_all =
            |lower: &Language| !lower.syntax().ops().iter().any(|op| unsupported.contains(op));
        let mut lower_levels =
            std::iter::successors(self.language.lower(), |language| language.lower());
        let lower = lower_levels.find(lacks_all).filter(|_| !unsupported.is_empty())?;
        let spell = |&op: &Op| format!("`{}`", self.language.syntax().form(op).spelling);
        Some(format!(
            "It always fails on {}. If it is meant for a smaller language, add `--lang {}`.",
            unsupported.iter().map(spell).collect::<Vec<_>>().join(", "),
            word(lower.lang),
        ))
    }
}
