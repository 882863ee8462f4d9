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
    /// What the mark earns if it failed. Only a rewrite has partial credit.
    pub(crate) partial: Credit,
    /// The programs that decided that partial credit.
    pub(crate) samples: RewriteSamples,
    /// Why the rule was not tested in full. This matters only for [`Verdict::Untried`].
    pub(crate) untried_reason: UntriedReason,
}

/// The exact fraction of its weight that a mark earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Credit {
    /// The numerator.
    pub earned: usize,
    /// The denominator.
    pub out_of: usize,
}

/// The small programs that share a failed rewrite's partial credit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RewriteSamples {
    /// How many there are.
    pub count: usize,
    /// In how many of them the rewrite was not performed.
    pub missed: usize,
    /// The first of those for each operator at the root, since one clause usually misses them all.
    pub examples: Vec<String>,
}

/// The reason why a rule was not tested in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UntriedReason {
    /// The interpreter could not be run, or returned no value before the search gave up.
    NoValues,
    /// Some of the rule's programs were skipped after too many hangs or crashes.
    TooManyHangs,
    /// The search reached its limit of rounds, with follow-ups for the rule still to run.
    TooManyMistakes,
    /// Every program that could show the rule working has an operand that is answered wrongly.
    NeedsWrongRule,
    /// All the correct answers were the same value.
    ConstantAnswers,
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
    /// Returns a failed mark for each rule that `cases` use, for an interpreter that cannot run.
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

    /// Returns the percentage of its weight that the mark earns, rounded down. Only a rewrite can
    /// earn partial credit.
    pub fn percent(&self) -> usize {
        let Credit { earned, out_of } = self.credit();
        100 * earned / out_of
    }

    /// Returns the exact fraction of its weight that the mark earns.
    #[doc(hidden)]
    pub fn credit(&self) -> Credit {
        if self.passed { Credit { earned: 1, out_of: 1 } } else { self.partial }
    }

    /// Returns the programs behind a rewrite's partial credit. Any other mark has none.
    #[doc(hidden)]
    pub fn samples(&self) -> &RewriteSamples {
        &self.samples
    }

    /// Returns why the rule was not tested in full, if its verdict is [`Verdict::Untried`].
    #[doc(hidden)]
    pub fn untried_reason(&self) -> Option<UntriedReason> {
        (self.verdict == Verdict::Untried).then_some(self.untried_reason)
    }

    pub(crate) fn untried(criterion: Criterion, untried_reason: UntriedReason) -> Self {
        Self { untried_reason, ..Self::new(criterion, Verdict::Untried) }
    }

    pub(crate) fn new(criterion: Criterion, verdict: Verdict) -> Self {
        let passed = verdict == Verdict::Passed;
        let (partial, untried_reason) = (Credit { earned: 0, out_of: 1 }, UntriedReason::NoValues);
        let samples = RewriteSamples::default();
        Self {
            rule: criterion.rule(),
            passed,
            verdict,
            criterion,
            partial,
            samples,
            untried_reason,
        }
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
    // An interpreter that always gives the same answer is right only by chance, and earns nothing.
    let is_constant = !varies(right.clone()) && varies(rubric.planned());
    let reason_for_stopping = match search.has_given_up() {
        true => UntriedReason::TooManyHangs,
        false => UntriedReason::TooManyMistakes,
    };
    let mark = |criterion: &Criterion| {
        let is_evidence = |case: &Case| is_evidence_for(criterion, case);
        // A form that can only fail needs no value as evidence.
        let is_shown = right.clone().any(is_evidence)
            || (matches!(criterion, Criterion::Form(_)) && !rubric.planned().any(is_evidence));
        let is_cut_short = unasked.iter().any(|case| case.criterion == *criterion);
        let criterion = criterion.clone();
        if findings.iter().any(|(_, blamed)| blamed.criterion == criterion) {
            Mark::new(criterion, Verdict::Wrong)
        } else if is_cut_short {
            Mark::untried(criterion, reason_for_stopping)
        } else if !is_shown {
            Mark::untried(criterion, UntriedReason::NeedsWrongRule)
        } else if is_constant {
            Mark::untried(criterion, UntriedReason::ConstantAnswers)
        } else {
            Mark::new(criterion, Verdict::Passed)
        }
    };
    rubric.criteria.iter().map(mark).collect()
}

fn varies<'c>(cases: impl Iterator<Item = &'c Case>) -> bool {
    let mut outcomes = cases.filter(|case| !case.fails()).map(|case| &case.outcome);
    outcomes.next().is_some_and(|first| outcomes.any(|other| other != first))
}
