//! Checks whether a program's indentation agrees with its brackets.
//!
//! Lisp programmers indent a line to the right of the `(` of the list that it belongs to, not into
//! an operand that has just been closed, and level with the list's other lines.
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

/// Returns whether, in every list, each operand after one that starts a line starts a line too.
pub fn breaks_lines_consistently(text: &str) -> bool {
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
pub fn misindented_lines(text: &str) -> Vec<usize> {
    let mut misindented = Vec::new();
    let mut open: Vec<OpenList> = Vec::new();
    // The column of the `(` whose list the previous token closed.
    let mut just_closed_column = None;
    for PlacedToken { token, line, column, starts_operand_line, .. } in placed_tokens(text) {
        if starts_operand_line {
            let is_too_far_left = open.last().is_some_and(|list| column <= list.column);
            // One column too many is sloppy, and no sign of belonging to that list.
            let is_too_far_right = just_closed_column.is_some_and(|closed| column > closed + 1);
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

/// Ends each list just before the first line that is not indented into it.
///
/// Returns `None` unless that only adds or only deletes closing brackets at the ends of lines, and
/// leaves every line indented correctly.
pub fn repair(text: &str) -> Option<Repair> {
    let tokens: Vec<PlacedToken> = placed_tokens(text).collect();
    let (mut added, mut deleted) = (Vec::new(), Vec::new());
    // Each open bracket, with its column.
    let mut open: Vec<(Opener, usize)> = Vec::new();
    let mut previous = Span::default();
    for run in tokens.split_inclusive(|it| !matches!(it.token, Token::Close(_))) {
        let (next, closers) = run.split_last()?;
        let is_line_end = next.token == Token::End || next.starts_operand_line;
        let ends_here = |&mut (_, column): &mut (Opener, usize)| {
            next.token == Token::End || (next.starts_operand_line && next.column <= column)
        };
        for closer in closers {
            match open.pop_if(|list| !is_line_end || ends_here(list)) {
                Some(_) => previous = closer.span,
                None => deleted.push(BracketEdit::Delete(closer.span)),
            }
        }
        while let Some((opener, _)) = open.pop_if(ends_here) {
            added.push(BracketEdit::InsertClose { after: previous, opener });
        }
        if let Token::Open(bracket) = next.token {
            open.push((Opener { bracket, at: next.span.start() }, next.column));
        }
        previous = next.span;
    }
    let repair = (added.is_empty() != deleted.is_empty())
        .then(|| Repair { edits: [added, deleted].concat() })?;
    misindented_lines(&repair.apply(text)).is_empty().then_some(repair)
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
