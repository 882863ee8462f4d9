//! Finds the settings that an interpreter was written for, by testing it under each candidate.

use crate::harness::error::Error;
use crate::verdict::report::Report;

/// How well an interpreter did under one candidate for its settings.
#[derive(Clone, Debug)]
pub struct FitScore {
    /// The names of the marks that failed.
    lost: Vec<String>,
    /// The fraction of programs that were answered wrongly.
    wrong: f64,
}

impl FitScore {
    /// Returns the score of `report`.
    pub fn of(report: &Report) -> Self {
        let lost = report.marks.iter().filter(|mark| !mark.passed);
        let wrong = report.wrong as f64 / report.tried.max(1) as f64;
        Self { lost: lost.map(|mark| mark.name().to_owned()).collect(), wrong }
    }

    /// Returns the number of marks that failed.
    pub fn lost(&self) -> usize {
        self.lost.len()
    }

    /// Returns whether this score is better than `other`.
    ///
    /// Fewer failed marks win. If the numbers are equal but the marks differ, fewer wrong programs
    /// win. Failing the same marks under both candidates favours neither.
    pub fn beats(&self, other: &Self) -> bool {
        let is_as_many = self.lost() == other.lost() && self.lost != other.lost;
        self.lost() < other.lost() || (is_as_many && self.wrong < other.wrong)
    }
}

/// Returns the best candidate and its score. The `score` of `first` is known, and `ask` scores the
/// `others`. The earlier candidate wins a tie.
///
/// # Errors
///
/// Returns the first error from `ask`.
pub fn best_fit<R: Copy>(
    first: R,
    score: FitScore,
    others: impl IntoIterator<Item = R>,
    mut ask: impl FnMut(R) -> Result<FitScore, Error>,
) -> Result<(R, FitScore), Error> {
    let mut best = (first, score);
    for candidate in others {
        if best.1.lost() == 0 {
            break;
        }
        let score = ask(candidate)?;
        if score.beats(&best.1) {
            best = (candidate, score);
        }
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns the index of the best of `scores`, and how many candidates had to be scored. Each
    /// score is the failed marks, one letter each, and the fraction of wrong programs.
    fn best(scores: &[(&str, f64)]) -> (usize, usize) {
        let score = |at: usize| FitScore {
            lost: scores[at].0.chars().map(String::from).collect(),
            wrong: scores[at].1,
        };
        let mut asked = 0;
        let ask = |at| {
            asked += 1;
            Ok(score(at))
        };
        (best_fit(0, score(0), 1..scores.len(), ask).unwrap().0, asked)
    }

    #[test]
    fn fewer_marks_lost_win_and_then_fewer_programs() {
        assert_eq!(best(&[("ab", 0.1), ("c", 0.9), ("ab", 0.0)]), (1, 2));
        assert_eq!(best(&[("a", 0.5), ("b", 0.4)]), (1, 1));
        assert_eq!(best(&[("a", 0.5), ("b", 0.5), ("a", 0.1), ("bc", 0.1)]), (0, 3));
        assert_eq!(best(&[("a", 0.5), ("", 0.0), ("", 0.0)]), (1, 1));
    }
}
