//! Suggestions that work alike in both languages: for pasted characters and misspelt names.

use super::Suggestion;
use crate::wording;
use crate::{Code, Diagnostic, Span};

/// Suggests the ASCII replacement for a character that is invisible or only looks like ASCII.
pub fn look_alike_character(text: &str, error: &Diagnostic) -> Option<Suggestion<'static>> {
    if error.code != Code::BadCharacter {
        return None;
    }
    let character: char = text[error.span().range()].parse().ok()?;
    Some(Suggestion::replace(error.span(), &wording::look_alike(character)?))
}

/// Suggests the one of `names` that the word at `span` is a typo for.
pub fn misspelt_name<'n>(
    text: &str,
    span: Span,
    names: impl Iterator<Item = &'n str>,
) -> Option<Suggestion<'static>> {
    let word = text[span.range()].to_lowercase();
    if !word.contains(char::is_alphabetic) {
        return None;
    }
    let name = wording::closest_name(&word, names)?;
    if may_be_another_word(&word, name) {
        return None;
    }
    let help = format!("did you mean `{name}`?");
    Some(Suggestion::Replace { span, replacement: name.to_owned(), help })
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
