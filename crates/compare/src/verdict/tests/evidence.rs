//! Tests that a mark needs a correct value as evidence, and that cases are added only where
//! evidence is lacking.

use conabe_core::Syntax;
use conabe_sexpr::Con;

use super::Fixture;
use super::buggy_interpreter::Bug::HangsOn;
use crate::cases::case::Criterion;
use crate::cases::enumerate::Enumerator;
use crate::cases::oracle::Oracle;
use crate::harness::under_test::{InterpreterUnderTest, Reply, RerunCost};
use crate::verdict::build_report::build_report;
use crate::verdict::rubric::{Rubric, is_evidence_for};
use crate::{Answer, Case, Error, Forms, Options, Report, Verdict};

const SMALL: &str = "(+ 1 2)";
const LARGE: &str = "(+ 1 (+ 2 (+ 3 (+ 4 (+ 5 6)))))";

fn case(text: &str) -> Case {
    let con = Con::default();
    Case::new(&con, con.parse(text).unwrap().tree, text.to_owned())
}

fn with(report: &Report, verdict: Verdict) -> Vec<&str> {
    report.marks.iter().filter(|mark| mark.verdict == verdict).map(|mark| mark.name()).collect()
}

#[test]
fn evidence_is_a_value_that_rests_on_the_rule() {
    let bears = |text| is_evidence_for(&Criterion::Rule("E-Add"), &case(text));
    assert!(!["(- 1 2)", "(+ 1 #t)", "(if #t 1 (+ 1 2))"].into_iter().any(bears));
    assert!([SMALL, "(if #f 1 (+ 1 2))"].into_iter().all(bears));
}

#[test]
fn a_rule_with_no_small_value_gets_a_few_within_the_rubric() {
    let con = Con::default();
    let added = |texts: &[&str]| {
        let cases: Vec<Case> = texts.iter().copied().map(case).collect();
        let rubric = Rubric::new(Oracle::new(&con, Options::default()), &cases);
        rubric.planned().skip(cases.len()).map(|it| it.text.clone()).collect::<Vec<_>>()
    };
    assert_eq!(added(&["1", LARGE]), ["(+ 2 2)", "(+ 2 1)", "(+ 2 0)"]);
    assert_eq!(added(&[SMALL, "(+ 1 #t)"]), ["#t"]);
    assert!(added(&[SMALL, LARGE]).is_empty());

    let cases = [case("(if #t (+ 1 2) 3)")];
    let rubric = Rubric::new(Oracle::new(&con, Options::default()), &cases);
    assert!(rubric.covers(&case(LARGE)));
    assert!(!rubric.covers(&case("(if #f 1 2)")) && !rubric.covers(&case("(if #t 1 (* 2 3))")));
}

#[test]
fn a_rule_that_others_keep_from_being_tried_earns_nothing() {
    let con = Con::default();
    let report = Fixture::new(&con, 1).run(&con.ops().into_iter().map(HangsOn).collect::<Vec<_>>());
    assert_eq!(with(&report, Verdict::Passed), ["E-Int", "E-True", "E-False"]);
    assert!(report.wrong <= 5 && with(&report, Verdict::Untried).len() >= 8, "{report:?}");
}

#[test]
fn an_answer_that_is_always_the_same_earns_nothing() {
    struct AlwaysTrue;
    impl InterpreterUnderTest for AlwaysTrue {
        fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
            let answer = Answer::Value(conabe_core::Value::Bool(true));
            Ok(vec![Some(Reply::new(answer, RerunCost::Cheap)); cases.len()])
        }
    }
    let con = Con::default();
    let Fixture { oracle, cases, .. } = Fixture::new(&con, 1);
    let passed = |cases: &[Case]| {
        build_report(oracle, cases, Default::default(), &mut AlwaysTrue, &()).unwrap().0.score()
    };
    assert_eq!((passed(&cases), passed(&[case("#t")])), (0, 1));
}

#[test]
fn an_interpreter_that_is_never_tried_has_the_same_marks_to_earn() {
    let marks = crate::Mark::all_failed(&Con::default(), &[case(SMALL)]);
    let marks: Vec<_> = marks.iter().map(|mark| (mark.name(), mark.passed)).collect();
    assert_eq!(marks, [("E-Int", false), ("E-Add", false)]);
}

#[test]
fn more_forms_do_not_add_cases_to_each() {
    let con = Con::default();
    let [few, many, more] = [1, 50, 100].map(|count| {
        let text: String = (0..count).map(|n| format!("(f{n} $a) means (add1 $a)\n")).collect();
        let forms = Forms::read(&con, &text).unwrap();
        let enumerator = Enumerator::new(Oracle::new(&con, Options::default()), &forms.0);
        enumerator.cases_rooted_at(&enumerator.heads[con.ops().len()]).count()
    });
    assert!(few < many && many == more, "{few} {many} {more}");
}
