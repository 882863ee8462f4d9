//! Checks whether a program's indentation agrees with its brackets.
//!
//! Lisp programmers indent a line to the right of the `(` of the list that it belongs to, no
//! further right than an operand that has just been closed, and level with the list's other lines.
//! Each of these breaks one of those rules on its last line:
//!
//! ```text
//! (- (* 2 3        (+ (- 2)        (and 1
//!    4))                 3)             2
//!                                    3)
//! ```

use conabe_core::{Span, lines};

use super::repair::{BracketEdit, Opener, Repair};
use crate::diagnostics::lists::Lists;
use crate::lexer;
use crate::token::Token;

/// Which of two versions of a text the indentation supports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IndentationFavours {
    Written,
    Repaired,
    /// The text is laid out by its structure, but the layout suits both versions about equally.
    BothEqually,
    /// The text only wraps like prose, so its line breaks say nothing about its structure.
    Nothing,
}

/// Compares two versions of a text that differ only in their brackets.
pub fn compare(written: &str, repaired: &str) -> IndentationFavours {
    let (wrong_as_written, wrong_if_repaired) =
        (misindented_lines(written), misindented_lines(repaired));
    // A line that is wrong in both versions tells nothing.
    let breaks_no_line =
        wrong_if_repaired.iter().all(|line| wrong_as_written.binary_search(line).is_ok());
    if breaks_no_line && wrong_if_repaired.len() < wrong_as_written.len() {
        IndentationFavours::Repaired
    } else if wrong_as_written.is_empty() && !wrong_if_repaired.is_empty() {
        IndentationFavours::Written
    } else if breaks_lines_consistently(repaired) {
        IndentationFavours::BothEqually
    } else {
        IndentationFavours::Nothing
    }
}

/// Returns whether, in every list, each operand after one that starts a line starts a line too.
fn breaks_lines_consistently(text: &str) -> bool {
    let Some(lists) = Lists::read(text) else { return false };
    lists.all.iter().all(|list| {
        let starts_line = |item: &&Span| lines::starts_line(text, item.start());
        list.items.iter().skip_while(|item| !starts_line(item)).all(|item| starts_line(&item))
    })
}

/// A list that is still open, during the scan below.
struct OpenList {
    /// The column of its `(`.
    column: usize,
    /// The indentation of the first later line that belongs to it.
    line_indent: Option<usize>,
}

/// Returns the numbers of the lines whose indentation contradicts the brackets, in order.
fn misindented_lines(text: &str) -> Vec<usize> {
    let mut misindented = Vec::new();
    let mut open: Vec<OpenList> = Vec::new();
    // The column of the `(` whose list the previous token closed.
    let mut just_closed_column = None;
    for PlacedToken { token, line, column, starts_operand_line, .. } in placed_tokens(text) {
        if starts_operand_line {
            let is_too_far_left = open.last().is_some_and(|list| column <= list.column);
            let is_too_far_right = just_closed_column.is_some_and(|closed| column > closed);
            let is_uneven = open
                .last_mut()
                .is_some_and(|list| *list.line_indent.get_or_insert(column) != column);
            if is_too_far_left || is_too_far_right || is_uneven {
                misindented.push(line);
            }
        }
        just_closed_column = None;
        match token {
            Token::Open(_) => open.push(OpenList { column, line_indent: None }),
            Token::Close(_) => just_closed_column = open.pop().map(|list| list.column),
            _ => {}
        }
    }
    misindented
}

/// Closes each unclosed list just before the first line that is not indented into it.
///
/// Returns `None` unless that balances the brackets, and leaves every line indented correctly.
pub fn close_by_indentation(text: &str) -> Option<Repair> {
    let mut edits = Vec::new();
    // Each open bracket, with its column.
    let mut open: Vec<(Opener, usize)> = Vec::new();
    let mut previous = Span::default();
    for PlacedToken { token, span, column, starts_operand_line, .. } in placed_tokens(text) {
        let ends_before_token = |&mut (_, open_column): &mut (Opener, usize)| {
            token == Token::End || (starts_operand_line && column <= open_column)
        };
        while let Some((opener, _)) = open.pop_if(ends_before_token) {
            edits.push(BracketEdit::InsertClose { after: previous, opener });
        }
        match token {
            Token::Open(bracket) => open.push((Opener { bracket, at: span.start() }, column)),
            Token::Close(_) => _ = open.pop()?,
            _ => {}
        }
        previous = span;
    }
    let repair = Repair { edits };
    (!repair.edits.is_empty() && misindented_lines(&repair.apply(text)).is_empty())
        .then_some(repair)
}

/// A token, with its place as an editor shows it.
struct PlacedToken {
    token: Token,
    span: Span,
    line: usize,
    column: usize,
    /// The token is the first on its line, and is not a closing bracket.
    starts_operand_line: bool,
}

fn placed_tokens(text: &str) -> impl Iterator<Item = PlacedToken> {
    let (mut line, mut column, mut scanned) = (1, 0, 0);
    lexer::tokens(text).unwrap_or_default().into_iter().map(move |(token, span)| {
        let skipped = &text[scanned..span.start()];
        line += lines::line_number(skipped, skipped.len()) - 1;
        (column, scanned) = (lines::column_after(column, skipped), span.start());
        let starts_operand_line = !matches!(token, Token::Close(_) | Token::End)
            && lines::starts_line(text, span.start());
        PlacedToken { token, span, line, column, starts_operand_line }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_belongs_to_the_list_that_opens_to_its_left() {
        for (text, lines) in [
            ("(- (* 2 3)\n   4)", &[][..]),
            ("(-\n  (* 2\n     3)\n  4)", &[]),
            ("(- (* 2 3\n   4))", &[2]),
            ("(+ 1\r\n   (- 2) ; two\r\n      3)", &[3]),
            ("(and 1\n     2\n  3)", &[3]),
            ("(+ 1\r\t(- 2\r\t   3))", &[]),
        ] {
            assert_eq!(misindented_lines(text), lines, "{text}");
        }
    }
}
