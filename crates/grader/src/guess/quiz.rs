//! Short exams, to find how a function does under one reading.

use conabe_compare::grading::{Exam, HomeworkFile, Job, Score};
use conabe_compare::{Error, Options, Report};
use conabe_core::Integers;
use conabe_toolkit::{Language, Precedence, Truthiness};

use crate::guess::exercises::Exercise;

pub struct Quiz<'f, 'a> {
    pub file: &'f mut HomeworkFile<'a>,
    pub language: Language,
    pub options: Options,
}

impl Quiz<'_, '_> {
    /// How `exercise` does at `job` with these `integers`.
    pub fn sit(
        &mut self,
        exercise: &Exercise,
        job: Job,
        integers: Integers,
    ) -> Result<Report, Error> {
        let language = with_integers(self.language, integers);
        let options = if exercise.gives_only_numbers() {
            self.options.without_booleans()
        } else {
            self.options
        };
        Exam::quiz(language.syntax(), options, job).sit(
            language.syntax(),
            self.file,
            &exercise.name,
        )
    }

    pub fn score(
        &mut self,
        exercise: &Exercise,
        job: Job,
        integers: Integers,
    ) -> Result<Score, Error> {
        Ok(Score::of(&self.sit(exercise, job, integers)?))
    }

    pub fn integers(&self) -> Integers {
        self.language.syntax().integers()
    }
}

pub fn with_integers(language: Language, integers: Integers) -> Language {
    Language::read_with(language.lang(), Precedence::default(), Truthiness::default(), integers)
}
