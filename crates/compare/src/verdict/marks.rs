//! A verdict on each rule, such that one wrong rule does not cost the others theirs.

use conabe_core::Syntax;

use crate::cases::case::{Case, Criterion};
use crate::verdict::blame::Blame;
use crate::verdict::rubric::{criteria, is_evidence_for};
use crate::verdict::search::FaultSearch;

/// Whether an interpreter has one rule right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// The rule's name, or `form` or `rewrite`.
    pub rule: &'static str,
    /// No difference was traced to it, and it was seen to work.
    pub passed: bool,
    /// Why it passed, or did not.
    pub verdict: Verdict,
    pub(crate) criterion: Criterion,
    /// The percentage that it earns without passing, as a rewrite may.
    pub(crate) partial: usize,
}

/// The grounds for a [`Mark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It gave right values, and no wrong answer was traced to it.
    Passed,
    /// A wrong answer was traced to it.
    Wrong,
    /// Other faults kept it from being tried in full, so it is not passed.
    Untried,
}

impl Mark {
    /// A failed mark for each rule that `cases` use, for an interpreter that could not be tried.
    pub fn all_failed(syntax: &dyn Syntax, cases: &[Case]) -> Vec<Self> {
        criteria(syntax, cases)
            .into_iter()
            .map(|criterion| Self::new(criterion, Verdict::Untried))
            .collect()
    }

    /// The name of the rule, or the text of the form.
    pub fn name(&self) -> &str {
        self.criterion.name()
    }

    /// How much of its weight it earns. Only a rewrite can earn a part.
    pub fn percent(&self) -> usize {
        if self.passed { 100 } else { self.partial }
    }

    pub(crate) fn new(criterion: Criterion, verdict: Verdict) -> Self {
        let passed = verdict == Verdict::Passed;
        Self { rule: criterion.rule(), passed, verdict, criterion, partial: 0 }
    }
}

pub fn of(search: &FaultSearch<'_>, blame: &Blame<'_>) -> Vec<Mark> {
    let FaultSearch { rubric, transcript, .. } = search;
    let (findings, unasked) = (blame.findings(), search.outstanding(blame));
    let right = transcript
        .entries()
        .filter(|it| blame.systematic_faults.is_right_or_explained(it))
        .map(|it| &it.case);
    let right = right.filter(|case| !blame.blames_an_operand_of(case));
    // One that always says the same is right now and then, and has earned nothing.
    let is_constant = !varies(right.clone()) && varies(rubric.planned());
    let verdict = |criterion: &Criterion| {
        let is_evidence = |case: &Case| is_evidence_for(criterion, case);
        // Only a form can be meant never to have a value.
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
