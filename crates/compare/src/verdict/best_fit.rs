//! Finds what an interpreter was written for, by asking under each reading and keeping the best.

use crate::harness::error::Error;
use crate::verdict::report::Report;

/// How an interpreter did under one reading.
#[derive(Clone, Debug)]
pub struct FitScore {
    /// The names of the marks that it did not earn.
    lost: Vec<String>,
    /// The share of programs that it got wrong.
    wrong: f64,
}

impl FitScore {
    /// That of `report`.
    pub fn of(report: &Report) -> Self {
        let lost = report.marks.iter().filter(|mark| !mark.passed);
        let wrong = report.wrong as f64 / report.tried.max(1) as f64;
        Self { lost: lost.map(|mark| mark.name().to_owned()).collect(), wrong }
    }

    /// How many marks were not earned.
    pub fn lost(&self) -> usize {
        self.lost.len()
    }

    /// Whether fewer marks were lost than in `other`, or as many others on fewer programs. To lose
    /// the same marks either way tells nothing.
    pub fn beats(&self, other: &Self) -> bool {
        let is_as_many = self.lost() == other.lost() && self.lost != other.lost;
        self.lost() < other.lost() || (is_as_many && self.wrong < other.wrong)
    }
}

/// The best of the `first` reading, whose score is known, and the `others`, which `ask` scores.
/// Among equals the earlier is kept.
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

    /// The index of the best of `scores`, each the marks lost and the share wrong, and how many
    /// others were asked for.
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
    fn a_score_has_the_marks_lost_and_the_share_wrong() {
        let report = crate::verdict::tests::report_on_a_wrong_minus();
        let score = FitScore::of(&Report { wrong: 3, tried: 12, ..report });
        assert_eq!((score.lost, score.wrong), (vec!["E-Sub".to_owned()], 0.25));
    }

    #[test]
    fn fewer_marks_lost_win_and_then_fewer_programs() {
        assert_eq!(best(&[("ab", 0.1), ("c", 0.9), ("ab", 0.0)]), (1, 2));
        assert_eq!(best(&[("a", 0.5), ("b", 0.4)]), (1, 1));
        assert_eq!(best(&[("a", 0.5), ("b", 0.5), ("a", 0.1), ("bc", 0.1)]), (0, 3));
        assert_eq!(best(&[("a", 0.5), ("", 0.0), ("", 0.0)]), (1, 1));
    }
}
