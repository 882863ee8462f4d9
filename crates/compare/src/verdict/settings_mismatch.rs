//! Detects that an interpreter was written for another language level or integer mode than it was
//! tested on.

use conabe_core::{Integers, Op, Type};

use crate::cases::case::{Case, MAX_SMALL_NODES};
use crate::cases::oracle::Oracle;
use crate::harness::answer::Answer;
use crate::verdict::blame::Blame;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

/// Returns the operators that never returned a value, whatever their operands.
pub fn unsupported(blame: &Blame<'_>, transcript: &Transcript) -> Vec<Op> {
    let mut ops = blame.oracle.options.ops(blame.oracle.syntax);
    ops.retain(|&op| are_all_rejected(blame, transcript, |case| case.op_on_literals() == Some(op)));
    ops
}

pub fn lacks_booleans(blame: &Blame<'_>, transcript: &Transcript) -> bool {
    let is_boolean = |case: &Case| case.expected.as_ref().is_ok_and(|it| it.ty() == Type::Bool);
    are_all_rejected(blame, transcript, is_boolean)
}

fn are_all_rejected(blame: &Blame<'_>, all: &Transcript, is_trial: impl Fn(&Case) -> bool) -> bool {
    let trials = all.entries().filter(|entry| is_trial(&entry.case));
    let is_rejected = |entry: &TranscriptEntry| match entry.reply.answer {
        Answer::Unreadable(_) => !blame.systematic_faults.is_misprinted(entry),
        Answer::Failure(_) | Answer::Exception(_) => true,
        _ => false,
    };
    trials.clone().any(|entry| !entry.case.fails()) && trials.clone().all(is_rejected)
}

/// Returns the other integer modes under which the answers to small programs would fail fewer
/// rules. This runs nothing, and only the modes that it returns are worth a real trial.
pub fn promising_integers(oracle: Oracle<'_>, transcript: &Transcript) -> Vec<Integers> {
    let faults = |integers| {
        let oracle = Oracle { integers, ..oracle };
        let small = transcript.entries().filter(|entry| entry.case.size() <= MAX_SMALL_NODES);
        Blame::of(oracle, &recompute(oracle, small)).findings().len()
    };
    let own_faults = faults(oracle.integers);
    let others = Integers::ALL.iter().copied().filter(|&other| other != oracle.integers);
    others.filter(|&other| faults(other) < own_faults).collect()
}

/// Converts `cases`, and the `known` answers, to the integer mode of `other`.
pub fn trial(other: Oracle<'_>, cases: &[Case], known: &Transcript) -> (Vec<Case>, Transcript) {
    (
        cases.iter().filter_map(|case| recast(other, case)).collect(),
        recompute(other, known.entries()),
    )
}

fn recompute<'e>(
    oracle: Oracle<'_>,
    entries: impl Iterator<Item = &'e TranscriptEntry>,
) -> Transcript {
    let mut transcript = Transcript::default();
    for TranscriptEntry { case, reply, .. } in entries {
        if let Some(case) = recast(oracle, case) {
            transcript.record(case, reply.clone());
        }
    }
    transcript
}

/// Converts `case` to the integer mode of `oracle`, if it is a valid test there. A case that now
/// fails is kept, because an interpreter for that mode must fail on it too.
fn recast(oracle: Oracle<'_>, case: &Case) -> Option<Case> {
    let recast = oracle.recompute(case);
    oracle.with_failures().is_valid_follow_up(&recast, case).then_some(recast)
}
