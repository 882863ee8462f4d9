//! Cuts a sheet's tokens into *pieces*, each of which is a program or a fragment of a broken one.
//!
//! A complete expression ends where the next token cannot continue it, and in ABE only at the end
//! of a line. Unindented text after a blank line continues only an expression that needs it. An
//! expression also ends at an unindented line if its bracket is never closed, and has no room for
//! another operand.

use std::ops::Range;

use conabe_core::{LanguageName, Role};

use super::tokens::{Gap, Sheet, Token, close};

/// A run of tokens that neither starts nor ends with a comment.
pub struct Piece {
    pub tokens: Range<usize>,
    /// The widest gap since the piece before it, on either side of any comments.
    pub gap: Gap,
    /// Whether one of its brackets was closed while an operand was still needed.
    pub has_early_close: bool,
}

/// Returns the pieces of `sheet`, in order.
pub fn pieces(sheet: &Sheet<'_>) -> Vec<Piece> {
    let share_lines = sheet.language.name() == LanguageName::Con;
    let mut cutter = Cutter { sheet, pieces: Vec::new(), stretches: Vec::new(), headings: None };
    let mut progress: Option<Progress<'_>> = None;
    // The widest gaps since the last token of code, and since the last that is not in a heading.
    let (mut gap, mut whole_gap) = (Gap::None, Gap::None);
    for (index, token) in sheet.tokens.iter().enumerate() {
        (gap, whole_gap) = (gap.max(token.gap), whole_gap.max(token.gap));
        if !token.is_code() {
            continue;
        }
        let mut piece = Piece { tokens: index..index + 1, gap, has_early_close: false };
        gap = Gap::None;
        if token.is_heading {
            cutter.headings.get_or_insert(piece).tokens.end = index + 1;
            continue;
        }
        let link =
            progress.as_ref().map_or(Link::None, |it| it.link(token, whole_gap, share_lines));
        whole_gap = Gap::None;
        progress.take_if(|_| link == Link::None);
        piece.has_early_close = progress.get_or_insert_with(|| Progress::new(token)).read(token);
        cutter.add(piece, link);
    }
    cutter.end_expression();
    cutter.pieces
}

/// How a token is tied to the expression before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    /// It starts another expression.
    None,
    /// It continues the expression, provided that the whole turns out to be valid.
    IfValid,
    Firm,
}

/// Collects the pieces.
struct Cutter<'s> {
    sheet: &'s Sheet<'s>,
    pieces: Vec<Piece>,
    /// The current expression, cut at each [`Link::IfValid`].
    stretches: Vec<Piece>,
    /// Any headings since its last token. They are a piece, unless it goes on after them.
    headings: Option<Piece>,
}

impl Cutter<'_> {
    /// Adds a piece of one `token`.
    fn add(&mut self, token: Piece, link: Link) {
        match (link, self.stretches.last_mut()) {
            (Link::Firm, Some(last)) => {
                self.headings = None;
                last.tokens.end = token.tokens.end;
                last.has_early_close |= token.has_early_close;
            }
            (Link::IfValid, _) => {
                self.stretches.extend(self.headings.take().into_iter().chain([token]));
            }
            _ => {
                self.end_expression();
                self.stretches.push(token);
            }
        }
    }

    /// Makes one piece of the current expression, or one of each stretch if it is not valid.
    fn end_expression(&mut self) {
        if let [first, .., last] = &mut self.stretches[..]
            && self.sheet.is_program(first.tokens.start..last.tokens.end)
        {
            first.tokens.end = last.tokens.end;
            self.stretches.truncate(1);
        }
        self.pieces.extend(self.stretches.drain(..).chain(self.headings.take()));
    }
}

/// How far one expression has been read.
struct Progress<'t> {
    /// The indentation of its first line.
    indent: u32,
    /// The brackets and `if`s that are open, each with the `wanted` to go back to once it closes.
    open: Vec<(&'t Token, u8)>,
    /// How many more operands are needed in the innermost of those, or else in the expression.
    wanted: u8,
}

impl<'t> Progress<'t> {
    fn new(first: &Token) -> Self {
        Self { indent: first.indent, open: Vec::new(), wanted: 1 }
    }

    /// Returns how `next` is tied to this expression. `share_lines` lets one line hold several.
    fn link(&self, next: &Token, gap: Gap, share_lines: bool) -> Link {
        let needs_left = matches!(next.role, Role::Infix | Role::Sign | Role::Else | Role::Close);
        let is_inside = gap == Gap::None || next.indent > self.indent;
        let continues = match (self.open.last(), self.wanted) {
            // One space may be all that is left of the first operand of another program.
            (None, 0) if gap == Gap::BlankLine && needs_left && next.indent == self.indent + 1 => {
                return Link::IfValid;
            }
            (None, 0) if is_inside => needs_left || (gap == Gap::None && !share_lines),
            (None, 0) => gap == Gap::Line && matches!(next.role, Role::Infix | Role::Else),
            _ if is_inside => true,
            (None, _) if gap == Gap::BlankLine => return Link::IfValid,
            (None, _) => true,
            (Some((opener, _)), wanted) => {
                let fits = needs_left || wanted > 0;
                match gap {
                    Gap::BlankLine => fits && !opener.is_unclosed,
                    // An unknown word may be a misspelt `else`.
                    _ => fits || !opener.is_unclosed || next.role == Role::Unknown,
                }
            }
        };
        if continues { Link::Firm } else { Link::None }
    }

    /// Moves past `token`. Returns whether it closes a bracket that still needs an operand.
    fn read(&mut self, token: &'t Token) -> bool {
        let after_operand = self.wanted.saturating_sub(1);
        let is_early_close = token.role == Role::Close && self.wanted > 0;
        let closed = close(&mut self.open, token.role, |(opener, _)| opener.role);
        self.wanted = match token.role {
            Role::Comment | Role::Prefix => self.wanted,
            Role::Operand | Role::Unknown | Role::LateHeader => after_operand,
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
        is_early_close
    }
}
