//! Runs short test suites, to see how a function does under one candidate for its settings.

use conabe_compare::grading::{FitScore, HomeworkFile, Job, TestSuite};
use conabe_compare::{Error, Options, Report};
use conabe_core::Integers;
use conabe_toolkit::Language;

use crate::guess::exercises::CandidateExercise;

pub struct Probe<'f, 'a> {
    pub file: &'f mut HomeworkFile<'a>,
    pub language: Language,
    pub options: Options,
}

impl Probe<'_, '_> {
    /// Runs a short suite for `job` on `exercise`.
    pub fn run(&mut self, exercise: &CandidateExercise, job: Job) -> Result<Report, Error> {
        let (syntax, all) = (self.language.syntax(), self.options);
        let options = if exercise.returns_only_numbers() { all.without_booleans() } else { all };
        TestSuite::probe(syntax, options, job).run(syntax, self.file, &exercise.function.name)
    }

    pub fn score(&mut self, exercise: &CandidateExercise, job: Job) -> Result<FitScore, Error> {
        Ok(FitScore::of(&self.run(exercise, job)?))
    }

    /// Sets the integer mode for later runs.
    pub fn set_integers(&mut self, integers: Integers) {
        let (precedence, truthiness) = Default::default();
        self.language = Language::read_with(self.language.lang(), precedence, truthiness, integers);
    }
}
