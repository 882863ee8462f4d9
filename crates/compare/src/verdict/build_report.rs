//! Runs the search for faults, and assembles the report.

use crate::cases::case::Case;
use crate::cases::job::Job;
use crate::cases::oracle::Oracle;
use crate::harness::error::Error;
use crate::harness::under_test::{InterpreterUnderTest, Watcher};
use crate::verdict::best_fit::{FitScore, best_fit};
use crate::verdict::blame::{Blame, Finding};
use crate::verdict::marks::{self, Mark};
use crate::verdict::report::{Cause, Difference, Report};
use crate::verdict::rubric::Rubric;
use crate::verdict::search::FaultSearch;
use crate::verdict::settings_mismatch;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

/// Tests `interpreter`, and adds a hint to the report if another integer mode fits it better.
pub fn build_report_with_hints(
    oracle: Oracle<'_>,
    cases: &[Case],
    interpreter: &mut dyn InterpreterUnderTest,
    watcher: &dyn Watcher,
) -> Result<Report, Error> {
    let (mut report, transcript) =
        build_report(oracle, cases, Transcript::default(), interpreter, watcher)?;
    if report.differences.is_empty() || report.never_answered {
        return Ok(report);
    }
    let mut passes = Vec::new();
    let others = settings_mismatch::promising_integers(oracle, &transcript);
    let (best, _) = best_fit(oracle.integers, FitScore::of(&report), others, |integers| {
        let other = Oracle { integers, ..oracle };
        let (cases, known) = settings_mismatch::trial(other, cases, &transcript);
        let (trial, _) = build_report(other, &cases, known, interpreter, watcher)?;
        passes.push((integers, trial.score()));
        Ok(FitScore::of(&trial))
    })?;
    let passes_more = passes.iter().any(|&(it, passed)| it == best && passed > report.score());
    report.integers = passes_more.then_some(best);
    report.notes = interpreter.notes();
    Ok(report)
}

/// Tests `interpreter`, and returns the report and the transcript. Answers in `known` are not asked
/// for again.
pub fn build_report(
    oracle: Oracle<'_>,
    cases: &[Case],
    known: Transcript,
    interpreter: &mut dyn InterpreterUnderTest,
    watcher: &dyn Watcher,
) -> Result<(Report, Transcript), Error> {
    let rubric = Rubric::new(oracle, cases);
    let search = FaultSearch::run(oracle, &rubric, known, interpreter, watcher)?;
    let (transcript, interpreter) = (&search.transcript, &*search.interpreter);
    let blame = Blame::of(oracle, transcript);
    let tried: Vec<&TranscriptEntry> =
        cases.iter().filter_map(|case| transcript.get(case)).collect();
    let difference = |(entry, blamed): Finding<'_>| {
        let operand = Some(blamed).filter(|it| it.expr != entry.case.expr);
        let (case, cause) =
            (entry.case.marked_as(&blamed.criterion), cause(entry, operand, &blame));
        let whole = Difference::new(&case, &entry.reply, cause, oracle.syntax, interpreter);
        Difference { operand: operand.map(|it| it.text.clone()), ..whole }
    };
    let mut report = Report {
        tried: tried.len(),
        untried: cases.len() - tried.len(),
        wrong: tried.iter().filter(|entry| !entry.is_correct()).count(),
        differences: blame.findings().into_iter().map(difference).collect(),
        never_answered: false,
        unsupported: Vec::new(),
        marks: marks::of(&search, &blame),
        lacks_booleans: false,
        integers: None,
        notes: interpreter.notes(),
    };
    if !report.differences.is_empty() && !search.has_any_result() {
        report.never_answered = true;
        report.differences.truncate(1);
        report.marks = Mark::all_failed(oracle.syntax, cases);
    } else if !report.differences.is_empty() {
        report.unsupported = settings_mismatch::unsupported(&blame, transcript);
        report.lacks_booleans = settings_mismatch::lacks_booleans(&blame, transcript);
    }
    Ok((report, search.transcript))
}

fn cause(entry: &TranscriptEntry, operand: Option<&Case>, blame: &Blame<'_>) -> Cause {
    let checks = blame.oracle.options.job == Some(Job::CheckingEvaluator);
    let hidden_answers = entry.reply.answer.embedded_answers(blame.oracle.options.question);
    if hidden_answers.iter().any(|answer| answer.is_correct_for(&entry.case)) {
        Cause::OtherOutput
    } else if blame.systematic_faults.is_misprinted(entry) {
        Cause::Printing
    } else if blame.systematic_faults.is_misgrouped(entry) {
        Cause::Grouping
    } else if checks && operand.is_some_and(|it| it.ty.is_some()) {
        Cause::Mistyped
    } else if checks && entry.skips_a_failure() && entry.case.expected.is_ok() {
        Cause::DeadBranch
    } else if blame.systematic_faults.is_correct_or_explained(entry) {
        Cause::LoneInteger
    } else {
        Cause::Rule
    }
}
