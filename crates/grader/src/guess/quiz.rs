//! Short exams, to find how a function does under one reading.

use conabe_compare::grading::{Exam, HomeworkFile, Job, Score, Syllabus};
use conabe_compare::{Error, Forms, Options, Report};
use conabe_core::Integers;
use conabe_toolkit::{Language, Precedence, Truthiness};

pub struct Quiz<'f, 'a> {
    pub file: &'f mut HomeworkFile<'a>,
    pub language: Language,
    pub options: Options,
}

impl Quiz<'_, '_> {
    /// How `function` does at `job` with these `integers`.
    pub fn sit(&mut self, function: &str, job: Job, integers: Integers) -> Result<Report, Error> {
        let language = with_integers(self.language, integers);
        let (syntax, forms) = (language.syntax(), &Forms::default());
        let syllabus =
            Syllabus { syntax, options: self.options, forms, seed: 0, random_programs: 0 };
        Exam::new(syllabus, job, &[]).sit(syntax, self.file, function)
    }

    pub fn score(&mut self, function: &str, job: Job, integers: Integers) -> Result<Score, Error> {
        Ok(Score::of(&self.sit(function, job, integers)?))
    }

    pub fn integers(&self) -> Integers {
        self.language.syntax().integers()
    }
}

pub fn with_integers(language: Language, integers: Integers) -> Language {
    Language::read_with(language.lang(), Precedence::default(), Truthiness::default(), integers)
}
