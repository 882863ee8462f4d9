//! Works out what the author of a syntax error in Con most likely meant.
//!
//! `conabe_fix` then turns the suggestion into a fix, and checks it.

use conabe_core::lines::Origin;
use conabe_core::{Code, Span};
use conabe_fix::{Edit, ForeignOp, HasCode, Suggestion, quote_code, typos};

use super::brackets::evidence::{self, BracketVerdict};
use super::brackets::repair::Repair;
use super::brackets::{messages, polish_notation};
use super::foreign_tokens::{self, Equivalent, LevelFeature};
use super::lists::{ArityVerdict, List, Lists};
use super::{commas, infix_notation, list_rewrites};
use crate::Con;
use crate::error::{ErrorKind, SyntaxError};
use crate::operators::COMMENT_MARKS;

pub fn suggest<'t>(
    text: &'t str,
    Con { level, origin, .. }: Con,
    error: &SyntaxError,
) -> Option<Suggestion<'t>> {
    match &error.kind {
        ErrorKind::Wrapper { wrapper, .. } => return wrapper.suggest(text),
        ErrorKind::AbstractSyntax(term) => return Some(term.suggest()),
        _ => {}
    }
    if let Some(suggestion) = correct_token(text, error) {
        return Some(suggestion);
    }
    let token = &text[error.span.range()];
    let is_above_level =
        LevelFeature::of_atom(token).and_then(|it| it.missing_from(level)).is_some();
    if is_above_level && error.kind.code() == Code::UnexpectedToken {
        return None;
    }
    let lists = Lists::read(text)?;
    let list = lists.at_fault(error);
    if token == "," {
        return commas::suggest(text, error.span, list);
    }
    if let ErrorKind::Brackets { repair, .. } = &error.kind {
        return Some(messages::suggest(text, origin, repair, error.span));
    }
    if let BracketVerdict::Ambiguous(repair) = evidence::weigh(text, &lists)
        && evidence::explains(&repair, error, list)
    {
        return show_both_readings(origin, &lists, list?, &repair, error);
    }

    // From here on, the brackets around the error are taken to be the intended ones.
    let Some(list) = list else {
        return infix_notation::suggest_for_top_level(text, &lists.top_level);
    };
    let rewrite = || has_intended_operands(&lists, list).then(|| list_rewrites::suggest(list))?;
    infix_notation::suggest_for_list(list).or_else(|| match error.kind {
        ErrorKind::MissingOperator { .. } => list_rewrites::split_joined_head(list),
        ErrorKind::WrongArity { .. } => rewrite(),
        ErrorKind::ForeignWord if list.head() == "if" => list_rewrites::delete_keywords(list),
        _ if !list.has_error_in_head(error) => None,
        ErrorKind::UnknownName { .. } => {
            rewrite().or_else(|| list_rewrites::name_misspelt_operator(list, level))
        }
        _ => rewrite(),
    })
}

pub fn templates(op: ForeignOp) -> &'static [&'static str] {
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

/// Suggests a correction that depends only on the token at `error`, and not on the lists around it.
fn correct_token(text: &str, error: &SyntaxError) -> Option<Suggestion<'static>> {
    let (span, token) = (error.span, &text[error.span.range()]);
    match (&error.kind, foreign_tokens::equivalent(token)) {
        (ErrorKind::ForeignComment { comment, .. }, _) => Some(comment.suggest(&COMMENT_MARKS)),
        (ErrorKind::JoinedName { .. }, _) if token == "#|" => {
            Some(Suggestion::edit(Edit::replace(span, " #|"), "put a space before `#|`"))
        }
        (ErrorKind::BadCharacter { .. }, _) => typos::look_alike_character(text, span),
        (_, Some(Equivalent::Spelling(native @ ("#t" | "#f")))) => {
            Some(Suggestion::replace(text, span, native))
        }
        (ErrorKind::UnknownName { .. }, _) if token.starts_with('#') => {
            typos::misspelt_name(text, span, ["#true", "#false", "#lang"].into_iter())
        }
        _ if typos::grouped_number_length(token) == Some(token.len()) => {
            Some(typos::remove_separators(text, span))
        }
        _ => None,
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
    let may_be_bracket_mistake = !lists.is_balanced && polish_notation::repair(list.text).is_some();
    !may_be_bracket_mistake
        && lists.ancestors(list).all(|outer| {
            matches!(outer.judge_operand_count(), ArityVerdict::Right | ArityVerdict::UsualInRacket)
        })
}

/// Describes both `repair` and the correction of `list` that keeps the written brackets.
fn show_both_readings(
    origin: Origin,
    lists: &Lists<'_>,
    list: &List<'_>,
    repair: &Repair,
    error: &SyntaxError,
) -> Option<Suggestion<'static>> {
    if !matches!(error.kind, ErrorKind::WrongArity { .. }) {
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
    // Moving one `)` changes the operand counts of two nested lists. The outer one opens first.
    let outer = lists.all.iter().find(|list| list.judge_operand_count() != ArityVerdict::Right)?;
    messages::describe_ambiguity(origin, repair, outer, as_racket).map(Suggestion::HelpOnly)
}

fn describe_replacement(list: &List<'_>, replacement: &str, summary: &str) -> String {
    match (quote_code(&list.text[list.span.range()]), quote_code(replacement)) {
        (Some(old), Some(new)) => format!("replace {old} with {new}"),
        _ => summary.to_owned(),
    }
}
