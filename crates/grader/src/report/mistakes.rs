//! The mistakes in a whole file, each told once however many functions share it.

use conabe_compare::{Answer, Cause, Difference, Outcome};
use conabe_core::Syntax;

use crate::grade::{Grade, PartGrade};
use crate::report::wording::{self, GROUPING, one_line};

/// One program that goes wrong.
pub struct Mistake {
    /// The rule and the program.
    pub heading: String,
    /// Each way that it goes wrong, and the functions in which it does.
    pub symptoms: Vec<(Vec<String>, String)>,
}

/// One program, and the functions that get it wrong, each with its own difference.
type Shared<'g> = Vec<(&'g PartGrade, &'g Difference)>;

pub fn of(grade: &Grade) -> Vec<Mistake> {
    let mut all: Vec<Shared<'_>> = Vec::new();
    for part in &grade.parts {
        for difference in part.differences() {
            add(&mut all, part, difference);
        }
    }
    all.iter().map(|shared| describe(shared, grade.language.syntax())).collect()
}

/// Each function's mistakes are shrunk by themselves, so one mistake may end up in two programs.
/// They are the same if one function gives the other's wrong answer to the other's program.
fn add<'g>(all: &mut Vec<Shared<'g>>, part: &'g PartGrade, difference: &'g Difference) {
    let shares = |part: &PartGrade, other: &Difference| {
        other.case.name() == difference.case.name()
            && part.report.as_ref().is_ok_and(|it| it.shares(other))
    };
    for shared in all.iter_mut() {
        let (_, first) = shared[0];
        if first.case.text == difference.case.text {
            return shared.push((part, difference));
        }
        if shares(part, first) {
            return shared.push((part, first));
        }
        if first.case.name() == difference.case.name()
            && shared.iter().all(|it| shares(it.0, difference))
        {
            shared.iter_mut().for_each(|it| it.1 = difference);
            return shared.push((part, difference));
        }
    }
    all.push(vec![(part, difference)]);
}

pub fn describe(shared: &[(&PartGrade, &Difference)], syntax: &dyn Syntax) -> Mistake {
    let (mut rules, mut symptoms): (Vec<&str>, Vec<(Vec<String>, String)>) = Default::default();
    for (part, difference) in shared {
        if !rules.contains(&difference.case.name()) {
            rules.push(difference.case.name());
        }
        let symptom = symptom(part, difference, syntax);
        match symptoms.iter_mut().find(|(_, other)| *other == symptom) {
            Some((functions, _)) => functions.push(part.function.clone()),
            None => symptoms.push((vec![part.function.clone()], symptom)),
        }
    }
    let mut heading = format!("{}: {}", rules.join(", "), shared[0].1.case.text);
    if let Some(term) = shared.iter().find_map(|(_, difference)| difference.sent.as_ref()) {
        heading += &format!("   that is   {term}");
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
        (.., Some(term)) => format!("the value is {expected}, but {term} comes to {actual}"),
        (Answer::Exception(_), ..) if matches!(difference.case.outcome, Outcome::Failure(_)) => {
            format!("expected `Nothing` or `Left`, got {actual}")
        }
        (_, Cause::Grouping, _) => format!("expected {expected}, got {actual}; {GROUPING}"),
        (Answer::OutOfMemory, ..) => format!("expected {expected}, but {actual}"),
        _ => format!("expected {expected}, got {actual}"),
    };
    match &part.report {
        Ok(report) if report.never_answered => format!("no program gets a value; {symptom}"),
        _ => symptom,
    }
}
