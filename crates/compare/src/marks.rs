//! A verdict on each rule, such that one wrong rule does not cost the others theirs.

use conabe_core::{Rule, Syntax};

use crate::session::Reply;
use crate::{Case, Difference};

/// Whether an interpreter has one rule right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// The rule's name.
    pub rule: &'static str,
    /// No difference was traced to it, and it was seen to work.
    pub passed: bool,
}

impl Mark {
    /// A failed mark for each rule that `cases` use, for an interpreter that could not be tried.
    pub fn all_failed(syntax: &dyn Syntax, cases: &[Case]) -> Vec<Self> {
        let operations = syntax.ops().into_iter().flat_map(|op| op.rules());
        let mut marks: Vec<Self> = Vec::new();
        for &rule in [Rule::Int, Rule::True, Rule::False].iter().chain(operations) {
            let rule = syntax.rule_names(rule).evaluation;
            if cases.iter().any(|case| case.uses(rule)) && marks.iter().all(|it| it.rule != rule) {
                marks.push(Self { rule, passed: false });
            }
        }
        marks
    }
}

pub fn of(
    syntax: &dyn Syntax,
    cases: &[Case],
    tried: &[(&Case, Reply)],
    differences: &[Difference],
    never_answered: bool,
) -> Vec<Mark> {
    let mut marks = Mark::all_failed(syntax, cases);
    for mark in marks.iter_mut().filter(|_| !never_answered) {
        let is_right = |(case, reply): &&(&Case, Reply)| case.accepts(&reply.answer);
        let seen_to_work = tried.iter().filter(is_right).any(|(case, _)| case.uses(mark.rule));
        // A misread literal takes the blame for all its programs, but it earns no rule a pass.
        let simplest =
            tried.iter().filter(|(case, _)| case.rule == mark.rule && case.is_simplest());
        let mostly_right = 2 * simplest.clone().filter(is_right).count() >= simplest.count();
        let is_blamed = differences.iter().any(|difference| difference.case.rule == mark.rule);
        mark.passed = seen_to_work && mostly_right && !is_blamed;
    }
    marks
}
