//! Decides which brackets the author meant, by ranking the readings of the text.
//!
//! Racket lets `+` and some others take any number of operands, so a misplaced `)` can leave valid
//! Racket behind. `(- (* 2 3 4))` may be a typo for `(- (* 2 3) 4)`, which is 2, or it may negate a
//! product, which is -24. There are up to three readings: the brackets as they are written, as the
//! operators' arities place them, and as the indentation places them.

use conabe_core::{Code, lines};
use conabe_fix::HasCode;

use super::indentation;
use super::polish_notation;
use super::repair::{BracketEdit, Repair};
use crate::diagnostics::infix_notation;
use crate::diagnostics::lists::{ArityVerdict, List, Lists};
use crate::error::SyntaxError;

/// What to do about a text's brackets.
pub enum BracketVerdict {
    /// The written brackets are the intended ones, as far as anything shows.
    Keep,
    /// The author meant this repair.
    Repair(Repair),
    /// The author may have meant this repair, or the written brackets.
    Ambiguous(Repair),
}

/// One way to bracket the text. `repair` is `None` for the brackets as they are written.
struct Reading {
    repair: Option<Repair>,
    doubts: Doubts,
    misindented_lines: Vec<usize>,
}

/// The evidence against a reading, from the strongest to the weakest. The least doubtful wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Doubts {
    /// This outranks the indentation, because editors indent to match the brackets that they find.
    oddity: Oddity,
    /// It has a misindented line that another reading does not.
    contradicts_indentation: bool,
    edits: usize,
    placed_by: PlacedBy,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Oddity {
    #[default]
    None,
    /// It has a list such as `(+ 1)`. On one line, valid Racket is never doubted.
    Unusual,
    /// Racket rejects it, or it takes several unrelated edits.
    FarFetched,
}

/// What placed a reading's brackets. Arity makes a program of Con, and indentation one of Racket.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum PlacedBy {
    #[default]
    Author,
    Arity,
    Indentation,
}

/// Weighs the evidence for changing the brackets of `text`, whose written lists are `lists`.
pub fn weigh(text: &str, lists: &Lists<'_>) -> BracketVerdict {
    let is_one_line = match (lists.top_level.first(), lists.top_level.last()) {
        (Some(first), Some(last)) => !lines::has_line_break(&text[first.start()..last.end()]),
        _ => true,
    };
    let by_arity = polish_notation::repair(text).filter(|repair| !may_be_infix(text, repair));
    let by_indentation =
        indentation::repair(text).filter(|repair| !is_one_line && is_clear(&repair.apply(text)));
    let mut readings = vec![Reading::written(text, lists, is_one_line)];
    readings.extend(by_arity.map(|repair| Reading::repaired(text, repair, PlacedBy::Arity)));
    readings.extend(
        by_indentation.map(|repair| Reading::repaired(text, repair, PlacedBy::Indentation)),
    );

    let is_wrong_in_all =
        |line| readings.iter().all(|it| it.misindented_lines.binary_search(line).is_ok());
    let contradictions: Vec<bool> =
        readings.iter().map(|it| !it.misindented_lines.iter().all(is_wrong_in_all)).collect();
    for (reading, contradicts) in readings.iter_mut().zip(contradictions) {
        reading.doubts.contradicts_indentation = contradicts;
    }
    readings.sort_by_key(|reading| reading.doubts);

    let mut ranked = readings.into_iter().map(|it| (it.repair, it.doubts));
    match (ranked.next(), ranked.next()) {
        (Some((Some(repair), _)), _) => BracketVerdict::Repair(repair),
        // The written brackets win only by needing no edit.
        (Some((None, best)), Some((Some(repair), second)))
            if (Doubts { edits: 0, placed_by: PlacedBy::Author, ..second }) == best
                && is_likely_slip(text, lists, &repair, is_one_line) =>
        {
            BracketVerdict::Ambiguous(repair)
        }
        _ => BracketVerdict::Keep,
    }
}

impl Reading {
    fn written(text: &str, lists: &Lists<'_>, is_one_line: bool) -> Self {
        let has_list = |verdict| lists.all.iter().any(|list| list.judge_operand_count() == verdict);
        let oddity = if !lists.is_well_formed() || has_list(ArityVerdict::Wrong) {
            Oddity::FarFetched
        } else if !is_one_line && has_list(ArityVerdict::UnusualInRacket) {
            Oddity::Unusual
        } else {
            Oddity::None
        };
        let doubts = Doubts { oddity, ..Doubts::default() };
        Self { repair: None, doubts, misindented_lines: indentation::misindented_lines(text) }
    }

    fn repaired(text: &str, repair: Repair, placed_by: PlacedBy) -> Self {
        let misindented_lines = indentation::misindented_lines(&repair.apply(text));
        let oddity =
            if mixes_moving_and_adding(&repair) { Oddity::FarFetched } else { Oddity::None };
        let doubts = Doubts { oddity, edits: repair.edits.len(), placed_by, ..Doubts::default() };
        Self { repair: Some(repair), doubts, misindented_lines }
    }
}

/// Moving one `)` and adding another is too much to guess: `(+ 1 (- 2) 3` may only lack its last.
fn mixes_moving_and_adding(repair: &Repair) -> bool {
    let count = |is_kind: fn(&&BracketEdit) -> bool| repair.edits.iter().filter(is_kind).count();
    let deleted = count(|edit| matches!(edit, BracketEdit::Delete(_)));
    let closed = count(|edit| matches!(edit, BracketEdit::InsertClose { .. }));
    deleted > 0 && closed > 0 && deleted != closed
}

/// An operator without its brackets may be meant as infix, as in `(if 5 <= 3 10 20)`.
fn may_be_infix(text: &str, repair: &Repair) -> bool {
    repair.edits.len() > 1
        && repair.edits.iter().any(|edit| matches!(edit, BracketEdit::InsertOpen { .. }))
        && infix_notation::has_infix_operator(text)
}

/// Returns whether `text` is ordinary Racket, whose last brackets could stand nowhere else.
fn is_clear(text: &str) -> bool {
    let Some(lists) = Lists::read(text) else { return false };
    let is_clear = |list: &List<'_>| match list.judge_operand_count() {
        ArityVerdict::Right => true,
        // `(+ 1 (* 2 3 4)` could also be `(+ 1 (* 2 3) 4)`, unless the `4` starts a line.
        ArityVerdict::UsualInRacket => {
            list.operand_count() < 3
                || list.items.last().is_some_and(|last| lines::starts_line(text, last.start()))
                || lists.ancestors(list).next().is_none_or(|parent| {
                    !parent.is_variadic_in_racket() || parent.items.last() != Some(&list.span)
                })
        }
        ArityVerdict::UnusualInRacket | ArityVerdict::Wrong => false,
    };
    lists.is_well_formed() && lists.all.iter().all(is_clear)
}

/// Returns whether `repair` is worth showing beside valid Racket: it moves one `)`, and either the
/// Racket is unusual, or the lines are broken to suit the repair.
fn is_likely_slip(text: &str, lists: &Lists<'_>, repair: &Repair, is_one_line: bool) -> bool {
    let is_unusual = |list: &List<'_>| list.judge_operand_count() == ArityVerdict::UnusualInRacket;
    repair.as_move(text).is_some()
        && (lists.all.iter().any(is_unusual)
            || (!is_one_line && indentation::breaks_lines_consistently(&repair.apply(text))))
}

/// Returns whether `error` is a symptom of the brackets that `repair` changes. `list` is the list
/// that the error is about.
pub fn explains(repair: &Repair, error: &SyntaxError, list: Option<&List<'_>>) -> bool {
    if is_about_name(error.kind.code()) {
        // A foreign operator cannot be rewritten until it is clear which operands it has.
        return list.is_some_and(|list| list.has_error_in_head(error) && repair.affects(list.span));
    }
    matches!(
        error.kind.code(),
        Code::UnclosedBracket
            | Code::StrayBracket
            | Code::MismatchedBracket
            | Code::WrongArity
            | Code::MissingOperator
            | Code::ExtraExpression
            | Code::UnexpectedToken
    )
}

/// Returns whether `code` is about an unknown or foreign name, and not about the structure.
pub fn is_about_name(code: Code) -> bool {
    matches!(code, Code::ForeignWord | Code::UnknownName)
}
