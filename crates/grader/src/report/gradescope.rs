//! Gradescope's `results.json`, with one test for each rule of each function.

use conabe_compare::{Difference, Mark, Report};
use conabe_toolkit::Palette;
use serde::Serialize;

use crate::comparison::plan::ComparisonResult;
use crate::grade::{Grade, PartGrade, ScoredMark};
use crate::points::Points;
use crate::report::text::mistake_lines;
use crate::report::{group_mistakes, wording};

/// Any other format would let a student's output be rendered as markup.
const OUTPUT_FORMAT: &str = "text";

const NEEDS_REVIEW: &str =
    "A person must look at this submission. The score has only the points that are known.\n\n";
const PASSED: &str = "No mistake was found in this rule.";

/// The contents of Gradescope's `results.json`.
#[derive(Debug, Serialize)]
pub struct GradescopeResults {
    score: Points,
    output: String,
    output_format: &'static str,
    tests: Vec<TestResult>,
}

#[derive(Debug, Serialize)]
struct TestResult {
    name: String,
    score: Points,
    max_score: Points,
    status: Status,
    output: String,
    output_format: &'static str,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Passed,
    Failed,
}

impl GradescopeResults {
    /// Creates the results of `compare`, with one point for each mark.
    pub fn from_comparison(result: &ComparisonResult) -> Self {
        let output = |mark| explain(mark, &result.report, |it| result.describe(it));
        let test = |mark| TestResult::of_one_point(mark, output(mark));
        let tests = result.report.marks.iter().map(test).collect();
        Self::new(Points::whole(result.report.score()), result.text(), tests)
    }

    /// Creates the results of `test`.
    pub fn from_grade(grade: &Grade) -> Self {
        let tests = grade.scored_parts().flat_map(|(part, score)| of_part(grade, part, score));
        let warning = if grade.needs_review() { NEEDS_REVIEW } else { "" };
        Self::new(grade.score(), warning.to_owned() + &grade.plain_report(), tests.collect())
    }

    /// Creates results for an interpreter that could not be run, since Gradescope needs a file.
    pub fn untested(marks: &[Mark], why: &str) -> Self {
        let test = |mark| TestResult::of_one_point(mark, format!("Not tried. {why}"));
        Self::new(Points::default(), why.to_owned(), marks.iter().map(test).collect())
    }

    fn new(score: Points, output: String, tests: Vec<TestResult>) -> Self {
        Self { score, output, output_format: OUTPUT_FORMAT, tests }
    }
}

fn of_part(grade: &Grade, part: &PartGrade, score: Points) -> Vec<TestResult> {
    let (syntax, review) =
        (grade.assignment.language.syntax(), grade.standing.review_of(&part.spec.function));
    let describe = |difference: &Difference| {
        let mistake = group_mistakes::describe(&[(part, difference)], syntax);
        mistake_lines(&mistake, Palette::Plain).join("\n")
    };
    let test = |ScoredMark { mark, earned, lost }| {
        let output = match (&part.report, review) {
            (_, Some(review)) => format!("Review: {review}"),
            (Ok(report), _) => explain(mark, report, describe),
            (Err(why), _) => format!("Not tried: {}", wording::one_line(why)),
        };
        let name = format!("{}: {}", part.spec.function, mark.name());
        let max_score = [earned, lost].into_iter().sum();
        TestResult { name, score: earned, max_score, ..TestResult::of_one_point(mark, output) }
    };
    part.scored_marks(score).into_iter().map(test).collect()
}

fn explain(mark: &Mark, report: &Report, describe: impl Fn(&Difference) -> String) -> String {
    if mark.passed {
        return PASSED.to_owned();
    }
    let is_its_own = |it: &&Difference| it.case.name() == mark.name() || report.never_answered;
    if let Some(difference) = report.differences.iter().find(is_its_own) {
        return describe(difference);
    }
    let why = mark.untried_reason().map(wording::untried_reason).unwrap_or_default();
    format!("This rule was not tried in full, so it is not passed. {why}")
}

impl TestResult {
    fn of_one_point(mark: &Mark, output: String) -> Self {
        let (name, score) = (mark.name().to_owned(), Points::whole(mark.passed.into()));
        let status = if mark.passed { Status::Passed } else { Status::Failed };
        Self {
            name,
            score,
            max_score: Points::whole(1),
            status,
            output,
            output_format: OUTPUT_FORMAT,
        }
    }
}
