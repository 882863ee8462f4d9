//! Gradescope's `results.json`, with one test for each mark.

use conabe_compare::{Difference, Mark, Report};
use conabe_core::Syntax;
use conabe_toolkit::Palette;
use serde::Serialize;

use crate::comparison::plan::ComparisonResult;
use crate::grade::{Grade, PartGrade};
use crate::points::Points;
use crate::report::mistakes;
use crate::report::text::mistake_lines;

/// Any other format would let a student's output be rendered as markup.
const OUTPUT_FORMAT: &str = "text";

const PASSED: &str = "No mistake was found in this rule.";
const UNTRIED: &str =
    "This rule was not tried in full, so it is not passed. Fix the other failing rules first.";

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
        let syntax = grade.assignment.language.syntax();
        let tests = grade.parts.iter().flat_map(|part| of_part(part, syntax));
        Self::new(grade.score(), grade.plain_report(), tests.collect())
    }

    /// Creates results for an interpreter that could not be run, because Gradescope always needs a
    /// file.
    pub fn untested(marks: &[Mark], why: &str) -> Self {
        let test = |mark| TestResult::of_one_point(mark, format!("Not tried. {why}"));
        Self::new(Points::default(), why.to_owned(), marks.iter().map(test).collect())
    }

    fn new(score: Points, output: String, tests: Vec<TestResult>) -> Self {
        Self { score, output, output_format: OUTPUT_FORMAT, tests }
    }
}

fn of_part(part: &PartGrade, syntax: &dyn Syntax) -> Vec<TestResult> {
    let describe = |difference: &Difference| {
        let mistake = mistakes::describe(&[(part, difference)], syntax);
        mistake_lines(&mistake, Palette::Plain).join("\n")
    };
    // The earned weight is counted before the lost weight, so that the tests' scores add up to the
    // part's score.
    let (points, mut earned, mut lost, all) =
        (part.max_score(), 0, part.earned(), 100 * part.weight());
    let test = |mark: &Mark| {
        let (weight, percent) = (part.spec.weight(mark), mark.percent());
        let score = points.next_share(&mut earned, weight * percent, all);
        let rest = points.next_share(&mut lost, weight * (100 - percent), all);
        let max_score = [score, rest].into_iter().sum();
        let output = match &part.report {
            Ok(report) => explain(mark, report, describe),
            Err(why) => format!("Not tried: {}", why.lines().next().unwrap_or_default()),
        };
        let name = format!("{}: {}", part.spec.function, mark.name());
        TestResult { name, score, max_score, ..TestResult::of_one_point(mark, output) }
    };
    part.marks.iter().map(test).collect()
}

fn explain(mark: &Mark, report: &Report, describe: impl Fn(&Difference) -> String) -> String {
    let is_its_own = |it: &&Difference| it.case.name() == mark.name() || report.never_answered;
    match report.differences.iter().find(is_its_own) {
        _ if mark.passed => PASSED.to_owned(),
        Some(difference) => describe(difference),
        None => UNTRIED.to_owned(),
    }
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
