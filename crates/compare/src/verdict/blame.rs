//! Fault localization: decides from the transcript which rules are at fault.
//!
//! The method is Shapiro's algorithmic debugging. If a program is answered wrongly and no operand
//! is at fault, the rule at its root is. That program is the rule's *culprit*. Wrong answers are
//! examined from the smallest up. An operand that was never run is trusted, unless it contains an
//! operator that a smaller program has already blamed.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::cases::case::{Case, Criterion, MAX_SMALL_NODES};
use crate::cases::node_outcomes::Outcome;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{Expr, PostfixNode, operands, root, subexpression_ranges};
use crate::verdict::hidden_faults::{self, Suspect};
use crate::verdict::substitutes::Substitutes;
use crate::verdict::systematic_faults::SystematicFaults;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

/// The rules that one transcript shows to be at fault.
pub struct Blame<'t> {
    pub oracle: Oracle<'t>,
    transcript: &'t Transcript,
    pub systematic_faults: SystematicFaults<'t>,
    /// The smallest wrongly answered program of each rule at fault, in increasing size.
    pub culprits: Vec<&'t TranscriptEntry>,
    /// The operands that are at fault although they are answered correctly, one for each operator.
    hidden: Vec<Suspect<'t>>,
    /// The operands that the controls have not shown to be at fault, or not yet.
    pub suspects: Vec<Suspect<'t>>,
    substitutes: Substitutes<'t>,
}

/// A wrong answer, and the part of its program whose rule is at fault: the whole, or an operand.
pub type Finding<'t> = (&'t TranscriptEntry, &'t Case);

impl<'t> Blame<'t> {
    pub fn of(oracle: Oracle<'t>, transcript: &'t Transcript) -> Self {
        let systematic_faults = SystematicFaults::of(oracle.syntax, transcript);
        let (mut right, mut wrong): (Vec<_>, Vec<_>) =
            transcript.entries().partition(|it| systematic_faults.is_correct_or_explained(it));
        right.retain(|entry| entry.case.size() <= MAX_SMALL_NODES && !wrong.is_empty());
        right.sort_by_key(|entry| entry.complexity);
        wrong.sort_by_key(|entry| entry.complexity);
        let (culprits, hidden, suspects, substitutes) = Default::default();
        let mut blame =
            Self { oracle, transcript, systematic_faults, culprits, hidden, suspects, substitutes };
        // A hidden fault explains wrong answers that seemed to be other rules', so start again.
        while let Some(guilty) = blame.examine(&right, &wrong) {
            blame.hidden.push(guilty);
        }
        blame
    }

    /// Finds the culprits among the `wrong` answers, and returns the next hidden fault, if any.
    fn examine(
        &mut self,
        right: &[&'t TranscriptEntry],
        wrong: &[&'t TranscriptEntry],
    ) -> Option<Suspect<'t>> {
        self.culprits.clear();
        let mut unexplained = Vec::new();
        for &entry in wrong {
            let is_new = !self.blames(&entry.case.criterion);
            // A bug in the root may mask an operand's, so every planned case is examined.
            if (is_new || entry.case.origin.is_none()) && !self.blames_an_operand_of(&entry.case) {
                self.culprits.extend(is_new.then_some(entry));
                unexplained.push(entry);
            }
        }
        self.substitutes = Substitutes::of(right, |case| self.is_trusted(&case.expr));
        let (job, transcript) = (self.oracle.options.job, self.transcript);
        let suspects = |entry| hidden_faults::suspects(entry, job, transcript, &self.substitutes);
        self.suspects = unexplained.into_iter().flat_map(suspects).collect();
        Some(self.suspects.swap_remove(hidden_faults::first_guilty(&self.suspects, transcript)?))
    }

    /// Returns what to report: one finding for each rule at fault.
    pub fn findings(&self) -> Vec<Finding<'t>> {
        let whole = |entry: &'t TranscriptEntry| (entry, &entry.case);
        let misgrouped =
            self.systematic_faults.misgrouped().filter(|it| !self.blames(&it.case.criterion));
        let misgrouped = misgrouped.min_by_key(|entry| (entry.complexity, &entry.case.text));
        let plain = self.systematic_faults.literals().chain(self.culprits.clone()).map(whole);
        let hidden = self.hidden.iter().map(|it| (it.program, it.operand));
        let (all, mut seen) = (plain.chain(hidden).chain(misgrouped.map(whole)), HashSet::new());
        all.filter(|(_, blamed)| seen.insert(&blamed.criterion)).collect()
    }

    pub fn blames(&self, criterion: &Criterion) -> bool {
        self.culprits.iter().any(|culprit| culprit.case.criterion == *criterion)
    }

    /// Returns whether a wrong answer to `case` could be explained by one of its operands.
    pub fn blames_an_operand_of(&self, case: &Case) -> bool {
        (!self.culprits.is_empty() || !self.hidden.is_empty())
            && self.has_faulty_operand(&case.expr, &self.culprits)
    }

    /// Returns whether `expr` has a faulty operand, if only `culprits` are blamed.
    pub fn has_faulty_operand(&self, expr: &[PostfixNode], culprits: &[&TranscriptEntry]) -> bool {
        self.has_faulty_part(&expr[..expr.len() - 1], culprits)
    }

    /// Returns whether any of the expressions in `nodes` is faulty, looking from the top down.
    fn has_faulty_part(&self, nodes: &[PostfixNode], culprits: &[&TranscriptEntry]) -> bool {
        let mut parts: Vec<_> = subexpression_ranges(nodes).collect();
        while let Some(range) = parts.pop() {
            let (start, part) = (range.start, &nodes[range]);
            let mut alike = culprits.iter().filter(|it| are_alike(it.case.root(), root(part)));
            let is_faulty = match self.transcript.find(part) {
                Some(entry) if !self.systematic_faults.is_correct_or_explained(entry) => true,
                // A parser that does not know `*` fails on `1 * true` for the wrong reason.
                Some(entry) if entry.case.fails() => alike.any(|it| !it.reply.answer.is_result()),
                // A correct value clears its parts, unless it may be passing up a hidden fault.
                Some(_) if self.hidden.is_empty() => {
                    parts.truncate(start);
                    false
                }
                Some(_) => false,
                None => alike.next().is_some(),
            };
            if is_faulty || self.hidden.iter().any(|it| it.operand.root() == root(part)) {
                return true;
            }
        }
        false
    }

    /// Replaces each faulty part of the operands of `expr`. Returns `None` if one cannot be.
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
        !self.has_faulty_part(expr, &self.culprits)
    }

    /// Returns the simplest trusted program that can take the place of `expr`.
    pub fn substitute_for(&self, expr: &[PostfixNode]) -> Option<Expr> {
        let known = self.transcript.find(expr).map(|entry| Cow::Borrowed(&entry.case));
        let case = known.unwrap_or_else(|| Cow::Owned(self.oracle.case(expr.to_vec())));
        if let Outcome::Value(value) = &case.outcome
            && let literal = vec![value.clone().into()]
            && self.is_trusted(&literal)
        {
            return Some(literal);
        }
        self.substitutes.simplest(&case).map(|it| it.expr.clone())
    }
}

/// Returns whether a bug in one node probably affects the other too.
fn are_alike(a: &PostfixNode, b: &PostfixNode) -> bool {
    a == b || matches!((a, b), (PostfixNode::Int(..), PostfixNode::Int(..)))
}
