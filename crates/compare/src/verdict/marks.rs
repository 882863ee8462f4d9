//! A verdict on each rule, such that one wrong rule does not cost the others theirs.

use conabe_core::Syntax;

use crate::cases::case::Case;
use crate::cases::construct::Criterion;
use crate::verdict::blame::Blame;
use crate::verdict::evidence::Evidence;
use crate::verdict::inquiry::Inquiry;
use crate::verdict::rubric::criteria;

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
}

/// The grounds for a [`Mark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Small and large programs that use the rule got the right values.
    Passed,
    /// A wrong answer was traced to it.
    Wrong,
    /// Other faults kept it from being tried in full, so it earns nothing.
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

    pub(crate) fn new(criterion: Criterion, verdict: Verdict) -> Self {
        Self { rule: criterion.rule(), passed: verdict == Verdict::Passed, verdict, criterion }
    }
}

pub fn of(inquiry: &Inquiry<'_>, blame: &Blame<'_>) -> Vec<Mark> {
    let Inquiry { rubric, transcript, .. } = inquiry;
    // Any other program with nothing blamed in it would have been blamed itself.
    let right: Vec<&Case> = transcript
        .entries()
        .map(|it| &it.case)
        .filter(|it| blame.faults.are_absent_from(it))
        .collect();
    let unasked = inquiry.outstanding(blame);
    // One that always says the same is right now and then, and has earned nothing.
    let is_constant = !varies(right.iter().copied()) && varies(rubric.planned());
    let verdict = |criterion: &Criterion| {
        let required = rubric.requirement(criterion);
        // Only a form can be meant never to have a value.
        let is_shown = Evidence::of(criterion, right.iter().copied()).meets(required)
            && (!required.is_empty() || matches!(criterion, Criterion::Form(_)));
        let is_cut_short = unasked.iter().any(|query| query.case.used.contains(criterion));
        if blame.falls_on(criterion) {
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
