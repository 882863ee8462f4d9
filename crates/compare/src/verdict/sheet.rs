//! The mark sheet: what gets a mark, and the programs that are planned to earn it.

use std::sync::Arc;

use conabe_core::{Op, Rule, Syntax};

use super::avoid::Avoider;
use super::blame::Blame;
use super::evidence::{Evidence, witnesses};
use crate::Case;
use crate::cases::feature::Topic;
use crate::cases::forms::Form;
use crate::cases::{Maker, distinct};

pub struct Sheet<'c> {
    pub cases: &'c [Case],
    /// The same for every interpreter, however it answers.
    pub topics: Vec<Topic>,
    /// The evidence that `cases` lack.
    extra: Vec<Case>,
    literals: Vec<Topic>,
    /// The operations that are written in `cases`.
    ops: Vec<Op>,
    forms: Vec<Arc<Form>>,
}

impl<'c> Sheet<'c> {
    pub fn new(maker: Maker<'_>, cases: &'c [Case]) -> Self {
        let mut forms: Vec<Arc<Form>> = cases.iter().filter_map(|case| case.form.clone()).collect();
        forms.dedup_by(|a, b| a.name == b.name);
        let mut sheet = Self {
            forms,
            cases,
            topics: topics(maker.syntax, cases),
            extra: Vec::new(),
            literals: named(maker.syntax, LITERALS).collect(),
            ops: distinct(cases.iter().flat_map(Case::nodes).filter_map(|node| node.op())),
        };
        let (topics, at_hand): (Vec<_>, Vec<_>) =
            (sheet.topics.iter().collect(), cases.iter().collect());
        sheet.extra = sheet.missing(
            &Avoider { maker, blamed: Vec::new(), cleared: Vec::new() },
            &topics,
            &at_hand,
        );
        sheet
    }

    pub fn planned(&self) -> impl Iterator<Item = &Case> + Clone {
        self.cases.iter().chain(&self.extra)
    }

    /// Whether a wrong answer to `case` could only be the fault of something on the sheet.
    pub fn covers(&self, case: &Case) -> bool {
        case.used.iter().all(|topic| self.topics.contains(topic))
            && case.nodes().filter_map(|node| node.op()).all(|op| self.ops.contains(&op))
    }

    /// The evidence that `topic` needs.
    pub fn requirement(&self, topic: &Topic) -> Evidence {
        let planned = Evidence::of(topic, self.planned());
        if self.literals.contains(topic) { planned.for_a_literal() } else { planned }
    }

    /// Programs to make up for the evidence that `blame` has spoilt among the `known` ones.
    pub fn witnesses<'k>(
        &self,
        blame: &Blame<'_>,
        known: impl Iterator<Item = &'k Case>,
    ) -> Vec<Case> {
        if blame.culprits.is_empty() {
            return Vec::new();
        }
        let topics: Vec<&Topic> = self.topics.iter().filter(|it| !blame.falls_on(it)).collect();
        let at_hand: Vec<&Case> = known.filter(|case| blame.avoider.clears(case)).collect();
        self.missing(&blame.avoider, &topics, &at_hand)
    }

    fn missing(&self, avoider: &Avoider<'_>, topics: &[&Topic], at_hand: &[&Case]) -> Vec<Case> {
        let mut avoider = avoider.clone();
        for op in avoider.maker.syntax.ops().into_iter().filter(|op| !self.ops.contains(op)) {
            avoider.maker.options = avoider.maker.options.without(op);
        }
        witnesses(&avoider, topics, at_hand, &self.forms, |case| self.covers(case))
    }
}

const LITERALS: [Rule; 3] = [Rule::Int, Rule::True, Rule::False];

/// The rules that `cases` use, in the order of the language, and then their forms.
pub fn topics(syntax: &dyn Syntax, cases: &[Case]) -> Vec<Topic> {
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
) -> impl Iterator<Item = Topic> {
    let names = rules.into_iter().map(|rule| syntax.rule_names(rule));
    names.flat_map(|names| [names.evaluation, names.typing]).map(Topic::Rule)
}
