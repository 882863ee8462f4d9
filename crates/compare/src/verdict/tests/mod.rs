//! Tests that the failed rules are exactly those of the seeded bugs, in any combination.

mod buggy_interpreter;
mod evidence;
mod jobs;
mod operand_bugs;
mod optimizer;
mod sample;
mod sweep;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use conabe_core::{Op, Syntax};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use self::buggy_interpreter::Bug::{self, *};
use self::buggy_interpreter::BuggyInterpreter;
use self::sample::sample;
use crate::cases::oracle::Oracle;
use crate::cases::rng::SeededRng;
use crate::verdict::best_fit::FitScore;
use crate::{Case, Cause, Options, Report};

/// A bug, and the rules that it breaks.
type SeededBug = (Bug, &'static str);

const CON_BUGS: &[SeededBug] = &[
    (AddsTwo, "E-Incr"),
    (SubtractsFromOne, "E-Decr"),
    (NarrowSums, "E-Add"),
    (SwapsMinus, "E-Sub"),
    (UnsignedProducts, "E-Mul"),
    (Floors, "E-Div"),
    (DividesByZero, "E-Div"),
    (NegativeIsZero, "E-ZeroF"),
    (ZeroIsNot, "E-ZeroT"),
    (LessThan, "E-Leq"),
    (EagerAnd, "E-AndF"),
    (AndGivesBoolean, "E-AndT"),
    (ZeroIsFalse, "E-IfT"),
    (EagerIf, "E-IfT E-IfF"),
];

const ABE_BUGS: &[SeededBug] = &[
    (NarrowSums, "PlusE"),
    (SwapsMinus, "MinusE"),
    (UnsignedProducts, "MultE"),
    (DividesByZero, "DivE"),
    (NegativeIsZero, "isZeroE"),
    (LessThan, "LeqE"),
    (LazyAnd, "AndE"),
    (ExclusiveOr, "OrE"),
    (NotIsTrue, "NotE"),
    (IntegerTests, "IfTrueE"),
    (EagerIf, "IfTrueE IfFalseE"),
];

struct Fixture<'s> {
    oracle: Oracle<'s>,
    cases: Vec<Case>,
    parallel_processes: Option<NonZeroUsize>,
}

impl<'s> Fixture<'s> {
    fn new(syntax: &'s dyn Syntax, seed: u64) -> Self {
        let options = Options { errors: true, ..Options::default() };
        let cases = Case::suite(syntax, options, seed).take(300).collect();
        Self { oracle: Oracle::new(syntax, options), cases, parallel_processes: None }
    }

    fn run(&self, bugs: &[Bug]) -> Report {
        let mut interpreter = BuggyInterpreter {
            bugs: bugs.to_vec(),
            parallel_processes: self.parallel_processes,
            launches: 0,
        };
        let report = super::build_report::build_report_with_hints(
            self.oracle,
            &self.cases,
            &mut interpreter,
            &(),
        )
        .unwrap();
        // A real command takes up to four more launches, to learn its sentinel and extra lines.
        assert!(
            self.parallel_processes.is_some() || interpreter.launches <= 36,
            "{bugs:?}: {}",
            interpreter.launches
        );
        assert_eq!(report.passed(), bugs.is_empty());
        report
    }

    #[track_caller]
    fn assert_fails_only_their_rules(&self, seeded: &[SeededBug]) {
        let bugs: Vec<Bug> = seeded.iter().map(|it| it.0).collect();
        let report = self.run(&bugs);
        let rules: BTreeSet<&str> = seeded.iter().flat_map(|it| it.1.split(' ')).collect();
        let shown: Vec<&str> = report.differences.iter().map(|it| &*it.case.text).collect();
        assert_eq!(failed(&report), rules, "{bugs:?}: {shown:?}");
        assert_eq!(shown.len(), rules.len());
    }
}

fn failed(report: &Report) -> BTreeSet<&'static str> {
    report.marks.iter().filter(|mark| !mark.passed).map(|mark| mark.rule).collect()
}

fn each_language(test: impl Fn(&dyn Syntax, &[SeededBug])) {
    test(&Con::default(), CON_BUGS);
    test(&Abe::default(), ABE_BUGS);
}

#[test]
fn every_mistake_and_every_pair() {
    each_language(|syntax, all| {
        let fixture = Fixture::new(syntax, 1);
        fixture.assert_fails_only_their_rules(&[]);
        for (index, &first) in all.iter().enumerate().step_by(sample(5, 1)) {
            assert!(fixture.run(&[first.0]).differences.iter().all(|it| it.case.size() <= 7));
            for &second in all[index..].iter().step_by(sample(5, 1)) {
                fixture.assert_fails_only_their_rules(&[first, second]);
            }
        }
    });
}

#[test]
fn larger_sets_in_batches_and_one_at_a_time() {
    each_language(|syntax, all| {
        for seed in 0..sample(2, 40) {
            let mut rng = SeededRng::new(seed);
            let seeded: Vec<SeededBug> = (0..3 + rng.below(5)).map(|_| rng.pick(all)).collect();
            let parallel_processes = NonZeroUsize::new(usize::from(seed % 4 == 0));
            Fixture { parallel_processes, ..Fixture::new(syntax, seed) }
                .assert_fails_only_their_rules(&seeded);
        }
    });
}

#[test]
fn each_is_found_beside_a_misread_literal_a_missing_operator_and_a_hang() {
    each_language(|syntax, all| {
        let fixture = Fixture::new(syntax, 2);
        let rule = |rule| syntax.rule_names(rule).evaluation;
        let (int, truth) = (rule(conabe_core::Rule::Int), rule(conabe_core::Rule::True));
        let (lacks, hangs) = (
            (Lacks(Op::Mul), rule(Op::Mul.rules()[0])),
            (HangsOn(Op::Div), rule(Op::Div.rules()[0])),
        );
        for &seeded in all.iter().step_by(sample(all.len(), 1)) {
            for other in
                [(NoNegatives, int), (MisreadsZero, int), (MisreadsTrue, truth), lacks, hangs]
            {
                fixture.assert_fails_only_their_rules(&[seeded, other]);
            }
            fixture.assert_fails_only_their_rules(&[seeded, (MisreadsZero, int), lacks, hangs]);
        }
    });
}

#[test]
fn a_further_mistake_hides_none() {
    let con = Con::default();
    let fixture = Fixture::new(&con, 1);
    let alone = failed(&fixture.run(&[SevenIfNested]));
    assert_eq!(alone.len(), 13, "only the literals are right");
    for other in [MisreadsZero, HangsOn(Op::Div), Lacks(Op::Add), Floors] {
        assert!(failed(&fixture.run(&[SevenIfNested, other])).is_superset(&alone), "{other:?}");
    }
}

#[test]
fn a_mistake_that_only_large_programs_show_is_shrunk_to_its_cause() {
    let con = Con::default();
    let text = "(* (+ 1 2) (if #t (+ (* 65536 65536) (- 9 2)) 5))";
    let cases = vec![Case::new(&con, con.parse(text).unwrap().tree, text.to_owned())];
    for parallel_processes in [None, NonZeroUsize::new(1)] {
        let fixture = Fixture { cases: cases.clone(), parallel_processes, ..Fixture::new(&con, 1) };
        let [shown] = &fixture.run(&[NarrowSums]).differences[..] else { panic!() };
        assert_eq!((&*shown.case.text, &*shown.original), ("(+ 2147483648 0)", text));
    }
}

#[test]
fn what_always_fails_is_named() {
    let con = Con::default();
    let report = Fixture::new(&con, 1).run(&[Lacks(Op::Mul), Floors]);
    assert_eq!((report.unsupported, report.lacks_booleans), (vec![Op::Mul], false));
}

#[test]
fn odd_printing_is_one_cause() {
    let con = Con::default();
    let fixture = Fixture::new(&con, 1);
    assert!(fixture.run(&[PrintsBits]).differences.iter().all(|it| it.cause == Cause::Printing));
    for &seeded in CON_BUGS.iter().step_by(sample(4, 1)) {
        fixture.assert_fails_only_their_rules(&[(PrintsBits, "E-True E-False"), seeded]);
    }
}

#[test]
fn a_fit_is_scored_by_the_marks_lost_and_then_by_the_share_wrong() {
    let con = Con::default();
    let fixture = Fixture::new(&con, 1);
    let (minus, div) = (fixture.run(&[SwapsMinus]), fixture.run(&[Floors]));
    let score = |it: &Report, wrong, tried| FitScore::of(&Report { wrong, tried, ..it.clone() });
    assert_eq!(score(&minus, 3, 12).lost(), 1);
    assert!(score(&minus, 3, 12).beats(&score(&div, 2, 7)));
    assert!(!score(&minus, 3, 12).beats(&score(&div, 2, 8)));
    assert!(!score(&minus, 3, 12).beats(&score(&minus, 2, 7)));
}
