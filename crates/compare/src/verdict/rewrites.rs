//! Marks an optimizer's rewrites, once its rules have been marked for keeping values.
//!
//! An optimizer may do more than it is asked, so there is no one right term. It is given a program
//! with one instance of the rewrite, and the same program with the rewrite made. What it makes of
//! the first must have no more instances than what it makes of the second, and be no larger.

use conabe_core::Integers;

use crate::cases::case::{Case, Criterion};
use crate::cases::loose::build;
use crate::cases::oracle::Oracle;
use crate::cases::rewrite::{Planted, Rewrite};
use crate::talk::error::Error;
use crate::talk::examinee::{Examinee, Reply, Term};
use crate::verdict::marks::{Mark, Verdict};
use crate::verdict::report::{Cause, Difference, Report};

/// Adds to `report` a mark for `rewrite`, and a difference if that is not earned.
pub fn mark(
    oracle: Oracle<'_>,
    rewrite: &Rewrite,
    planted: &[Planted],
    examinee: &mut dyn Examinee,
    report: &mut Report,
) -> Result<(), Error> {
    let criterion = Criterion::Rewrite(rewrite.name.clone());
    // A wrong rule in the rest of a program would be taken for a fault of the rewrite.
    let failed: Vec<&Criterion> =
        report.marks.iter().filter(|it| !it.passed).map(|it| &it.criterion).collect();
    let is_sound = |case: &Case| {
        !case.expr.iter().flat_map(|node| oracle.criteria_of(node)).any(|it| failed.contains(&&it))
    };
    let mut trials: Vec<&Planted> = planted.iter().filter(|it| is_sound(&it.after)).collect();
    trials.sort_by_key(|trial| trial.before.size());
    let cases: Vec<&Case> = trials.iter().flat_map(|it| [&it.before, &it.after]).collect();
    let replies = examinee.ask(&cases)?;

    let mut verdict = if trials.is_empty() { Verdict::Untried } else { Verdict::Passed };
    for (trial, replies) in trials.iter().zip(replies.chunks(2)) {
        let Some(reply) = &replies[0] else { continue };
        report.tried += 1;
        let cause = if !reply.answer.is_right_for(&trial.before) {
            Cause::Rule
        } else if !is_rewritten(rewrite, trial, reply, replies[1].as_ref()) {
            Cause::NotRewritten
        } else {
            continue;
        };
        let case =
            Case { rule: criterion.rule(), criterion: criterion.clone(), ..trial.before.clone() };
        let difference = Difference::new(&case, reply, cause, oracle.syntax, examinee);
        report.differences.push(Difference { means: Some(trial.after.text.clone()), ..difference });
        report.wrong += 1;
        verdict = Verdict::Wrong;
        break;
    }
    if verdict == Verdict::Passed && replies.iter().any(Option::is_none) {
        verdict = Verdict::Untried;
    }
    report.marks.push(Mark::new(criterion, verdict));
    Ok(())
}

fn is_rewritten(
    rewrite: &Rewrite,
    trial: &Planted,
    reply: &Reply,
    control: Option<&Reply>,
) -> bool {
    let by_hand = build(&trial.after.expr, Integers::Exact);
    let control = control.and_then(|it| it.term.as_ref()).map_or(&by_hand, |term| &term.tree);
    reply.term.as_ref().is_some_and(|Term { tree, .. }| {
        let mut counted = trial.inner.as_deref().into_iter().chain([rewrite]);
        counted.all(|rewrite| rewrite.count_in(tree) <= rewrite.count_in(control))
            && tree.size() <= control.size().max(by_hand.size())
    })
}
