//! Checks a student's move. A wrong move is explained from the rules, without revealing the answer.

use conabe_core::wording::quote;
use conabe_core::{Code, Op, Type};
use conabe_explain::Line;
use conabe_toolkit::Language;
use serde::Deserialize;

use super::exercise::{Exercise, Move, StudentWork};
use crate::limits;
use crate::rules::{self, RuleSchema};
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
    let exercise = Exercise::new(settings, text).map_err(|error| error.message)?;
    let language = settings.language();
    let goal = |index: usize| {
        let line = &exercise.lines[index];
        let schemas = rules::of(language.syntax(), settings.of);
        Goal { language, kind: settings.of, schemas, line, op: exercise.tree.node(line.node).op() }
    };
    match (exercise.progress(work).1, entry) {
        (Some(Move::Choose(index)), &StudentEntry::Choose { position }) => {
            let is_right = position == exercise.second_operand(index);
            if is_right { Ok(()) } else { Err(goal(index).why_not_next(position)) }
        }
        (Some(Move::Conclude(index)), StudentEntry::Conclude { rule: None, .. }) => {
            goal(index).check_stuck()
        }
        (Some(Move::Conclude(index)), StudentEntry::Conclude { rule: Some(rule), result }) => {
            let goal = goal(index);
            goal.check_rule(rule)?;
            goal.check_result(result)
        }
        _ => Err("That answers an earlier question.".to_owned()),
    }
}

/// The judgement that the student is working on, with the rules to choose from.
struct Goal<'e> {
    language: Language,
    kind: JudgementKind,
    schemas: Vec<RuleSchema>,
    line: &'e Line,
    /// The operator of the judgement's expression, or `None` for a literal.
    op: Option<Op>,
}

impl Goal<'_> {
    /// Explains why `position` is the wrong choice of the operand to evaluate after the first.
    fn why_not_next(&self, position: Option<usize>) -> String {
        let is_chosen = |it: &&RuleSchema| it.op == self.op && it.second_operand == position;
        let Some(RuleSchema { name, premises, .. }) = self.schemas.iter().find(is_chosen) else {
            let noun = self.noun(self.op);
            return format!(
                "No rule for {noun} concludes from the first operand alone, and evaluation is not \
                 stuck yet. Look again at the premises of the rules for {noun}."
            );
        };
        let (does, conditions) = match position {
            Some(_) => ("evaluates that operand", &premises[..premises.len() - 1]),
            None => ("stops at the first operand", &premises[..]),
        };
        let conditions = conditions.join("`, `");
        format!(
            "The rule that {does} is {name}. It needs `{conditions}`, and that does not hold here."
        )
    }

    fn check_stuck(&self) -> Result<(), String> {
        if self.line.is_stuck {
            return Ok(());
        }
        Err(format!("A rule does fit. Look again at the rules for {}.", self.noun(self.op)))
    }

    fn check_rule(&self, name: &str) -> Result<(), String> {
        if self.line.rule == Some(name) {
            return Ok(());
        }
        Err(match self.schemas.iter().find(|schema| schema.name == name) {
            None => format!("There is no rule {}.", quote(name)),
            Some(&RuleSchema { op, .. }) if op != self.op => {
                format!(
                    "{name} is about {}, but this is about {}.",
                    self.noun(op),
                    self.noun(self.op)
                )
            }
            Some(RuleSchema { op: Some(_), premises, .. }) => {
                format!("{name} needs `{}`, and that does not hold here.", premises.join("`, `"))
            }
            Some(RuleSchema { op: None, conclusion, .. }) => {
                format!("{name} concludes `{conclusion}`, and this is another literal.")
            }
        })
    }

    fn check_result(&self, typed: &str) -> Result<(), String> {
        let result = match self.kind {
            JudgementKind::Value => read_value(self.language, typed),
            JudgementKind::Type => read_type(typed),
        };
        let result = result.map_err(|advice| format!("The rule is right. {advice}."))?;
        if self.line.result == Some(result) {
            return Ok(());
        }
        let why = match (self.op, self.kind) {
            (Some(_), _) => "putting the results of its premises into the rule's conclusion",
            (None, JudgementKind::Value) => "that a literal is a value already",
            (None, JudgementKind::Type) => "what sort of literal this is",
        };
        let given = quote(typed.trim());
        Err(format!("The rule is right, but it does not give {given} here. Consider {why}."))
    }

    /// Returns how a message refers to `op`: by its quoted spelling, or as "a literal".
    fn noun(&self, op: Option<Op>) -> String {
        let spelling = op.map(|op| self.language.syntax().form(op).spelling);
        spelling.map_or("a literal".to_owned(), quote)
    }
}

/// Parses a value that the student typed, and returns its canonical spelling, or else advice.
fn read_value(language: Language, typed: &str) -> Result<String, String> {
    let syntax = language.syntax();
    // The page's rules use the Unicode minus sign, so a student may copy it.
    let typed = typed.replace('−', "-");
    let value = match limits::check(language, &typed).and_then(|()| syntax.parse(&typed)) {
        Ok(program) => program.tree.node(program.tree.root()).value(),
        Err(error) if error.code == Code::BadCharacter => return Err(format!("But {error}")),
        Err(_) => None,
    };
    value.map(|value| syntax.spell(&value)).ok_or_else(|| {
        let [yes, no] = [true, false].map(|truth| syntax.boolean(truth));
        format!("Now give a value: an integer, `{yes}` or `{no}`")
    })
}

/// Parses a type that the student typed, and returns its canonical spelling, or else advice.
fn read_type(typed: &str) -> Result<String, String> {
    match &*typed.to_lowercase().replace(char::is_whitespace, "") {
        "int" | "tnum" => Ok(Type::Int.to_string()),
        "bool" | "tbool" => Ok(Type::Bool.to_string()),
        "int|bool" | "bool|int" => Ok(Type::Either.to_string()),
        _ => Err("Now give a type, such as `Int` or `Bool`".to_owned()),
    }
}
