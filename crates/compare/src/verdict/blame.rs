//! Reads the blame off the transcript.
//!
//! A wrong program whose operands are each answered rightly is the fault of its root. That is the
//! rule of Shapiro's algorithmic debugging. An operand that was never asked is trusted, unless a
//! smaller program has put the blame on something in it.

use std::collections::{HashMap, HashSet};

use crate::cases::case::{Case, Criterion, SMALL};
use crate::cases::job::Job;
use crate::cases::oracle::Oracle;
use crate::cases::outcomes::Outcome;
use crate::cases::postfix::{Expr, LooseNode, fold, operands, root};
use crate::verdict::mistyped::{self, Mistyped};
use crate::verdict::systematic_faults::Excuses;
use crate::verdict::transcript::{Entry, Transcript};

pub struct Blame<'t> {
    pub oracle: Oracle<'t>,
    pub excuses: Excuses<'t>,
    /// The smallest wrong program of each rule at fault, the smallest first.
    pub culprits: Vec<&'t Entry>,
    pub mistyped: Vec<Mistyped<'t>>,
    /// The simplest program of each outcome that can be trusted.
    stand_ins: Vec<&'t Case>,
    asked: HashMap<&'t [LooseNode], &'t Entry>,
    /// Those of the programs in `asked`. To look up every part of a deep one would take too long.
    sizes: HashSet<usize>,
    /// The roots of the programs that got a value or a type.
    understood: HashSet<&'t LooseNode>,
}

impl<'t> Blame<'t> {
    pub fn read(oracle: Oracle<'t>, transcript: &'t Transcript) -> Self {
        let (excuses, entries) = (Excuses::of(oracle.syntax, transcript), transcript.entries());
        let (mut right, mut wrong): (Vec<_>, Vec<_>) =
            entries.clone().partition(|it| excuses.cover(it));
        let results = entries.clone().filter(|entry| entry.reply.answer.is_result());
        let mut blame = Self {
            oracle,
            excuses,
            culprits: Vec::new(),
            mistyped: Vec::new(),
            stand_ins: Vec::new(),
            asked: entries.clone().map(|entry| (&*entry.case.expr, entry)).collect(),
            sizes: entries.clone().map(|entry| entry.case.size()).collect(),
            understood: results.map(|entry| entry.case.root()).collect(),
        };
        if oracle.options.job == Some(Job::CheckingEvaluator) && !wrong.is_empty() {
            blame.mistyped = mistyped::find(&blame.asked);
        }
        wrong.sort_by_key(|entry| entry.complexity);
        for entry in wrong {
            if !blame.falls_on(&entry.case.criterion) && !blame.explains(&entry.case) {
                blame.culprits.push(entry);
            }
        }
        right.retain(|entry| entry.case.size() <= SMALL && !blame.is_empty());
        right.sort_by_key(|entry| entry.complexity);
        for Entry { case, .. } in right {
            let is_new = blame.stand_ins.iter().all(|it| it.outcome != case.outcome);
            if is_new && blame.is_sound(&case.expr) {
                blame.stand_ins.push(case);
            }
        }
        blame
    }

    /// The programs to report: one for each rule at fault.
    pub fn findings(&self) -> Vec<&Entry> {
        let misgrouped = self.excuses.misgrouped().filter(|it| !self.falls_on(&it.case.criterion));
        let misgrouped = misgrouped.min_by_key(|entry| (entry.complexity, &entry.case.text));
        let mut all: Vec<&Entry> = self.excuses.literals().chain(self.culprits.clone()).collect();
        all.extend(self.mistyped.iter().map(|it| &it.example).chain(misgrouped));
        let mut seen = HashSet::new();
        all.retain(|entry| seen.insert(&entry.case.criterion));
        all
    }

    pub fn falls_on(&self, criterion: &Criterion) -> bool {
        self.culprits.iter().any(|culprit| culprit.case.criterion == *criterion)
    }

    /// Whether a wrong answer to `case` would be the fault of an operand.
    pub fn explains(&self, case: &Case) -> bool {
        !self.is_empty() && self.has_faulty_operand(&case.expr, &self.culprits)
    }

    /// The same, as far as `culprits` alone are blamed.
    pub fn has_faulty_operand(&self, expr: &[LooseNode], culprits: &[&Entry]) -> bool {
        operands(expr).into_iter().any(|operand| self.is_faulty(operand, culprits))
    }

    fn is_empty(&self) -> bool {
        self.culprits.is_empty() && self.mistyped.is_empty()
    }

    fn is_faulty(&self, expr: &[LooseNode], culprits: &[&Entry]) -> bool {
        fold(expr, |part, operands: Vec<bool>| {
            let is_blamed = || {
                culprits.iter().any(|it| are_alike(it.case.root(), root(part)))
                    || self.mistyped.iter().any(|it| it.head == root(part))
            };
            match self.sizes.contains(&part.len()).then(|| self.asked.get(part)).flatten() {
                Some(entry) if !self.excuses.cover(entry) => true,
                Some(entry) if self.mistyped.iter().any(|it| it.spoils(&entry.case)) => true,
                // A wrong type may be passed up through any number of right answers.
                Some(entry) if !entry.case.fails() && self.mistyped.is_empty() => false,
                // A parser that does not know `*` fails on `1 * true` for the wrong reason.
                Some(_) => {
                    operands.contains(&true)
                        || (is_blamed() && !self.understood.contains(root(part)))
                }
                None => operands.contains(&true) || is_blamed(),
            }
        })
    }

    /// `expr`, with a stand-in for each faulty part of its operands, if each has one. What is `cut`
    /// out may have been at fault by another rule of its operator.
    pub fn repair(&self, expr: &[LooseNode], cut: &mut Vec<Expr>) -> Option<Expr> {
        let mut sound = Vec::new();
        for operand in operands(expr) {
            let mut kept = Some(operand.to_vec());
            if !self.is_sound(operand) {
                kept = self.repair(operand, cut);
                cut.extend(kept.take_if(|it| !self.is_sound(it)));
            }
            sound.push(kept.or_else(|| self.stand_in(operand)));
        }
        Some(root(expr).on(&sound.into_iter().collect::<Option<Vec<Expr>>>()?))
    }

    fn is_sound(&self, expr: &[LooseNode]) -> bool {
        !self.is_faulty(expr, &self.culprits)
    }

    /// The simplest program with the outcome of `expr` that can be trusted. One failure is as good
    /// as another.
    pub fn stand_in(&self, expr: &[LooseNode]) -> Option<Expr> {
        let case = self.oracle.case(expr.to_vec());
        if let Outcome::Value(value) = &case.outcome
            && let literal = vec![value.clone().into()]
            && self.is_sound(&literal)
        {
            return Some(literal);
        }
        let is_alike = |it: &&&Case| it.outcome == case.outcome || (it.fails() && case.fails());
        self.stand_ins.iter().find(is_alike).map(|it| it.expr.clone())
    }
}

/// Whether a fault in one is likely in the other.
fn are_alike(a: &LooseNode, b: &LooseNode) -> bool {
    a == b || matches!((a, b), (LooseNode::Int(..), LooseNode::Int(..)))
}
