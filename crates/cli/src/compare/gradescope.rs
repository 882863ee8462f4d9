//! Gradescope's `results.json`, with one test for each rule.

use std::io;
use std::path::Path;

use conabe_compare::{Case, Error, Mark};
use conabe_core::Syntax;
use serde::Serialize;

use super::findings::Findings;

#[derive(Serialize)]
struct Results {
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    name: &'static str,
    score: u8,
    max_score: u8,
    status: Verdict,
    output: String,
    output_format: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Verdict {
    Passed,
    Failed,
}

/// Writes the file even if the interpreter could not be tried, since the service needs one.
pub fn write(
    path: &Path,
    syntax: &dyn Syntax,
    cases: &[Case],
    findings: &Result<Findings<'_>, &Error>,
) -> io::Result<()> {
    let tests = match findings {
        Ok(findings) => findings
            .report
            .marks
            .iter()
            .map(|mark| Test::new(mark, remark(mark, findings)))
            .collect(),
        Err(error) => Mark::all_failed(syntax, cases)
            .iter()
            .map(|mark| Test::new(mark, error.to_string()))
            .collect(),
    };
    std::fs::write(path, serde_json::to_string_pretty(&Results { tests })? + "\n")
}

fn remark(mark: &Mark, findings: &Findings<'_>) -> String {
    let report = findings.report;
    let own =
        report.differences.iter().find(|it| it.case.rule == mark.rule || report.never_answered);
    match own {
        _ if mark.passed => "No mistake was found in this rule.".to_owned(),
        Some(difference) => findings.describe(difference),
        None => {
            "This rule could not be seen to work. Fix the other failing rules first.".to_owned()
        }
    }
}

impl Test {
    fn new(mark: &Mark, output: String) -> Self {
        let status = if mark.passed { Verdict::Passed } else { Verdict::Failed };
        Self {
            name: mark.rule,
            score: mark.passed.into(),
            max_score: 1,
            status,
            output,
            output_format: "text",
        }
    }
}
