//! Signs that an interpreter is written for another language than the one that it was tested on.

use conabe_core::{Integers, Node, Op, Type, eval};

use super::log::{Entry, Log};
use crate::cases::Maker;
use crate::{Answer, Question};

/// The operations that never gave a value.
pub fn unsupported(maker: Maker<'_>, log: &Log) -> Vec<Op> {
    let mut ops = maker.options.ops(maker.syntax);
    ops.retain(|&op| are_all_refused(log, |entry| entry.case.sole_op() == Some(op)));
    ops
}

pub fn lacks_booleans(log: &Log) -> bool {
    let is_boolean =
        |entry: &Entry| entry.case.expected.as_ref().is_ok_and(|it| it.ty() == Type::Bool);
    are_all_refused(log, is_boolean)
}

fn are_all_refused(log: &Log, is_trial: impl Fn(&Entry) -> bool) -> bool {
    let mut trials =
        log.entries().filter(|entry| !entry.case.fails() && is_trial(entry)).peekable();
    trials.peek().is_some()
        && trials
            .all(|entry| matches!(entry.reply.answer, Answer::Failure(_) | Answer::Unreadable(_)))
}

/// Other integers that fit most answers to the simplest programs that tell the two apart.
pub fn integers(maker: Maker<'_>, log: &Log, unsupported: &[Op]) -> Option<Integers> {
    let is_simplest = |entry: &&Entry| {
        entry.case.is_literal() || entry.case.sole_op().is_some_and(|op| !unsupported.contains(&op))
    };
    let others = Integers::ALL.iter().copied().filter(|&other| other != maker.syntax.integers());
    let support = |other: Integers| {
        let trials = log.entries().filter(is_simplest);
        let votes: Vec<bool> =
            trials.filter_map(|it| vote(other, it, maker.options.question)).collect();
        let ayes = votes.iter().filter(|&&fits| fits).count();
        (2 * ayes > votes.len()).then_some((other, ayes))
    };
    others.filter_map(support).max_by_key(|&(_, ayes)| ayes).map(|(other, _)| other)
}

/// Whether the answer in `entry` is the one that `other` integers give, if that differs from ours.
fn vote(other: Integers, Entry { case, reply, .. }: &Entry, question: Question) -> Option<bool> {
    let has_failed = matches!(reply.answer, Answer::Failure(_));
    if case.nodes().any(|node| matches!(node, Node::Int(n) if !other.contains(&n.value()))) {
        // An evaluator need not check what no parser would give it.
        let is_telling = case.is_literal() && (has_failed || question == Question::Type);
        return is_telling.then_some(has_failed);
    }
    let mut tree = case.tree.clone();
    tree.set_integers(other);
    let theirs = eval(&tree).ok();
    (question == Question::Value && theirs.as_ref() != case.expected.as_ref().ok())
        .then(|| theirs.map_or(has_failed, |value| reply.answer == Answer::Value(value)))
}
