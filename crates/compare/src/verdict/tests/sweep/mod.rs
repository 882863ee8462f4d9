//! The sweep, which tests that one bug costs one mark, for every bug and every job.
//!
//! `clauses.rs` describes a correct solution as a table. `mistakes.rs` lists every single mistake
//! in that table, `solution.rs` does a job with some of them made, and `exercise.rs` grades that.
//! The whole sweep needs `CONABE_FULL_TESTS`. Without it, a sample runs on a smaller language.

mod clauses;
mod exercise;
mod mistakes;
mod solution;

use std::{iter, slice};

use conabe_core::{Integers, Op, Syntax, Test, Type};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use self::exercise::Exercise;
use self::mistakes::{Mistake, OperandSlip, Pass, Slip};
use self::solution::{Solution, Style};
use super::sample::sample;
use crate::cases::course::Course;
use crate::cases::forms::built_in::BuiltInForm;
use crate::cases::job::Job;
use crate::cases::postfix::PostfixNode;
use crate::cases::rng::SeededRng;
use crate::{Cause, Options, Report};

const IF: Op = Op::If(Test::Boolean);

fn abe() -> Abe {
    Abe::default().with_integers(Integers::Natural)
}

/// Returns an exercise on the whole language. In a sample, it has few operators, and only `forms`.
fn exercise<'s>(syntax: &'s dyn Syntax, job: Job, style: Style, forms: &[&str]) -> Exercise<'s> {
    let left_out = sample(&[Op::Add1, Op::Sub1, Op::Mul, Op::IsZero, Op::Not, Op::Or][..], &[]);
    let options = left_out.iter().copied().fold(Options::default(), Options::without);
    let built_in = BuiltInForm::all(Course::of(syntax)).iter();
    let built_in = built_in.filter(|form| sample(forms.contains(&form.name), true));
    Exercise::new(syntax, options, &built_in.map(|form| form.forms(syntax)).collect(), job, style)
}

/// Grades each mistake that `job` can observe, and then seeded pairs of them.
fn sweep(syntax: &dyn Syntax, job: Job, style: Style) {
    let exercise = exercise(syntax, job, style, &[]);
    assert_eq!(exercise.complaint(&[]), None);
    let mut rng = SeededRng::new(job as u64);
    let mut random =
        iter::repeat_with(|| rng.pick(&exercise.mistakes)).filter(|it| exercise.has_witness(it));
    let singles: Vec<Mistake> = match sample(Some(1), None) {
        Some(count) => random.by_ref().take(count).collect(),
        None => exercise.mistakes.iter().filter(|it| exercise.observes(it)).cloned().collect(),
    };
    let pairs: Vec<Mistake> = random.take(2 * sample(1, 100)).collect();
    let solutions = singles.chunks(1).chain(pairs.chunks(2));
    let complaints: Vec<String> = solutions.filter_map(|it| exercise.complaint(it)).collect();
    println!(
        "{job:?}, {style:?}: {} of {} mistakes, and {} pairs",
        singles.len(),
        exercise.mistakes.len(),
        pairs.len() / 2
    );
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn an_evaluator() {
    sweep(&abe(), Job::Evaluator, Style::Careful);
}

#[test]
fn a_well_typed_evaluator() {
    sweep(&abe(), Job::WellTypedEvaluator, Style::Trusting);
}

#[test]
fn a_type_checker() {
    sweep(&abe(), Job::TypeChecker, Style::Careful);
}

#[test]
fn a_careful_checking_evaluator() {
    sweep(&abe(), Job::CheckingEvaluator, Style::Careful);
}

#[test]
fn a_trusting_checking_evaluator() {
    sweep(&abe(), Job::CheckingEvaluator, Style::Trusting);
}

#[test]
fn an_optimizer() {
    sweep(&abe(), Job::Optimizer, Style::Trusting);
}

#[test]
fn an_optimizing_evaluator() {
    sweep(&abe(), Job::OptimizingEvaluator, Style::Trusting);
}

#[test]
fn an_evaluator_of_con() {
    sweep(&Con::default().with_integers(Integers::Int8), Job::Evaluator, Style::Throwing);
}

#[test]
fn a_well_typed_evaluator_of_con() {
    sweep(&Con::default(), Job::WellTypedEvaluator, Style::Throwing);
}

fn in_type_checker(op: Op, slip: Slip) -> Mistake {
    Mistake { nodes: vec![PostfixNode::Apply(op)], pass: Pass::TypeChecker, slip }
}

/// Summarises each difference: its mark, its program, its cause, and the operand that it blames.
fn shown(report: &Report) -> Vec<(&str, &str, Cause, Option<&str>)> {
    assert_eq!(report.score() + report.differences.len(), report.marks.len());
    let all = report.differences.iter();
    all.map(|it| (it.case.name(), &*it.case.text, it.cause, it.operand.as_deref())).collect()
}

#[test]
fn a_typing_bug_is_shown_with_the_operand_that_hides_it() {
    let abe = abe();
    let exercise = exercise(&abe, Job::CheckingEvaluator, Style::Careful, &[]);
    for (op, slip, mark, cause, part) in [
        (Op::Add, Slip::Operand(1, OperandSlip::Unchecked), "PlusE", Cause::DeadBranch, " + true"),
        (Op::And, Slip::WrongResultType, "AndE", Cause::Mistyped, " && "),
    ] {
        let report = exercise.grade(exercise.with(&[in_type_checker(op, slip)]));
        let [(name, program, why, Some(operand))] = shown(&report)[..] else {
            panic!("{report:?}")
        };
        assert_eq!((name, why), (mark, cause));
        assert!(program.contains(operand) && operand.contains(part), "{operand} in {program}");
    }
    let only_integers = in_type_checker(IF, Slip::BranchesMustBe(Type::Int));
    assert_eq!(exercise.complaint(&[only_integers]), None);
}

#[test]
fn a_failure_that_may_be_skipped_costs_its_own_mark_if_another_rule_trips_on_it() {
    let abe = abe();
    let exercise = exercise(&abe, Job::OptimizingEvaluator, Style::Trusting, &["Exp"]);
    let mistake =
        Mistake { pass: Pass::Evaluator, ..in_type_checker(Op::Sub, Slip::MissingFailure) };
    assert_eq!(
        shown(&exercise.grade(exercise.with(slice::from_ref(&mistake)))),
        [("MinusE", "Exp 0 (0 - 2)", Cause::Rule, Some("0 - 2"))]
    );
}

#[test]
fn a_typing_bug_that_operators_share_costs_each_of_them_and_no_other() {
    let abe = abe();
    let exercise = exercise(&abe, Job::CheckingEvaluator, Style::Careful, &[]);
    let unchecked = Slip::Operand(1, OperandSlip::Unchecked);
    for &slip in sample(&[unchecked][..], &[unchecked, Slip::WrongResultType]) {
        let ops = sample(&[Op::Add, Op::Sub][..], &[Op::Add, Op::Sub, Op::Mul, Op::Div]);
        let mistakes: Vec<Mistake> = ops.iter().map(|&op| in_type_checker(op, slip)).collect();
        let report = exercise.grade(exercise.with(&mistakes));
        let lost: Vec<&str> = shown(&report).iter().map(|it| it.0).collect();
        assert_eq!((lost.len(), exercise.complaint(&mistakes)), (ops.len(), None), "{lost:?}");
    }
}

#[test]
fn a_checking_evaluator_that_never_checks_loses_the_marks_that_have_branches() {
    let abe = abe();
    let exercise = exercise(&abe, Job::CheckingEvaluator, Style::Careful, &[]);
    let report = exercise.grade(Solution { job: Job::Evaluator, ..exercise.correct });
    let lost: Vec<_> = shown(&report).iter().map(|it| (it.0, it.2)).collect();
    let marks = sample(&["IfTrueE", "IfFalseE"][..], &["IfTrueE", "IfFalseE", "If0"]);
    assert_eq!(lost.len(), marks.len(), "{lost:?}");
    assert!(marks.iter().all(|&mark| lost.contains(&(mark, Cause::DeadBranch))), "{lost:?}");
}
