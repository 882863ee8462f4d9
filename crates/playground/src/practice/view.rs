//! The visible part of an exercise: the moves that the student has made, and the next question.

use conabe_core::{NodeId, Op, Tree};
use conabe_explain::Names;
use serde::Serialize;

use super::exercise::{COLUMNS, Exercise, Move, StudentWork};
use crate::rules;
use crate::settings::Settings;

/// The partial derivation and the question that the page shows for an unfinished exercise.
#[derive(Serialize)]
pub struct PracticeView {
    progress: StudentWork,
    /// The judgements that have been started, in pre-order.
    judgements: Vec<Judgement>,
    /// What the names in the terms stand for, such as `e₁ = (+ 1 2)`.
    definitions: Vec<String>,
    symbol: &'static str,
    question: Question,
}

#[derive(Serialize)]
struct Judgement {
    depth: usize,
    term: String,
    state: JudgementState,
    rule: Option<&'static str>,
    result: Option<String>,
    /// The side conditions of its rule. They would give the rule away, so they come with it.
    conditions: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum JudgementState {
    /// The judgement is waiting for its premises.
    Open,
    Current,
    Done,
}

/// The question that the student is asked about the current judgement.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Question {
    /// Which of these operands, if any, is evaluated next?
    Choose { operands: Vec<Operand> },
    /// Which of these rules applies, and what is its result?
    Conclude { rules: Vec<&'static str> },
}

#[derive(Serialize)]
struct Operand {
    position: usize,
    name: &'static str,
    term: String,
}

/// Returns the view of `exercise` after `work`, or `None` if the exercise is finished.
///
/// The view reveals nothing about later moves.
pub fn view_after(
    settings: &Settings,
    exercise: &Exercise,
    work: &[StudentWork],
) -> Option<PracticeView> {
    let progress = exercise.progress(work);
    let (made, &[next, ..]) = exercise.moves.split_at(progress.moves) else { return None };
    let language = settings.language();
    let syntax = language.syntax();
    // The names depend on the program alone, and so give no hint of how it is evaluated.
    let mut names = Names::new(syntax, &exercise.tree, COLUMNS);
    let question = match next {
        Move::Choose(index) => Question::Choose {
            operands: later_operands(&mut names, &exercise.tree, exercise.lines[index].node),
        },
        Move::Conclude(_) => {
            let mut rules: Vec<&str> =
                rules::of(syntax, settings.of).iter().map(|it| it.name).collect();
            rules.dedup();
            Question::Conclude { rules }
        }
    };
    Some(PracticeView {
        judgements: judgements(&mut names, exercise, made, next),
        definitions: names.into_definitions().iter().map(ToString::to_string).collect(),
        symbol: settings.of.symbol(),
        progress,
        question,
    })
}

fn judgements(
    names: &mut Names<'_>,
    exercise: &Exercise,
    made: &[Move],
    next: Move,
) -> Vec<Judgement> {
    let last_begun = made.iter().map(|it| it.line()).fold(next.line(), usize::max);
    let judgement = |index: usize| {
        let line = &exercise.shown[index];
        let done = made.contains(&Move::Conclude(index)).then_some(line);
        Judgement {
            depth: line.depth,
            term: names.term(line.node).to_string(),
            state: match done {
                Some(_) => JudgementState::Done,
                None if index == next.line() => JudgementState::Current,
                None => JudgementState::Open,
            },
            rule: done.and_then(|line| line.rule),
            result: done.and_then(|line| line.result.clone()),
            conditions: done.and_then(|line| line.side_condition.clone()).into_iter().collect(),
        }
    };
    (0..=last_begun).map(judgement).collect()
}

/// Lists the operands of `node` after the first, for the student to choose from.
fn later_operands(names: &mut Names<'_>, tree: &Tree, node: NodeId) -> Vec<Operand> {
    let roles: &[&str] = match tree.node(node).op() {
        Some(Op::If(_)) => &["The then branch", "The else branch"],
        _ => &["The second operand"],
    };
    let operand = |(position, &name)| Operand {
        position,
        name,
        term: names.term(tree.operand(node, position)).to_string(),
    };
    (1..).zip(roles).map(operand).collect()
}
