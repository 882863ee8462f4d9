//! Marks an optimizer's rewrites, after its rules have been marked for preserving values.
//!
//! An optimizer may do more than is required, so there is no single correct output. It is run on a
//! program with one instance, such as `(4 + 0) * 3`. An output with no instance left, and no larger
//! than `4 * 3`, passes. So `4 * 3` and `12` both pass.
//!
//! Any other output gets a second, metamorphic check. The optimizer is run on a *control*, which is
//! the program with the rewrite already made: `4 * 3`. The first output passes if it has no more
//! instances than the control's output, and is no larger. An optimizer that expands every product
//! therefore still passes.

use std::collections::{HashMap, HashSet};

use conabe_core::Tree;
use conabe_core::print::flat;

use crate::cases::case::{Case, Criterion};
use crate::cases::oracle::Oracle;
use crate::cases::print::expanded;
use crate::cases::rewrite::{Rewrite, RewriteCase};
use crate::harness::error::Error;
use crate::harness::under_test::{InterpreterUnderTest, Reply};
use crate::verdict::marks::{Credit, Mark, RewriteSamples, UntriedReason, Verdict};
use crate::verdict::report::{Cause, Difference, Report};

/// How often the cases are resumed after a hang or a crash, while an instance by itself is still
/// untested. Two equations with two cases each need at most three.
const MAX_RESUMPTIONS: usize = 3;

/// One case of a rewrite, and what the optimizer did with it.
struct RewriteTrial<'c> {
    case: &'c RewriteCase,
    /// The program is an instance by itself.
    is_alone: bool,
    /// The program uses a rule that has already failed, so a wrong value is that rule's fault.
    is_tainted: bool,
    /// The reply to the program with the instance, or `None` if testing stopped before it.
    reply: Option<Reply>,
    /// The optimizer's output for the control, if that was needed and the optimizer returned one.
    control: Option<Tree>,
    is_rewritten: bool,
}

impl RewriteTrial<'_> {
    fn output(&self) -> Option<&Tree> {
        Some(&self.reply.as_ref()?.term.as_ref()?.tree)
    }

    fn keeps_the_value(&self) -> bool {
        self.reply.as_ref().is_some_and(|reply| reply.answer.is_correct_for(&self.case.before))
    }

    fn succeeded(&self) -> bool {
        self.is_rewritten && self.keeps_the_value()
    }
}

/// Adds a mark for `rewrite` to `report`, and a program that lost it if the mark fails.
pub fn mark(
    oracle: Oracle<'_>,
    rewrite: &Rewrite,
    cases: &[RewriteCase],
    interpreter: &mut dyn InterpreterUnderTest,
    report: &mut Report,
) -> Result<(), Error> {
    let mut trials = plan_trials(oracle, cases, report);
    run_programs(&mut trials, interpreter)?;
    check_outputs(rewrite, &mut trials, interpreter)?;
    report.tried += trials.iter().filter(|trial| trial.reply.is_some()).count();
    let successes = trials.iter().filter(|trial| trial.succeeded()).count();
    if successes > 0 {
        report.retract_never_answered();
    }

    // A wrong value in a tainted trial is excused only if other trials show that the rewrite works.
    // Otherwise an optimizer that returns one literal for everything would pass.
    let has_evidence = trials.iter().any(|trial| !trial.is_tainted) || 2 * successes > trials.len();
    let is_excused =
        |trial: &RewriteTrial<'_>| trial.is_rewritten && trial.is_tainted && has_evidence;
    let failed: Vec<_> = trials.iter().filter(|it| !it.succeeded() && !is_excused(it)).collect();
    let answered = failed.iter().filter_map(|trial| Some((*trial, trial.reply.as_ref()?)));
    let example = answered.min_by_key(|(trial, _)| (trial.is_tainted, trial.case.before.size()));

    let criterion = Criterion::Rewrite(rewrite.name.clone());
    let mark = match example {
        _ if failed.is_empty() && !trials.is_empty() => Mark::new(criterion, Verdict::Passed),
        Some((trial, reply)) => {
            let case = trial.case.before.marked_as(&criterion);
            let cause = if trial.keeps_the_value() { Cause::NotRewritten } else { Cause::Rule };
            let expected = match &trial.control {
                Some(tree) => flat(oracle.syntax, tree, tree.root()),
                None => expanded(oracle.syntax, &trial.case.after.expr),
            };
            let difference = Difference::new(&case, reply, cause, oracle.syntax, interpreter);
            report.differences.push(Difference { means: Some(expected), ..difference });
            report.wrong += 1;
            Mark::new(criterion, Verdict::Wrong)
        }
        None => Mark::untried(criterion, UntriedReason::TooManyHangs),
    };
    let (partial, samples) = partial_credit(&trials);
    report.marks.push(Mark { partial, samples, ..mark });
    Ok(())
}

/// Orders the cases so that a hang loses as few as possible: the instances by themselves first, and
/// the tainted cases last.
fn plan_trials<'c>(
    oracle: Oracle<'_>,
    cases: &'c [RewriteCase],
    report: &Report,
) -> Vec<RewriteTrial<'c>> {
    let has_failed = |rule| report.marks.iter().any(|it| it.criterion == rule && !it.passed);
    let smallest = cases.iter().map(|case| case.before.size()).min();
    let plan = |case: &'c RewriteCase| RewriteTrial {
        case,
        is_alone: Some(case.before.size()) == smallest,
        is_tainted: case
            .after
            .expr
            .iter()
            .flat_map(|node| oracle.criteria_of(node))
            .any(has_failed),
        reply: None,
        control: None,
        is_rewritten: false,
    };
    let mut trials: Vec<_> = cases.iter().map(plan).collect();
    trials.sort_by_key(|trial| (!trial.is_alone, trial.is_tainted, trial.case.before.size()));
    trials
}

/// Runs the program of each trial, up to the first hang or crash after the instances by themselves.
///
/// An exception loses only its own trial. A hang, or the end of the host, also loses the trials
/// after it, because each of those could cost another timeout.
fn run_programs(
    trials: &mut [RewriteTrial<'_>],
    interpreter: &mut dyn InterpreterUnderTest,
) -> Result<(), Error> {
    for _ in 0..=MAX_RESUMPTIONS {
        let pending: Vec<_> = trials.iter_mut().filter(|trial| trial.reply.is_none()).collect();
        let programs: Vec<&Case> = pending.iter().map(|trial| &trial.case.before).collect();
        let replies = interpreter.ask(&programs)?;
        for (trial, reply) in pending.into_iter().zip(replies) {
            trial.reply = reply;
        }
        if !trials.iter().any(|trial| trial.is_alone && trial.reply.is_none()) {
            break;
        }
    }
    Ok(())
}

/// Decides whether each output has the rewrite made, and runs the control where that is in doubt.
fn check_outputs(
    rewrite: &Rewrite,
    trials: &mut [RewriteTrial<'_>],
    interpreter: &mut dyn InterpreterUnderTest,
) -> Result<(), Error> {
    let is_rewritten = |trial: &RewriteTrial<'_>| {
        let control = trial.control.as_ref();
        trial.output().is_some_and(|output| rewrite.is_performed(trial.case, output, control))
    };
    let mut in_doubt = Vec::new();
    for trial in trials {
        trial.is_rewritten = is_rewritten(trial);
        if !trial.is_rewritten && trial.output().is_some() {
            in_doubt.push(trial);
        }
    }
    let controls: Vec<&Case> = in_doubt.iter().map(|trial| &trial.case.after).collect();
    let replies = interpreter.ask(&controls)?;
    for (trial, reply) in in_doubt.into_iter().zip(replies) {
        trial.control = reply.and_then(|reply| reply.term).map(|term| term.tree);
        trial.is_rewritten = is_rewritten(trial);
    }
    Ok(())
}

/// Computes the credit for a rewrite that does not pass, and lists the programs behind it.
///
/// A third is for the instances by themselves. Two thirds are shared equally among the *places*.
/// Each of the smallest programs that have an instance under some rule is one place, and all larger
/// programs together are one more, which only a pass earns. The places do not depend on the
/// answers, so a crash never earns more than a returned term would.
///
/// This split makes the rewrite itself worth less than recursing to find it. Of the 20 points in
/// `project2-older.toml`, changing nothing earns 5, rewriting only at the root about 10, and
/// overlooking one operator 17 to 19. An operator that the file lacks loses its places too.
fn partial_credit(trials: &[RewriteTrial<'_>]) -> (Credit, RewriteSamples) {
    let group =
        |trial: &RewriteTrial<'_>| (trial.case.after.criterion.clone(), trial.case.inner.is_some());
    let mut smallest = HashMap::new();
    for trial in trials {
        let size = smallest.entry(group(trial)).or_insert(usize::MAX);
        *size = trial.case.before.size().min(*size);
    }
    let mut alone = Credit { earned: 0, out_of: 0 };
    // The larger programs start as one place that is not earned.
    let mut places = Credit { earned: 0, out_of: 1 };
    let (mut samples, mut roots) = (RewriteSamples::default(), HashSet::new());
    for trial in trials {
        let tally = match trial.is_alone {
            true => &mut alone,
            false if trial.case.before.size() == smallest[&group(trial)] => &mut places,
            false => continue,
        };
        tally.earned += usize::from(trial.succeeded());
        tally.out_of += 1;
        samples.count += 1;
        samples.missed += usize::from(!trial.succeeded());
        if !trial.succeeded() && roots.insert(trial.case.before.root()) {
            samples.examples.push(trial.case.before.text.clone());
        }
    }
    let credit = Credit {
        earned: alone.earned * places.out_of + 2 * places.earned * alone.out_of,
        out_of: 3 * alone.out_of.max(1) * places.out_of,
    };
    (credit, samples)
}
