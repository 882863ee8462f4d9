//! The visible part of an exercise: the moves that the student has made, and the next question.

use conabe_core::print::sketch;
use conabe_core::wording::shorten;
use conabe_core::{NodeId, Op, Syntax};
use serde::Serialize;

use super::exercise::{Exercise, Move, StudentWork};
use crate::rules;
use crate::settings::Settings;

/// The width to which a term or a value is shortened.
const MAX_COLUMNS: usize = 60;

/// The partial derivation and the question that the page shows for an unfinished exercise.
#[derive(Serialize)]
pub struct PracticeView {
    progress: StudentWork,
    /// The judgements that have been started, in pre-order.
    judgements: Vec<Judgement>,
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
    let question = match next {
        Move::Choose(index) => Question::Choose {
            operands: later_operands(syntax, exercise, exercise.lines[index].node),
        },
        Move::Conclude(_) => {
            let mut rules: Vec<&str> =
                rules::of(syntax, settings.of).iter().map(|it| it.name).collect();
            rules.dedup();
            Question::Conclude { rules }
        }
    };
    Some(PracticeView {
        judgements: judgements(syntax, exercise, made, next),
        symbol: settings.of.symbol(),
        progress,
        question,
    })
}

fn judgements(
    syntax: &dyn Syntax,
    exercise: &Exercise,
    made: &[Move],
    next: Move,
) -> Vec<Judgement> {
    let last_begun = made.iter().map(|it| it.line()).fold(next.line(), usize::max);
    let judgement = |index: usize| {
        let line = &exercise.lines[index];
        let term = sketch(syntax, &exercise.tree, line.node, MAX_COLUMNS);
        let (state, rule, result) = if made.contains(&Move::Conclude(index)) {
            (
                JudgementState::Done,
                line.rule,
                line.result.as_deref().map(|it| shorten(it, MAX_COLUMNS).into()),
            )
        } else {
            (
                if index == next.line() { JudgementState::Current } else { JudgementState::Open },
                None,
                None,
            )
        };
        Judgement { depth: line.depth, term, state, rule, result }
    };
    (0..=last_begun).map(judgement).collect()
}

/// Lists the operands of `node` after the first, for the student to choose from.
fn later_operands(syntax: &dyn Syntax, exercise: &Exercise, node: NodeId) -> Vec<Operand> {
    let tree = &exercise.tree;
    let names: &[&str] = match tree.node(node).op() {
        Some(Op::If(_)) => &["The then branch", "The else branch"],
        _ => &["The second operand"],
    };
    let operand = |(position, &name)| Operand {
        position,
        name,
        term: sketch(syntax, tree, tree.operand(node, position), MAX_COLUMNS),
    };
    (1..).zip(names).map(operand).collect()
}
