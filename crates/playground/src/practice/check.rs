//! Checks a student's move. A wrong move is explained from the rule that the student chose.

use conabe_core::wording::quote;
use conabe_core::{Code, Integers, Op, Syntax, Test, Type};
use conabe_toolkit::Language;
use serde::Deserialize;

use super::exercise::{Exercise, Move, StudentWork};
use super::goal::Goal;
use crate::limits;
use crate::rules::{self, InferenceRule, Premise};
use crate::settings::{JudgementKind, Settings};

/// What the student entered for the current move.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum StudentEntry {
    /// The position of the operand that is evaluated after the first, or `None` if there is none.
    Choose { position: Option<usize> },
    /// A rule and its result. `rule` is `None` if the student says that no rule applies.
    Conclude { rule: Option<String>, result: String },
}

/// Checks that `entry` is the correct next move after `work`. An `Err` explains why it is not.
pub fn check(
    settings: &Settings,
    text: &str,
    work: &StudentWork,
    entry: &StudentEntry,
) -> Result<(), String> {
    let outdated = || Err("That answers an earlier question.".to_owned());
    let exercise = Exercise::new(settings, text).map_err(|error| error.message)?;
    let is_current = work.fingerprint == exercise.fingerprint;
    let Some(&next) = exercise.moves.get(work.moves).filter(|_| is_current) else {
        return outdated();
    };
    let (language, line) = (settings.language(), &exercise.lines[next.line()]);
    let syntax = language.syntax();
    let goal = Goal { syntax, kind: settings.of, tree: &exercise.tree, node: line.node };
    let rules = rules::of(syntax, settings.of);
    match (next, entry, goal.op()) {
        (Move::Choose(index), &StudentEntry::Choose { position }, Some(op)) => {
            let is_right = position == exercise.second_operand(index);
            if is_right { Ok(()) } else { Err(why_not_next(&goal, op, &rules, position)) }
        }
        (Move::Conclude(_), StudentEntry::Conclude { rule: None, .. }, _) => {
            if line.is_stuck {
                Ok(())
            } else {
                Err(why_not_stuck(&goal, &rules))
            }
        }
        (Move::Conclude(_), StudentEntry::Conclude { rule: Some(name), result }, _) => {
            let rule = applicable_rule(&goal, &rules, name)?;
            if line.is_stuck {
                return Err(format!(
                    "The premises of {name} hold, but this arithmetic is past the limit on huge \
                     integers. The derivation ends here, as if no rule fits."
                ));
            }
            let given = match settings.of {
                JudgementKind::Value => read_value(language, result),
                JudgementKind::Type => read_type(syntax, result).map(Some),
            };
            if given.map_err(|advice| format!("The rule is right. {advice}."))? == line.result {
                return Ok(());
            }
            let (given, conclusion) = (quote(result.trim()), goal.conclusion(rule));
            Err(format!(
                "The rule is right, but it does not give {given} here. {name} gives {conclusion}."
            ))
        }
        _ => outdated(),
    }
}

/// Returns the rule called `name` that applies to `goal`, or else says why none does.
fn applicable_rule<'r>(
    goal: &Goal<'_>,
    rules: &'r [InferenceRule],
    name: &str,
) -> Result<&'r InferenceRule, String> {
    let named = || rules.iter().filter(|rule| rule.name == name);
    if let Some(rule) = named().find(|rule| goal.has_form_of(rule)) {
        return failure(goal, rule).map_or(Ok(rule), |failure| Err(format!("{name} {failure}.")));
    }
    let subjects: Vec<String> = named().map(|rule| goal.subject(rule)).collect();
    if subjects.is_empty() {
        return Err(format!("There is no rule {}.", quote(name)));
    }
    Err(format!("{name} is a rule for {}, but {}.", list(subjects, "or"), goal.form()))
}

/// Says how the first false premise of `rule` fails, if there is one.
fn failure(goal: &Goal<'_>, rule: &InferenceRule) -> Option<String> {
    rule.premises.iter().find_map(|&premise| goal.failure(rule, premise))
}

/// Explains why `position` is the wrong choice of the operand to evaluate after the first.
fn why_not_next(
    goal: &Goal<'_>,
    op: Op,
    rules: &[InferenceRule],
    position: Option<usize>,
) -> String {
    let second = |rule: &InferenceRule| rule.premises.get(1).map(|premise| premise.position);
    let chosen = rules.iter().find(|rule| goal.has_form_of(rule) && second(rule) == position);
    if let Some(rule) = chosen
        && let Some(failure) = goal.failure(rule, rule.premises[0])
    {
        let does = match position {
            Some(position) => format!("evaluates {}", goal.operand(position)),
            None => "stops at the first operand".to_owned(),
        };
        return format!("Only {} {does}. That rule {failure}.", rule.name);
    }
    let (spelling, finding) = (goal.spelling(op), goal.finding(0));
    match op {
        Op::If(_) => format!(
            "The condition {finding}, which {spelling} accepts, so one branch is evaluated next."
        ),
        _ => format!("{spelling} evaluates its second operand even when the first {finding}."),
    }
}

/// Explains why it is wrong to say that no rule applies to `goal`.
fn why_not_stuck(goal: &Goal<'_>, rules: &[InferenceRule]) -> String {
    let applies = |rule: &&InferenceRule| goal.has_form_of(rule) && failure(goal, rule).is_none();
    let (Some(op), Some(rule)) = (goal.op(), rules.iter().find(applies)) else {
        return "A rule does fit. Every literal has one, with no premises.".to_owned();
    };
    let fact = |it: &Premise| [goal.operand(it.position), &goal.finding(it.position)].join(" ");
    let facts = list(rule.premises.iter().map(fact).collect(), "and");
    format!("A rule does fit. There is one for {} when {facts}.", goal.spelling(op))
}

/// Parses a value that the student typed, and returns its canonical spelling, or else advice.
///
/// An integer that is out of range has no spelling, and is simply a wrong answer.
fn read_value(language: Language, typed: &str) -> Result<Option<String>, String> {
    let syntax = language.syntax();
    // The page's rules use the Unicode minus sign, so a student may copy it.
    let typed = typed.replace('−', "-");
    let value = match limits::check(language, &typed).and_then(|()| syntax.parse(&typed)) {
        Ok(program) => program.tree.node(program.tree.root()).value(),
        Err(error) if error.code == Code::LiteralOutOfRange => return Ok(None),
        Err(error) if error.code == Code::BadCharacter => return Err(format!("But {error}")),
        Err(_) => None,
    };
    value.map(|value| Some(syntax.spell(&value))).ok_or_else(|| {
        let mut values = vec![match syntax.integers() {
            Integers::Natural => "an integer from `0` up".to_owned(),
            Integers::Int8 => "an integer from `-128` to `127`".to_owned(),
            _ => "an integer".to_owned(),
        }];
        if syntax.has_booleans() {
            values.extend([true, false].map(|truth| quote(syntax.boolean(truth))));
        }
        format!("Now give a value: {}", list(values, "or"))
    })
}

/// Parses a type that the student typed, and returns its canonical spelling, or else advice.
fn read_type(syntax: &dyn Syntax, typed: &str) -> Result<String, String> {
    match &*typed.to_lowercase().replace(char::is_whitespace, "") {
        "int" | "tnum" => Ok(Type::Int.to_string()),
        "bool" | "tbool" => Ok(Type::Bool.to_string()),
        "int|bool" | "bool|int" => Ok(Type::Either.to_string()),
        _ if syntax.ops().contains(&Op::If(Test::NotFalse)) => {
            Err("Now give a type: `Int`, `Bool`, or `Int | Bool` for what may be either".to_owned())
        }
        _ => Err("Now give one type, such as `Int` or `Bool`".to_owned()),
    }
}

/// Joins `items` as a sentence does, with `conjunction` before the last.
fn list(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}
