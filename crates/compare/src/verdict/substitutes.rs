//! The simplest correctly answered programs, which can stand in for an operand that is in doubt.

use std::collections::HashMap;

use conabe_core::Type;

use crate::cases::case::Case;
use crate::cases::node_outcomes::Outcome;
use crate::cases::postfix::PostfixNode;
use crate::verdict::transcript::TranscriptEntry;

/// All that an operator may see of an operand: its value, or else the name of its type.
type Meaning = (Option<PostfixNode>, Option<&'static str>);

#[derive(Default)]
pub struct Substitutes<'t>(HashMap<Meaning, Vec<&'t Case>>);

impl<'t> Substitutes<'t> {
    /// Keeps, for each meaning, the first trusted program with each root and each way of failing.
    pub fn of(right: &[&'t TranscriptEntry], is_trusted: impl Fn(&Case) -> bool) -> Self {
        let kind = |case: &'t Case| (case.root(), case.failure(), case.has_zero_divisor);
        let mut all = Self::default();
        for TranscriptEntry { case, .. } in right.iter().filter(|it| !it.skips_a_failure()) {
            let kept = all.0.entry(meaning(case)).or_default();
            if kept.iter().all(|it| kind(it) != kind(case)) && is_trusted(case) {
                kept.push(case);
            }
        }
        all
    }

    /// Returns the substitutes that have the meaning of `case`.
    pub fn like(&self, case: &Case) -> &[&'t Case] {
        self.0.get(&meaning(case)).map_or(&[], Vec::as_slice)
    }

    /// Returns the simplest substitute for `case`. A failure of another type is better than none.
    pub fn simplest(&self, case: &Case) -> Option<&'t Case> {
        let others = [None, Some(Type::Int.name())].map(|ty| self.0.get(&(None, ty)));
        let failures =
            others.into_iter().flatten().flatten().filter(|it| it.fails() && case.fails());
        self.like(case).iter().chain(failures).next().copied()
    }
}

fn meaning(case: &Case) -> Meaning {
    match &case.outcome {
        Outcome::Value(value) => (Some(value.clone().into()), None),
        _ => (None, case.ty.map(Type::name)),
    }
}
