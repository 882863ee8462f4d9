//! Decides whether the author meant the repaired brackets or the written ones.
//!
//! Racket lets `+` and some others take any number of operands, so a misplaced `)` can leave valid
//! Racket behind. `(- (* 2 3 4))` may be a typo for `(- (* 2 3) 4)`, which is 2, or it may negate a
//! product, which is -24. A fix is offered only if the evidence picks one reading.

use conabe_core::{Code, lines};
use conabe_fix::HasCode;

use super::indentation::{self, IndentationFavours};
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

/// Weighs the evidence for repairing the brackets of `text`, whose written lists are `lists`.
pub fn weigh(text: &str, lists: &Lists<'_>) -> BracketVerdict {
    match polish_notation::repair(text).map(|repair| weigh_repair(text, lists, repair)) {
        // A list such as `(+ 1 2 3)` defeats repair by counting, but not repair by indentation.
        None | Some(BracketVerdict::Keep) => {
            close_unclosed_lists(text, lists).map_or(BracketVerdict::Keep, BracketVerdict::Repair)
        }
        Some(verdict) => verdict,
    }
}

/// Returns the closing brackets that the indentation calls for, if they make ordinary Racket.
fn close_unclosed_lists(text: &str, written: &Lists<'_>) -> Option<Repair> {
    let outermost = written.all.first()?;
    if outermost.is_closed || !lines::has_line_break(&text[outermost.span.range()]) {
        return None;
    }
    let repair = indentation::close_by_indentation(text)?;
    let repaired = repair.apply(text);
    let lists = Lists::read(&repaired)?;
    let is_clear = |list: &List<'_>| match list.judge_operand_count() {
        ArityVerdict::Right => true,
        // `(+ 1 (* 2 3 4)` could also be closed as `(+ 1 (* 2 3) 4)`.
        ArityVerdict::UsualInRacket => {
            list.operand_count() < 3
                || lists.ancestors(list).next().is_none_or(|parent| {
                    !parent.is_variadic_in_racket() || parent.items.last() != Some(&list.span)
                })
        }
        ArityVerdict::UnusualInRacket | ArityVerdict::Wrong => false,
    };
    (lists.is_balanced && lists.top_level.len() == 1 && lists.all.iter().all(is_clear))
        .then_some(repair)
}

/// Weighs the evidence for `repair`, which gives every operator the right number of operands.
fn weigh_repair(text: &str, lists: &Lists<'_>, repair: Repair) -> BracketVerdict {
    // One bracket too many or too few is never valid Racket.
    if repair.edits.len() == 1 {
        return BracketVerdict::Repair(repair);
    }
    // An operator without its `(` may be meant as infix, as in `(if 5 <= 3 10 20)`.
    if has_bare_operator(&repair) && infix_notation::has_infix_operator(text) {
        return BracketVerdict::Keep;
    }
    let indentation = indentation::compare(text, &repair.apply(text));
    if indentation == IndentationFavours::Repaired {
        return BracketVerdict::Repair(repair);
    }
    if mixes_moving_and_adding(&repair) {
        return BracketVerdict::Keep;
    }

    let has_list = |count| lists.all.iter().any(|list| list.judge_operand_count() == count);
    let is_one_expression = lists.is_balanced && lists.top_level.len() == 1;
    if !is_one_expression || has_list(ArityVerdict::Wrong) || has_bare_operator(&repair) {
        // The text is not valid Racket, so the repair is the only reading.
        return BracketVerdict::Repair(repair);
    }

    let is_one_line = !lines::has_line_break(&text[lists.top_level[0].range()]);
    let is_one_move = repair.as_move(text).is_some();
    if has_list(ArityVerdict::UnusualInRacket) {
        // `(+ 1)` is valid Racket, but is almost surely a mistake. Indentation that agrees with it
        // proves little, because editors indent to match whatever brackets they find.
        if !is_one_line {
            return BracketVerdict::Repair(repair);
        }
        // On one line, the brackets of valid Racket are never changed. The help can still show the
        // move.
        return if is_one_move { BracketVerdict::Ambiguous(repair) } else { BracketVerdict::Keep };
    }

    // The text is ordinary Racket. It is in doubt only if one misplaced `)` would explain it, and
    // its layout suits that reading just as well.
    if !is_one_line && is_one_move && indentation == IndentationFavours::BothEqually {
        BracketVerdict::Ambiguous(repair)
    } else {
        BracketVerdict::Keep
    }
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

/// Moving one `)` and adding another is too much to guess: `(+ 1 (- 2) 3` may only lack its last.
fn mixes_moving_and_adding(repair: &Repair) -> bool {
    let deleted = repair.edits.iter().filter(|edit| matches!(edit, BracketEdit::Delete(_))).count();
    let closed =
        repair.edits.iter().filter(|edit| matches!(edit, BracketEdit::InsertClose { .. })).count();
    deleted > 0 && closed > 0 && deleted != closed
}

fn has_bare_operator(repair: &Repair) -> bool {
    repair.edits.iter().any(|edit| matches!(edit, BracketEdit::InsertOpen { .. }))
}
