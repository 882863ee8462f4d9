//! Short exams, to find how a function does under one reading.

use conabe_compare::grading::{Exam, HomeworkFile, Job, Score};
use conabe_compare::{Error, Options, Report};
use conabe_core::Integers;
use conabe_toolkit::Language;

use crate::guess::exercises::Exercise;

pub struct Quiz<'f, 'a> {
    pub file: &'f mut HomeworkFile<'a>,
    pub language: Language,
    pub options: Options,
}

impl Quiz<'_, '_> {
    /// How `exercise` does at `job`.
    pub fn sit(&mut self, exercise: &Exercise, job: Job) -> Result<Report, Error> {
        let (syntax, all) = (self.language.syntax(), self.options);
        let options = if exercise.gives_only_numbers() { all.without_booleans() } else { all };
        Exam::quiz(syntax, options, job).sit(syntax, self.file, &exercise.function.name)
    }

    pub fn score(&mut self, exercise: &Exercise, job: Job) -> Result<Score, Error> {
        Ok(Score::of(&self.sit(exercise, job)?))
    }

    /// Gives the language these `integers` from now on.
    pub fn read_with(&mut self, integers: Integers) {
        let (precedence, truthiness) = Default::default();
        self.language = Language::read_with(self.language.lang(), precedence, truthiness, integers);
    }
}
