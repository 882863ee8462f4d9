//! The programs that one job is marked on. They are the same whatever is handed in.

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
use crate::verdict::judge::judge;
use crate::verdict::marks::{Mark, Verdict};
use crate::verdict::report::Report;
use crate::verdict::rewrite_marks;

/// How many random programs follow the table, for what only large ones show.
const RANDOM_PROGRAMS: usize = 300;
/// How much of the table a quiz has: enough for each operator to meet each literal.
const PROBE_PROGRAMS: usize = 400;

/// All that is asked of one function.
#[derive(Debug)]
pub struct TestSuite {
    options: Options,
    cases: Vec<Case>,
    /// Each rewrite, and the programs that it is planted in.
    rewrites: Vec<(Arc<Rewrite>, Vec<RewriteCase>)>,
}

impl TestSuite {
    /// The exam for `job`, on what `options` leave of `syntax`, and on `forms`. Only an optimizer
    /// is asked for `rewrites`.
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
        if job == Job::Optimizer {
            cases.extend(enumerator.tiny_programs());
        }
        let negative = options.rejects_negative_literals.then(|| oracle.case(int(-1)));
        cases.extend(negative.filter(|case| case.fails() && oracle.options.errors));
        cases.extend(oracle.random_cases(seed).take(RANDOM_PROGRAMS));
        cases.extend(forms.0.iter().flat_map(|form| oracle.random_form_cases(form, seed)));
        let with_cases =
            |it: &Arc<Rewrite>| (it.clone(), it.test_cases(oracle, &enumerator.heads, rewrites));
        Self { options: oracle.options, cases, rewrites: rewrites.iter().map(with_cases).collect() }
    }

    /// A short one, to tell what a function was written for.
    pub fn probe(syntax: &dyn Syntax, options: Options, job: Job) -> Self {
        let options = options.for_job(job);
        let cases = Enumerator::new(Oracle::new(syntax, options), &[]).cases().take(PROBE_PROGRAMS);
        Self { options, cases: cases.collect(), rewrites: Vec::new() }
    }

    /// Its marks, for a function that could not be tried. `syntax` is the one it was made with.
    pub fn untried_marks(&self, syntax: &dyn Syntax) -> Vec<Mark> {
        let rewrites = self.rewrites.iter().map(|(it, _)| Criterion::Rewrite(it.name.clone()));
        let mut marks = Mark::all_failed(syntax, &self.cases);
        marks.extend(rewrites.map(|criterion| Mark::new(criterion, Verdict::Untried)));
        marks
    }

    /// Has the `function` of `file` sit it. `syntax` is the one it was made with.
    pub fn run(
        &self,
        syntax: &dyn Syntax,
        file: &mut HomeworkFile<'_>,
        function: &str,
    ) -> Result<Report, Error> {
        let is_lazy = self.options.job == Some(Job::WellTypedEvaluator)
            && Course::of(syntax) == Course::Abe
            && !file.call(function)?.can_return_failure;
        let (oracle, watcher) =
            (Oracle::new(syntax, Options { is_lazy, ..self.options }), file.watcher);
        let recompute =
            is_lazy.then(|| self.cases.iter().map(|it| oracle.recompute(it)).collect::<Vec<_>>());
        let (cases, mut function_under_test) = (
            recompute.as_ref().unwrap_or(&self.cases),
            FunctionUnderTest::new(file, function, oracle)?,
        );
        let (mut report, _) =
            judge(oracle, cases, Default::default(), &mut function_under_test, watcher)?;
        for (rewrite, rewrite_cases) in &self.rewrites {
            rewrite_marks::mark(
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
