//! Reports in JSON. Their fields are a promise to users.

use conabe_compare::{Answer, Cause, Difference, Mark, Outcome, Verdict};
use conabe_core::Syntax;
use serde::Serialize;

use crate::comparison::advice;
use crate::comparison::plan::Findings;
use crate::grade::{Grade, PartGrade};
use crate::points::Points;

#[derive(Serialize)]
struct Compared<'a> {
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
struct Graded<'a> {
    file: String,
    submission: String,
    passed: bool,
    /// Whether there was a source file, without which the score is no mark.
    marked: bool,
    score: Points,
    max_score: Points,
    parts: Vec<GradedPart<'a>>,
    notes: Vec<String>,
    /// Why nothing could be tried.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

#[derive(Serialize)]
struct GradedPart<'a> {
    function: &'a str,
    job: &'static str,
    score: Points,
    max_score: Points,
    marks: Vec<Marked<'a>>,
    failures: Vec<Failed<'a>>,
    /// Why it could not be tried.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a String>,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    optimized: Option<&'a str>,
}

#[derive(Serialize)]
struct Marked<'a> {
    rule: &'a str,
    passed: bool,
    verdict: &'static str,
}

impl Findings {
    /// What `compare --json` prints.
    pub fn json(&self) -> impl Serialize {
        let (report, syntax) = (&self.report, self.language.syntax());
        let notes = advice::integers(self).into_iter().chain(advice::choice(self));
        Compared {
            passed: report.passed(),
            cases: report.tried,
            untried: report.untried,
            failures: report.differences.iter().map(|it| failed(it, syntax)).collect(),
            marks: report.marks.iter().map(marked).collect(),
            notes: notes.chain(advice::notes(self)).collect(),
            function: self.choice.as_ref().map(|choice| &*choice.function),
            repeat: &self.repeat,
        }
    }
}

impl Grade {
    /// What `test --json` prints.
    pub fn json(&self) -> impl Serialize {
        let syntax = self.assignment.language.syntax();
        Graded {
            file: self.file().to_string_lossy().into_owned(),
            submission: self.submission.to_string_lossy().into_owned(),
            passed: self.passed(),
            marked: self.is_marked(),
            score: self.score(),
            max_score: self.max_score(),
            parts: self.parts.iter().map(|part| graded_part(part, syntax)).collect(),
            notes: [self.opening(), self.closing()].concat(),
            error: self.trouble.as_ref().map(|trouble| &*trouble.message),
        }
    }
}

fn graded_part<'a>(part: &'a PartGrade, syntax: &dyn Syntax) -> GradedPart<'a> {
    GradedPart {
        function: &part.asked.function,
        job: part.asked.job.name(),
        score: part.score(),
        max_score: part.max_score(),
        marks: part.marks.iter().map(marked).collect(),
        failures: part.differences().iter().map(|it| failed(it, syntax)).collect(),
        error: part.report.as_ref().err(),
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
        Answer::Exception(message) => ("exception", message.clone()),
        Answer::Missing(why) => ("missing", why.clone()),
        _ => named("error"),
    };
    let cause = match difference.cause {
        Cause::Printing => "printing",
        Cause::OtherOutput => "other-output",
        Cause::Grouping => "grouping",
        Cause::Mistyped => "mistyped",
        Cause::NotRewritten => "not-rewritten",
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
        optimized: difference.optimized.as_deref(),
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
