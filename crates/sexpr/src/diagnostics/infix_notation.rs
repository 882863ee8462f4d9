//! Suggests prefix notation for operators that stand between their operands, as in `(1 + 2 * 3)`.

use conabe_core::{Op, Span};
use conabe_fix::{ForeignOp, Suggestion};

use super::foreign_tokens::{self, Equivalent};
use super::lists::{self, List};
use crate::token::Token;
use crate::{lexer, operators};

/// The most items that are regrouped. It bounds the recursion below.
const MAX_ITEMS: usize = 200;

const SUMMARY: &str = "put each operator first, in brackets with its operands, as in `(+ 1 2)`";
const BOTH_READINGS: &str = "as with `a + b c`, write either `a (+ b c)` or `(+ a b) c`";

/// The usual precedence of infix operators, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Or,
    And,
    Comparison,
    Sum,
    Product,
}

/// An atom or a list, or an expression built from several of them.
#[derive(Clone)]
struct InfixTerm<'t> {
    /// The white space and comments before it, which a fix must keep.
    gap: &'t str,
    text: String,
}

/// Returns whether `text` has a binary operator with an operand on each side of it.
pub fn has_infix_operator(text: &str) -> bool {
    let is_operand_atom = |(token, span): (Token, Span)| {
        token == Token::Atom && !is_reserved_name(&text[span.range()])
    };
    lexer::tokens(text).unwrap_or_default().windows(3).any(|tokens| {
        let (left, (_, middle), right) = (tokens[0], tokens[1], tokens[2]);
        precedence(&text[middle.range()]).is_some()
            && (matches!(left.0, Token::Close(_)) || is_operand_atom(left))
            && (matches!(right.0, Token::Open(_)) || is_operand_atom(right))
    })
}

/// Suggests prefix notation for the items of `list`, if they are written with infix operators.
pub fn suggest_for_list(list: &List<'_>) -> Option<Suggestion<'static>> {
    let (text, first, last) = (list.text, *list.items.first()?, *list.items.last()?);
    let (opening, closing) =
        (&text[list.span.start()..first.start()], &text[last.end()..list.span.end()]);
    let items = items(text, &list.items)?;

    // In `(1 + 2)` the list's own brackets go with the infix operator.
    if !list.starts_with_name() {
        let [only] = &read_as_infix(&items)?[..] else { return None };
        let contents = &only.text["(".len()..only.text.len() - ")".len()];
        return Some(Suggestion::Expression {
            span: list.span,
            meant: [opening, contents, closing].concat(),
            summary: SUMMARY,
        });
    }

    // In `(* 2 + 3 4)` the `+` needs new brackets, and may be infix or prefix.
    let (head, operands) = (list.head(), &items[1..]);
    let arity = lists::arity_of(head)?;
    let as_list = |operands: Vec<InfixTerm<'_>>| {
        let closing = if list.is_closed { closing } else { ")" };
        (operands.len() == arity).then(|| [opening, head, &join(&operands), closing].concat())
    };
    let infix = as_list(read_as_infix(operands)?)?;
    Some(match read_as_prefix(operands).and_then(as_list) {
        Some(prefix) => Suggestion::TwoReadings {
            span: list.span,
            readings: [prefix, infix],
            summary: SUMMARY,
            both: BOTH_READINGS,
        },
        None => Suggestion::Expression { span: list.span, meant: infix, summary: SUMMARY },
    })
}

/// Suggests prefix notation for the items outside all brackets, as in `(add1 1) + 2`.
pub fn suggest_for_top_level(text: &str, spans: &[Span]) -> Option<Suggestion<'static>> {
    let [only] = &read_as_infix(&items(text, spans)?)?[..] else { return None };
    let span = Span::new(spans.first()?.start(), spans.last()?.end());
    Some(Suggestion::Expression { span, meant: only.text.clone(), summary: SUMMARY })
}

fn items<'t>(text: &'t str, spans: &[Span]) -> Option<Vec<InfixTerm<'t>>> {
    if spans.len() > MAX_ITEMS {
        return None;
    }
    let mut previous_end = spans.first()?.start();
    let mut items = Vec::new();
    for span in spans {
        items.push(InfixTerm {
            gap: &text[previous_end..span.start()],
            text: text[span.range()].to_owned(),
        });
        previous_end = span.end();
    }
    Some(items)
}

/// Groups `5 <= 3 10 20` as `(<= 5 3) 10 20`. Returns `None` unless there is an operator to group.
fn read_as_infix<'t>(items: &[InfixTerm<'t>]) -> Option<Vec<InfixTerm<'t>>> {
    // One expression ends, and the next begins, wherever two operands are neighbours.
    let runs =
        items.chunk_by(|left, right| is_reserved_name(&left.text) || is_reserved_name(&right.text));
    let expressions: Vec<InfixTerm<'t>> = runs.map(group_by_precedence).collect::<Option<_>>()?;
    (expressions.len() < items.len()).then_some(expressions)
}

/// Groups one infix expression, by splitting it at the last of its loosest operators.
fn group_by_precedence<'t>(run: &[InfixTerm<'t>]) -> Option<InfixTerm<'t>> {
    if let [operand] = run {
        return (!is_reserved_name(&operand.text)).then(|| operand.clone());
    }
    let loosest = run.iter().filter_map(|item| precedence(&item.text)).min()?;
    let is_loosest = |item: &InfixTerm<'_>| precedence(&item.text) == Some(loosest);
    // Languages differ on what `a < b < c` means.
    if loosest == Precedence::Comparison && run.iter().filter(|item| is_loosest(item)).count() > 1 {
        return None;
    }
    let split = run.iter().rposition(is_loosest)?;
    let (left, right) =
        (group_by_precedence(&run[..split])?, group_by_precedence(&run[split + 1..])?);
    let InfixTerm { gap: gap_before_operator, text: operator } = &run[split];
    let gap = match [gap_before_operator.trim_end_matches(' '), right.gap] {
        ["", ""] => " ".to_owned(),
        gaps => gaps.concat(),
    };
    Some(InfixTerm {
        gap: left.gap,
        text: format!("({operator} {}{gap}{})", left.text, right.text),
    })
}

/// Groups `2 + 3 4` as `2 (+ 3 4)`.
fn read_as_prefix<'t>(items: &[InfixTerm<'t>]) -> Option<Vec<InfixTerm<'t>>> {
    // From right to left, each operator takes the two expressions that follow it.
    let mut stack: Vec<InfixTerm<'t>> = Vec::new();
    for item in items.iter().rev() {
        if is_reserved_name(&item.text) {
            let operands = [stack.pop()?, stack.pop()?];
            stack.push(InfixTerm {
                gap: item.gap,
                text: format!("({}{})", item.text, join(&operands)),
            });
        } else {
            stack.push(item.clone());
        }
    }
    stack.reverse();
    Some(stack)
}

fn join(items: &[InfixTerm<'_>]) -> String {
    items.iter().flat_map(|item| [item.gap, &item.text]).collect()
}

/// Returns whether `atom` is a name of Con or of another language, such as `+`, `not` or `else`.
fn is_reserved_name(atom: &str) -> bool {
    !lists::is_operand_atom(atom)
        && (operators::by_spelling(atom).is_some() || foreign_tokens::equivalent(atom).is_some())
}

/// Returns the precedence of `atom`, if it is a binary operator of Con or of another language.
fn precedence(atom: &str) -> Option<Precedence> {
    use ForeignOp::{And, AtLeast, Equal, Greater, Less, Modulo, Or, Remainder, Unequal};
    let native = match foreign_tokens::equivalent(atom) {
        Some(Equivalent::Operator(Or)) => return Some(Precedence::Or),
        Some(Equivalent::Operator(And)) => return Some(Precedence::And),
        Some(Equivalent::Operator(Less | Greater | AtLeast | Equal | Unequal)) => {
            return Some(Precedence::Comparison);
        }
        Some(Equivalent::Operator(Remainder | Modulo)) => return Some(Precedence::Product),
        Some(Equivalent::Spelling(native)) => native,
        _ => atom,
    };
    match operators::by_spelling(native)?.op {
        Op::AndThen => Some(Precedence::And),
        Op::Leq => Some(Precedence::Comparison),
        Op::Add | Op::Sub => Some(Precedence::Sum),
        Op::Mul | Op::Div => Some(Precedence::Product),
        _ => None,
    }
}
