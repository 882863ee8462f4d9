//! Suggestions for one list whose operator, or number of operands, Con does not accept.

use conabe_core::Span;
use conabe_fix::{Edit, ForeignOp, Suggestion, typos};

use super::foreign_tokens::{self, Equivalent};
use super::lists::List;
use super::messages;
use crate::{Level, literal, operators};

/// Suggests how to write `list` in Con, assuming that its brackets are the intended ones.
pub fn suggest<'t>(list: &List<'t>) -> Option<Suggestion<'t>> {
    let (name, head, count) = (list.head(), *list.items.first()?, list.operand_count());
    if let Some(BinaryRewrite { text, summary }) = two_at_a_time(list) {
        return Some(Suggestion::Expression { span: list.span, meant: text, summary });
    }
    let takes_count = |name| operators::spellings_with_arity(count).any(|it| it == name);
    match foreign_tokens::equivalent(name) {
        None if name == "-" && count == 1 => rewrite_operator(list, ForeignOp::Negate),
        Some(Equivalent::Operator(op)) => rewrite_operator(list, op),
        Some(Equivalent::Spelling(native)) if takes_count(native) => {
            Some(Suggestion::replace(list.text, head, native))
        }
        Some(Equivalent::Hint { .. }) => None,
        _ => split_joined_head(list).or_else(|| {
            typos::misspelt_name(list.text, head, operators::spellings_with_arity(count))
        }),
    }
}

/// A list with more than two operands, rewritten to take two at a time.
pub struct BinaryRewrite {
    pub text: String,
    /// The change in words.
    pub summary: &'static str,
}

/// Rewrites `(+ 1 2 3)` as `(+ (+ 1 2) 3)`, and `(<= 1 2 3)` as `(and (<= 1 2) (<= 2 3))`.
pub fn two_at_a_time(list: &List<'_>) -> Option<BinaryRewrite> {
    if !list.is_closed || list.operand_count() < 3 {
        return None;
    }
    let (text, name) = (list.text, list.head());
    let operands: Vec<&str> =
        list.operands_with_gaps().iter().map(|span| &text[span.range()]).collect();
    let is_integer = |item: &Span| literal::integer(&text[item.range()]).is_some();
    let (contents, summary) = match name {
        "+" | "-" | "*" | "/" | "and" | "or" => {
            // For `(+ 1 2 3 4)`, this makes `+`, ` (+ (+`, ` 1` and ` 2) 3) 4`.
            let inner_lists = format!(" ({name}").repeat(operands.len() - 2);
            let nested = [name, &inner_lists, operands[0], &operands[1..].join(")")].concat();
            (nested, "nest the operands, two at a time, from the left")
        }
        // The `and` may skip the operands after the first two, so those must be unable to fail.
        "<=" | "<" | ">" | ">=" | "=" if list.items[1..].iter().skip(2).all(is_integer) => {
            let pairs = operands.windows(2).map(|pair| format!(" ({name}{})", pair.concat()));
            (
                format!("and{}", pairs.collect::<String>()),
                "compare two at a time, and join those with `and`",
            )
        }
        _ => return None,
    };
    let opening = &text[list.span.start()..list.items[0].start()];
    let closing = &text[list.span.end() - ")".len()..list.span.end()];
    Some(BinaryRewrite { text: [opening, &contents, closing].concat(), summary })
}

fn rewrite_operator<'t>(list: &List<'t>, op: ForeignOp) -> Option<Suggestion<'t>> {
    if !list.is_closed {
        return None;
    }
    let operands =
        list.operands_with_gaps().iter().map(|span| span.trim_spaces(list.text)).collect();
    // Keep any comment between the bracket and the operator.
    let prefix = list.text[list.span.start() + "(".len()..list.items[0].start()].trim_start();
    Some(Suggestion::Operator { span: list.span, op, operands, prefix, suffix: "" })
}

/// Points out that `ad1` is a typo in `(ad1 1 2)`. There is no fix, since `+` may have been meant.
pub fn name_misspelt_operator(list: &List<'_>, level: Level) -> Option<Suggestion<'static>> {
    if foreign_tokens::equivalent(list.head()).is_some() {
        return None;
    }
    let operator =
        operators::by_spelling(typos::intended_name(list.head(), operators::spellings())?)?;
    let example = messages::example(operator.op);
    let help = format!(
        "if you meant `{}`, check its operands too; a correct use is {example}",
        operator.form.spelling
    );
    (operator.level <= level).then_some(Suggestion::HelpOnly(help))
}

/// Suggests `(* 2 3)` for `(*2 3)`.
pub fn split_joined_head(list: &List<'_>) -> Option<Suggestion<'static>> {
    for name in operators::spellings_with_arity(list.operand_count() + 1) {
        if let Some(operand) = list.head().strip_prefix(name)
            && literal::is_literal(operand)
        {
            let edit = Edit::replace(list.items[0], &format!("{name} {operand}"));
            return Some(Suggestion::edit(edit, format!("put a space after `{name}`")));
        }
    }
    None
}

/// Suggests `(if a b c)` for `(if a then b else c)`.
pub fn delete_keywords(list: &List<'_>) -> Option<Suggestion<'static>> {
    let (mut keywords, mut edits) = (Vec::new(), Vec::new());
    for &item in &list.items {
        if let keyword @ ("then" | "else") = &list.text[item.range()] {
            // Take the space after it, or else the one before, so that the indentation stays.
            let (before, after) = (&list.text[..item.start()], &list.text[item.end()..]);
            let span = match after.trim_start_matches(' ') {
                rest if rest.len() < after.len() => {
                    Span::new(item.start(), list.text.len() - rest.len())
                }
                _ => Span::new(before.trim_end_matches(' ').len(), item.end()),
            };
            keywords.push(keyword);
            edits.push(Edit::delete(span));
        }
    }
    let are_apart = edits.windows(2).all(|pair| pair[0].span.end() < pair[1].span.start());
    (are_apart && matches!(keywords[..], [_] | ["then", "else"])).then(|| Suggestion::Edits {
        edits,
        help: format!("delete `{}`", keywords.join("` and `")),
    })
}
