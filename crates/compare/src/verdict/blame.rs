//! Fault localization: decides from the transcript which rules are at fault.
//!
//! The method is Shapiro's algorithmic debugging. If a program is answered wrongly and each of its
//! operands is answered correctly, the rule at its root is at fault. That program is the rule's
//! *culprit*. Wrong answers are examined from the smallest up. An operand that was never run is
//! trusted, unless it contains an operator that a smaller program has already blamed.
//!
//! | program | expected | answer | conclusion |
//! |---|---|---|---|
//! | `2` | 2 | 2 | Correct |
//! | `2 * 3` | 6 | 5 | Its operands are trusted, so `MultE` is blamed |
//! | `1 + 2 * 3` | 7 | 6 | The operand `2 * 3` is faulty, so `PlusE` is not blamed |
//!
//! The last program could still hide a bug in `+`, so [`Blame::repair`] turns it into `1 + 6`,
//! which the search runs next.

use std::collections::{HashMap, HashSet};

use crate::cases::case::{Case, Criterion, MAX_SMALL_NODES};
use crate::cases::job::Job;
use crate::cases::node_outcomes::Outcome;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{Expr, PostfixNode, fold, operands, root};
use crate::verdict::mistyped_operators::{self, MistypedOperator};
use crate::verdict::systematic_faults::SystematicFaults;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

/// The rules that one transcript shows to be at fault.
pub struct Blame<'t> {
    pub oracle: Oracle<'t>,
    pub systematic_faults: SystematicFaults<'t>,
    /// The smallest wrongly answered program of each rule at fault, in increasing size.
    pub culprits: Vec<&'t TranscriptEntry>,
    pub mistyped: Vec<MistypedOperator<'t>>,
    /// For each outcome and type, the simplest program that is known to be answered correctly.
    substitutes: Vec<&'t Case>,
    asked: HashMap<&'t [PostfixNode], &'t TranscriptEntry>,
    /// The sizes of the programs in `asked`. Checking the size first avoids hashing every
    /// subexpression of a deep program.
    sizes: HashSet<usize>,
    /// The roots of the programs that were answered with a value or a type.
    supported_roots: HashSet<&'t PostfixNode>,
}

impl<'t> Blame<'t> {
    pub fn of(oracle: Oracle<'t>, transcript: &'t Transcript) -> Self {
        let (systematic_faults, entries) =
            (SystematicFaults::of(oracle.syntax, transcript), transcript.entries());
        let (mut right, mut wrong): (Vec<_>, Vec<_>) =
            entries.clone().partition(|it| systematic_faults.is_correct_or_explained(it));
        let results = entries.clone().filter(|entry| entry.reply.answer.is_result());
        let mut blame = Self {
            oracle,
            systematic_faults,
            culprits: Vec::new(),
            mistyped: Vec::new(),
            substitutes: Vec::new(),
            asked: entries.clone().map(|entry| (&*entry.case.expr, entry)).collect(),
            sizes: entries.clone().map(|entry| entry.case.size()).collect(),
            supported_roots: results.map(|entry| entry.case.root()).collect(),
        };
        if oracle.options.job == Some(Job::CheckingEvaluator) && !wrong.is_empty() {
            blame.mistyped = mistyped_operators::find(&blame.asked);
        }
        wrong.sort_by_key(|entry| entry.complexity);
        for entry in wrong {
            if !blame.blames(&entry.case.criterion) && !blame.blames_an_operand_of(&entry.case) {
                blame.culprits.push(entry);
            }
        }
        right.retain(|entry| entry.case.size() <= MAX_SMALL_NODES && !blame.is_empty());
        right.sort_by_key(|entry| entry.complexity);
        for TranscriptEntry { case, .. } in right {
            let is_new = blame
                .substitutes
                .iter()
                .all(|it| it.outcome != case.outcome || (it.fails() && it.ty != case.ty));
            if is_new && blame.is_trusted(&case.expr) {
                blame.substitutes.push(case);
            }
        }
        blame
    }

    /// Returns the programs to report: one for each rule at fault.
    pub fn findings(&self) -> Vec<&TranscriptEntry> {
        let misgrouped =
            self.systematic_faults.misgrouped().filter(|it| !self.blames(&it.case.criterion));
        let misgrouped = misgrouped.min_by_key(|entry| (entry.complexity, &entry.case.text));
        let mut all: Vec<&TranscriptEntry> =
            self.systematic_faults.literals().chain(self.culprits.clone()).collect();
        all.extend(self.mistyped.iter().map(|it| &it.example).chain(misgrouped));
        let mut seen = HashSet::new();
        all.retain(|entry| seen.insert(&entry.case.criterion));
        all
    }

    pub fn blames(&self, criterion: &Criterion) -> bool {
        self.culprits.iter().any(|culprit| culprit.case.criterion == *criterion)
    }

    /// Returns whether a wrong answer to `case` could be explained by one of its operands.
    pub fn blames_an_operand_of(&self, case: &Case) -> bool {
        !self.is_empty() && self.has_faulty_operand(&case.expr, &self.culprits)
    }

    /// Returns whether `expr` has a faulty operand, if only `culprits` are blamed.
    pub fn has_faulty_operand(&self, expr: &[PostfixNode], culprits: &[&TranscriptEntry]) -> bool {
        operands(expr).into_iter().any(|operand| self.is_faulty(operand, culprits))
    }

    fn entry_for(&self, expr: &[PostfixNode]) -> Option<&TranscriptEntry> {
        if self.sizes.contains(&expr.len()) { self.asked.get(expr).copied() } else { None }
    }

    fn is_empty(&self) -> bool {
        self.culprits.is_empty() && self.mistyped.is_empty()
    }

    fn is_faulty(&self, expr: &[PostfixNode], culprits: &[&TranscriptEntry]) -> bool {
        fold(expr, |part, operands: Vec<bool>| {
            let is_blamed = || {
                culprits.iter().any(|it| are_alike(it.case.root(), root(part)))
                    || self.mistyped.iter().any(|it| it.head == root(part))
            };
            match self.entry_for(part) {
                Some(entry) if !self.systematic_faults.is_correct_or_explained(entry) => true,
                Some(entry) if self.mistyped.iter().any(|it| it.affects(&entry.case)) => true,
                // A correct value clears the operand, unless an operator is mistyped: a wrong type
                // can be passed up through any number of correct answers.
                Some(entry) if !entry.case.fails() && self.mistyped.is_empty() => false,
                // A correct failure does not clear the operand. A parser that does not know `*`
                // fails on `1 * true` for the wrong reason.
                Some(_) => {
                    operands.contains(&true)
                        || (is_blamed() && !self.supported_roots.contains(root(part)))
                }
                None => operands.contains(&true) || is_blamed(),
            }
        })
    }

    /// Replaces each faulty part of the operands of `expr` with a trusted program of the same
    /// outcome. Returns `None` if a part has no substitute.
    ///
    /// The removed parts are added to `cut`, because they may show a bug in another rule of the
    /// same operator.
    pub fn repair(&self, expr: &[PostfixNode], cut: &mut Vec<Expr>) -> Option<Expr> {
        // Every operand is visited even if one has no substitute, so that `cut` is complete.
        let repaired: Vec<Option<Expr>> =
            operands(expr).into_iter().map(|operand| self.repair_operand(operand, cut)).collect();
        let repaired: Vec<Expr> = repaired.into_iter().collect::<Option<_>>()?;
        Some(root(expr).with_operands(&repaired))
    }

    fn repair_operand(&self, operand: &[PostfixNode], cut: &mut Vec<Expr>) -> Option<Expr> {
        if self.is_trusted(operand) {
            return Some(operand.to_vec());
        }
        if let Some(repaired) = self.repair(operand, cut) {
            if self.is_trusted(&repaired) {
                return Some(repaired);
            }
            cut.push(repaired);
        }
        self.substitute_for(operand)
    }

    fn is_trusted(&self, expr: &[PostfixNode]) -> bool {
        !self.is_faulty(expr, &self.culprits)
    }

    /// Returns the simplest trusted program with the same outcome as `expr`. All failures count as
    /// the same outcome, but one of the same type is preferred, since some jobs take no other.
    pub fn substitute_for(&self, expr: &[PostfixNode]) -> Option<Expr> {
        let case = self.oracle.case(expr.to_vec());
        if let Outcome::Value(value) = &case.outcome
            && let literal = vec![value.clone().into()]
            && self.is_trusted(&literal)
        {
            return Some(literal);
        }
        let is_alike = |it: &&&Case| it.outcome == case.outcome || (it.fails() && case.fails());
        let mut alike = self.substitutes.iter().filter(is_alike);
        let same_type =
            alike.clone().find(|it| case.fails() && case.ty.is_some() && it.ty == case.ty);
        same_type.or(alike.next()).map(|it| it.expr.clone())
    }
}

/// Returns whether a bug in one node probably affects the other too.
fn are_alike(a: &PostfixNode, b: &PostfixNode) -> bool {
    a == b || matches!((a, b), (PostfixNode::Int(..), PostfixNode::Int(..)))
}
