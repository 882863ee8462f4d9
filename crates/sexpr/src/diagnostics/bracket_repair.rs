//! Works out where a program's brackets should be, by reading its atoms as Polish notation.
//!
//! Every operator of Con takes a fixed number of operands, so brackets are redundant: the atoms
//! alone determine at most one program. Repair has two steps. [`expected_tokens`] builds that
//! program's tokens, and [`align`] walks along them and the written tokens together, recording an
//! edit wherever they differ. For `(+ (* 2 3 4))`:
//!
//! ```text
//! atoms:       +   * 2 3   4
//! expected:  ( + ( * 2 3 ) 4 )
//! written:   ( + ( * 2 3   4 ) )
//!                        ^     ^
//!                   insert     delete
//! ```

use conabe_core::fix::{MAX_REPARSE_BYTES, Suggestion, help_to_write};
use conabe_core::{Code, Diagnostic, Span, wording};

use crate::token::{Bracket, Token};
use crate::{lexer, literal, operators};

/// A change to one bracket.
#[derive(Clone, Copy)]
enum BracketEdit {
    Delete(Span),
    /// Insert a `(` at this offset.
    InsertOpen {
        at: usize,
    },
    /// Insert the closing bracket for `opener` at this offset.
    InsertClose {
        at: usize,
        opener: Opener,
    },
}

/// An opening bracket and its offset.
#[derive(Clone, Copy)]
struct Opener {
    bracket: Bracket,
    at: usize,
}

/// A token of the program that the atoms determine.
#[derive(Clone, Copy, PartialEq)]
enum Expected {
    Open,
    Atom,
    Close,
    End,
}

/// If `text` has one bracket too many or too few, returns that error and the repaired text.
pub fn single_bracket_error(text: &str) -> Option<(Diagnostic, String)> {
    let [edit] = edits(text)?[..] else { return None };
    let error = match edit {
        BracketEdit::Delete(span) => wording::surplus_bracket(text, span.start()),
        BracketEdit::InsertOpen { at } => {
            Diagnostic::new(Code::StrayBracket, "there is a `)` whose `(` is missing")
                .label(Span::at(at, 1), "expected `(` before this")
        }
        BracketEdit::InsertClose { at, opener } => wording::unclosed_bracket(text, opener.at)
            .label(
                Span::at(at - 1, 1),
                format!("expected `{}` after this", opener.bracket.closer()),
            ),
    };
    Some((error, apply(text, &[edit]).0))
}

/// Suggests the brackets that the atoms of `text` call for.
pub fn suggest(text: &str) -> Option<Suggestion<'static>> {
    let edits = edits(text)?;
    // An operator without its `(` may be meant as infix, as in `(* (1 + 2) 3)`.
    if edits.iter().skip(1).any(|edit| matches!(edit, BracketEdit::InsertOpen { .. })) {
        return None;
    }
    // Moving one `)` and adding another is too much to guess: `(+ 1 (- 2) 3` may only lack its last.
    let deleted = edits.iter().filter(|edit| matches!(edit, BracketEdit::Delete(_))).count();
    let closed =
        edits.iter().filter(|edit| matches!(edit, BracketEdit::InsertClose { .. })).count();
    if deleted > 0 && closed > 0 && deleted != closed {
        return None;
    }
    let (repaired, span) = apply(text, &edits);
    let end = repaired.len() - (text.len() - span.end());
    let line_start = repaired[..span.start()].rfind('\n').map_or(0, |at| at + 1);
    let line_end = repaired[end..].find('\n').map_or(repaired.len(), |at| end + at);
    let help = help_to_write(repaired[line_start..line_end].trim(), None);
    Some(Suggestion::Replace { span, replacement: repaired[span.start()..end].to_owned(), help })
}

fn edits(text: &str) -> Option<Vec<BracketEdit>> {
    if text.len() > MAX_REPARSE_BYTES {
        return None;
    }
    let tokens = lexer::tokens(text)?;
    Some(align(&expected_tokens(text, &tokens)?, &tokens))
}

/// Returns the tokens of the one program that has the same atoms as `tokens`, if there is one.
fn expected_tokens(text: &str, tokens: &[(Token, Span)]) -> Option<Vec<Expected>> {
    let mut expected = Vec::new();
    // How many more operands each open list needs. The first entry is for the text as a whole,
    // which needs one expression.
    let mut needed = vec![1_usize];
    for (token, span) in tokens {
        if matches!(token, Token::Open(_) | Token::Close(_) | Token::End) {
            continue;
        }
        // Every atom starts an operand of the innermost list.
        let innermost = needed.last_mut()?;
        *innermost = innermost.checked_sub(1)?;

        let atom = &text[span.range()];
        if let Some(operator) = operators::by_spelling(atom) {
            expected.push(Expected::Open);
            needed.push(operator.op.arity());
        } else if !literal::is_literal(atom) {
            return None;
        }
        expected.push(Expected::Atom);

        while needed.len() > 1 && needed.last() == Some(&0) {
            needed.pop();
            expected.push(Expected::Close);
        }
    }
    expected.push(Expected::End);
    (needed == [0]).then_some(expected)
}

/// Returns the edits that turn the `written` tokens into the `expected` ones, in source order.
fn align(expected: &[Expected], written: &[(Token, Span)]) -> Vec<BracketEdit> {
    let closers = written.iter().filter(|(token, _)| matches!(token, Token::Close(_))).count();
    let openers = written.iter().filter(|(token, _)| matches!(token, Token::Open(_))).count();

    let mut edits = Vec::new();
    let mut open: Vec<Opener> = Vec::new();
    let (mut next_expected, mut next_written) = (0, 0);
    while let (Some(&wanted), Some(&(token, span))) =
        (expected.get(next_expected), written.get(next_written))
    {
        let starts_empty_list = matches!(written.get(next_written + 1), Some((Token::Close(_), _)));
        let edit = match (wanted, token, open.last().copied()) {
            // The written token is the expected one.
            (Expected::Atom, Token::Atom, _) | (Expected::End, Token::End, _) => None,
            (Expected::Open, Token::Open(bracket), _) => {
                open.push(Opener { bracket, at: span.start() });
                None
            }
            (Expected::Close, Token::Close(bracket), Some(opener)) if bracket == opener.bracket => {
                open.pop();
                None
            }

            // The written token is probably an extra one, and the expected one may still follow.
            (Expected::Close, Token::Close(_), _) if closers > openers => {
                Some(BracketEdit::Delete(span))
            }
            (Expected::Close, Token::Open(_), _) if starts_empty_list => {
                Some(BracketEdit::Delete(span))
            }

            // The expected token is missing.
            (Expected::Close, _, Some(opener)) => {
                open.pop();
                let (_, previous) = written[next_written - 1];
                Some(BracketEdit::InsertClose { at: previous.end(), opener })
            }
            (Expected::Open, Token::Atom, _) => {
                open.push(Opener { bracket: Bracket::Round, at: span.start() });
                Some(BracketEdit::InsertOpen { at: span.start() })
            }

            _ => Some(BracketEdit::Delete(span)),
        };
        match edit {
            None => (next_expected, next_written) = (next_expected + 1, next_written + 1),
            Some(BracketEdit::Delete(_)) => next_written += 1,
            Some(BracketEdit::InsertOpen { .. } | BracketEdit::InsertClose { .. }) => {
                next_expected += 1
            }
        }
        edits.extend(edit);
    }
    edits
}

/// Returns `text` after `edits`, and the span of `text` that they cover.
fn apply(text: &str, edits: &[BracketEdit]) -> (String, Span) {
    let (mut repaired, mut start, mut copied) = (String::new(), None, 0);
    for &edit in edits {
        let (old, new) = match edit {
            BracketEdit::Delete(span) => (span, ""),
            BracketEdit::InsertOpen { at } => (Span::at(at, 0), "("),
            BracketEdit::InsertClose { at, opener } => (Span::at(at, 0), opener.bracket.closer()),
        };
        repaired.extend([&text[copied..old.start()], new]);
        (start, copied) = (start.or(Some(old.start())), old.end());
        // A deleted bracket may have been all that separated two atoms.
        let is_in_atom = |c: char| !c.is_whitespace() && !"()[]{}".contains(c);
        if repaired.ends_with(is_in_atom) && text[copied..].starts_with(is_in_atom) {
            repaired.push(' ');
        }
    }
    (repaired + &text[copied..], Span::new(start.unwrap_or(0), copied))
}
