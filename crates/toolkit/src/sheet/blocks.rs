//! Joins the pieces of each broken program, so that it gets one error and no value.
//!
//! A *block* is a line and the lines indented under it. If one of its pieces is not a program, the
//! whole block is one. Only a block of several pieces has to be parsed to find that out.

use std::ops::Range;

use conabe_core::Role;

use super::pieces::Piece;
use super::tokens::{Gap, Sheet, Token};

/// Returns the range of tokens of each program, without the comments around it.
pub fn programs(sheet: &Sheet<'_>, mut pieces: &[Piece]) -> Vec<Range<usize>> {
    let mut programs = Vec::new();
    while !pieces.is_empty() {
        let block;
        (block, pieces) = pieces.split_at(block_length(sheet, pieces));
        let (separate, joined) = block.split_at(separate_count(sheet, block));
        programs.extend(separate.iter().map(|piece| piece.tokens.clone()));
        if let (Some(first), Some(last)) = (joined.first(), joined.last()) {
            programs.push(first.tokens.start..last.tokens.end);
        }
    }
    programs
}

/// Returns how many of `pieces` are in the block that the first one starts.
fn block_length(sheet: &Sheet<'_>, pieces: &[Piece]) -> usize {
    let indent = first_token(sheet, &pieces[0]).indent;
    let mut is_broken = false;
    let is_outside = |&index: &usize| {
        let token = first_token(sheet, &pieces[index]);
        match (pieces[index].gap, token.indent > indent, token.role) {
            (Gap::None, ..) | (Gap::Line, true, _) | (_, true, Role::Unknown) => false,
            // These may be the rest of a broken program, but must not cost a valid one its answer.
            (Gap::BlankLine, true, _) | (Gap::Line, false, Role::Close) => {
                is_broken = is_broken || first_broken(sheet, &pieces[..index]).is_some();
                !is_broken
            }
            _ => true,
        }
    };
    (1..pieces.len()).find(is_outside).unwrap_or(pieces.len())
}

/// Returns how many pieces at the start of `block` are answered alone. The rest are one program.
fn separate_count(sheet: &Sheet<'_>, block: &[Piece]) -> usize {
    let on_first_line = 1 + block[1..].iter().take_while(|it| it.gap == Gap::None).count();
    if block.len() == 1 || (on_first_line == block.len() && is_row_of_lists(sheet, block)) {
        return block.len();
    }
    let starts_list = |it: &Piece| opens_list(first_token(sheet, it)) && it.tokens.len() > 1;
    match first_broken(sheet, block) {
        None => block.len(),
        // A mistake in a list casts no doubt on what comes before its bracket.
        Some(at) if at < on_first_line && starts_list(&block[at]) => at,
        Some(_) => 0,
    }
}

/// Returns whether every piece is a closed list or a literal, as in `(+ 1 2) (ad1 3) 4`.
///
/// The `2` of `(+ 1) 2` does not count, since it is the operand that the list lacks.
fn is_row_of_lists(sheet: &Sheet<'_>, line: &[Piece]) -> bool {
    let mut lacks_operand = false;
    line.iter().all(|piece| {
        lacks_operand |= piece.has_early_close;
        match &sheet.tokens[piece.tokens.clone()] {
            [atom] => atom.role == Role::Operand && !lacks_operand,
            tokens => is_closed_list(tokens),
        }
    })
}

fn is_closed_list(tokens: &[Token]) -> bool {
    let mut depth = 0_isize;
    let end = tokens.iter().position(|token| {
        depth += isize::from(opens_list(token)) - isize::from(token.role == Role::Close);
        depth <= 0
    });
    end == Some(tokens.len() - 1)
}

fn opens_list(token: &Token) -> bool {
    matches!(token.role, Role::Open { .. })
}

fn first_broken(sheet: &Sheet<'_>, pieces: &[Piece]) -> Option<usize> {
    pieces.iter().position(|piece| !sheet.is_program(piece.tokens.clone()))
}

fn first_token<'s>(sheet: &'s Sheet<'_>, piece: &Piece) -> &'s Token {
    &sheet.tokens[piece.tokens.start]
}
