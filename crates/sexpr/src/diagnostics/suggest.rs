//! Works out what the author of a syntax error in Con most likely meant.
//!
//! `conabe_fix` then turns the suggestion into a fix, and checks it.

use conabe_core::{Code, Diagnostic, Span};
use conabe_fix::{Edit, ForeignComment, ForeignOp, Suggest, Suggestion, quote_code, typos};

use super::brackets::evidence::{self, BracketVerdict};
use super::brackets::messages;
use super::brackets::repair::Repair;
use super::foreign_tokens::{self, Equivalent, LevelFeature};
use super::lists::{ArityVerdict, List, Lists};
use super::{commas, infix_notation, list_rewrites};
use crate::Con;
use crate::operators::COMMENT_MARKS;

impl Suggest for Con {
    fn suggest<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Suggestion<'t>> {
        if let Some(suggestion) = correct_token(text, error) {
            return Some(suggestion);
        }
        let token = &text[error.span().range()];
        let is_above_level =
            LevelFeature::of_atom(token).and_then(|it| it.missing_from(self.level)).is_some();
        if is_above_level && error.code == Code::UnexpectedToken {
            return None;
        }
        let lists = Lists::read(text)?;
        let list = lists.at_fault(error);
        if token == "," {
            return commas::suggest(text, error.span(), list);
        }
        match evidence::weigh(text, &lists) {
            BracketVerdict::Repair(repair) if evidence::explains(&repair, error, list) => {
                return Some(messages::suggest(text, &repair, error));
            }
            BracketVerdict::Ambiguous(repair) if evidence::explains(&repair, error, list) => {
                return show_both_readings(&lists, list?, &repair, error);
            }
            _ => {}
        }

        // From here on, the brackets around the error are taken to be the intended ones.
        let Some(list) = list else {
            return infix_notation::suggest_for_top_level(text, &lists.top_level);
        };
        if let Some(suggestion) = infix_notation::suggest_for_list(list) {
            return Some(suggestion);
        }
        if error.code == Code::MissingOperator {
            return list_rewrites::split_joined_head(list);
        }
        let is_about_whole_list = error.code == Code::WrongArity || list.has_error_in_head(error);
        if is_about_whole_list
            && has_intended_operands(&lists, list)
            && let Some(suggestion) = list_rewrites::suggest(list)
        {
            return Some(suggestion);
        }
        if error.code == Code::UnknownName && list.has_error_in_head(error) {
            return list_rewrites::name_misspelt_operator(list, self.level);
        }
        None
    }

    fn templates(&self, op: ForeignOp) -> &'static [&'static str] {
        match op {
            ForeignOp::AtLeast => &["(<= B A)"],
            ForeignOp::Equal => {
                &["(zero? (- A B))", "(and (<= A B) (<= B A))", "(if A B (if B #f #t))"]
            }
            ForeignOp::Remainder | ForeignOp::Modulo => &["(- A (* B (/ A B)))"],
            ForeignOp::Negate => &["(- 0 A)"],
            ForeignOp::Not => &["(if A #f #t)"],
            ForeignOp::Or => &["(if A #t B)", "(if A A B)"],
            _ => &[],
        }
    }
}

/// Suggests a correction that depends only on the token at `error`, and not on the lists around it.
fn correct_token(text: &str, error: &Diagnostic) -> Option<Suggestion<'static>> {
    let span = error.span();
    let token = &text[span.range()];
    if let Some(comment) = ForeignComment::cause_of(text, error, &COMMENT_MARKS) {
        return Some(comment.suggest(&COMMENT_MARKS));
    }
    // For `2#| note |#`, the error points at the `#|` that became part of a name.
    if token == "#|" && error.code != Code::UnclosedComment {
        return Some(Suggestion::edit(Edit::replace(span, " #|"), "put a space before `#|`"));
    }
    if typos::grouped_number_length(token) == Some(token.len()) {
        return Some(typos::remove_separators(text, span));
    }
    match foreign_tokens::equivalent(token) {
        Some(Equivalent::Spelling(native @ ("#t" | "#f"))) => {
            Some(Suggestion::replace(text, span, native))
        }
        _ if error.code == Code::UnknownName && token.starts_with('#') => {
            typos::misspelt_name(text, span, ["#true", "#false", "#lang"].into_iter())
        }
        _ => typos::look_alike_character(text, error),
    }
}

/// Returns whether the operands of `list` are clearly the ones that its author meant it to have.
///
/// An unusual number of operands may come from a misplaced bracket, which would also leave an
/// enclosing list with the wrong number. In `(if (< 1 2 3 4 5))`, the `<` is hardly a long chain.
fn has_intended_operands(lists: &Lists<'_>, list: &List<'_>) -> bool {
    if list.judge_operand_count() == ArityVerdict::Right {
        return true;
    }
    // With unbalanced brackets, a possible repair is reason enough for doubt.
    let may_be_bracket_mistake = !lists.is_balanced && Repair::find(list.text).is_some();
    !may_be_bracket_mistake
        && lists.ancestors(list).all(|outer| {
            matches!(outer.judge_operand_count(), ArityVerdict::Right | ArityVerdict::UsualInRacket)
        })
}

/// Describes both `repair` and the correction of `list` that keeps the written brackets.
fn show_both_readings(
    lists: &Lists<'_>,
    list: &List<'_>,
    repair: &Repair,
    error: &Diagnostic,
) -> Option<Suggestion<'static>> {
    if error.code != Code::WrongArity {
        return None;
    }
    let as_racket = match (list_rewrites::two_at_a_time(list), &list.items[..]) {
        (Some(rewrite), _) => Some(describe_replacement(list, &rewrite.text, rewrite.summary)),
        (None, [minus, _]) if list.head() == "-" => {
            let after_minus = Span::new(minus.end(), list.span.end());
            let negation =
                [&list.text[list.span.start()..minus.end()], " 0", &list.text[after_minus.range()]]
                    .concat();
            Some(describe_replacement(
                list,
                &negation,
                "negate by subtracting from zero, as in `(- 0 a)`",
            ))
        }
        _ => None,
    };
    // Moving one `)` changes the operand counts of two lists, one inside the other. The outer one
    // opens first.
    let outer = lists.all.iter().find(|list| list.judge_operand_count() != ArityVerdict::Right)?;
    messages::describe_ambiguity(repair, outer, as_racket).map(Suggestion::HelpOnly)
}

fn describe_replacement(list: &List<'_>, replacement: &str, summary: &str) -> String {
    match (quote_code(&list.text[list.span.range()]), quote_code(replacement)) {
        (Some(old), Some(new)) => format!("replace {old} with {new}"),
        _ => summary.to_owned(),
    }
}
