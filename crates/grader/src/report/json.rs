//! The JSON reports. Their fields are part of the stable interface.

use conabe_compare::{Answer, Cause, Difference, Mark, Outcome, Verdict};
use conabe_core::Syntax;
use serde::Serialize;

use crate::comparison::advice;
use crate::comparison::plan::ComparisonResult;
use crate::grade::{Grade, PartGrade};
use crate::points::Points;
use crate::review::Review;

#[derive(Serialize)]
struct ComparisonJson<'a> {
    passed: bool,
    cases: usize,
    untried: usize,
    failures: Vec<FailureJson<'a>>,
    marks: Vec<MarkJson<'a>>,
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    function: Option<&'a str>,
    repeat: &'a str,
}

#[derive(Serialize)]
struct GradeJson<'a> {
    file: String,
    submission: String,
    passed: bool,
    /// Whether the submission was graded. If not, `score` has only the points that are known.
    marked: bool,
    review: Vec<ReviewJson<'a>>,
    score: Points,
    max_score: Points,
    parts: Vec<PartJson<'a>>,
    notes: Vec<String>,
    /// The error that kept the whole submission from being tested.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

#[derive(Serialize)]
struct ReviewJson<'a> {
    reason: &'static str,
    functions: &'a [String],
    message: String,
}

#[derive(Serialize)]
struct PartJson<'a> {
    function: &'a str,
    job: &'static str,
    score: Points,
    max_score: Points,
    marks: Vec<MarkJson<'a>>,
    failures: Vec<FailureJson<'a>>,
    /// The reason why the function could not be tested.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a String>,
}

#[derive(Serialize)]
struct FailureJson<'a> {
    program: &'a str,
    original: &'a str,
    expected: String,
    actual: String,
    /// The kind of answer in `actual`, since unreadable text can look like any other kind.
    actual_kind: &'static str,
    rule: &'a str,
    cause: &'static str,
    stderr: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimized: Option<&'a str>,
}

#[derive(Serialize)]
struct MarkJson<'a> {
    rule: &'a str,
    passed: bool,
    verdict: &'static str,
}

impl ComparisonResult {
    /// Returns the object that `compare --json` prints.
    pub fn json(&self) -> impl Serialize {
        let (report, syntax) = (&self.report, self.language.syntax());
        let notes = advice::integers(self).into_iter().chain(advice::choice(self));
        ComparisonJson {
            passed: report.passed(),
            cases: report.tried,
            untried: report.untried,
            failures: report.differences.iter().map(|it| failure_json(it, syntax)).collect(),
            marks: report.marks.iter().map(mark_json).collect(),
            notes: notes.chain(advice::notes(self)).collect(),
            function: self.choice.as_ref().map(|choice| &*choice.function),
            repeat: &self.repeat,
        }
    }
}

impl Grade {
    /// Returns the object that `test --json` prints.
    pub fn json(&self) -> impl Serialize {
        let syntax = self.assignment.language.syntax();
        GradeJson {
            file: self.file().to_string_lossy().into_owned(),
            submission: self.submission.to_string_lossy().into_owned(),
            passed: self.passed(),
            marked: self.is_marked(),
            review: self.standing.reviews().iter().map(review_json).collect(),
            score: self.score(),
            max_score: self.max_score(),
            parts: self
                .scored_parts()
                .map(|(part, score)| part_json(part, score, syntax))
                .collect(),
            notes: [self.opening_notes(), self.closing_notes()].concat(),
            error: self.error.as_ref().map(|error| &*error.message),
        }
    }
}

fn review_json(review: &Review) -> ReviewJson<'_> {
    ReviewJson {
        reason: review.reason.kind(),
        functions: &review.functions,
        message: review.to_string(),
    }
}

fn part_json<'a>(part: &'a PartGrade, score: Points, syntax: &dyn Syntax) -> PartJson<'a> {
    PartJson {
        function: &part.spec.function,
        job: part.spec.job.name(),
        score,
        max_score: part.max_score(),
        marks: part.marks.iter().map(mark_json).collect(),
        failures: part.differences().iter().map(|it| failure_json(it, syntax)).collect(),
        error: part.report.as_ref().err(),
    }
}

fn failure_json<'a>(difference: &'a Difference, syntax: &dyn Syntax) -> FailureJson<'a> {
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
    FailureJson {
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

fn mark_json(mark: &Mark) -> MarkJson<'_> {
    let verdict = match mark.verdict {
        Verdict::Passed => "passed",
        Verdict::Wrong => "wrong",
        _ => "untried",
    };
    MarkJson { rule: mark.name(), passed: mark.passed, verdict }
}
