//! The programs that one job is marked on. They are the same whatever is handed in.

use std::sync::Arc;

use conabe_core::Syntax;

use crate::cases::case::Case;
use crate::cases::construct::Criterion;
use crate::cases::forms::form::DerivedForm;
use crate::cases::forms::list::Forms;
use crate::cases::job::Job;
use crate::cases::loose::{boolean, int};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::rewrite::{Planted, Rewrite};
use crate::talk::answer::Answer;
use crate::talk::error::Error;
use crate::talk::examinee::Examinee;
use crate::talk::homework::callee::Callee;
use crate::talk::homework::file::HomeworkFile;
use crate::verdict::judge::judge;
use crate::verdict::marks::{Mark, Verdict};
use crate::verdict::report::Report;
use crate::verdict::rewrites;

/// All that is asked of one function.
pub struct Exam {
    options: Options,
    cases: Vec<Case>,
    /// Each rewrite, and the programs that it is planted in.
    rewrites: Vec<(Arc<Rewrite>, Vec<Planted>)>,
}

/// What an [`Exam`] is made from.
#[derive(Clone, Copy)]
pub struct Syllabus<'a> {
    /// The language.
    pub syntax: &'a dyn Syntax,
    /// What of it is left out.
    pub options: Options,
    /// What is added to it.
    pub forms: &'a Forms,
    /// The same seed gives the same programs.
    pub seed: u64,
    /// How many random programs follow those that are aimed at one mistake each.
    pub random_programs: usize,
}

impl Exam {
    /// The exam for `job`. Only an optimizer is asked for `rewrites`.
    pub fn new(syllabus: Syllabus<'_>, job: Job, rewrites: &[Arc<Rewrite>]) -> Self {
        let Syllabus { syntax, forms, seed, .. } = syllabus;
        let options = syllabus.options.for_job(job);
        let oracle = Oracle::new(syntax, options);
        let mut cases: Vec<Case> = oracle.targeted().collect();
        cases.extend(oracle.random_cases(seed).take(syllabus.random_programs));
        cases.extend(forms.cases(syntax, options, seed));
        let plant = |rewrite: &Arc<Rewrite>| (rewrite.clone(), rewrite.plant(oracle, forms));
        Self { options, cases, rewrites: rewrites.iter().map(plant).collect() }
    }

    /// How many programs it has.
    pub fn programs(&self) -> usize {
        self.cases.len() + self.rewrites.iter().map(|(_, it)| 2 * it.len()).sum::<usize>()
    }

    /// Its marks, for a function that could not be tried. `syntax` is the one it was made with.
    pub fn no_marks(&self, syntax: &dyn Syntax) -> Vec<Mark> {
        let rewrites = self.rewrites.iter().map(|(it, _)| Criterion::Rewrite(it.name.clone()));
        let mut marks = Mark::all_failed(syntax, &self.cases);
        marks.extend(rewrites.map(|criterion| Mark::new(criterion, Verdict::Untried)));
        marks
    }

    /// Has the `function` of `file` sit it. `syntax` is the one it was made with.
    pub fn sit(
        &self,
        syntax: &dyn Syntax,
        file: &mut HomeworkFile<'_>,
        function: &str,
    ) -> Result<Report, Error> {
        let (oracle, watcher) = (Oracle::new(syntax, self.options), file.watcher);
        let mut callee = Callee::new(file, function, self.options)?;
        let (mut report, _) = judge(oracle, &self.cases, Default::default(), &mut callee, watcher)?;
        for (rewrite, planted) in &self.rewrites {
            rewrites::mark(oracle, rewrite, planted, &mut callee, &mut report)?;
        }
        Ok(report)
    }
}

/// Whether the `function` of `file` gives a value for any program with one of `forms` in it, and
/// not just what it gives for the `nonsense` that no interpreter has.
pub fn knows_forms(
    syntax: &dyn Syntax,
    file: &mut HomeworkFile<'_>,
    function: &str,
    forms: &Forms,
    nonsense: &Forms,
) -> Result<bool, Error> {
    let options = Options::default();
    let oracle = Oracle::new(syntax, options);
    let mut callee = Callee::new(file, function, options)?;
    let mut answers = |forms: &Forms| {
        let fillings = [int(3), int(0), boolean(true), boolean(false)];
        let fill = |form: &Arc<DerivedForm>| {
            fillings.clone().map(|it| oracle.filled(form, vec![it; form.holes].concat()))
        };
        let cases: Vec<Case> = forms.0.iter().flat_map(fill).collect();
        let replies = callee.ask(&cases.iter().collect::<Vec<_>>())?;
        Ok::<Vec<Answer>, Error>(replies.into_iter().flatten().map(|reply| reply.answer).collect())
    };
    let (for_nonsense, for_forms) = (answers(nonsense)?, answers(forms)?);
    let is_refusal = |answer: &Answer| matches!(answer, Answer::Failure(_) | Answer::Unreadable(_));
    Ok(for_forms.iter().any(|answer| !is_refusal(answer) && !for_nonsense.contains(answer)))
}
