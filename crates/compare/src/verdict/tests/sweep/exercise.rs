//! Grades a solution with mistakes in it, and checks that its marks are fair.

use std::slice;

use conabe_core::{Op, Syntax, Test};

use super::mistakes::{self, Mistake};
use super::solution::{Solution, Style};
use crate::cases::case::Criterion;
use crate::cases::enumerate::Enumerator;
use crate::cases::job::Job;
use crate::cases::operand_context::combinations;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{Expr, PostfixNode, apply, boolean, int};
use crate::test_suite::TestSuite;
use crate::verdict::build_report::build_report;
use crate::{Case, Forms, Options, Report, Verdict};

/// The largest program that a report may show for a mistake.
const MAX_SHOWN_NODES: usize = 14;

/// One function of an assignment.
pub struct Exercise<'s> {
    oracle: Oracle<'s>,
    cases: Vec<Case>,
    pub correct: Solution<'static>,
    pub mistakes: Vec<Mistake>,
}

impl<'s> Exercise<'s> {
    pub fn new(
        syntax: &'s dyn Syntax,
        options: Options,
        forms: &Forms,
        job: Job,
        style: Style,
    ) -> Self {
        let oracle = Oracle::new(syntax, options.for_job(job));
        Self {
            oracle,
            cases: TestSuite::new(syntax, options, forms, job, &[], 1).cases,
            correct: Solution { job, style, integers: oracle.integers, mistakes: &[] },
            mistakes: mistakes::all(&Enumerator::new(oracle, &forms.0).heads),
        }
    }

    pub fn grade(&self, mut solution: Solution<'_>) -> Report {
        build_report(self.oracle, &self.cases, Default::default(), &mut solution, &()).unwrap().0
    }

    pub fn with<'m>(&self, mistakes: &'m [Mistake]) -> Solution<'m> {
        Solution { mistakes, ..self.correct }
    }

    /// Returns whether the job can observe `mistake`. That does not rest on the suite alone, so a
    /// gap in the suite fails the sweep.
    pub fn observes(&self, mistake: &Mistake) -> bool {
        let solution = self.with(slice::from_ref(mistake));
        self.has_witness(mistake)
            || self.cases.iter().any(|case| !solution.answer(&case.expr).is_correct_for(case))
    }

    /// Returns whether one of a few small programs shows `mistake`, which is quick to find out.
    pub fn has_witness(&self, mistake: &Mistake) -> bool {
        mistake.nodes.iter().flat_map(witnesses).any(|expr| {
            let answer = self.with(slice::from_ref(mistake)).answer(&expr);
            answer != self.correct.answer(&expr) && {
                let case = self.oracle.case(expr);
                self.oracle.is_valid_test(&case) && !answer.is_correct_for(&case)
            }
        })
    }

    /// Grades a solution with `mistakes`, and says what is unfair about its report, if anything.
    pub fn complaint(&self, mistakes: &[Mistake]) -> Option<String> {
        let report = self.grade(self.with(mistakes));
        let lost = || report.marks.iter().filter(|mark| !mark.passed);
        let mut complaints = Vec::new();
        for mark in lost() {
            if !mistakes.iter().any(|it| self.is_in(it, &mark.criterion)) {
                complaints.push(format!("{} is right, but {:?}", mark.name(), mark.verdict));
            }
        }
        for (index, mistake) in mistakes.iter().enumerate() {
            let mut own = lost().filter(|mark| self.is_in(mistake, &mark.criterion));
            let is_charged = match mistakes {
                [_] => own.any(|mark| mark.verdict == Verdict::Wrong),
                _ => own.next().is_some() || self.is_masked(mistakes, index),
            };
            if !is_charged {
                complaints.push(format!("mistake {index} costs nothing"));
            }
        }
        // The program for a mark must be small, and be wrong even if the other bugs are fixed.
        for case in report.differences.iter().map(|it| &it.case) {
            let own = mistakes.iter().filter(|it| self.is_in(it, &case.criterion));
            let answer = self.with(&Vec::from_iter(own.cloned())).answer(&case.expr);
            if answer.is_correct_for(case) || case.size() > MAX_SHOWN_NODES {
                complaints.push(format!("{} is not plain in {}", case.name(), case.text));
            }
        }
        (!complaints.is_empty()).then(|| format!("{mistakes:?}: {}", complaints.join("; ")))
    }

    /// Returns whether `mistake` is in the clause that has the mark `criterion`.
    fn is_in(&self, mistake: &Mistake, criterion: &Criterion) -> bool {
        mistake.nodes.iter().any(|node| self.oracle.criteria_of(node).contains(criterion))
    }

    /// Returns whether the mistake at `index` spoils no answer that the others leave right.
    fn is_masked(&self, mistakes: &[Mistake], index: usize) -> bool {
        let others = [&mistakes[..index], &mistakes[index + 1..]].concat();
        let is_right =
            |mistakes, case: &Case| self.with(mistakes).answer(&case.expr).is_correct_for(case);
        self.cases.iter().all(|case| is_right(mistakes, case) || !is_right(&others, case))
    }
}

/// Returns programs that apply `node` to every kind of operand, alone and in a dead branch.
fn witnesses(node: &PostfixNode) -> impl Iterator<Item = Expr> {
    let zero = apply(Op::Sub, &[int(1), int(1)]);
    let failing = apply(Op::Div, &[int(1), zero.clone()]);
    let branch = |live, dead| apply(Op::If(Test::Boolean), &[boolean(true), live, dead]);
    let mut operands = [0, 1, 2, 3, 127, -128, -1].map(int).to_vec();
    operands.extend([true, false].map(boolean));
    operands
        .extend([apply(Op::Leq, &[int(1), int(1)]), apply(Op::Leq, &[failing.clone(), int(1)])]);
    operands.extend([branch(int(1), boolean(true)), branch(boolean(true), int(1)), zero, failing]);
    let rows = combinations(&vec![operands; node.arity()]).into_iter();
    rows.map(|row| node.with_operands(&row))
        .flat_map(move |it| [branch(int(1), it.clone()), branch(boolean(true), it.clone()), it])
}
