//! Signs that an interpreter is written for another language than the one that it was tested on.

use conabe_core::{Integers, Op, Type};

use crate::cases::case::{Case, SMALL};
use crate::cases::oracle::Oracle;
use crate::harness::answer::Answer;
use crate::verdict::blame::Blame;
use crate::verdict::transcript::{Entry, Transcript};

/// The operations that never gave a value, on any operands.
pub fn unsupported(blame: &Blame<'_>, transcript: &Transcript) -> Vec<Op> {
    let mut ops = blame.oracle.options.ops(blame.oracle.syntax);
    ops.retain(|&op| are_all_refused(blame, transcript, |case| case.sole_op() == Some(op)));
    ops
}

pub fn lacks_booleans(blame: &Blame<'_>, transcript: &Transcript) -> bool {
    let is_boolean = |case: &Case| case.expected.as_ref().is_ok_and(|it| it.ty() == Type::Bool);
    are_all_refused(blame, transcript, is_boolean)
}

fn are_all_refused(blame: &Blame<'_>, all: &Transcript, is_trial: impl Fn(&Case) -> bool) -> bool {
    let trials = all.entries().filter(|entry| is_trial(&entry.case));
    let is_refused = |entry: &Entry| match entry.reply.answer {
        Answer::Unreadable(_) => !blame.excuses.is_misprinted(entry),
        Answer::Failure(_) | Answer::Exception(_) => true,
        _ => false,
    };
    trials.clone().any(|entry| !entry.case.fails()) && trials.clone().all(is_refused)
}

/// The other integers under which the answers to small programs would put fewer rules at fault.
/// That costs no question, and only these are worth a trial.
pub fn promising_integers(oracle: Oracle<'_>, transcript: &Transcript) -> Vec<Integers> {
    let faults = |integers| {
        let oracle = Oracle { integers, ..oracle };
        let small = transcript.entries().filter(|entry| entry.case.size() <= SMALL);
        Blame::read(oracle, &reread(oracle, small)).findings().len()
    };
    let own_faults = faults(oracle.integers);
    let others = Integers::ALL.iter().copied().filter(|&other| other != oracle.integers);
    others.filter(|&other| faults(other) < own_faults).collect()
}

/// The `cases` under the integers of `other`, and the answers that are known already.
pub fn trial(other: Oracle<'_>, cases: &[Case], known: &Transcript) -> (Vec<Case>, Transcript) {
    (cases.iter().filter_map(|case| recast(other, case)).collect(), reread(other, known.entries()))
}

fn reread<'e>(oracle: Oracle<'_>, entries: impl Iterator<Item = &'e Entry>) -> Transcript {
    let mut transcript = Transcript::default();
    for Entry { case, reply, .. } in entries {
        if let Some(case) = recast(oracle, case) {
            transcript.record(case, reply.clone());
        }
    }
    transcript
}

/// `case` under the integers of `oracle`, if it is a fair program there. One that now fails is
/// kept, since to say that the answers fit these integers is to say that it does.
fn recast(oracle: Oracle<'_>, case: &Case) -> Option<Case> {
    let recast = oracle.reread(case);
    oracle.with_failures().may_ask_about(&recast, case).then_some(recast)
}
