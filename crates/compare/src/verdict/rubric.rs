//! The rubric: what gets a mark, and the programs that are planned to earn it.

use std::sync::Arc;

use conabe_core::{Op, Rule, Syntax};

use crate::cases::case::{Case, distinct};
use crate::cases::construct::Criterion;
use crate::cases::forms::form::DerivedForm;
use crate::cases::oracle::Oracle;
use crate::verdict::blame::Blame;
use crate::verdict::evidence::{Evidence, witnesses};
use crate::verdict::faults::KnownFaults;

pub struct Rubric<'c> {
    pub cases: &'c [Case],
    /// The same for every interpreter, however it answers.
    pub criteria: Vec<Criterion>,
    /// The evidence that `cases` lack.
    extra: Vec<Case>,
    literals: Vec<Criterion>,
    /// The operations that are written in `cases`.
    ops: Vec<Op>,
    forms: Vec<Arc<DerivedForm>>,
}

impl<'c> Rubric<'c> {
    pub fn new(oracle: Oracle<'_>, cases: &'c [Case]) -> Self {
        let mut forms: Vec<Arc<DerivedForm>> =
            cases.iter().filter_map(|case| case.form.clone()).collect();
        forms.dedup_by(|a, b| Arc::ptr_eq(a, b));
        let mut rubric = Self {
            forms,
            cases,
            criteria: criteria(oracle.syntax, cases),
            extra: Vec::new(),
            literals: named(oracle.syntax, LITERALS).collect(),
            ops: distinct(cases.iter().flat_map(Case::nodes).filter_map(|node| node.op())),
        };
        let (criteria, at_hand): (Vec<_>, Vec<_>) =
            (rubric.criteria.iter().collect(), cases.iter().collect());
        rubric.extra = rubric.missing(&KnownFaults::none(oracle), &criteria, &at_hand);
        rubric
    }

    pub fn planned(&self) -> impl Iterator<Item = &Case> + Clone {
        self.cases.iter().chain(&self.extra)
    }

    /// Whether a wrong answer to `case` could only be the fault of something on the rubric.
    pub fn covers(&self, case: &Case) -> bool {
        case.used.iter().all(|criterion| self.criteria.contains(criterion))
            && case.nodes().filter_map(|node| node.op()).all(|op| self.ops.contains(&op))
    }

    /// The evidence that `criterion` needs.
    pub fn requirement(&self, criterion: &Criterion) -> Evidence {
        let planned = Evidence::of(criterion, self.planned());
        if self.literals.contains(criterion) { planned.for_a_literal() } else { planned }
    }

    /// Programs to make up for the evidence that `blame` has spoilt among the `known` ones.
    pub fn witnesses<'k>(
        &self,
        blame: &Blame<'_>,
        known: impl Iterator<Item = &'k Case>,
    ) -> Vec<Case> {
        if blame.counterexamples.is_empty() {
            return Vec::new();
        }
        let criteria: Vec<&Criterion> =
            self.criteria.iter().filter(|it| !blame.falls_on(it)).collect();
        let at_hand: Vec<&Case> = known.filter(|case| blame.faults.are_absent_from(case)).collect();
        self.missing(&blame.faults, &criteria, &at_hand)
    }

    fn missing(
        &self,
        faults: &KnownFaults<'_>,
        criteria: &[&Criterion],
        at_hand: &[&Case],
    ) -> Vec<Case> {
        let mut faults = faults.clone();
        for op in faults.oracle.syntax.ops().into_iter().filter(|op| !self.ops.contains(op)) {
            faults.oracle.options = faults.oracle.options.without(op);
        }
        witnesses(&faults, criteria, at_hand, &self.forms, |case| self.covers(case))
    }
}

const LITERALS: [Rule; 3] = [Rule::Int, Rule::True, Rule::False];

/// The rules that `cases` use, in the order of the language, and then their forms.
pub fn criteria(syntax: &dyn Syntax, cases: &[Case]) -> Vec<Criterion> {
    let operations = syntax.ops().into_iter().flat_map(|op| op.rules()).copied();
    let used = distinct(cases.iter().flat_map(|case| &case.used));
    let rules =
        named(syntax, LITERALS.into_iter().chain(operations)).filter(|it| used.contains(&it));
    distinct(rules.chain(used.iter().copied().cloned()))
}

/// `rules` under their names for evaluation and for typing.
fn named(
    syntax: &dyn Syntax,
    rules: impl IntoIterator<Item = Rule>,
) -> impl Iterator<Item = Criterion> {
    let names = rules.into_iter().map(|rule| syntax.rule_names(rule));
    names.flat_map(|names| [names.evaluation, names.typing]).map(Criterion::Rule)
}
