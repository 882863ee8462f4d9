//! Finds the operators and the boolean literals that a checking evaluator assigns the wrong type.
//!
//! Such an evaluator never prints a type. If it types `2 * 2` as a boolean, it still evaluates that
//! program correctly, but rejects `isZero (2 * 2)` and `1 + 2 * 2`. Plain blame would fail `isZero`
//! and `+`. So operands are grouped by operator and type, and an operator is blamed if programs
//! around it pass less than half as often as those around another operator of the same type.
//!
//! A literal is blamed if programs around it are rejected, although they pass around an operation
//! with the same value. That cannot show a mistyped integer literal, since every operation has one.

use std::collections::HashMap;

use conabe_core::{Type, Value};

use crate::cases::case::{Case, Criterion};
use crate::cases::distinct::distinct;
use crate::cases::postfix::{PostfixNode, operands};
use crate::verdict::transcript::TranscriptEntry;

pub struct MistypedOperator<'t> {
    pub head: &'t PostfixNode,
    /// The type is wrong only when the operation fails, as when a type checker evaluates it.
    only_failing: bool,
    /// The smallest program that the wrong type makes fail, attributed to this operator's rule.
    pub example: TranscriptEntry,
}

impl<'t> MistypedOperator<'t> {
    /// Blames the root of `inner` for the wrong answer in `outer`.
    fn new(inner: &'t Case, outer: &TranscriptEntry) -> Self {
        let (rule, criterion) = (inner.rule, inner.criterion.clone());
        let case = Case { rule, criterion, ..outer.case.clone() };
        let example = TranscriptEntry { case, reply: outer.reply.clone(), ..*outer };
        Self { head: inner.root(), only_failing: inner.fails(), example }
    }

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
    let literals = [true, false].map(|truth| mistyped_literal(asked, truth));
    let mut mistyped: Vec<_> = literals.into_iter().flatten().collect();
    let is_clean =
        |it: &&&TranscriptEntry| !mistyped.iter().any(|bad| it.case.expr.contains(bad.head));
    let trial = |&outer: &&'t TranscriptEntry| {
        let mut computed = operands(&outer.case.expr);
        computed.retain(|operand| operand.len() > 1);
        let [inner] = computed[..] else { return None };
        let inner = &asked.get(inner).filter(|it| it.is_correct())?.case;
        (!outer.case.fails()).then_some(CompoundOperandCase { outer, inner })
    };
    let mut trials: Vec<CompoundOperandCase<'_>> =
        asked.values().filter(is_clean).filter_map(trial).collect();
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
    // A wrong type is passed up, as from `1 - 2` to `isZero (1 - 2)`, so operands are blamed first.
    let mut outliers: Vec<_> = groups.iter().filter(is_outlier).map(|it| &it.trials).collect();
    outliers.sort_by_key(|trials| trials[0].inner.size());
    for trials in outliers {
        let mut parts = operands(&trials[0].inner.expr).into_iter().filter_map(|it| asked.get(it));
        if !parts.any(|part| mistyped.iter().any(|it| it.affects(&part.case))) {
            mistyped.extend(blame(trials));
        }
    }
    mistyped
}

/// Blames the literal `truth`, if more rules reject only that literal than accept it, where they
/// need a boolean.
fn mistyped_literal<'t>(
    asked: &HashMap<&'t [PostfixNode], &'t TranscriptEntry>,
    truth: bool,
) -> Option<MistypedOperator<'t>> {
    let literal = &asked.get(&[PostfixNode::Bool(truth)][..]).filter(|it| it.is_correct())?.case;
    let has_operand = |entry: &TranscriptEntry, is_it: &dyn Fn(&[PostfixNode]) -> bool| {
        let op = entry.case.root().op().filter(|_| !entry.case.fails());
        let needs_boolean = |at| op.is_some_and(|op| op.needs(at) == Some(Type::Bool));
        needs_boolean(0)
            && operands(&entry.case.expr)
                .iter()
                .enumerate()
                .any(|(at, it)| needs_boolean(at) && is_it(it))
    };
    let entries = || asked.values().copied();
    let (accepted, rejected): (Vec<_>, Vec<_>) = entries()
        .filter(|entry| has_operand(entry, &|operand| operand == literal.expr))
        .partition(|entry| entry.reply.answer.is_result());
    let accepting = distinct(accepted.iter().map(|entry| &entry.case.criterion));
    let computes_it = |operand: &[PostfixNode]| {
        asked.get(operand).is_some_and(|it| it.case.expected == Ok(Value::Bool(truth)))
    };
    let works_otherwise = |rule: &Criterion| {
        let mut right = entries().filter(|it| it.case.criterion == *rule && it.is_correct());
        !accepting.contains(&rule) && right.any(|entry| has_operand(entry, &computes_it))
    };
    let mut rejecting = distinct(rejected.iter().map(|entry| &entry.case.criterion));
    rejecting.retain(|rule| works_otherwise(rule));
    let examples = rejected.into_iter().filter(|it| rejecting.contains(&&it.case.criterion));
    let outer = examples.min_by_key(|it| (it.complexity, &it.case.text))?;
    (rejecting.len() > accepting.len()).then(|| MistypedOperator::new(literal, outer))
}

fn pass_rate(trials: &[CompoundOperandCase<'_>]) -> f64 {
    trials.iter().filter(|it| it.outer.is_correct()).count() as f64 / trials.len() as f64
}

fn blame<'t>(trials: &[CompoundOperandCase<'t>]) -> Option<MistypedOperator<'t>> {
    let mut failed = trials.iter().filter(|it| !it.outer.is_correct());
    let &CompoundOperandCase { outer, inner } = failed.next()?;
    // If the failures are all under one outer rule, that rule is as likely to be at fault.
    failed.find(|other| other.outer.case.criterion != outer.case.criterion)?;
    Some(MistypedOperator::new(inner, outer))
}
