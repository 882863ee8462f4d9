//! An error-tolerant tokenizer for both syntaxes, used for highlighting and to measure nesting.
//!
//! The real parsers cannot serve here, because a program that is being typed is usually incomplete.

use std::ops::Range;

use conabe_core::Syntax;
use serde::Serialize;

/// The kind of a token, which is also its CSS class on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TokenClass {
    Comment,
    Keyword,
    Operator,
    Literal,
    Other,
}

/// Splits any `text` into tokens, and returns the class and the byte range of each.
pub fn tokens<'a>(
    syntax: &'a dyn Syntax,
    text: &'a str,
) -> impl Iterator<Item = (TokenClass, Range<usize>)> + 'a {
    let words: Vec<&str> =
        syntax.ops().into_iter().flat_map(|op| syntax.form(op).words()).collect();
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let (class, length) = match syntax.comment_marks().and_then(|it| it.length_at(text, start))
        {
            Some(length) => (TokenClass::Comment, length.unwrap_or(rest.len())),
            None => first_token(syntax, &words, rest)?,
        };
        end = start + length;
        Some((class, start..end))
    })
}

/// Returns the class and the length of the first token of `text`, which must not start a comment.
fn first_token(syntax: &dyn Syntax, words: &[&str], text: &str) -> Option<(TokenClass, usize)> {
    let first = text.chars().next()?;
    if let Some(header) = syntax.header().filter(|header| text.starts_with(header)) {
        return Some((TokenClass::Comment, header.len()));
    }
    let is_word_part = |c: char| c.is_ascii_alphanumeric() || "_#?".contains(c);
    let word = &text[..text.len() - text.trim_start_matches(is_word_part).len()];
    let symbol = || words.iter().find(|symbol| text.starts_with(**symbol));
    Some(if word.is_empty() {
        symbol()
            .map_or((TokenClass::Other, first.len_utf8()), |it| (TokenClass::Operator, it.len()))
    } else if words.iter().any(|keyword| keyword.eq_ignore_ascii_case(word)) {
        (TokenClass::Keyword, word.len())
    } else if first.is_ascii_digit() || (word.len() < 20 && syntax.parse_without_fix(word).is_ok())
    {
        (TokenClass::Literal, word.len())
    } else {
        (TokenClass::Other, word.len())
    })
}
