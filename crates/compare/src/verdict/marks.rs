//! Gives each rule its mark, so that one wrong rule does not fail the others.

use conabe_core::Syntax;

use crate::cases::case::{Case, Criterion};
use crate::verdict::blame::Blame;
use crate::verdict::rubric::{criteria, is_evidence_for};
use crate::verdict::search::FaultSearch;

/// The result for one rule, form or rewrite: whether the interpreter has it right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// The rule's name, or `form` or `rewrite`.
    pub rule: &'static str,
    /// Whether the rule was seen to work, and no wrong answer was traced to it.
    pub passed: bool,
    /// The reason why the mark passed or failed.
    pub verdict: Verdict,
    pub(crate) criterion: Criterion,
    /// The percentage of its weight that the mark earns although it failed. Only a rewrite has
    /// partial credit.
    pub(crate) partial: usize,
}

/// The reason why a [`Mark`] passed or failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The rule produced correct values, and no wrong answer was traced to it.
    Passed,
    /// A wrong answer was traced to the rule.
    Wrong,
    /// Other faults kept the rule from being tested in full, so it does not pass.
    Untried,
}

impl Mark {
    /// Returns a failed mark for each rule that `cases` use, for an interpreter that could not be
    /// run.
    pub fn all_failed(syntax: &dyn Syntax, cases: &[Case]) -> Vec<Self> {
        criteria(syntax, cases)
            .into_iter()
            .map(|criterion| Self::new(criterion, Verdict::Untried))
            .collect()
    }

    /// Returns the name of the rule or the rewrite, or the text of the form.
    pub fn name(&self) -> &str {
        self.criterion.name()
    }

    /// Returns the percentage of its weight that the mark earns. Only a rewrite can earn partial
    /// credit.
    pub fn percent(&self) -> usize {
        if self.passed { 100 } else { self.partial }
    }

    pub(crate) fn new(criterion: Criterion, verdict: Verdict) -> Self {
        let passed = verdict == Verdict::Passed;
        Self { rule: criterion.rule(), passed, verdict, criterion, partial: 0 }
    }
}

/// Returns the mark for each criterion of the rubric.
pub fn of(search: &FaultSearch<'_>, blame: &Blame<'_>) -> Vec<Mark> {
    let FaultSearch { rubric, transcript, .. } = search;
    let (findings, unasked) = (blame.findings(), search.outstanding(blame));
    let right = transcript
        .entries()
        .filter(|it| blame.systematic_faults.is_correct_or_explained(it))
        .map(|it| &it.case);
    let right = right.filter(|case| !blame.blames_an_operand_of(case));
    // An interpreter that always returns the same answer is sometimes right by chance, and earns
    // nothing.
    let is_constant = !varies(right.clone()) && varies(rubric.planned());
    let verdict = |criterion: &Criterion| {
        let is_evidence = |case: &Case| is_evidence_for(criterion, case);
        // A form that can only fail needs no value as evidence.
        let is_shown = right.clone().any(is_evidence)
            || (matches!(criterion, Criterion::Form(_)) && !rubric.planned().any(is_evidence));
        let is_cut_short = unasked.iter().any(|case| case.criterion == *criterion);
        if findings.iter().any(|entry| entry.case.criterion == *criterion) {
            Verdict::Wrong
        } else if is_shown && !is_cut_short && !is_constant {
            Verdict::Passed
        } else {
            Verdict::Untried
        }
    };
    rubric
        .criteria
        .iter()
        .map(|criterion| Mark::new(criterion.clone(), verdict(criterion)))
        .collect()
}

fn varies<'c>(cases: impl Iterator<Item = &'c Case>) -> bool {
    let mut outcomes = cases.filter(|case| !case.fails()).map(|case| &case.outcome);
    outcomes.next().is_some_and(|first| outcomes.any(|other| other != first))
}
