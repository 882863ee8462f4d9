//! Finds the operators whose type a checking evaluator has wrong.
//!
//! It shows no type, so one that takes `2 * 2` for a boolean still answers that rightly, and then
//! refuses every program around it. The fault is with `*`, if its like do far better as operands.

use std::collections::HashMap;

use conabe_core::Type;

use crate::cases::case::{Case, distinct};
use crate::cases::loose::{LooseNode, operands};
use crate::verdict::transcript::Entry;

/// An operator or form, and the type of its value. It has none where it fails.
type Operand<'t> = (&'t LooseNode, Option<Type>);

pub struct Mistyped<'t> {
    pub head: &'t LooseNode,
    /// Its type is wrong only where it fails, as when a type checker runs it.
    only_failing: bool,
    /// The smallest program that it spoils, under its own rule.
    pub example: Entry,
}

impl Mistyped<'_> {
    pub fn spoils(&self, case: &Case) -> bool {
        case.root() == self.head && (case.fails() || !self.only_failing)
    }
}

fn as_operand(case: &Case) -> Operand<'_> {
    (case.root(), case.expected.as_ref().ok().map(|value| value.ty()))
}

pub fn find<'t>(asked: &HashMap<&'t [LooseNode], &'t Entry>) -> Vec<Mistyped<'t>> {
    // Each program with a value and just one computed operand, and that operand.
    let trial = |outer: &'t Entry| {
        let mut computed = operands(&outer.case.expr);
        computed.retain(|operand| operand.len() > 1);
        let [inner] = computed[..] else { return None };
        let inner = asked.get(inner).filter(|it| it.is_right() && !outer.case.fails())?;
        Some((outer, &inner.case))
    };
    let mut trials: Vec<(&Entry, &Case)> = asked.values().copied().filter_map(trial).collect();
    trials.sort_by_key(|(outer, _)| (outer.complexity, &outer.case.text));

    let with = |operand| trials.iter().filter(move |(_, inner)| as_operand(inner) == operand);
    let share_right = |operand| {
        with(operand).filter(|it| it.0.is_right()).count() as f64 / with(operand).count() as f64
    };
    let all = distinct(trials.iter().map(|(_, inner)| as_operand(inner)));
    let mistyped = |&operand: &Operand<'t>| {
        let mut alike = all.iter().filter(|other| other.1 == operand.1);
        alike.find(|&&other| share_right(other) > 2.0 * share_right(operand))?;
        let mut spoilt = with(operand).filter(|(outer, _)| !outer.is_right());
        let (outer, inner) = spoilt.next()?;
        // Under one rule alone, that rule is as likely to be at fault.
        spoilt.find(|(other, _)| other.case.criterion != outer.case.criterion)?;
        let case =
            Case { rule: inner.rule, criterion: inner.criterion.clone(), ..outer.case.clone() };
        let example = Entry { case, reply: outer.reply.clone(), ..**outer };
        Some(Mistyped { head: inner.root(), only_failing: inner.fails(), example })
    };
    all.iter().filter_map(mistyped).collect()
}
