//! Decides whether the author meant the repaired brackets or the written ones.
//!
//! Racket lets `+` and some others take any number of operands, so a misplaced `)` can leave valid
//! Racket behind. `(- (* 2 3 4))` may be a typo for `(- (* 2 3) 4)`, which is 2, or it may negate a
//! product, which is -24. A fix is offered only if the evidence picks one reading.

use conabe_core::lines;

use super::indentation::{self, IndentationFavours};
use super::repair::{BracketEdit, Repair};
use crate::diagnostics::infix_notation;
use crate::diagnostics::lists::{Lists, OperandCount};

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
    let Some(repair) = Repair::find(text) else { return BracketVerdict::Keep };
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
    let is_valid_racket = lists.is_balanced
        && lists.top_level.len() == 1
        && !has_list(OperandCount::Wrong)
        && !has_bare_operator(&repair);
    if !is_valid_racket {
        return BracketVerdict::Repair(repair);
    }
    let is_one_line = !lines::has_line_break(&text[lists.top_level[0].range()]);
    let is_usual_racket = !has_list(OperandCount::UnusualInRacket);
    let is_one_move = repair.as_move(text).is_some();
    match (is_one_line, is_usual_racket) {
        // One line has no indentation to go by, so valid Racket always keeps its brackets.
        (true, false) if is_one_move => BracketVerdict::Ambiguous(repair),
        (true, _) => BracketVerdict::Keep,
        (false, false) => BracketVerdict::Repair(repair),
        (false, true) if is_one_move && indentation == IndentationFavours::Both => {
            BracketVerdict::Ambiguous(repair)
        }
        (false, true) => BracketVerdict::Keep,
    }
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
