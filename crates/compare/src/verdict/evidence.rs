//! What it takes to pass a rule: right values for programs that use it, both small and large.

use std::sync::Arc;

use conabe_core::Value;

use super::avoid::Avoider;
use crate::cases::feature::{Feature, Topic};
use crate::cases::forms::Form;
use crate::cases::generate::Purpose;
use crate::cases::parts::copy;
use crate::cases::{Maker, pointed};
use crate::{Case, Generator, Options, Outcome};

/// The most nodes of a small program, and the fewest of a large one.
pub const SMALL: usize = 7;
const LARGE: usize = 12;
/// How many large programs to try for each rule, at least.
const LARGE_WANTED: usize = 3;
/// How many random programs to look through for them.
const DRAWS: usize = 600;

/// How many programs of each size use a rule and have a value.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    small: usize,
    large: usize,
    any: usize,
}

impl Evidence {
    pub fn of<'c>(topic: &Topic, cases: impl IntoIterator<Item = &'c Case>) -> Self {
        let mut evidence = Self::default();
        cases.into_iter().for_each(|case| evidence.add(topic, case));
        evidence
    }

    /// Whether this has every size that the cases as `planned` had.
    pub fn meets(self, planned: Self) -> bool {
        let has = |found: usize, planned: usize| found > 0 || planned == 0;
        has(self.any, planned.any)
            && has(self.small, planned.small)
            && has(self.large, planned.large)
    }

    /// A literal has no larger programs of its own, and what is around it has its own marks.
    pub fn for_a_literal(self) -> Self {
        Self { large: 0, ..self }
    }

    pub fn is_empty(self) -> bool {
        self.any == 0
    }

    fn add(&mut self, topic: &Topic, case: &Case) {
        if bears_on(topic, case) {
            self.any += 1;
            self.small += usize::from(case.size() <= SMALL);
            self.large += usize::from(case.size() >= LARGE);
        }
    }

    fn wants(self, case: &Case) -> bool {
        (self.small == 0 && case.size() <= SMALL)
            || (self.large < LARGE_WANTED && case.size() >= LARGE)
    }
}

fn bears_on(topic: &Topic, case: &Case) -> bool {
    // What fills a form's hole may never be run.
    !case.fails()
        && if case.form.is_some() { case.topic == *topic } else { case.used.contains(topic) }
}

/// Plain programs to make up the evidence for `topics` that the cases `at_hand` lack.
pub fn witnesses(
    avoider: &Avoider<'_>,
    topics: &[&Topic],
    at_hand: &[&Case],
    forms: &[Arc<Form>],
    is_allowed: impl Fn(&Case) -> bool,
) -> Vec<Case> {
    let mut tallies: Vec<(&Topic, Evidence)> =
        topics.iter().map(|&topic| (topic, Evidence::of(topic, at_hand.iter().copied()))).collect();
    let mut found: Vec<Case> = Vec::new();
    for plain in plain_programs(avoider) {
        tallies.retain(|(_, evidence)| evidence.small == 0 || evidence.large < LARGE_WANTED);
        if tallies.is_empty() {
            break;
        }
        let is_wanted =
            |form: &&Arc<Form>| tallies.iter().any(|(topic, _)| topic.name() == &*form.name);
        let fill = |form: &Arc<Form>| {
            avoider
                .maker
                .filled(form, vec![copy(&plain.tree, plain.tree.root()); form.holes].concat())
        };
        let filled: Vec<Case> = forms.iter().filter(is_wanted).map(fill).collect();
        for case in filled
            .into_iter()
            .chain([plain])
            .filter(|it| avoider.maker.may_ask(it) && is_allowed(it))
        {
            if tallies.iter().any(|(topic, it)| bears_on(topic, &case) && it.wants(&case)) {
                tallies.iter_mut().for_each(|(topic, evidence)| evidence.add(topic, &case));
                found.push(case);
            }
        }
    }
    found
}

/// Programs with nothing blamed in them, and no corner that an instructor's own cases might shun.
fn plain_programs<'a>(avoider: &'a Avoider<'_>) -> impl Iterator<Item = Case> + 'a {
    let Maker { syntax, options } = avoider.maker;
    let is_blamed = |name| avoider.blamed.contains(&Feature::Operation(Topic::Rule(name)));
    let spoilt = syntax.ops().into_iter().filter(|op| {
        let mut names = op.rules().iter().map(|&rule| syntax.rule_names(rule));
        names.all(|names| is_blamed(names.evaluation) || is_blamed(names.typing))
    });
    let options = spoilt
        .fold(Options { size: 18, errors: false, big_ints: false, ..options }, Options::without);
    let maker = Maker { syntax, options };
    let random = Generator::for_purpose(Purpose::Evidence, syntax, options, 0).take(DRAWS);
    let is_digit =
        |value: &Value| matches!(value, Value::Bool(_)) || (0..10).any(|n| *value == n.into());
    let is_plain = move |case: &Case| {
        maker.may_ask(case)
            && maker.facts(case).iter().all(|fact| match &fact.outcome {
                Some(Outcome::Value(value)) => is_digit(value),
                other => matches!(other, Some(Outcome::Type(_))),
            })
    };
    let small =
        pointed::programs(syntax).into_iter().map(move |it| maker.case(it)).filter(is_plain);
    small
        .chain(random.map(move |tree| maker.printed(tree)))
        .flat_map(|case| avoider.pieces(&case))
        .filter(|case| avoider.clears(case))
}
