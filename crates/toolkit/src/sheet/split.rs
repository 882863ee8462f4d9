//! Splits a sheet into its programs, in linear time, from the [`Role`] of each token.
//!
//! A complete program ends where the next token cannot continue it, or at a blank line. In ABE it
//! ends only at the end of a line. An unfinished program ends at a blank line that is followed by
//! unindented text that does not continue it, so that a missing bracket costs one answer. It needs
//! no blank line if that bracket is never closed, and has no room for another operand.
//!
//! Nothing is parsed here. A program with a mistake is kept in one piece as far as its roles allow,
//! so that the parser can report it and fix it as usual.

use conabe_core::lines::{column_after, line_end, line_start};
use conabe_core::{LanguageName, Role, Span};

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
    /// Whether a blank line comes just before `text`.
    pub follows_blank_line: bool,
}

/// Returns the programs of the sheet `text`, in order.
pub fn split(language: Language, text: &str) -> Vec<Part<'_>> {
    let tokens = tokens(language, text);
    let starts = program_starts(&tokens, language.name() == LanguageName::Con);
    // The index of each part's first token, which may be a comment.
    let first_of = |(index, &start): (usize, &usize)| {
        let comments = tokens[..start].iter().rev().take_while(|it| it.role == Role::Comment);
        let on_own_line = (start - comments.count()..start).find(|&at| tokens[at].gap >= Gap::Line);
        if index == 0 { 0 } else { on_own_line.unwrap_or(start) }
    };
    let bounds: Vec<usize> =
        starts.iter().enumerate().map(first_of).chain([tokens.len()]).collect();
    let part = |(bounds, &start): (&[usize], &usize)| {
        let (first, last) = (&tokens[bounds[0]], &tokens[bounds[1] - 1]);
        // A part keeps its indentation, which is evidence of where a bracket belongs.
        let offset = match first.gap {
            Gap::None => first.span.start(),
            Gap::Line | Gap::BlankLine => line_start(text.as_bytes(), first.span.start()),
        };
        Part {
            text: &text[offset..last.span.end()],
            offset,
            code_offset: tokens[start].span.start(),
            follows_blank_line: first.gap == Gap::BlankLine,
        }
    };
    bounds.windows(2).zip(&starts).map(part).collect()
}

/// A token, with the white space before it.
pub(super) struct Token {
    pub role: Role,
    pub span: Span,
    pub gap: Gap,
    /// The indentation of the line that it is on, in columns.
    indent: u32,
    /// Whether it opens something that no later token closes.
    is_unclosed: bool,
}

/// How many lines a run of white space ends: none, one or more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Line,
    BlankLine,
}

pub(super) fn tokens(language: Language, text: &str) -> Vec<Token> {
    let (mut tokens, mut open) = (Vec::<Token>::new(), Vec::new());
    for (role, span) in language.syntax().roles(text) {
        let space = &text[tokens.last().map_or(0, |last| last.span.end())..span.start()];
        let second_line = line_end(space.as_bytes(), 0).1;
        let last_line = line_start(space.as_bytes(), space.len());
        let (gap, indent) = match tokens.last() {
            Some(previous) if last_line == 0 => (Gap::None, previous.indent),
            _ if last_line > second_line => (Gap::BlankLine, column_after(0, space) as u32),
            _ => (Gap::Line, column_after(0, space) as u32),
        };
        let is_opener = matches!(role, Role::Open { .. } | Role::If);
        if is_opener {
            open.push(tokens.len());
        } else if let Some(opener) = close(&mut open, role, |&at| tokens[at].role) {
            tokens[opener].is_unclosed = false;
        }
        tokens.push(Token { role, span, gap, indent, is_unclosed: is_opener });
    }
    tokens
}

/// Pops and returns what a token of this `role` closes. A bracket also ends any `if` inside it.
fn close<T>(open: &mut Vec<T>, role: Role, role_of: impl Fn(&T) -> Role) -> Option<T> {
    match role {
        Role::Else => open.pop_if(|opener| role_of(opener) == Role::If),
        Role::Close => std::iter::from_fn(|| open.pop()).find(|it| role_of(it) != Role::If),
        _ => None,
    }
}

/// Returns the index of each program's first token. `share_lines` lets one line hold several.
fn program_starts(tokens: &[Token], share_lines: bool) -> Vec<usize> {
    let (mut starts, mut program, mut gap) = (Vec::new(), Progress::new(0), Gap::None);
    // If a program on this line closed a list too early, the length of `starts` at that point.
    let mut through_early_close = None;
    for (index, token) in tokens.iter().enumerate() {
        gap = gap.max(token.gap);
        if token.role == Role::Comment {
            continue;
        }
        if starts.is_empty() || program.ends_before(token, gap, share_lines) {
            starts.push(index);
            program = Progress::new(token.indent);
        }
        if std::mem::replace(&mut gap, Gap::None) >= Gap::Line {
            through_early_close = None;
        }
        // The stray bracket of `(+ (* 2 3)) 4)` shows that the `4` is no program of its own.
        if token.role == Role::Close && program.open.is_empty() {
            starts.truncate(through_early_close.unwrap_or(starts.len()));
        }
        program.read(token);
        if program.has_early_close {
            through_early_close = Some(starts.len());
        }
    }
    starts
}

/// How far one program has been read.
struct Progress<'t> {
    /// The indentation of its first line.
    indent: u32,
    /// The brackets and `if`s that are open, each with the `wanted` to go back to once it closes.
    open: Vec<(&'t Token, u8)>,
    /// How many more operands are needed in the innermost of those, or else in the program.
    wanted: u8,
    /// Whether a bracket was closed while an operand was still needed.
    has_early_close: bool,
    /// Whether an unknown token stands outside all brackets, as in `// note` or `> (+ 1 2)`.
    has_bare_unknown: bool,
}

impl<'t> Progress<'t> {
    fn new(indent: u32) -> Self {
        let open = Vec::new();
        Self { indent, open, wanted: 1, has_early_close: false, has_bare_unknown: false }
    }

    /// Returns whether `next` starts another program. `gap` is the widest since this one's last
    /// token, on either side of any comments.
    fn ends_before(&self, next: &Token, gap: Gap, share_lines: bool) -> bool {
        let starts_no_operand =
            matches!(next.role, Role::Infix | Role::Sign | Role::Else | Role::Close);
        let is_indented = next.indent > self.indent;
        if next.role == Role::LateHeader {
            return false;
        }
        if self.wanted > 0 || !self.open.is_empty() {
            let is_hopeless = self.open.last().is_some_and(|(opener, _)| opener.is_unclosed);
            let fits = starts_no_operand || self.wanted > 0;
            return !is_indented
                && match gap {
                    Gap::BlankLine => is_hopeless || !fits,
                    Gap::Line => is_hopeless && !fits,
                    Gap::None => false,
                };
        }
        match gap {
            Gap::BlankLine => true,
            Gap::Line if next.role == Role::Sign => !is_indented,
            _ if starts_no_operand => false,
            // The operands that a list lacks are often on the lines indented under it.
            Gap::Line => !(self.has_early_close && is_indented),
            Gap::None => share_lines && !self.has_bare_unknown,
        }
    }

    fn read(&mut self, token: &'t Token) {
        let after_operand = self.wanted.saturating_sub(1);
        self.has_bare_unknown |= token.role == Role::Unknown && self.open.is_empty();
        self.has_early_close |= token.role == Role::Close && self.wanted > 0;
        let closed = close(&mut self.open, token.role, |(opener, _)| opener.role);
        self.wanted = match token.role {
            Role::Comment | Role::LateHeader | Role::Prefix => self.wanted,
            Role::Operand | Role::Unknown => after_operand,
            Role::Infix | Role::Sign | Role::Else => self.wanted.max(1),
            Role::Open { operands } => {
                self.open.push((token, after_operand));
                operands
            }
            Role::If => {
                self.open.push((token, after_operand));
                1
            }
            Role::Close => closed.map_or(0, |(_, wanted)| wanted),
        };
    }
}
