//! Suggestions for a comma, which may separate operands, as in `(+ 1, 2)`, or thousands, as in
//! `(* 2 1,000)`. The number of operands that the list needs decides between the two.

use conabe_core::Span;
use conabe_fix::{Edit, Suggestion, typos};

use super::lists::{self, List};

/// Returns the span of the number that `comma` is a thousands separator in, if it could be one.
pub fn grouped_number_around(text: &str, comma: Span) -> Option<Span> {
    let start = text[..comma.start()].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let number = Span::at(start, typos::grouped_number_length(&text[start..])?);
    number.contains(comma).then_some(number)
}

/// Suggests what to do with `comma`, which is an item of `list` unless it is outside all brackets.
pub fn suggest(text: &str, comma: Span, list: Option<&List<'_>>) -> Option<Suggestion<'static>> {
    let number = grouped_number_around(text, comma);
    let Some(list) = list else { return Some(typos::remove_separators(text, number?)) };

    let is_comma = |item: &&Span| &text[item.range()] == ",";
    let operands_if_split =
        list.items.iter().filter(|item| !is_comma(item)).count().checked_sub(1)?;
    let arity = lists::arity_of(list.head())?;
    // Nobody writes the operand `000`.
    let could_split =
        operands_if_split == arity && !(number.is_some() && text[comma.end()..].starts_with('0'));
    if text[comma.end()..].starts_with(char::is_whitespace) {
        Some(Suggestion::delete(text, comma))
    } else if could_split {
        Some(Suggestion::edit(Edit::replace(comma, " "), "replace this `,` with a space"))
    } else {
        Some(typos::remove_separators(text, number?))
    }
}
