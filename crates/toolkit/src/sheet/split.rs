//! Splits a sheet into its programs, and gives each one its comments.

use conabe_core::lines::line_start;
use conabe_core::{Role, Span};

use super::blocks::programs;
use super::pieces::pieces;
use super::tokens::{Gap, Sheet};
use crate::Language;

/// One program of a sheet, with the comments above it and those on its last line.
///
/// The last part also has the comments below it, so only white space is left out of every part.
#[derive(Clone, Copy, Debug)]
pub struct Part<'s> {
    /// The program and its comments.
    pub text: &'s str,
    /// The offset of `text` in the sheet.
    pub offset: usize,
    /// The offset in the sheet of the first token that is not a comment.
    pub code_offset: usize,
    /// Where `text` is in the sheet, without the lines of comments above and below the program.
    pub body: Span,
    /// Whether a blank line comes just before `text`.
    pub follows_blank_line: bool,
}

/// Returns the programs of the sheet `text`, in order.
pub fn split(language: Language, text: &str) -> Vec<Part<'_>> {
    let sheet = Sheet::new(language, text);
    let (tokens, programs) = (&sheet.tokens, programs(&sheet, &pieces(&sheet)));
    let starts_line = |&index: &usize| tokens[index].gap >= Gap::Line;
    // A part keeps its indentation, which is evidence of where a bracket belongs.
    let offset_of = |index: usize| match (tokens[index].gap, tokens[index].span.start()) {
        (Gap::None, start) => start,
        (_, start) => line_start(text.as_bytes(), start),
    };
    let mut parts = Vec::with_capacity(programs.len());
    let mut first = 0;
    for (index, code) in programs.iter().enumerate() {
        let next = programs.get(index + 1).map(|next| next.start);
        let limit = next.unwrap_or(tokens.len());
        let body_start = (first..=code.start).rfind(starts_line).unwrap_or(first);
        let body_end = (code.end..limit).find(starts_line).unwrap_or(limit);
        let end = if next.is_some() { body_end } else { limit };
        parts.push(Part {
            text: &text[offset_of(first)..tokens[end - 1].span.end()],
            offset: offset_of(first),
            code_offset: tokens[code.start].span.start(),
            body: Span::new(offset_of(body_start), tokens[body_end - 1].span.end()),
            follows_blank_line: tokens[first].gap == Gap::BlankLine,
        });
        first = end;
    }
    parts
}

/// Returns whether the last program of the sheet `text` stops short, so that a REPL should read on.
pub fn is_unfinished(language: Language, text: &str) -> bool {
    let Some(last) = split(language, text).pop() else { return false };
    let last = Sheet::new(language, last.text);
    // The parser stops at the first mistake, which may come before the end of an open bracket.
    last.tokens.iter().any(|token| token.is_unclosed && token.role != Role::If)
        || last.language.syntax().parse_without_fix(last.text).is_err_and(|it| it.unfinished)
}
