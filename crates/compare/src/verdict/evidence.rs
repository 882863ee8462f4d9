//! What it takes to pass a rule: right values for programs that use it, both small and large.

use std::sync::Arc;

use conabe_core::Value;

use crate::cases::case::Case;
use crate::cases::construct::Criterion;
use crate::cases::forms::form::DerivedForm;
use crate::cases::generate::Purpose;
use crate::cases::loose::copy_all;
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::outcomes::Outcome;
use crate::verdict::faults::KnownFaults;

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
    pub fn of<'c>(criterion: &Criterion, cases: impl IntoIterator<Item = &'c Case>) -> Self {
        let mut evidence = Self::default();
        cases.into_iter().for_each(|case| evidence.add(criterion, case));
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

    fn add(&mut self, criterion: &Criterion, case: &Case) {
        if bears_on(criterion, case) {
            self.any += 1;
            self.small += usize::from(case.size() <= SMALL);
            self.large += usize::from(case.size() >= LARGE);
        }
    }

    fn is_short(self) -> bool {
        self.small == 0 || self.large < LARGE_WANTED
    }

    fn wants(self, case: &Case) -> bool {
        (self.small == 0 && case.size() <= SMALL)
            || (self.large < LARGE_WANTED && case.size() >= LARGE)
    }
}

fn bears_on(criterion: &Criterion, case: &Case) -> bool {
    let rests_on_it = match case.form {
        // What fills a form's hole may never be run.
        Some(_) => case.criterion == *criterion,
        None => case.used.contains(criterion),
    };
    rests_on_it && !case.fails()
}

/// Plain programs to make up the evidence for `criteria` that the cases `at_hand` lack.
pub fn witnesses(
    faults: &KnownFaults<'_>,
    criteria: &[&Criterion],
    at_hand: &[&Case],
    forms: &[Arc<DerivedForm>],
    is_allowed: impl Fn(&Case) -> bool,
) -> Vec<Case> {
    let tally = |&criterion| (criterion, Evidence::of(criterion, at_hand.iter().copied()));
    let mut short: Vec<(&Criterion, Evidence)> = criteria.iter().map(tally).collect();
    short.retain(|(_, evidence)| evidence.is_short());
    let (oracle, mut found) = (faults.oracle, Vec::new());
    let mut programs = plain_programs(faults);
    while !short.is_empty()
        && let Some(plain) = programs.next()
    {
        let is_short = |form: &&Arc<DerivedForm>| short.iter().any(|it| it.0.name() == &*form.name);
        let fill = |form: &Arc<DerivedForm>| {
            oracle.filled(form, vec![copy_all(&plain.tree); form.holes].concat())
        };
        let filled: Vec<Case> = forms.iter().filter(is_short).map(fill).collect();
        for case in filled.into_iter().chain([plain]) {
            let is_wanted =
                short.iter().any(|(criterion, it)| bears_on(criterion, &case) && it.wants(&case));
            if is_wanted && oracle.may_ask(&case) && is_allowed(&case) {
                short.iter_mut().for_each(|(criterion, evidence)| evidence.add(criterion, &case));
                found.push(case);
            }
        }
        short.retain(|(_, evidence)| evidence.is_short());
    }
    found
}

/// Programs with nothing blamed in them, and no corner that an instructor's own cases might shun.
fn plain_programs<'a>(faults: &'a KnownFaults<'_>) -> impl Iterator<Item = Case> + 'a {
    let mut options = Options { size: 18, errors: false, big_ints: false, ..faults.oracle.options };
    for op in faults.oracle.syntax.ops().into_iter().filter(|&op| faults.cover_every_rule_of(op)) {
        options = options.without(op);
    }
    let oracle = faults.oracle.with(options);
    let small = oracle.targeted().filter(move |case| has_only_digits(oracle, case));
    let large = oracle.random(Purpose::Evidence, 0).take(DRAWS).map(move |it| oracle.printed(it));
    let pieces = small.chain(large).flat_map(|case| faults.work_around(&case));
    pieces.filter(|case| faults.are_absent_from(case))
}

/// Whether every expression in `case` comes to a digit, a boolean or a type.
fn has_only_digits(oracle: Oracle<'_>, case: &Case) -> bool {
    oracle.outcomes(case).iter().all(|known| match &known.outcome {
        Some(Outcome::Value(Value::Int(n))) => n.to_i64().is_some_and(|n| (0..10).contains(&n)),
        Some(Outcome::Value(Value::Bool(_)) | Outcome::Type(_)) => true,
        Some(Outcome::Failure(_)) | None => false,
    })
}
