//! Tests whether a model solution rejects negative literals, so that `--describe` can suggest the
//! `refuse_negative_literals` key.

use conabe_compare::grading::{HomeworkFile, Job, TestSuite};
use conabe_compare::{Answer, Error};
use conabe_core::Integers;
use conabe_toolkit::Language;

use crate::assignment::model::Assignment;
use crate::error::why_untried;
use crate::grade::NegativeLiteralResult;

/// Runs `-1` on each function of `assignment` that the key would apply to.
pub fn test(
    file: &mut HomeworkFile<'_>,
    assignment: &Assignment,
) -> Result<Vec<(String, NegativeLiteralResult)>, Error> {
    let (precedence, truthiness) = Default::default();
    let natural =
        Language::read_with(assignment.language.lang(), precedence, truthiness, Integers::Natural);
    let mut results = Vec::new();
    for part in &assignment.parts {
        let must_fail =
            matches!(part.job, Job::Evaluator | Job::WellTypedEvaluator | Job::CheckingEvaluator);
        if !must_fail || !assignment.takes_terms(part) {
            continue;
        }
        let suite = TestSuite::negative_literal(natural.syntax(), assignment.options, part.job);
        let report = match suite.run(natural.syntax(), file, &part.function) {
            Ok(report) => report,
            Err(error) => {
                // The model's own grade already says why this function cannot be tested.
                why_untried(error)?;
                continue;
            }
        };
        let result = match report.differences.first().map(|difference| &difference.actual) {
            None => NegativeLiteralResult::Rejects,
            Some(Answer::Exception(_)) if !report.never_answered => NegativeLiteralResult::Throws,
            Some(_) => NegativeLiteralResult::Accepts,
        };
        results.push((part.function.clone(), result));
    }
    Ok(results)
}
