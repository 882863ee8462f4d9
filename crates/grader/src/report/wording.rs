//! The phrases for answers and lists that all the reports share.

use conabe_compare::grading::{UntriedReason, distinct};
use conabe_compare::{Answer, Cause, Difference, Mark, Outcome};
use conabe_core::wording::shorten;
use conabe_core::{Kind, Syntax};

/// How many names a sentence lists.
const MAX_LISTED: usize = 12;
/// How many characters of an answer or a complaint are shown on one line.
const MAX_LINE_CHARS: usize = 200;

pub const GROUPING: &str =
    "the parser groups the text wrongly: with full parentheses the answer is right";

/// Describes the answer that was expected.
pub fn expected(difference: &Difference, syntax: &dyn Syntax) -> String {
    match &difference.case.outcome {
        Outcome::Value(value) => syntax.spell(value),
        Outcome::Type(ty) => ty.to_string(),
        Outcome::Failure(Kind::DivisionByZero) => "a failure (division by zero)".to_owned(),
        Outcome::Failure(kind) => format!("a failure ({} error)", kind.name()),
        _ => String::new(),
    }
}

/// Describes the answer that the interpreter gave.
pub fn actual(difference: &Difference, syntax: &dyn Syntax) -> String {
    match &difference.actual {
        Answer::Value(value) => syntax.spell(value),
        Answer::Type(ty) => ty.to_string(),
        Answer::Failure(sign) => format!("a failure ({sign})"),
        Answer::Exception(message) => format!("an exception ({message})"),
        Answer::Missing(why) => format!("nothing, since {why}"),
        Answer::Unreadable(text) if text.is_empty() => "no output".to_owned(),
        Answer::Unreadable(text) if difference.cause != Cause::Rule => text.clone(),
        Answer::Unreadable(text) => format!("{text}  (which cannot be read as an answer)"),
        Answer::Hang => "no answer in time (see --timeout)".to_owned(),
        Answer::OutOfMemory => "it ran out of memory, as an endless recursion does".to_owned(),
        _ => "too much output".to_owned(),
    }
}

/// Explains in a sentence why a rule was not tested in full.
pub fn untried_reason(reason: UntriedReason) -> &'static str {
    match reason {
        UntriedReason::NoValues => "Testing stopped because the first programs got no value.",
        UntriedReason::TooManyHangs => "Testing stopped because programs hung or crashed.",
        UntriedReason::TooManyMistakes => "Testing stopped because too many answers were wrong.",
        UntriedReason::NeedsWrongRule => {
            "Each test also needs a rule that is wrong, so fix that first."
        }
        UntriedReason::ConstantAnswers => {
            "Every right answer was the same value, which could be chance."
        }
    }
}

/// Names all the untried `marks`. Each string lists those with one reason, followed by that reason.
pub fn untried_marks(marks: &[Mark]) -> Vec<String> {
    let describe = |reason| {
        let untried = marks.iter().filter(|mark| mark.untried_reason() == Some(reason));
        let names: Vec<&str> = untried.map(Mark::name).collect();
        format!("{}. {}", names.join(", "), untried_reason(reason))
    };
    distinct(marks.iter().filter_map(Mark::untried_reason)).into_iter().map(describe).collect()
}

/// Joins the lines of `text`, and shortens the result.
pub fn one_line(text: &str) -> String {
    shorten(&text.split_whitespace().collect::<Vec<_>>().join(" "), MAX_LINE_CHARS).into_owned()
}

/// Formats a sentence such as `Not tested: a, b.`, or returns `None` if there are no `names`.
pub fn sentence(opening: &str, names: &[impl AsRef<str>]) -> Option<String> {
    (!names.is_empty()).then(|| format!("{opening}: {}.", listed(names, MAX_LISTED)))
}

/// Lists at most `most` names, as in `a, b, and 3 more`.
pub fn listed(names: &[impl AsRef<str>], most: usize) -> String {
    let more = (names.len() > most).then(|| format!("and {} more", names.len() - most));
    names.iter().take(most).map(AsRef::as_ref).chain(more.as_deref()).collect::<Vec<_>>().join(", ")
}

/// Says which of a file's constructors were matched with standard ones of another name, if any.
pub fn renamed(pairs: &[(String, String)]) -> Option<String> {
    let pairs: Vec<String> =
        pairs.iter().map(|(theirs, ours)| format!("{theirs} as {ours}")).collect();
    (!pairs.is_empty()).then(|| format!("Treated {}.", pairs.join(", ")))
}
