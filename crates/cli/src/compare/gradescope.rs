//! Gradescope's `results.json`, with one test for each rule.

use std::path::Path;
use std::{fs, io};

use conabe_compare::Mark;
use conabe_core::{Code, Diagnostic};
use serde::Serialize;

use super::findings::Findings;
use crate::args::CompareArgs;
use crate::output::{Console, Reporter, reason};

/// Anything else would let a student's output pass for markup.
const FORMAT: &str = "text";

#[derive(Serialize)]
pub struct Results {
    score: usize,
    output: String,
    output_format: &'static str,
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    name: String,
    score: u8,
    max_score: u8,
    status: Status,
    output: String,
    output_format: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Passed,
    Failed,
}

impl Results {
    pub fn of(findings: &Findings<'_>) -> Self {
        let report = &findings.report;
        let test = |mark: &Mark| {
            let mut differences = report.differences.iter();
            let output = match differences.find(|it| it.case.name() == mark.name() || report.never_answered) {
                _ if mark.passed => "No mistake was found in this rule.".to_owned(),
                Some(difference) => findings.describe(difference),
                None => "This rule was not tried in full, so it earns nothing. Fix the other failing rules first.".to_owned(),
            };
            Test::new(mark, output)
        };
        let tests = report.marks.iter().map(test).collect();
        Self { score: findings.score(), output: findings.text(), output_format: FORMAT, tests }
    }

    /// The results of an interpreter that could not be tried, since the service needs some.
    pub fn none(marks: &[Mark], why: &str) -> Self {
        let tests = marks.iter().map(|mark| Test::new(mark, format!("Not tried. {why}"))).collect();
        Self { score: 0, output: why.to_owned(), output_format: FORMAT, tests }
    }

    /// Empties the file, if `args` ask for one. If that fails, so will saving, which says why.
    pub fn clear(args: &CompareArgs) {
        // A pipe or a terminal holds no older results, and would get these as well as the real ones.
        if let Some(path) = args.gradescope.as_ref().filter(|it| it.is_file() || !it.exists()) {
            let _ = Self::none(&[], "The comparison did not run to its end; its log says why.")
                .write(path);
        }
    }

    fn write(&self, path: &Path) -> io::Result<()> {
        fs::write(path, serde_json::to_string_pretty(self)? + "\n")
    }

    /// Writes the file, if `args` ask for it.
    pub fn save(&self, args: &CompareArgs, console: &mut Console) -> io::Result<()> {
        let Some(path) = &args.gradescope else { return Ok(()) };
        let Err(why) = self.write(path) else { return Ok(()) };
        let error =
            Diagnostic::new(Code::FileAccess, format!("cannot be written: {}", reason(&why)));
        Reporter::plain(console, &path.to_string_lossy(), "").error(error)
    }
}

/// Whether the results would replace the homework, the cases, the forms or a part of the command.
pub fn would_overwrite_input(args: &CompareArgs) -> bool {
    let Some(results) = args.gradescope.as_ref().and_then(|it| it.canonicalize().ok()) else {
        return false;
    };
    let files = [&args.file, &args.cases, &args.forms].into_iter().flatten().map(fs::canonicalize);
    results.is_file()
        && files.chain(args.command.iter().map(fs::canonicalize)).flatten().any(|it| it == results)
}

impl Test {
    fn new(mark: &Mark, output: String) -> Self {
        let status = if mark.passed { Status::Passed } else { Status::Failed };
        let (name, score) = (mark.name().to_owned(), mark.passed.into());
        Self { name, score, max_score: 1, status, output, output_format: FORMAT }
    }
}
