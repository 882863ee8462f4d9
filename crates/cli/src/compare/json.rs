//! A comparison's report, in JSON. Its fields are a promise to users.

use conabe_compare::{Answer, Cause, Difference, Mark, Outcome, Verdict};
use conabe_core::Syntax;
use serde::Serialize;

use super::advice;
use super::findings::Findings;

#[derive(Serialize)]
pub struct Summary<'a> {
    passed: bool,
    cases: usize,
    untried: usize,
    failures: Vec<Failed<'a>>,
    marks: Vec<Marked<'a>>,
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    function: Option<&'a str>,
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
    cause: &'static str,
    stderr: &'a str,
}

#[derive(Serialize)]
struct Marked<'a> {
    rule: &'a str,
    passed: bool,
    verdict: &'static str,
}

pub fn summary<'a>(findings: &'a Findings<'_>) -> Summary<'a> {
    let (report, syntax) = (&findings.report, findings.plan.language.syntax());
    let notes = advice::integers(findings).into_iter().chain(advice::choice(findings));
    Summary {
        passed: report.passed(),
        cases: report.tried,
        untried: report.untried,
        failures: report.differences.iter().map(|it| failed(it, syntax)).collect(),
        marks: report.marks.iter().map(marked).collect(),
        notes: notes.chain(advice::notes(findings)).collect(),
        function: findings.choice.as_ref().map(|choice| &*choice.function),
        repeat: &findings.repeat,
    }
}

fn failed<'a>(difference: &'a Difference, syntax: &dyn Syntax) -> Failed<'a> {
    let Difference { case, original, stderr, .. } = difference;
    let expected = match &case.outcome {
        Outcome::Value(value) => syntax.spell(value),
        Outcome::Type(ty) => ty.to_string(),
        Outcome::Failure(kind) => format!("error:{}", kind.name()),
        _ => String::new(),
    };
    let named = |kind: &'static str| (kind, kind.to_owned());
    let (actual_kind, actual) = match &difference.actual {
        Answer::Value(value) => ("value", syntax.spell(value)),
        Answer::Type(ty) => ("type", ty.to_string()),
        Answer::Unreadable(text) => ("unreadable", text.clone()),
        Answer::Hang => named("timeout"),
        Answer::Flood => named("flood"),
        Answer::OutOfMemory => named("memory"),
        _ => named("error"),
    };
    let cause = match difference.cause {
        Cause::Printing => "printing",
        Cause::OtherOutput => "other-output",
        _ => "rule",
    };
    Failed {
        program: &case.text,
        original,
        expected,
        actual,
        actual_kind,
        rule: case.name(),
        cause,
        stderr,
    }
}

fn marked(mark: &Mark) -> Marked<'_> {
    let verdict = match mark.verdict {
        Verdict::Passed => "passed",
        Verdict::Wrong => "wrong",
        _ => "untried",
    };
    Marked { rule: mark.name(), passed: mark.passed, verdict }
}
