//! The tokens of a sheet, each with its [`Role`] and its layout.

use std::ops::Range;

use conabe_core::lines::{column_after, line_end, line_start};
use conabe_core::{Role, Span};

use crate::Language;

/// A sheet as a list of tokens.
pub struct Sheet<'s> {
    pub language: Language,
    pub text: &'s str,
    pub tokens: Vec<Token>,
}

/// A token, with the white space before it.
pub struct Token {
    pub role: Role,
    pub span: Span,
    pub gap: Gap,
    /// The indentation of the line that it is on, in columns.
    pub indent: u32,
    /// Whether it opens something that no later token closes.
    pub is_unclosed: bool,
    /// Whether its line is a heading such as `-- Question 2`, which starts with an operator but is prose.
    pub is_heading: bool,
}

/// How many lines a run of white space ends: none, one or more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Line,
    BlankLine,
}

impl<'s> Sheet<'s> {
    pub fn new(language: Language, text: &'s str) -> Self {
        let mut tokens = Vec::<Token>::new();
        for (role, span) in language.syntax().roles(text) {
            let space = &text[tokens.last().map_or(0, |last| last.span.end())..span.start()];
            let second_line = line_end(space.as_bytes(), 0).1;
            let last_line = line_start(space.as_bytes(), space.len());
            let (gap, indent) = match tokens.last() {
                Some(previous) if last_line == 0 => (Gap::None, previous.indent),
                _ if last_line > second_line => (Gap::BlankLine, column_after(0, space) as u32),
                _ => (Gap::Line, column_after(0, space) as u32),
            };
            tokens.push(Token { role, span, gap, indent, is_unclosed: false, is_heading: false });
        }
        for line in tokens.chunk_by_mut(|_, next| next.gap == Gap::None) {
            if is_heading(text, line) {
                line.iter_mut().for_each(|token| token.is_heading = true);
            }
        }
        mark_unclosed(&mut tokens);
        // Any program may have a `#lang` line above it, as when two files are joined.
        let last_code = tokens.iter().rposition(Token::is_code).unwrap_or(0);
        for header in tokens[..last_code].iter_mut().filter(|it| it.role == Role::LateHeader) {
            header.role = Role::Comment;
        }
        // No flag may change where a program ends, so validity is judged in the whole language.
        let language = Language::new(language.whole().lang()).without_evaluation();
        Self { language, text, tokens }
    }

    /// Returns whether the tokens in `range`, which is not empty, are one valid program.
    pub fn is_program(&self, range: Range<usize>) -> bool {
        let (first, last) = (&self.tokens[range.start], &self.tokens[range.end - 1]);
        let text = &self.text[first.span.start()..last.span.end()];
        self.language.syntax().parse_without_fix(text).is_ok()
    }
}

impl Token {
    pub fn is_code(&self) -> bool {
        self.role != Role::Comment
    }
}

/// Returns whether `line` is like `-- Question 2`, `* Question 2` or `-----`.
///
/// No such line can be part of a valid program.
fn is_heading(text: &str, line: &[Token]) -> bool {
    if line[0].role != Role::Infix {
        return false;
    }
    let mark = &text[line[0].span.range()];
    let rest = &text[line[0].span.start()..];
    let is_unknown = |token: &Token| token.role == Role::Unknown;
    // A single letter is more often meant as a variable.
    let is_word = |token: &Token| {
        let word = &text[token.span.range()];
        is_unknown(token) && word.len() > 1 && word.starts_with(char::is_alphabetic)
    };
    match (rest.len() - rest.trim_start_matches(mark).len()) / mark.len() {
        1 => {
            matches!((mark, line), ("-" | "*", [_, word, _, ..]) if is_word(word))
                && line[2..].iter().all(|it| is_unknown(it) || it.role == Role::Operand)
        }
        2 => line.iter().any(is_unknown),
        _ => true,
    }
}

fn mark_unclosed(tokens: &mut [Token]) {
    let mut open = Vec::new();
    for index in 0..tokens.len() {
        match tokens[index].role {
            _ if tokens[index].is_heading => {}
            Role::Open { .. } | Role::If => {
                tokens[index].is_unclosed = true;
                open.push(index);
            }
            role => {
                if let Some(opener) = close(&mut open, role, |&at| tokens[at].role) {
                    tokens[opener].is_unclosed = false;
                }
            }
        }
    }
}

/// Pops and returns what a token of this `role` closes. A bracket also ends any `if` inside it.
pub fn close<T>(open: &mut Vec<T>, role: Role, role_of: impl Fn(&T) -> Role) -> Option<T> {
    match role {
        Role::Else => open.pop_if(|opener| role_of(opener) == Role::If),
        Role::Close => std::iter::from_fn(|| open.pop()).find(|it| role_of(it) != Role::If),
        _ => None,
    }
}
