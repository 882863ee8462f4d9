//! Suggestions that work alike in both languages: for pasted characters, misspelt names and
//! numbers with thousands separators.

use crate::{Edit, Suggestion};
use conabe_core::{Span, wording};

/// Returns the first character in `span` that is neither visible ASCII nor a letter.
pub fn find_bad_character(text: &str, span: Span) -> Option<Span> {
    let is_bad =
        |c: char| !c.is_ascii_graphic() && (!c.is_alphabetic() || wording::is_invisible(c));
    let (index, c) = text[span.range()].char_indices().find(|&(_, c)| is_bad(c))?;
    Some(Span::at(span.start() + index, c.len_utf8()))
}

/// Suggests the ASCII replacement for the character at `span`, if it is invisible or looks like one.
pub fn look_alike_character(text: &str, span: Span) -> Option<Suggestion<'static>> {
    Some(match wording::look_alike(text[span.range()].parse().ok()?)?.as_str() {
        "" => Suggestion::edit(Edit::delete(span), "delete the invisible character"),
        ascii => Suggestion::replace(text, span, ascii),
    })
}

/// Suggests the one of `names` that the word at `span` is a typo for.
pub fn misspelt_name<'n>(
    text: &str,
    span: Span,
    names: impl Iterator<Item = &'n str>,
) -> Option<Suggestion<'static>> {
    let word = &text[span.range()];
    let name = intended_name(word, names)?;
    let help = format!("replace {} with `{name}`, if that is what you meant", wording::quote(word));
    Some(Suggestion::edit(Edit::replace(span, name), help))
}

/// Returns the one of `names` that `word` is a typo for, if it can hardly be anything else.
pub fn intended_name<'n>(word: &str, names: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    if !word.contains(char::is_alphabetic) {
        return None;
    }
    let name = wording::closest_name(word, names)?;
    (!may_be_another_word(&word.to_lowercase(), name)).then_some(name)
}

/// Returns whether `word`, though spelled much like `name`, may well mean something else.
fn may_be_another_word(word: &str, name: &str) -> bool {
    let mut extra_characters = word.chars().filter(|&c| !name.contains(c));
    if name.len() <= 3 {
        // Short names are one letter away from real words, as `and` is from `any` and `nand`.
        word.len() > name.len() || extra_characters.next().is_some()
    } else {
        // A digit or a negation changes the meaning, as in `add2` and `nzero?`.
        extra_characters.any(|c| c.is_numeric() || "n!~".contains(c))
    }
}

/// Returns the length of the number that `text` starts with, if it has thousands separators, as
/// `1,000` and `1_000_000` do.
pub fn grouped_number_length(text: &str) -> Option<usize> {
    let digits_at = |at: usize| text[at..].bytes().take_while(u8::is_ascii_digit).count();
    let first_group = digits_at(0);
    if !(1..=3).contains(&first_group) || text.starts_with('0') {
        return None;
    }
    let mut length = first_group;
    while text[length..].starts_with([',', '_']) && digits_at(length + 1) > 0 {
        if digits_at(length + 1) != 3 {
            return None;
        }
        length += ",000".len();
    }
    (length > first_group).then_some(length)
}

/// Suggests `1000` for the `1,000` at `span`.
pub fn remove_separators(text: &str, span: Span) -> Suggestion<'static> {
    let digits = text[span.range()].replace([',', '_'], "");
    let help = format!("write the number without separators: {}", wording::quote(&digits));
    Suggestion::edit(Edit::replace(span, &digits), help)
}
