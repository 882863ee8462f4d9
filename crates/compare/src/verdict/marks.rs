//! A verdict on each rule, such that one wrong rule does not cost the others theirs.

use conabe_core::Syntax;

use super::blame::Blame;
use super::evidence::Evidence;
use super::inquiry::Inquiry;
use super::sheet::topics;
use crate::Case;
use crate::cases::feature::Topic;

/// Whether an interpreter has one rule right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// The rule's name, or `form`.
    pub rule: &'static str,
    /// No difference was traced to it, and it was seen to work.
    pub passed: bool,
    /// Why it passed, or did not.
    pub verdict: Verdict,
    topic: Topic,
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
        topics(syntax, cases).into_iter().map(|topic| Self::new(topic, Verdict::Untried)).collect()
    }

    /// The name of the rule, or the text of the form.
    pub fn name(&self) -> &str {
        self.topic.name()
    }

    fn new(topic: Topic, verdict: Verdict) -> Self {
        Self { rule: topic.rule(), passed: verdict == Verdict::Passed, verdict, topic }
    }
}

pub fn of(inquiry: &Inquiry<'_>, blame: &Blame<'_>) -> Vec<Mark> {
    let Inquiry { sheet, log, .. } = inquiry;
    // Any other program with nothing blamed in it would have been blamed itself.
    let right: Vec<&Case> =
        log.entries().map(|it| &it.case).filter(|it| blame.avoider.clears(it)).collect();
    let unasked = inquiry.outstanding(blame);
    // One that always says the same is right now and then, and has earned nothing.
    let is_constant = !varies(right.iter().copied()) && varies(sheet.planned());
    let verdict = |topic: &Topic| {
        let required = sheet.requirement(topic);
        // Only a form can be meant never to have a value.
        let is_shown = Evidence::of(topic, right.iter().copied()).meets(required)
            && (!required.is_empty() || matches!(topic, Topic::Form(_)));
        let is_cut_short = unasked.iter().any(|(case, _)| case.used.contains(topic));
        if blame.falls_on(topic) {
            Verdict::Wrong
        } else if is_shown && !is_cut_short && !is_constant {
            Verdict::Passed
        } else {
            Verdict::Untried
        }
    };
    sheet.topics.iter().map(|topic| Mark::new(topic.clone(), verdict(topic))).collect()
}

fn varies<'c>(cases: impl Iterator<Item = &'c Case>) -> bool {
    let mut outcomes = cases.filter(|case| !case.fails()).map(|case| &case.outcome);
    outcomes.next().is_some_and(|first| outcomes.any(|other| other != first))
}
