//! No mark is earned without evidence, and only what is lacking is made up.

use conabe_core::{Op, Syntax};
use conabe_sexpr::Con;

use super::Paper;
use super::pupil::Mistake::Lacks;
use crate::cases::construct::Criterion;
use crate::cases::loose::int;
use crate::cases::oracle::Oracle;
use crate::talk::examinee::{Cost, Examinee, Reply};
use crate::verdict::evidence::{Evidence, witnesses};
use crate::verdict::faults::KnownFaults;
use crate::verdict::judge::judge;
use crate::verdict::rubric::Rubric;
use crate::{Answer, Case, Error, Forms, Options, Report, Verdict};

const ADD: Criterion = Criterion::Rule("E-Add");
const SMALL: &str = "(+ 1 2)";
const MIDDLING: &str = "(+ 1 (+ 2 (+ 3 (+ 4 5))))";
const LARGE: &str = "(+ 1 (+ 2 (+ 3 (+ 4 (+ 5 (add1 6))))))";

fn case(text: &str) -> Case {
    let con = Con::default();
    Case::new(&con, con.parse(text).unwrap().tree, text.to_owned())
}

fn with(report: &Report, verdict: Verdict) -> Vec<&str> {
    report.marks.iter().filter(|mark| mark.verdict == verdict).map(|mark| mark.name()).collect()
}

#[test]
fn evidence_is_a_value_that_rests_on_the_rule_in_each_planned_size() {
    let of =
        |texts: &[&str]| Evidence::of(&ADD, &texts.iter().copied().map(case).collect::<Vec<_>>());
    assert!(of(&["(- 1 2)", "(+ 1 #t)", "(if #t 1 (+ 1 2))"]).is_empty());
    assert!(!of(&[MIDDLING]).is_empty() && !of(&[]).meets(of(&[MIDDLING])));
    let planned = of(&[SMALL, LARGE]);
    assert!(of(&[LARGE, SMALL]).meets(planned));
    assert!(!of(&[SMALL, MIDDLING]).meets(planned) && !of(&[MIDDLING, LARGE]).meets(planned));
    assert!(of(&[SMALL]).meets(planned.for_a_literal()));
}

#[test]
fn witnesses_make_up_one_small_program_and_three_large() {
    let con = Con::default();
    let oracle = Oracle::new(&con, Options { size: 1, big_ints: true, ..Options::default() });
    let forms = Forms::read(&con, "(twice $a) means (+ $a $a)\n(same $a) means $a").unwrap().0;
    let find = |criterion: &Criterion, at_hand: &[&str]| {
        let at_hand: Vec<Case> = at_hand.iter().copied().map(case).collect();
        let (faults, at_hand) = (KnownFaults::none(oracle), at_hand.iter().collect::<Vec<_>>());
        let found = witnesses(&faults, &[criterion], &at_hand, &forms, |it| !it.text.contains('*'));
        assert!(found.iter().all(|it| !it.text.contains('*') && !it.has_big_int));
        assert!(found.iter().all(|it| it.used.contains(criterion)));
        let count = |sizes: std::ops::Range<usize>| {
            found.iter().filter(|it| sizes.contains(&it.size())).count()
        };
        (count(0..8), count(8..12), count(12..99), found.first().map(|it| it.text.clone()))
    };
    assert_eq!(find(&ADD, &[]), (1, 0, 3, Some("(+ 7 2)".into())));
    assert!(matches!(find(&ADD, &[SMALL, LARGE]), (0, 0, 2, _)));
    assert_eq!(find(&ADD, &[LARGE; 3]), (1, 0, 0, Some("(+ 7 2)".into())));
    assert_eq!(find(&ADD, &[SMALL, LARGE, LARGE, LARGE]), (0, 0, 0, None));
    let twice = Criterion::Form(forms[0].name.clone());
    assert_eq!(find(&twice, &[]), (1, 0, 3, Some("(twice 1)".into())));

    assert_eq!(find(&Criterion::Rule("E-Mul"), &[]), (0, 0, 0, None));
    assert!(Evidence::of(&twice, [&oracle.filled(&forms[1], int(1))]).is_empty());
}

#[test]
fn a_rubric_covers_only_what_its_cases_use() {
    let (con, cases) = (Con::default(), [case("(if #t (+ 1 2) 3)")]);
    let rubric = Rubric::new(Oracle::new(&con, Options::default()), &cases);
    assert!(rubric.covers(&case(LARGE.replace("(add1 6)", "6").as_str())));
    assert!(!rubric.covers(&case("(if #f 1 2)")) && !rubric.covers(&case("(if #t 1 (* 2 3))")));
    assert!(rubric.planned().count() > 1 && rubric.planned().all(|it| rubric.covers(it)));
}

#[test]
fn a_rule_that_others_keep_from_being_tried_earns_nothing() {
    let con = Con::default();
    let paper = Paper::new(&con, 1);
    let mut mistakes: Vec<_> = con.ops().into_iter().map(Lacks).collect();
    mistakes.retain(|it| *it != Lacks(Op::IsZero));
    let report = paper.sit(&mistakes);
    // Nothing large can be made of `zero?` alone.
    assert_eq!(with(&report, Verdict::Untried), ["E-ZeroT", "E-ZeroF"]);
    assert_eq!(with(&report, Verdict::Passed), ["E-Int", "E-True", "E-False"]);
}

#[test]
fn an_answer_that_is_always_the_same_earns_nothing() {
    struct AlwaysTrue;
    impl Examinee for AlwaysTrue {
        fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
            let answer = Answer::Value(conabe_core::Value::Bool(true));
            Ok(vec![Some(Reply::new(answer, Cost::Cheap)); cases.len()])
        }
    }
    let con = Con::default();
    let Paper { oracle, cases, .. } = Paper::new(&con, 1);
    let passed = |cases: &[Case]| {
        judge(oracle, cases, Default::default(), &mut AlwaysTrue, &()).unwrap().0.score()
    };
    assert_eq!((passed(&cases), passed(&[case("#t")])), (0, 1));
}

#[test]
fn an_interpreter_that_is_never_tried_has_the_same_marks_to_earn() {
    let marks = crate::Mark::all_failed(&Con::default(), &[case(SMALL)]);
    let marks: Vec<_> = marks.iter().map(|mark| (mark.name(), mark.passed)).collect();
    assert_eq!(marks, [("E-Int", false), ("E-Add", false)]);
}
