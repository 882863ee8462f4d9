//! Brackets astray. Every operator has a fixed number of operands, so the atoms alone make at
//! most one program, as in Polish notation. Its brackets are the right ones.

use conabe_core::fix::{MAX_REPARSE_BYTES, Suggestion, advice};
use conabe_core::{Code, Diagnostic, Span, wording};

use crate::token::{Bracket, Token};
use crate::{lexer, literal, operators};

#[derive(Clone, Copy)]
enum Edit {
    Delete(Span),
    /// At this offset.
    Open(usize),
    /// At this offset, for the bracket at that one.
    Close(usize, Bracket, usize),
}

/// The error for `text` and the mended text, if its atoms ask for one bracket more or fewer.
pub fn one_astray(text: &str) -> Option<(Diagnostic, String)> {
    let [edit] = edits(text)?[..] else { return None };
    let error = match edit {
        Edit::Delete(span) => wording::surplus_bracket(text, span.start()),
        Edit::Open(at) => {
            Diagnostic::new(Code::StrayBracket, "there is a `)` whose `(` is missing")
                .label(Span::at(at, 1), "expected `(` before this")
        }
        Edit::Close(at, kind, open) => wording::unclosed_bracket(text, open)
            .label(Span::at(at - 1, 1), format!("expected `{}` after this", kind.closer())),
    };
    Some((error, apply(text, &[edit]).0))
}

/// The slip, if the atoms make a program.
pub fn slip(text: &str) -> Option<Suggestion<'static>> {
    let edits = edits(text)?;
    let (mut moved_from, mut moved_to) = (0, 0);
    for (index, edit) in edits.iter().enumerate() {
        match edit {
            // The operator may be meant as infix, as in `(* (1 + 2) 3)`.
            Edit::Open(_) if index > 0 => return None,
            Edit::Open(_) => {}
            Edit::Delete(_) => moved_from += 1,
            Edit::Close(..) => moved_to += 1,
        }
    }
    // One `)` to move and another to add is too much to guess: `(+ 1 (- 2) 3` may only lack its last.
    if moved_from > 0 && moved_to > 0 && moved_from != moved_to {
        return None;
    }
    let (mended, old) = apply(text, &edits);
    let end = mended.len() - (text.len() - old.end());
    let line_start = mended[..old.start()].rfind('\n').map_or(0, |at| at + 1);
    let line_end = mended[end..].find('\n').map_or(mended.len(), |at| end + at);
    let help = advice(mended[line_start..line_end].trim(), None);
    Some(Suggestion::Text(old, mended[old.start()..end].to_owned(), help))
}

/// What turns the brackets of `text` into those that its atoms call for.
fn edits(text: &str) -> Option<Vec<Edit>> {
    let tokens = lexer::tokens(Some(text).filter(|it| it.len() <= MAX_REPARSE_BYTES)?)?;
    let count = |is: fn(Token) -> bool| tokens.iter().filter(|&&(token, _)| is(token)).count();
    let has_surplus =
        count(|it| matches!(it, Token::Close(_))) > count(|it| matches!(it, Token::Open(_)));
    let (mut edits, mut open, mut index) = (Vec::new(), Vec::new(), 0);
    let mut called_for = called_for(text, &tokens)?.into_iter().peekable();
    while let (Some(&wanted), Some(&(token, span))) = (called_for.peek(), tokens.get(index)) {
        let is_empty_pair = matches!(tokens.get(index + 1), Some((Token::Close(_), _)));
        let edit = match (wanted, token, open.last()) {
            (Token::Open(_), Token::Open(_), _)
            | (Token::Atom, Token::Atom, _)
            | (Token::End, Token::End, _) => None,
            (Token::Close(_), Token::Close(kind), Some(&(opened, _))) if kind == opened => None,
            (Token::Close(_), Token::Close(_), _) if has_surplus => Some(Edit::Delete(span)),
            (Token::Close(_), Token::Open(_), _) if is_empty_pair => Some(Edit::Delete(span)),
            (Token::Close(_), _, Some(&(kind, at))) => {
                Some(Edit::Close(tokens[index - 1].1.end(), kind, at))
            }
            (Token::Open(_), Token::Atom, _) => Some(Edit::Open(span.start())),
            _ => Some(Edit::Delete(span)),
        };
        match (called_for.next_if(|_| !matches!(edit, Some(Edit::Delete(_)))), token) {
            (Some(Token::Open(_)), Token::Open(kind)) | (Some(Token::Open(kind)), _) => {
                open.push((kind, span.start()))
            }
            (Some(Token::Close(_)), _) => open.truncate(open.len() - 1),
            _ => {}
        }
        index += usize::from(matches!(edit, None | Some(Edit::Delete(_))));
        edits.extend(edit);
    }
    Some(edits)
}

/// The tokens of the one program that has the atoms among `tokens`.
fn called_for(text: &str, tokens: &[(Token, Span)]) -> Option<Vec<Token>> {
    // How many operands each open list still wants, after the one that the text itself does.
    let (mut program, mut wanted) = (Vec::new(), vec![1_usize]);
    for (_, span) in
        tokens.iter().filter(|(it, _)| !matches!(it, Token::Open(_) | Token::Close(_) | Token::End))
    {
        let (atom, left) = (&text[span.range()], wanted.pop()?.checked_sub(1)?);
        wanted.push(left);
        if let Some(row) = operators::spelled(atom) {
            program.push(Token::Open(Bracket::Round));
            wanted.push(row.op.arity());
        } else if !literal::is_one(atom) {
            return None;
        }
        program.push(Token::Atom);
        while wanted.len() > 1 && wanted.pop_if(|left| *left == 0).is_some() {
            program.push(Token::Close(Bracket::Round));
        }
    }
    program.push(Token::End);
    (wanted == [0]).then_some(program)
}

/// `text` after `edits`, and the span of it that they cover.
fn apply(text: &str, edits: &[Edit]) -> (String, Span) {
    let (mut mended, mut start, mut done) = (String::new(), None, 0);
    for &edit in edits {
        let (old, new) = match edit {
            Edit::Delete(span) => (span, ""),
            Edit::Open(at) => (Span::at(at, 0), "("),
            Edit::Close(at, kind, _) => (Span::at(at, 0), kind.closer()),
        };
        mended.extend([&text[done..old.start()], new]);
        (start, done) = (start.or(Some(old.start())), old.end());
        // The bracket may have been all that parted two atoms.
        let is_tight = |c: char| !c.is_whitespace() && !"()[]{}".contains(c);
        if mended.ends_with(is_tight) && text[done..].starts_with(is_tight) {
            mended.push(' ');
        }
    }
    (mended + &text[done..], Span::new(start.unwrap_or(0), done))
}
