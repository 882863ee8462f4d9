//! Finds the function for one part of an assignment in a loaded file, and tests it.

use std::cmp::Reverse;

use conabe_compare::grading::{Course, Function, HomeworkFile, Job, ReturnKind, TestSuite};
use conabe_compare::{Error, Input, Note, Report};
use conabe_core::wording::closest_name;

use crate::assignment::model::{Assignment, Part, is_same_name, name_of_input};
use crate::error::why_untried;
use crate::review::Doubt;

/// The test of one part of an assignment on one file.
pub struct FunctionTrial<'t, 'a> {
    pub file: &'t mut HomeworkFile<'a>,
    pub assignment: &'t Assignment,
    pub part: &'t Part,
    pub suite: &'t TestSuite,
}

/// What became of a part's function.
pub enum TrialResult {
    Tested(TestedFunction),
    /// The file has no function that could be the part's.
    LeftOut,
    InDoubt(Doubt),
}

/// A function whose answers were understood.
pub struct TestedFunction {
    /// The file's name for the function.
    pub name: String,
    /// The parser that produces the function's input, if the file's own parser is used.
    pub parser: Option<String>,
    pub report: Report,
}

impl FunctionTrial<'_, '_> {
    /// Tests the function with the part's name, or else the only one with nearly that name.
    pub fn run(mut self) -> Result<TrialResult, Error> {
        let wanted = &self.part.function;
        if self.file.functions().iter().any(|it| it.name == *wanted) {
            return self.test(wanted);
        }
        let is_taken =
            |it: &Function| self.assignment.parts.iter().any(|part| part.function == it.name);
        let spare: Vec<Function> =
            self.file.functions().iter().filter(|it| !is_taken(it)).cloned().collect();
        let alike: Vec<&Function> =
            spare.iter().filter(|it| is_same_name(&it.name, wanted)).collect();
        let candidates = match alike[..] {
            [only] => return self.test(&only.name),
            [] => self.candidates(&spare)?,
            _ => alike.iter().map(|it| it.name.clone()).collect(),
        };
        Ok(match candidates.is_empty() {
            true => TrialResult::LeftOut,
            false => TrialResult::InDoubt(Doubt::UnmatchedFunction {
                wanted: wanted.clone(),
                candidates,
            }),
        })
    }

    /// Tests the function called `name`. A function that cannot be called is a doubt, not an error.
    fn test(&mut self, name: &str) -> Result<TrialResult, Error> {
        self.run_suite(name)
            .or_else(|error| Ok(TrialResult::InDoubt(Doubt::Uncallable(why_untried(error)?))))
    }

    /// Runs the suite on the function called `name`, if its input and constructors fit the part.
    fn run_suite(&mut self, name: &str) -> Result<TrialResult, Error> {
        let Assignment { language, options, forms, .. } = self.assignment;
        let call = self.file.select_function(name)?;
        if self.assignment.course() == Course::Abe
            && call.input != self.part.takes
            && !call.takes_anything
        {
            let [takes, wanted] = [call.input, self.part.takes].map(name_of_input);
            let why = format!("it takes {takes}, but the assignment has `takes = \"{wanted}\"`");
            return Ok(TrialResult::InDoubt(Doubt::Uncallable(why)));
        }
        if let Some(map) = self.file.constructor_map().filter(|_| self.part.takes != Input::Text) {
            let unmatched = map.unmatched(language.syntax(), *options, forms);
            if !unmatched.is_empty() {
                return Ok(TrialResult::InDoubt(Doubt::UnmatchedConstructors(unmatched)));
            }
        }
        let report = self.suite.run(language.syntax(), self.file, name)?;
        for note in &report.notes {
            if let Note::UnknownNotation { program, answer } = note.clone() {
                return Ok(TrialResult::InDoubt(Doubt::UnknownNotation { program, answer }));
            }
        }
        Ok(TrialResult::Tested(TestedFunction { name: name.into(), parser: call.parser, report }))
    }

    /// Returns those of the `spare` functions that could be the missing one, the likeliest first.
    /// Each either does some of the job when it is tested, or has a name that is close.
    fn candidates(&mut self, spare: &[Function]) -> Result<Vec<String>, Error> {
        let mut candidates = Vec::new();
        for function in spare {
            let is_close = closest_name(&self.part.function, [&*function.name]).is_some()
                || (function.input.is_none() && function.has_standard_name());
            if self.belongs_elsewhere(function) || !(is_close || function.fits_a_job()) {
                continue;
            }
            let (marks, may_do_the_job) = match self.test(&function.name)? {
                TrialResult::Tested(TestedFunction { report, .. }) => {
                    // Even a helper such as `unNum` gets a literal right.
                    let mut passed = report.marks.iter().filter(|mark| mark.passed);
                    (report.score(), passed.any(|mark| !self.suite.is_for_a_literal(mark)))
                }
                TrialResult::InDoubt(Doubt::UnmatchedConstructors(_)) => (0, true),
                TrialResult::InDoubt(_) | TrialResult::LeftOut => (0, false),
            };
            if is_close || may_do_the_job {
                candidates.push((Reverse(marks), !is_close, function.name.clone()));
            }
        }
        // On a tie, a name that adds a word, as `interp-if` does, is more likely a helper's.
        candidates.sort_by_key(|(marks, is_far, name)| {
            (*marks, *is_far, name.matches(['-', '_']).count())
        });
        Ok(candidates.into_iter().map(|(.., name)| name).collect())
    }

    /// Returns whether `function` is another part's, or cannot return what this part needs.
    fn belongs_elsewhere(&self, function: &Function) -> bool {
        let checks_types = self.part.job == Job::TypeChecker;
        let has_wrong_result = match function.returns {
            ReturnKind::Type => !checks_types,
            ReturnKind::Term => checks_types,
            ReturnKind::Number => checks_types || self.assignment.has_booleans(),
            ReturnKind::NoAnswer | ReturnKind::Other => false,
        };
        has_wrong_result || self.assignment.asks_for(&function.name)
    }
}
