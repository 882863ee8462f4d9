//! Tests that the enumerated programs alone find each bug, under every job that specifies it.

use std::collections::BTreeSet;

use conabe_core::{Integers, Syntax, Type};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::buggy_interpreter::Bug::*;
use super::buggy_interpreter::BuggyInterpreter;
use super::sample::sample;
use super::{ABE_BUGS, CON_BUGS, failed};
use crate::cases::enumerate::Enumerator;
use crate::cases::job::Job;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::operands;
use crate::harness::under_test::{InterpreterUnderTest, Reply, RerunCost};
use crate::verdict::build_report::build_report;
use crate::{Answer, Case, Error, Options};

/// A buggy evaluator, behind a correct type checker if the job has one.
struct WithJob(BuggyInterpreter, Job);

impl InterpreterUnderTest for WithJob {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let answer = |case: &Case| match (self.1, case.ty) {
            (Job::CheckingEvaluator, None) => Answer::Failure(String::new()),
            _ => self.0.answer(case),
        };
        Ok(cases.iter().map(|case| Some(Reply::new(answer(case), RerunCost::Cheap))).collect())
    }
}

/// Runs `test` on each job of each course. Con has only the first two.
fn each_job(test: impl Fn(Oracle<'_>, Job, &[super::SeededBug])) {
    let (abe, con) = (Abe::default(), Con::default());
    let courses: [(&dyn Syntax, _, _); 2] =
        [(&abe, &Job::ALL[..], ABE_BUGS), (&con, &Job::ALL[..2], CON_BUGS)];
    for (syntax, jobs, bugs) in courses {
        for &job in jobs.iter().skip(sample(1, 0)).step_by(sample(4, 1)) {
            test(Oracle::new(syntax, Options::default().for_job(job)), job, bugs);
        }
    }
}

#[test]
fn every_position_gets_a_failing_operand_of_each_type_that_it_takes() {
    each_job(|oracle, job, _| {
        for integers in [Integers::Exact, Integers::Natural] {
            let oracle = Oracle { integers, ..oracle };
            let enumerator = Enumerator::new(oracle, &[]);
            for head in &enumerator.heads {
                let (op, mut seen) = (head.op().unwrap(), Vec::new());
                for case in enumerator.cases_rooted_at(head).filter(|it| it.ty.is_some()) {
                    let operands =
                        operands(&case.expr).into_iter().map(|it| oracle.case(it.into()));
                    let failing = operands.enumerate().filter(|(_, it)| it.expected.is_err());
                    seen.extend(failing.map(|(position, it)| (position, it.ty.unwrap())));
                }
                // An optimizer gets no program that fails, so only a branch can fail there.
                let may_fail =
                    |&position: &usize| job != Job::Optimizer || (op.arity() == 3 && position > 0);
                for position in (0..op.arity()).filter(may_fail) {
                    let takes = |&ty: &Type| op.needs(position).is_none_or(|it| it == ty);
                    for ty in [Type::Int, Type::Bool].into_iter().filter(takes) {
                        assert!(seen.contains(&(position, ty)), "{job:?} {op:?} {position} {ty}");
                    }
                }
            }
        }
    });
}

#[test]
fn each_bug_is_found_under_each_job_that_specifies_it() {
    each_job(|oracle, job, bugs| {
        let cases: Vec<Case> = Enumerator::new(oracle, &[]).cases().collect();
        let optimizes = matches!(job, Job::Optimizer | Job::OptimizingEvaluator);
        for &(bug, rules) in
            bugs.iter().rev().take(sample(1, bugs.len())).filter(|_| job != Job::TypeChecker)
        {
            let is_allowed = match bug {
                IntegerTests => job != Job::Evaluator,
                DividesByZero | LazyAnd => optimizes,
                _ => false,
            };
            let buggy = BuggyInterpreter { bugs: vec![bug], parallel_processes: None, launches: 0 };
            let (report, _) =
                build_report(oracle, &cases, Default::default(), &mut WithJob(buggy, job), &())
                    .unwrap();
            let rules: BTreeSet<&str> = rules.split(' ').filter(|_| !is_allowed).collect();
            assert_eq!(failed(&report), rules, "{bug:?} as {job:?}");
        }
    });
}
