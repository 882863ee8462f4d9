//! Works out what the author of a syntax error in Con most likely meant.
//!
//! `conabe_core::fix` then turns the suggestion into a fix, and checks it.

use conabe_core::fix::{ForeignComment, ForeignOp, Suggest, Suggestion, typos};
use conabe_core::{Code, Diagnostic, Span};

use super::bracket_repair;
use super::foreign_tokens::{self, Equivalent};
use super::lists::{self, List};
use crate::operators::{self, COMMENT_MARKS};
use crate::{Con, literal};

impl Suggest for Con {
    fn suggest<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Suggestion<'t>> {
        let span = error.span();
        if let Some(comment) = ForeignComment::at(text, span.start(), &COMMENT_MARKS) {
            return Some(comment.suggestion);
        }
        if let Some(suggestion) = typos::look_alike_character(text, error) {
            return Some(suggestion);
        }
        if &text[span.range()] == "#|" && error.code != Code::UnclosedComment {
            let help = "put a space before `#|`".to_owned();
            return Some(Suggestion::Replace { span, replacement: " #|".to_owned(), help });
        }

        let lists = lists::read(text).unwrap_or_default();
        if let Some(list) = lists.iter().find(|list| is_at_fault(list, error)) {
            let is_at_head =
                list.items.first().is_some_and(|head| head.range().contains(&span.start()));
            // If the text is valid Racket, its brackets are kept.
            if lists.iter().all(List::is_valid_racket)
                && (is_at_head || error.code == Code::WrongArity)
            {
                return correct_list(list);
            }
            if is_at_head {
                return bracket_repair::suggest(text).or_else(|| move_operator_first(list));
            }
        }
        bracket_repair::suggest(text).or_else(|| correct_operand(text, span))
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

fn is_at_fault(list: &List<'_>, error: &Diagnostic) -> bool {
    if error.code == Code::WrongArity {
        return operators::by_spelling(list.head())
            .is_some_and(|it| it.op.arity() != list.operand_count());
    }
    list.span.start() < error.span().start() && error.span().start() < list.span.end()
}

/// Suggests `#t` for `true` or `#tru`.
fn correct_operand(text: &str, span: Span) -> Option<Suggestion<'static>> {
    match foreign_tokens::equivalent(&text[span.range()]) {
        Some(Equivalent::Spelling(native)) => Some(Suggestion::replace(span, native)),
        _ => typos::misspelt_name(text, span, ["#true", "#false"].into_iter()),
    }
}

/// Suggests a correction for a list whose operator, or number of operands, Con does not accept.
fn correct_list<'t>(list: &List<'t>) -> Option<Suggestion<'t>> {
    let (name, head, count) = (list.head(), list.items[0], list.operand_count());
    let is_integer = |item: &Span| literal::integer(&list.text[item.range()]).is_some();
    match (name, count) {
        ("-", 1) => return Some(rewrite_operator(list, ForeignOp::Negate)),
        ("+" | "-" | "*" | "/" | "and" | "or", 3..) => return Some(nest_operands(list)),
        // The `and` may skip the later operands, so they must be ones that cannot fail.
        ("<=" | "<" | ">" | ">=" | "=", 3..) if list.items[3..].iter().all(is_integer) => {
            return Some(split_comparison(list));
        }
        _ => {}
    }
    match foreign_tokens::equivalent(name) {
        Some(Equivalent::Operator(op)) => Some(rewrite_operator(list, op)),
        Some(Equivalent::Spelling(native)) if takes(native, count) => {
            Some(Suggestion::replace(head, native))
        }
        Some(Equivalent::Advice(_)) => None,
        _ => split_joined_head(list).or_else(|| {
            let names = operators::spellings().filter(|name| takes(name, count));
            typos::misspelt_name(list.text, head, names)
        }),
    }
}

fn rewrite_operator<'t>(list: &List<'t>, op: ForeignOp) -> Suggestion<'t> {
    let operands = list.operand_texts().iter().map(|text| text.trim_matches(' ')).collect();
    // Keep any comment between the bracket and the operator.
    let prefix = list.text[list.span.start() + 1..list.items[0].start()].trim_start();
    Suggestion::Operator { span: list.span, op, operands, prefix, suffix: "" }
}

/// Suggests `(+ (+ 1 2) 3)` for `(+ 1 2 3)`.
fn nest_operands(list: &List<'_>) -> Suggestion<'static> {
    let (name, operands) = (list.head(), list.operand_texts());
    let inner_lists = format!(" ({name}").repeat(operands.len() - 2);
    with_contents(list, &[name, &inner_lists, operands[0], &operands[1..].join(")")].concat())
}

/// Suggests `(and (<= 1 2) (<= 2 3))` for `(<= 1 2 3)`.
fn split_comparison(list: &List<'_>) -> Suggestion<'static> {
    let (name, operands) = (list.head(), list.operand_texts());
    let pairs: String =
        operands.windows(2).map(|pair| format!(" ({name}{})", pair.concat())).collect();
    with_contents(list, &format!("and{pairs}"))
}

/// Suggests `list` with `contents` in place of its operator and operands.
fn with_contents(list: &List<'_>, contents: &str) -> Suggestion<'static> {
    let opening = &list.text[list.span.start()..list.items[0].start()];
    let closing = &list.text[list.span.end() - 1..list.span.end()];
    Suggestion::Expression { span: list.span, meant: [opening, contents, closing].concat() }
}

/// Suggests `(+ 1 2)` for `(1 + 2)`, or for `(+1 2)`.
fn move_operator_first(list: &List<'_>) -> Option<Suggestion<'static>> {
    let [left, middle, _] = list.items[..] else { return split_joined_head(list) };
    let (text, name) = (list.text, &list.text[middle.range()]);
    if !takes(name, 2) && !matches!(foreign_tokens::equivalent(name), Some(Equivalent::Operator(_)))
    {
        return None;
    }
    let opening = &text[list.span.start()..left.start()];
    let first = text[left.start()..middle.start()].trim_end_matches(' ');
    let rest = &text[middle.end()..list.span.end()];
    Some(Suggestion::Expression {
        span: list.span,
        meant: format!("{opening}{name} {first}{rest}"),
    })
}

/// Suggests `(* 2 3)` for `(*2 3)`.
fn split_joined_head(list: &List<'_>) -> Option<Suggestion<'static>> {
    for name in operators::spellings() {
        if let Some(operand) = list.head().strip_prefix(name)
            && literal::is_literal(operand)
            && takes(name, list.operand_count() + 1)
        {
            let help = format!("put a space after `{name}`");
            let replacement = format!("{name} {operand}");
            return Some(Suggestion::Replace { span: list.items[0], replacement, help });
        }
    }
    None
}

/// Returns whether `name` is an operator of Con that takes `count` operands.
fn takes(name: &str, count: usize) -> bool {
    operators::by_spelling(name).is_some_and(|operator| operator.op.arity() == count)
}
