//! Finds the operators that a checking evaluator assigns the wrong type.
//!
//! Such an evaluator never prints a type. If it types `2 * 2` as a boolean, it still evaluates that
//! program correctly, but rejects `isZero (2 * 2)` and `1 + 2 * 2`. Plain blame would fail `isZero`
//! and `+`. So operands are grouped by operator and type, and an operator is blamed if programs
//! around it pass less than half as often as those around another operator of the same type.

use std::collections::HashMap;

use conabe_core::Type;

use crate::cases::case::{Case, distinct};
use crate::cases::postfix::{PostfixNode, operands};
use crate::verdict::transcript::TranscriptEntry;

pub struct MistypedOperator<'t> {
    pub head: &'t PostfixNode,
    /// The type is wrong only when the operation fails, as when a type checker evaluates it.
    only_failing: bool,
    /// The smallest program that the wrong type makes fail, attributed to this operator's rule.
    pub example: TranscriptEntry,
}

impl MistypedOperator<'_> {
    pub fn affects(&self, case: &Case) -> bool {
        case.root() == self.head && (case.fails() || !self.only_failing)
    }
}

/// A program that has a value, and exactly one compound operand, which is right when run alone.
#[derive(Clone, Copy)]
struct CompoundOperandCase<'t> {
    outer: &'t TranscriptEntry,
    inner: &'t Case,
}

impl CompoundOperandCase<'_> {
    /// Returns the type of the operand's value, or `None` if the operand fails.
    fn ty(&self) -> Option<Type> {
        self.inner.expected.as_ref().ok().map(|value| value.ty())
    }
}

/// The trials whose compound operands have the same operator and the same type.
struct CasesByOperandOperator<'t> {
    trials: Vec<CompoundOperandCase<'t>>,
    ty: Option<Type>,
    pass_rate: f64,
}

pub fn find<'t>(
    asked: &HashMap<&'t [PostfixNode], &'t TranscriptEntry>,
) -> Vec<MistypedOperator<'t>> {
    let trial = |&outer: &&'t TranscriptEntry| {
        let mut computed = operands(&outer.case.expr);
        computed.retain(|operand| operand.len() > 1);
        let [inner] = computed[..] else { return None };
        let inner = &asked.get(inner).filter(|it| it.is_correct())?.case;
        (!outer.case.fails()).then_some(CompoundOperandCase { outer, inner })
    };
    let mut trials: Vec<CompoundOperandCase<'_>> = asked.values().filter_map(trial).collect();
    trials.sort_by_key(|it| (it.outer.complexity, &it.outer.case.text));
    let kind = |it: &CompoundOperandCase<'t>| (it.inner.root(), it.ty());
    let mut groups = Vec::new();
    for (head, ty) in distinct(trials.iter().map(kind)) {
        let trials: Vec<_> = trials.iter().copied().filter(|it| kind(it) == (head, ty)).collect();
        groups.push(CasesByOperandOperator { ty, pass_rate: pass_rate(&trials), trials });
    }
    let is_outlier = |group: &&CasesByOperandOperator<'t>| {
        groups.iter().any(|other| other.ty == group.ty && other.pass_rate > 2.0 * group.pass_rate)
    };
    groups.iter().filter(is_outlier).filter_map(|group| blame(&group.trials)).collect()
}

fn pass_rate(trials: &[CompoundOperandCase<'_>]) -> f64 {
    trials.iter().filter(|it| it.outer.is_correct()).count() as f64 / trials.len() as f64
}

fn blame<'t>(trials: &[CompoundOperandCase<'t>]) -> Option<MistypedOperator<'t>> {
    let mut failed = trials.iter().filter(|it| !it.outer.is_correct());
    let &CompoundOperandCase { outer, inner } = failed.next()?;
    // If the failures are all under one outer rule, that rule is as likely to be at fault.
    failed.find(|other| other.outer.case.criterion != outer.case.criterion)?;
    let case = Case { rule: inner.rule, criterion: inner.criterion.clone(), ..outer.case.clone() };
    let example = TranscriptEntry { case, reply: outer.reply.clone(), ..*outer };
    Some(MistypedOperator { head: inner.root(), only_failing: inner.fails(), example })
}
