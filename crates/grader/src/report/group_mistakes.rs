//! Groups a file's differences, so that a mistake which several functions share is reported once.

use conabe_compare::grading::distinct;
use conabe_compare::{Answer, Cause, Difference, Outcome};
use conabe_core::Syntax;

use crate::grade::{Grade, PartGrade};
use crate::report::wording::{self, GROUPING, one_line};

/// One entry of a report: a program, and what goes wrong on it.
pub struct Mistake {
    /// The names of the failed marks, and the program.
    pub heading: String,
    pub symptoms: Vec<Symptom>,
}

/// One way in which a program goes wrong, and the functions in which it does.
pub struct Symptom {
    pub functions: Vec<String>,
    pub text: String,
}

/// Returns the mistakes in `grade`.
///
/// All functions are run on the same enumerated programs, so a shared mistake has the same smallest
/// program. Every failed mark is shown with its own program, with one exception: if a function
/// throws on a literal, the other rules on which it throws the same exception are listed there.
pub fn of(grade: &Grade) -> Vec<Mistake> {
    let mut all: Vec<Vec<(&PartGrade, &Difference)>> = Vec::new();
    for part in &grade.parts {
        for difference in part.differences() {
            let is_rewrite = difference.case.rule == "rewrite";
            let throws_alike = |(other, it): &(&PartGrade, &Difference)| {
                other.spec.function == part.spec.function
                    && it.case.is_literal()
                    && !is_rewrite
                    && it.actual == difference.actual
                    && matches!(it.actual, Answer::Exception(_))
            };
            let same = all.iter().position(|shared| shared.iter().any(throws_alike));
            let same = same.or(all.iter().position(|it| it[0].1.case.text == difference.case.text));
            match same {
                Some(index) => all[index].push((part, difference)),
                None => all.push(vec![(part, difference)]),
            }
        }
    }
    all.iter().map(|shared| describe(shared, grade.assignment.language.syntax())).collect()
}

pub fn describe(shared: &[(&PartGrade, &Difference)], syntax: &dyn Syntax) -> Mistake {
    let (program, mut symptoms) = (&shared[0].1.case.text, Vec::<Symptom>::new());
    let shown = || shared.iter().filter(|(_, difference)| difference.case.text == *program);
    for (part, difference) in shown() {
        let (function, text) = (part.spec.function.clone(), symptom(part, difference, syntax));
        match symptoms.iter_mut().find(|other| other.text == text) {
            Some(same) if same.functions.contains(&function) => {}
            Some(same) => same.functions.push(function),
            None => symptoms.push(Symptom { functions: vec![function], text }),
        }
    }
    let rules = distinct(shared.iter().map(|(_, difference)| difference.case.name()));
    let mut heading = format!("{}: {program}", rules.join(", "));
    if let Some(term) = shown().find_map(|(_, difference)| difference.sent.as_ref()) {
        heading += &format!("   given as   {term}");
    }
    Mistake { heading, symptoms }
}

fn symptom(part: &PartGrade, difference: &Difference, syntax: &dyn Syntax) -> String {
    let (expected, actual) =
        (wording::expected(difference, syntax), one_line(&wording::actual(difference, syntax)));
    let optimized = difference.optimized.as_deref().map(one_line);
    let symptom = match (&difference.actual, difference.cause, optimized) {
        (Answer::Missing(why), ..) => why.clone(),
        (_, Cause::NotRewritten, Some(term)) => {
            format!(
                "expected {} or simpler, got {term}",
                difference.means.as_deref().unwrap_or_default()
            )
        }
        (.., Some(term)) => format!("the value is {expected}, but {term} evaluates to {actual}"),
        (Answer::Exception(_), ..) if matches!(difference.case.outcome, Outcome::Failure(_)) => {
            format!("expected `Nothing` or `Left`, got {actual}")
        }
        (Answer::OutOfMemory, ..) => format!("expected {expected}, but {actual}"),
        _ => format!("expected {expected}, got {actual}"),
    };
    let symptom = match explanation(difference) {
        Some(why) => format!("{symptom}; {why}"),
        None => symptom,
    };
    match &part.report {
        Ok(report) if report.never_answered => format!("no program gets a value; {symptom}"),
        _ => symptom,
    }
}

/// Says where the bug is, if the program and its answer do not make that plain.
fn explanation(difference: &Difference) -> Option<String> {
    Some(match (difference.cause, &difference.operand) {
        (Cause::Grouping, _) => GROUPING.to_owned(),
        (Cause::DeadBranch, None) => {
            "the branch that never runs makes the program ill-typed, and was accepted".to_owned()
        }
        (Cause::DeadBranch, Some(branch)) => {
            format!("the branch `{branch}` never runs, but it is ill-typed, and was accepted")
        }
        (Cause::Mistyped, Some(operand)) => format!("`{operand}` is given the wrong type, or none"),
        (_, Some(operand)) => format!("`{operand}` gets a value, although it should fail"),
        (_, None) => return None,
    })
}
