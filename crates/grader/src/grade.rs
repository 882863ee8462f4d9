//! The marks of one submission.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use conabe_compare::{Difference, Mark, Report};
use conabe_core::{Code, Diagnostic};

use crate::assignment::model::{Assignment, Part};
use crate::points::Points;
use crate::submission::ChosenFile;

/// The marks of one submission, part by part.
#[derive(Debug)]
pub struct Grade {
    /// The file or folder, as it was named.
    pub(crate) submission: PathBuf,
    /// The file that was marked, or else the submission.
    pub(crate) chosen: ChosenFile,
    pub(crate) assignment: Arc<Assignment>,
    /// If that was guessed, what else was found.
    pub(crate) guess: Option<GuessNotes>,
    /// Why nothing could be tried.
    pub(crate) error: Option<Diagnostic>,
    pub(crate) parts: Vec<PartGrade>,
    /// Each constructor that was taken for one of ours with another name, and that name.
    pub(crate) renamed: Vec<(String, String)>,
    /// The other constructors, and the other functions that could be exercises.
    pub(crate) untested: Vec<String>,
}

/// What was made of a file that came with no assignment.
#[derive(Debug, Default)]
pub struct GuessNotes {
    /// Each function that we cannot drive, and why.
    pub left_out: Vec<(String, String)>,
    /// No function refuses a negative result, as the course would have it do.
    pub ignores_negatives: bool,
    /// There is nothing but literals, and no flag asked for so little.
    pub is_trivial: bool,
}

#[derive(Debug)]
pub struct PartGrade {
    pub spec: Part,
    /// What makes its input, if the file's own parser does.
    pub parser: Option<String>,
    pub marks: Vec<Mark>,
    /// Or else why the function could not be tried.
    pub report: Result<Report, String>,
}

impl Grade {
    /// The points earned.
    pub fn score(&self) -> Points {
        self.parts.iter().map(PartGrade::score).sum()
    }

    /// The points that there are to earn. They depend on the assignment alone.
    pub fn max_score(&self) -> Points {
        self.parts.iter().map(PartGrade::max_score).sum()
    }

    /// Whether every mark was earned.
    pub fn passed(&self) -> bool {
        self.parts.iter().all(PartGrade::passed)
            && !self.guess.as_ref().is_some_and(|it| it.is_trivial)
    }

    /// Why nothing could be tried, as when the file is missing or does not load.
    pub fn trouble(&self) -> Option<&Diagnostic> {
        self.error.as_ref()
    }

    /// Whether the score is the student's own. It is not if there was no source file to read.
    #[doc(hidden)]
    pub fn is_marked(&self) -> bool {
        self.error.as_ref().is_none_or(|error| error.code != Code::FileAccess)
    }

    /// The file that was marked, or the submission if none was found in it.
    pub fn file(&self) -> &Path {
        &self.chosen.file
    }
}

impl PartGrade {
    /// The weight that was earned, in hundredths.
    pub fn earned(&self) -> usize {
        self.marks.iter().map(|mark| mark.percent() * self.spec.weight(mark)).sum()
    }

    /// The weight of all the marks.
    pub fn weight(&self) -> usize {
        self.marks.iter().map(|mark| self.spec.weight(mark)).sum()
    }

    pub fn max_score(&self) -> Points {
        self.spec.points.unwrap_or(Points::whole(self.weight()))
    }

    pub fn score(&self) -> Points {
        self.max_score().share(self.earned(), 100 * self.weight())
    }

    pub fn passed(&self) -> bool {
        self.marks.iter().all(|mark| mark.passed)
    }

    pub fn differences(&self) -> &[Difference] {
        self.report.as_ref().map_or(&[], |report| &report.differences)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Marker;

    #[test]
    fn a_grade_is_the_sum_of_its_parts_shares() {
        let parts = "part = [{ function = 'f', job = 'evaluator', points = 10 },
                             { function = 'g', job = 'evaluator', weights = { PlusE = 4 } }]";
        let assignment = Assignment::read(&format!("file = 'a.hs'\nlanguage = 'ae'\n{parts}"));
        let error = Diagnostic::new(Code::FileAccess, "lost");
        let mut grade =
            Marker::new(assignment.unwrap()).untested_grade(Path::new("a.hs"), error.clone());
        assert_eq!((grade.trouble(), grade.file()), (Some(&error), Path::new("a.hs")));

        let mut seen = Vec::new();
        for (part, mark) in [(0, 0), (1, 0), (0, 1), (0, 2), (1, 1), (1, 2)] {
            assert!(!grade.passed());
            grade.parts[part].marks[mark].passed = true;
            seen.push(f64::from(grade.score()));
        }
        assert_eq!(seen, [3.33, 4.33, 7.66, 11.0, 15.0, 16.0]);
        assert!(grade.passed() && grade.score() == grade.max_score());
    }
}
