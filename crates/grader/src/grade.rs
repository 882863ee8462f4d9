//! The grade of one submission.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use conabe_compare::grading::Credit;
use conabe_compare::{Difference, Mark, Report};
use conabe_core::Diagnostic;

use crate::assignment::model::{Assignment, Part};
use crate::points::{Points, UnroundedPoints};
use crate::review::Standing;
use crate::submission::ChosenFile;

/// The grade of one submission: its marks and points for each part of the assignment.
#[derive(Debug)]
pub struct Grade {
    /// The path of the submitted file or folder, as the user gave it.
    pub(crate) submission: PathBuf,
    /// The file that was graded, or the submission itself if no file was found.
    pub(crate) chosen: ChosenFile,
    pub(crate) assignment: Arc<Assignment>,
    /// Present if the assignment was guessed from the submission.
    pub(crate) guess: Option<GuessNotes>,
    /// The error that kept the whole submission from being tested.
    pub(crate) error: Option<Diagnostic>,
    /// Which points are known. The reports show no others.
    pub(crate) standing: Standing,
    pub(crate) parts: Vec<PartGrade>,
    /// Constructors and functions with nonstandard names, as pairs of the file's name and the standard
    /// name.
    pub(crate) renamed: Vec<(String, String)>,
    /// The constructors, and the functions that could be exercises, that are not tested.
    pub(crate) untested: Vec<String>,
}

/// Observations made while guessing an assignment, for the report.
#[derive(Debug, Default)]
pub struct GuessNotes {
    /// Each function that cannot be called on a program, with the reason.
    pub left_out: Vec<(String, String)>,
    /// Why the guessed integers may not be the assignment's.
    pub integers: Option<IntegersDoubt>,
    /// The file implements only literals, and no flag asked for so small a language.
    pub is_trivial: bool,
    /// How each evaluator treats a negative literal. This is tested only for `--describe`.
    pub negative_literals: Vec<(String, NegativeLiteralResult)>,
}

/// A reason to doubt guessed integers that are not the course's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegersDoubt {
    /// Marks were lost that the guess may be to blame for.
    PoorFit,
    /// The guess fits, but only because no function keeps its results within the course's range.
    Unchecked,
}

/// What an evaluator does with the literal `-1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NegativeLiteralResult {
    /// It fails, as `refuse_negative_literals` requires.
    Rejects,
    /// It throws an exception, although its type lets it return a failure.
    Throws,
    /// It returns a value, or does anything else.
    Accepts,
}

/// The grade of one part of an assignment.
#[derive(Debug)]
pub struct PartGrade {
    pub spec: Part,
    /// The parser that produces the function's input, if the file's own parser is used.
    pub parser: Option<String>,
    pub marks: Vec<Mark>,
    /// The test report, or the reason why the function could not be tested.
    pub report: Result<Report, String>,
}

/// A mark, with the points that it earned and lost.
pub struct ScoredMark<'g> {
    pub mark: &'g Mark,
    pub earned: Points,
    pub lost: Points,
}

impl Grade {
    /// Returns the points earned. The total is rounded down to hundredths, and nothing is rounded
    /// before that. If the grade [needs review](Self::needs_review), these are the points known so far.
    pub fn score(&self) -> Points {
        self.parts.iter().map(PartGrade::unrounded_score).sum::<UnroundedPoints>().round_down()
    }

    /// Returns each part with the score to show for it. These scores add up to [`Self::score`].
    pub(crate) fn scored_parts(&self) -> impl Iterator<Item = (&PartGrade, Points)> {
        let shares: Vec<_> = self.parts.iter().map(PartGrade::unrounded_score).collect();
        self.parts.iter().zip(self.score().apportion(&shares))
    }

    /// Returns the points available, which depend only on the assignment.
    pub fn max_score(&self) -> Points {
        self.parts.iter().map(PartGrade::max_score).sum()
    }

    /// Returns whether every mark passed.
    pub fn passed(&self) -> bool {
        self.parts.iter().all(PartGrade::passed)
            && !self.guess.as_ref().is_some_and(|it| it.is_trivial)
    }

    /// Returns the error that kept the submission from being tested, such as a missing file or a
    /// compile error.
    pub fn trouble(&self) -> Option<&Diagnostic> {
        self.error.as_ref()
    }

    /// Returns whether a person must look at the submission, because some of it was not understood.
    /// [`Self::text`] says what to look at.
    pub fn needs_review(&self) -> bool {
        matches!(self.standing, Standing::NeedsReview(_))
    }

    /// Returns whether the submission has a score, so that all its points are known.
    #[doc(hidden)]
    pub fn is_marked(&self) -> bool {
        matches!(self.standing, Standing::Graded)
    }

    /// Returns whether the points of any function are known.
    #[doc(hidden)]
    pub fn has_known_points(&self) -> bool {
        self.parts.iter().any(|part| self.knows(part))
    }

    pub(crate) fn knows(&self, part: &PartGrade) -> bool {
        self.standing.knows(&part.spec.function)
    }

    /// Returns the file that was graded, or the submission's path if no file was found in it.
    pub fn file(&self) -> &Path {
        &self.chosen.file
    }
}

impl PartGrade {
    /// Returns the total weight of the part's marks.
    pub fn weight(&self) -> usize {
        self.marks.iter().map(|mark| self.spec.weight(mark)).sum()
    }

    pub fn max_score(&self) -> Points {
        self.spec.points.unwrap_or(Points::whole(self.weight()))
    }

    /// Splits `score`, the part's score as shown, and the rest of its points among its marks.
    pub fn scored_marks(&self, score: Points) -> Vec<ScoredMark<'_>> {
        let earned = score.apportion(&self.shares(|credit| credit.earned));
        let lost_shares = self.shares(|credit| credit.out_of - credit.earned);
        let lost = self.max_score().minus(score).apportion(&lost_shares);
        let points = earned.into_iter().zip(lost);
        self.marks
            .iter()
            .zip(points)
            .map(|(mark, (earned, lost))| ScoredMark { mark, earned, lost })
            .collect()
    }

    fn unrounded_score(&self) -> UnroundedPoints {
        self.shares(|credit| credit.earned).into_iter().sum()
    }

    /// Returns, for each mark, the fraction `numerator(credit) / credit.out_of` of its points.
    fn shares(&self, numerator: fn(Credit) -> usize) -> Vec<UnroundedPoints> {
        let (points, total_weight) = (self.max_score(), self.weight() as u128);
        let share = |mark: &Mark| {
            let (credit, weight) = (mark.credit(), self.spec.weight(mark) as u128);
            points.share(weight * numerator(credit) as u128, total_weight * credit.out_of as u128)
        };
        self.marks.iter().map(share).collect()
    }

    pub fn passed(&self) -> bool {
        self.marks.iter().all(|mark| mark.passed)
    }

    /// Returns whether the function was tested and returned some value, so that its marks differ in
    /// why they failed.
    pub fn has_results(&self) -> bool {
        self.report.as_ref().is_ok_and(|report| !report.never_answered)
    }

    pub fn differences(&self) -> &[Difference] {
        self.report.as_ref().map_or(&[], |report| &report.differences)
    }
}

#[cfg(test)]
mod tests {
    use conabe_core::Code;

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
