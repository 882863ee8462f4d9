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

use conabe_core::Span;
use conabe_fix::ForeignComment;

use super::repair::{BracketEdit, Opener, Repair};
use crate::diagnostics::{foreign_tokens, lists};
use crate::lexer;
use crate::operators::{self, COMMENT_MARKS};
use crate::token::{Bracket, Token};

/// A token of the program that the atoms determine.
#[derive(Clone, Copy, PartialEq)]
enum RepairedToken {
    Open,
    Atom,
    Close,
    End,
}

/// What an atom contributes to the shape of a program.
enum AtomRole {
    Operator { arity: usize },
    Operand,
}

/// Returns `None` if the brackets are right already, or if the atoms make no program.
pub fn repair(text: &str) -> Option<Repair> {
    let mut written = lexer::tokens(text)?;
    // The comma in `add1(1), 2` is a separate mistake.
    written.retain(|(_, span)| &text[span.range()] != ",");
    let edits = align(&expected_tokens(text, &written)?, &written);
    (!edits.is_empty()).then_some(Repair { edits })
}

/// Returns the tokens of the one program that has the same atoms as `written`, if there is one.
fn expected_tokens(text: &str, written: &[(Token, Span)]) -> Option<Vec<RepairedToken>> {
    let mut expected = Vec::new();
    // How many more operands each open list needs. The first entry is for the text as a whole,
    // which needs one expression.
    let mut needed = vec![1_usize];
    for (index, &(token, span)) in written.iter().enumerate() {
        if matches!(token, Token::Open(_) | Token::Close(_) | Token::End) {
            continue;
        }
        let is_head = matches!(written[..index].last(), Some((Token::Open(_), _)));
        let role = match atom_role(&text[span.range()], is_head) {
            Some(role) => role,
            // A `// note` after the program is a separate mistake, which gets its own fix later.
            None if ForeignComment::at(text, span.start(), &COMMENT_MARKS).is_some() => break,
            None => return None,
        };

        // Every atom starts an operand of the innermost list.
        let innermost = needed.last_mut()?;
        *innermost = innermost.checked_sub(1)?;
        if let AtomRole::Operator { arity } = role {
            expected.push(RepairedToken::Open);
            needed.push(arity);
        }
        expected.push(RepairedToken::Atom);

        while needed.len() > 1 && needed.last() == Some(&0) {
            needed.pop();
            expected.push(RepairedToken::Close);
        }
    }
    expected.push(RepairedToken::End);
    (needed == [0]).then_some(expected)
}

/// Foreign and misspelt names have roles too, so that they do not prevent a repair.
fn atom_role(atom: &str, is_head: bool) -> Option<AtomRole> {
    if lists::is_operand_atom(atom) {
        return Some(AtomRole::Operand);
    }
    if is_head || operators::by_spelling(atom).is_some() {
        return lists::arity_of(atom).map(|arity| AtomRole::Operator { arity });
    }
    let is_variable_or_number =
        atom.starts_with(char::is_alphanumeric) && foreign_tokens::equivalent(atom).is_none();
    is_variable_or_number.then_some(AtomRole::Operand)
}

/// Returns the edits that turn the `written` tokens into the `expected` ones, in source order.
fn align(expected: &[RepairedToken], written: &[(Token, Span)]) -> Vec<BracketEdit> {
    // For each kind of bracket, how many more close than open.
    let mut surplus = [0_isize; 3];
    for (token, _) in written {
        match *token {
            Token::Open(bracket) => surplus[bracket as usize] -= 1,
            Token::Close(bracket) => surplus[bracket as usize] += 1,
            _ => {}
        }
    }
    let total_surplus: isize = surplus.iter().sum();

    let mut edits = Vec::new();
    let mut open: Vec<Opener> = Vec::new();
    let (mut next_expected, mut next_written) = (0, 0);
    while let (Some(&wanted), Some(&(token, span))) =
        (expected.get(next_expected), written.get(next_written))
    {
        let is_bracket = matches!(token, Token::Open(_) | Token::Close(_));
        let starts_empty_list = matches!(written.get(next_written + 1), Some((Token::Close(_), _)));
        let edit = match (wanted, token, open.last().copied()) {
            // The written token is the expected one.
            (RepairedToken::Atom | RepairedToken::End, _, _) if !is_bracket => None,
            (RepairedToken::Open, Token::Open(bracket), _) => {
                open.push(Opener { bracket, at: span.start() });
                None
            }
            (RepairedToken::Close, Token::Close(bracket), Some(opener))
                if bracket == opener.bracket =>
            {
                open.pop();
                None
            }

            // The written token is probably an extra one, and the expected one may still follow.
            (RepairedToken::Close, Token::Close(_), _) if total_surplus > 0 => {
                Some(BracketEdit::Delete(span))
            }
            (RepairedToken::Close, Token::Open(_), _) if starts_empty_list => {
                Some(BracketEdit::Delete(span))
            }

            // The written token is of the wrong kind, unless it closes an enclosing list.
            (RepairedToken::Close, Token::Close(bracket), Some(opener))
                if total_surplus == 0 || surplus[bracket as usize] > 0 =>
            {
                open.pop();
                Some(BracketEdit::Replace { bracket: span, opener })
            }

            // The expected token is missing.
            (RepairedToken::Close, _, Some(opener)) => {
                open.pop();
                let (_, after) = written[next_written - 1];
                Some(BracketEdit::InsertClose { after, opener })
            }
            (RepairedToken::Open, Token::Atom, _) => {
                open.push(Opener { bracket: Bracket::Round, at: span.start() });
                Some(BracketEdit::InsertOpen { operator: span })
            }

            _ => Some(BracketEdit::Delete(span)),
        };
        match edit {
            None | Some(BracketEdit::Replace { .. }) => {
                (next_expected, next_written) = (next_expected + 1, next_written + 1)
            }
            Some(BracketEdit::Delete(_)) => next_written += 1,
            Some(BracketEdit::InsertOpen { .. } | BracketEdit::InsertClose { .. }) => {
                next_expected += 1
            }
        }
        edits.extend(edit);
    }
    edits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_atoms_determine_the_brackets() {
        for (text, repaired) in [
            ("(+ (* 2 3 4))", Some("(+ (* 2 3) 4)")),
            ("[if (zero? 0 1 2", Some("[if (zero? 0) 1 2]")),
            ("[add1 (add1 1])", Some("[add1 (add1 1)]")),
            ("[+ 1 (* 2 3]", Some("[+ 1 (* 2 3)]")),
            ("(+ 1)2)", Some("(+ 1 2)")),
            ("add1 5)", Some("(add1 5)")),
            ("(if (> x 2 true 2) // note", Some("(if (> x 2) true 2) // note")),
            ("(+ 1 2)", None),
            ("(+ 1 2 3", None),
        ] {
            assert_eq!(repair(text).map(|it| it.apply(text)).as_deref(), repaired, "{text}");
        }
    }
}
