//! The test suite for one function of an assignment. It does not depend on the submission.

use std::sync::Arc;

use conabe_core::Syntax;

use crate::cases::case::{Case, Criterion};
use crate::cases::course::Course;
use crate::cases::enumerate::Enumerator;
use crate::cases::forms::list::Forms;
use crate::cases::job::Job;
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::int;
use crate::cases::rewrite::{Rewrite, RewriteCase};
use crate::harness::error::Error;
use crate::harness::homework::file::HomeworkFile;
use crate::harness::homework::under_test::FunctionUnderTest;
use crate::verdict::build_report::build_report;
use crate::verdict::marks::{Mark, Verdict};
use crate::verdict::optimizer_credit;
use crate::verdict::report::Report;

/// How many random programs follow the enumerated ones, to catch bugs that need large programs.
const RANDOM_PROGRAMS: usize = 300;
/// How many enumerated programs a probe has: enough to apply each operator to each literal.
const PROBE_PROGRAMS: usize = 400;

/// All the test cases for one function.
#[derive(Debug)]
pub struct TestSuite {
    options: Options,
    pub(crate) cases: Vec<Case>,
    /// Each rewrite that an optimizer must make, with the cases that test it.
    rewrites: Vec<(Arc<Rewrite>, Vec<RewriteCase>)>,
}

impl TestSuite {
    /// Creates the suite for `job`, over the part of `syntax` that `options` allow, plus `forms`.
    ///
    /// `rewrites` is empty unless the job is to optimize.
    pub fn new(
        syntax: &dyn Syntax,
        options: Options,
        forms: &Forms,
        job: Job,
        rewrites: &[Arc<Rewrite>],
        seed: u64,
    ) -> Self {
        let oracle = Oracle::new(syntax, options.for_job(job));
        let enumerator = Enumerator::new(oracle, &forms.0);
        let mut cases: Vec<Case> = enumerator.cases().collect();
        match job {
            Job::CheckingEvaluator => cases.extend(enumerator.dead_branches()),
            Job::Optimizer => cases.extend(enumerator.tiny_programs()),
            _ => {}
        }
        let negative = options.rejects_negative_literals.then(|| oracle.case(int(-1)));
        cases.extend(negative.filter(|case| case.fails() && oracle.options.errors));
        cases.extend(oracle.random_cases(seed).take(RANDOM_PROGRAMS));
        cases.extend(forms.0.iter().flat_map(|form| oracle.random_form_cases(form, seed)));
        let with_cases =
            |it: &Arc<Rewrite>| (it.clone(), it.test_cases(oracle, &enumerator.heads, rewrites));
        Self { options: oracle.options, cases, rewrites: rewrites.iter().map(with_cases).collect() }
    }

    /// Creates a short suite, which is used to guess what a function was written to do.
    pub fn probe(syntax: &dyn Syntax, options: Options, job: Job) -> Self {
        let options = options.for_job(job);
        let cases = Enumerator::new(Oracle::new(syntax, options), &[]).cases().take(PROBE_PROGRAMS);
        Self { options, cases: cases.collect(), rewrites: Vec::new() }
    }

    /// Creates a suite whose only case is the literal `-1`, which must fail under natural numbers.
    pub fn negative_literal(syntax: &dyn Syntax, options: Options, job: Job) -> Self {
        let options = options.for_job(job);
        let cases = vec![Oracle::new(syntax, options).case(int(-1))];
        Self { options, cases, rewrites: Vec::new() }
    }

    /// Returns the suite's marks, all untried, for a function that could not be run.
    ///
    /// `syntax` must be the one that the suite was created with.
    pub fn untried_marks(&self, syntax: &dyn Syntax) -> Vec<Mark> {
        let rewrites = self.rewrites.iter().map(|(it, _)| Criterion::Rewrite(it.name.clone()));
        let mut marks = Mark::all_failed(syntax, &self.cases);
        marks.extend(rewrites.map(|criterion| Mark::new(criterion, Verdict::Untried)));
        marks
    }

    /// Returns whether `mark` is for the rule of a literal.
    pub fn is_for_a_literal(&self, mark: &Mark) -> bool {
        self.cases.iter().any(|case| case.is_literal() && case.criterion == mark.criterion)
    }

    /// Runs the suite on the `function` of `file`.
    ///
    /// `syntax` must be the one that the suite was created with.
    ///
    /// # Errors
    ///
    /// Fails if the function cannot be called, if the host is killed or cannot be restarted, or if
    /// the run is interrupted.
    pub fn run(
        &self,
        syntax: &dyn Syntax,
        file: &mut HomeworkFile<'_>,
        function: &str,
    ) -> Result<Report, Error> {
        // A Haskell function with no `Maybe` or `Either` fails only by throwing, and lazy
        // evaluation may skip the operand that would throw.
        let is_lazy = self.options.job == Some(Job::WellTypedEvaluator)
            && Course::of(syntax) == Course::Abe
            && !file.select_function(function)?.can_return_failure;
        let (oracle, watcher) =
            (Oracle::new(syntax, Options { is_lazy, ..self.options }), file.watcher);
        let recompute =
            is_lazy.then(|| self.cases.iter().map(|it| oracle.recompute(it)).collect::<Vec<_>>());
        let (cases, mut function_under_test) = (
            recompute.as_ref().unwrap_or(&self.cases),
            FunctionUnderTest::new(file, function, oracle)?,
        );
        let (mut report, _) =
            build_report(oracle, cases, Default::default(), &mut function_under_test, watcher)?;
        for (rewrite, rewrite_cases) in &self.rewrites {
            optimizer_credit::mark(
                oracle,
                rewrite,
                rewrite_cases,
                &mut function_under_test,
                &mut report,
            )?;
        }
        Ok(report)
    }
}
