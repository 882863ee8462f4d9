//! Marks an optimizer's rewrites, after its rules have been marked for preserving values.
//!
//! An optimizer may do more than is required, so there is no single correct output. The test is
//! therefore metamorphic. The optimizer is run on a program with one instance, such as
//! `(4 + 0) * 3`, and on a control with the rewrite already made, `4 * 3`. Its output for the first
//! must have no more instances than its output for the control, and be no larger. So `4 * 3` and
//! `12` both pass.

use std::collections::HashMap;

use conabe_core::print::flat;

use crate::cases::case::{Case, Criterion};
use crate::cases::oracle::Oracle;
use crate::cases::rewrite::{Rewrite, RewriteCase};
use crate::harness::error::Error;
use crate::harness::under_test::InterpreterUnderTest;
use crate::verdict::marks::{Mark, Verdict};
use crate::verdict::report::{Cause, Difference, Report};

/// Adds a mark for `rewrite` to `report`, and a difference if the mark fails.
pub fn mark(
    oracle: Oracle<'_>,
    rewrite: &Rewrite,
    rewrite_cases: &[RewriteCase],
    interpreter: &mut dyn InterpreterUnderTest,
    report: &mut Report,
) -> Result<(), Error> {
    let criterion = Criterion::Rewrite(rewrite.name.clone());
    // A case is tainted if it uses a rule that has already failed. A wrong value on such a case is
    // not the rewrite's fault.
    let has_failed = |rule| report.marks.iter().any(|it| it.criterion == rule && !it.passed);
    let is_tainted =
        |it: &Case| it.expr.iter().flat_map(|it| oracle.criteria_of(it)).any(has_failed);
    let mut trials: Vec<_> = rewrite_cases.iter().map(|it| (is_tainted(&it.after), it)).collect();
    trials.sort_by_key(|&(is_tainted, trial)| (is_tainted, trial.before.size()));
    let cases: Vec<&Case> = trials.iter().flat_map(|(_, it)| [&it.before, &it.after]).collect();
    let replies = interpreter.ask(&cases)?;

    let has_untainted_trial = trials.iter().any(|(is_tainted, _)| !is_tainted);
    let mut verdict = if has_untainted_trial { Verdict::Passed } else { Verdict::Untried };
    let mut results = Vec::new();
    for (&(is_tainted, trial), replies) in trials.iter().zip(replies.chunks(2)) {
        let is_correct =
            replies[0].as_ref().is_some_and(|it| it.answer.is_correct_for(&trial.before));
        let [made, control] = [0, 1].map(|nth| Some(&replies[nth].as_ref()?.term.as_ref()?.tree));
        let is_rewritten =
            made.zip(control).is_some_and(|(a, b)| rewrite.is_performed(trial, a, b));
        results.push((trial, is_correct && is_rewritten));
        report.tried += usize::from(replies[0].is_some());
        if verdict == Verdict::Wrong || (is_rewritten && (is_correct || is_tainted)) {
            continue;
        }
        verdict = Verdict::Untried;
        let Some(reply) = replies[0].as_ref().filter(|_| !is_tainted) else { continue };
        let means = control.map(|tree| flat(oracle.syntax, tree, tree.root()));
        if !is_correct || means.is_some() {
            let cause = if is_correct { Cause::NotRewritten } else { Cause::Rule };
            let (rule, criterion) = (criterion.rule(), criterion.clone());
            let case = Case { rule, criterion, ..trial.before.clone() };
            let difference = Difference::new(&case, reply, cause, oracle.syntax, interpreter);
            report.differences.push(Difference { means, ..difference });
            report.wrong += 1;
            verdict = Verdict::Wrong;
        }
    }
    report.marks.push(Mark { partial: percent_made(results), ..Mark::new(criterion, verdict) });
    Ok(())
}

/// Computes the partial credit. A third is for the instance by itself. The rest is shared among the
/// smallest programs that have an instance under each rule, plus one share that only a full pass
/// earns. Which programs count does not depend on the answers, so a crash never earns more than a
/// returned term would.
fn percent_made(mut results: Vec<(&RewriteCase, bool)>) -> usize {
    results.sort_by_key(|(trial, _)| trial.before.size());
    let (mut smallest, mut alone, mut under) = (HashMap::new(), Vec::new(), vec![false]);
    for &(RewriteCase { before, after, inner }, is_made) in &results {
        let size = *smallest.entry((after.name(), inner.is_some())).or_insert(before.size());
        if before.size() == results[0].0.before.size() {
            alone.push(is_made);
        } else if before.size() == size {
            under.push(is_made);
        }
    }
    let percent = |all: &[bool]| 100 * all.iter().filter(|&&it| it).count() / all.len().max(1);
    (percent(&alone) + 2 * percent(&under)) / 3
}
