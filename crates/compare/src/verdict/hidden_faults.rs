//! Finds an operand that is at fault although it is answered correctly by itself.
//!
//! An answer does not always show all that an operand passes to its operator. A checking evaluator
//! prints no type, and an optimizing evaluator may return a value where the program fails. Such an
//! operand is tested with *controls*: copies of the program that have a substitute in its place.

use crate::cases::case::Case;
use crate::cases::distinct::distinct;
use crate::cases::job::Job;
use crate::cases::postfix::{Expr, PostfixNode, operands};
use crate::verdict::substitutes::Substitutes;
use crate::verdict::transcript::{Transcript, TranscriptEntry};

/// An operand that may be why a program is answered wrongly.
pub struct Suspect<'t> {
    pub program: &'t TranscriptEntry,
    pub operand: &'t Case,
    /// Pairs of the root of a substitute, and the control that has that substitute.
    pub controls: Vec<(&'t PostfixNode, Expr)>,
}

/// Returns the operands of the wrongly answered `program` whose own answers may hide a fault.
pub fn suspects<'t>(
    program: &'t TranscriptEntry,
    job: Option<Job>,
    transcript: &'t Transcript,
    substitutes: &Substitutes<'t>,
) -> Vec<Suspect<'t>> {
    let may_hide = |entry: &&TranscriptEntry| match (job, &entry.case) {
        (Some(Job::CheckingEvaluator), operand) => match operand.ty {
            // No substitute can clear an integer literal, since each has one too.
            Some(_) => !matches!(operand.root(), PostfixNode::Int(..)),
            // An operand that is ill typed can hide only that it is accepted, by never running.
            None => operand.expected.is_err() && program.case.expected.is_ok(),
        },
        _ => entry.skips_a_failure(),
    };
    let all = operands(&program.case.expr);
    let suspect = |position: usize| {
        let operand = &transcript.find(all[position]).filter(may_hide)?.case;
        let control = |other: &&'t Case| {
            let parts =
                [all[..position].concat(), other.expr.clone(), all[position + 1..].concat()];
            (other.root(), program.case.root().with_operands(&parts))
        };
        // An evaluator may throw on a type error, which it is not meant to see, and on no other.
        let is_fair = |other: &&&Case| operand.ty.is_some() || other.failure() == operand.failure();
        let controls = substitutes.like(operand).iter().filter(is_fair).map(control).collect();
        Some(Suspect { program, operand, controls })
    };
    (0..all.len()).filter_map(suspect).collect()
}

/// Returns the position of the first of `suspects` that its controls show to be at fault.
///
/// Two different substitutes must put the program right, since one may have a bug that cancels the
/// operator's, or be a literal that the operator treats specially. For that last reason, a literal
/// is at fault only if two operators go wrong on it.
pub fn first_guilty(suspects: &[Suspect<'_>], transcript: &Transcript) -> Option<usize> {
    let is_implicated = |suspect: &Suspect<'_>| {
        let is_right = |expr| transcript.find(expr).is_some_and(TranscriptEntry::is_correct);
        let right = suspect.controls.iter().filter(|(_, control)| is_right(control));
        distinct(right.map(|(root, _)| root)).len() >= 2
    };
    suspects.iter().position(|it| {
        let corroborates = |other: &Suspect<'_>| {
            other.operand.expr == it.operand.expr
                && other.program.case.root() != it.program.case.root()
                && is_implicated(other)
        };
        is_implicated(it) && (!it.operand.is_literal() || suspects.iter().any(corroborates))
    })
}
