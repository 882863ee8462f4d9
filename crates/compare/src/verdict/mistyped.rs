//! Finds the operators whose type a checking evaluator has wrong.
//!
//! It shows no type, so one that takes `2 * 2` for a boolean still answers that rightly, and then
//! refuses every program around it. The fault is with `*`, if other numbers do far better.

use std::collections::HashMap;

use conabe_core::Type;

use crate::cases::case::{Case, distinct};
use crate::cases::postfix::{PostfixNode, operands};
use crate::verdict::transcript::TranscriptEntry;

pub struct MistypedOperator<'t> {
    pub head: &'t PostfixNode,
    /// Its type is wrong only where it fails, as when a type checker runs it.
    only_failing: bool,
    /// The smallest program that it spoils, under its own rule.
    pub example: TranscriptEntry,
}

impl MistypedOperator<'_> {
    pub fn affects(&self, case: &Case) -> bool {
        case.root() == self.head && (case.fails() || !self.only_failing)
    }
}

/// A program with a value and just one computed operand, which was answered rightly.
#[derive(Clone, Copy)]
struct OperandTrial<'t> {
    outer: &'t TranscriptEntry,
    inner: &'t Case,
}

impl OperandTrial<'_> {
    /// That of the operand, unless it fails.
    fn ty(&self) -> Option<Type> {
        self.inner.expected.as_ref().ok().map(|value| value.ty())
    }
}

pub fn find<'t>(
    asked: &HashMap<&'t [PostfixNode], &'t TranscriptEntry>,
) -> Vec<MistypedOperator<'t>> {
    let trial = |&outer: &&'t TranscriptEntry| {
        let mut computed = operands(&outer.case.expr);
        computed.retain(|operand| operand.len() > 1);
        let [inner] = computed[..] else { return None };
        let inner = &asked.get(inner).filter(|it| it.is_right())?.case;
        (!outer.case.fails()).then_some(OperandTrial { outer, inner })
    };
    let mut trials: Vec<OperandTrial<'_>> = asked.values().filter_map(trial).collect();
    trials.sort_by_key(|it| (it.outer.complexity, &it.outer.case.text));
    let kind = |it: &OperandTrial<'t>| (it.inner.root(), it.ty());
    let group = |of| trials.iter().copied().filter(|it| kind(it) == of).collect::<Vec<_>>();
    let groups: Vec<_> = distinct(trials.iter().map(kind)).into_iter().map(group).collect();
    let pass_rates: Vec<_> = groups.iter().map(|group| (group[0].ty(), pass_rate(group))).collect();
    let is_outlier = |own: &(Option<Type>, f64)| {
        pass_rates.iter().any(|other| other.0 == own.0 && other.1 > 2.0 * own.1)
    };
    groups
        .iter()
        .zip(&pass_rates)
        .filter(|it| is_outlier(it.1))
        .filter_map(|it| blame(it.0))
        .collect()
}

fn pass_rate(trials: &[OperandTrial<'_>]) -> f64 {
    trials.iter().filter(|it| it.outer.is_right()).count() as f64 / trials.len() as f64
}

fn blame<'t>(trials: &[OperandTrial<'t>]) -> Option<MistypedOperator<'t>> {
    let mut failed = trials.iter().filter(|it| !it.outer.is_right());
    let &OperandTrial { outer, inner } = failed.next()?;
    // Under one rule alone, that rule is as likely to be at fault.
    failed.find(|other| other.outer.case.criterion != outer.case.criterion)?;
    let case = Case { rule: inner.rule, criterion: inner.criterion.clone(), ..outer.case.clone() };
    let example = TranscriptEntry { case, reply: outer.reply.clone(), ..*outer };
    Some(MistypedOperator { head: inner.root(), only_failing: inner.fails(), example })
}
