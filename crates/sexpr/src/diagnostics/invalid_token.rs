//! Works out what is wrong with a token that is not part of Con, or cannot stand where it does.

use conabe_core::Span;
use conabe_fix::{HasCode, typos};

use super::{foreign_tokens, lists};
use crate::error::{BadLiteral, ErrorKind, SyntaxError, unclosed_bracket};
use crate::lexer::{Lexer, short_header};
use crate::token::{Bracket, Token};
use crate::{literal, operators};

/// Where a token stands.
#[derive(Clone, Copy)]
pub enum Place {
    /// First in the program.
    Start,
    /// First in a list.
    Head,
    Operand,
}

/// The error for `token`, which is not the literal or the operator that its `place` calls for.
pub fn bad_token(text: &str, place: Place, token: Token, span: Span) -> SyntaxError {
    let atom = &text[span.range()];
    let literal = match token {
        Token::String => BadLiteral::String,
        Token::Quote if atom == "," => BadLiteral::Comma,
        Token::Quote => BadLiteral::Quote,
        _ if atom.starts_with("#\\") => BadLiteral::Character,
        _ if atom == "#" && text[span.end()..].starts_with('(') => BadLiteral::Vector,
        _ => {
            let kind =
                bad_number(atom).map_or_else(|| bad_name(text, place, span), ErrorKind::BadLiteral);
            return bad_atom(text, kind, span);
        }
    };
    SyntaxError::new(ErrorKind::BadLiteral(literal), span)
}

/// The error for `token`, which follows the bracket at `opener` and is no operator.
pub fn bad_operator(
    text: &str,
    bracket: Bracket,
    opener: Span,
    token: Token,
    span: Span,
) -> SyntaxError {
    let missing =
        |span| SyntaxError::new(ErrorKind::MissingOperator { opener, found: token }, span);
    match token {
        Token::End => unclosed_bracket(opener.start()),
        Token::Close(closer) if closer != bracket => {
            SyntaxError::new(ErrorKind::MismatchedBracket { opener: opener.start() }, span)
        }
        Token::Close(_) => missing(Span::new(opener.start(), span.end())),
        Token::Open(_) => unknown_head(text, span).unwrap_or(missing(span)),
        _ if literal::is_literal(&text[span.range()]) => missing(span),
        _ => bad_token(text, Place::Head, token, span),
    }
}

/// The error for the token at `span`, which follows the complete program `first`.
pub fn after_program(text: &str, first: Span, span: Span) -> SyntaxError {
    let extra = ErrorKind::ExtraExpression { first };
    match &text[span.range()] {
        atom if is_header(atom) => SyntaxError::new(ErrorKind::LateHeader, span),
        // A string may hold any character.
        string if string.starts_with('"') => SyntaxError::new(extra, span),
        _ => bad_atom(text, extra, span),
    }
}

/// Blames one character of the atom at `span` if that explains the error, and otherwise the atom.
fn bad_atom(text: &str, kind: ErrorKind, span: Span) -> SyntaxError {
    let error = match typos::find_bad_character(text, span) {
        Some(character) => {
            let atom = (!matches!(kind, ErrorKind::ExtraExpression { .. })).then_some(span);
            SyntaxError::new(ErrorKind::BadCharacter { atom }, character)
        }
        None => SyntaxError::new(kind, span),
    };
    let atom = &text[span.range()];
    let escape = match (atom.find("#|"), atom.find(['\\', '|'])) {
        (Some(at), _) => Span::at(span.start() + at, "#|".len()),
        (_, Some(at)) if atom.contains(char::is_whitespace) => Span::at(span.start() + at, 1),
        _ => return error,
    };
    SyntaxError::new(ErrorKind::JoinedName { code: error.kind.code() }, escape)
}

/// Returns what is wrong with `atom`, if it starts like a number.
fn bad_number(atom: &str) -> Option<BadLiteral> {
    let is_integer = |part: &str| literal::integer(part).is_some();
    let unsigned = atom.trim_start_matches(['+', '-']);
    let has_radix = ["#x", "#b", "#o", "#d", "#e", "#i"].iter().any(|mark| atom.starts_with(mark));
    if !has_radix && !unsigned.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    Some(match atom.split_once('/') {
        Some((a, b)) if is_integer(a) && is_integer(b) && atom.len() < 40 => BadLiteral::Fraction,
        _ if typos::grouped_number_length(atom) == Some(atom.len()) => BadLiteral::Grouped,
        _ if atom.parse::<f64>().is_ok() => BadLiteral::Decimal,
        _ if atom.contains("#e") || atom.contains("#i") => BadLiteral::Exactness,
        _ => BadLiteral::Malformed,
    })
}

fn bad_name(text: &str, place: Place, span: Span) -> ErrorKind {
    let atom = &text[span.range()];
    match operators::by_spelling(atom) {
        Some(operator) => ErrorKind::OperatorAsValue { op: operator.op },
        None if is_header(atom) => ErrorKind::LateHeader,
        None if foreign_tokens::foreign_word(atom).is_some() => ErrorKind::ForeignWord,
        None => ErrorKind::UnknownName { is_applied: is_applied(text, place, span) },
    }
}

/// Returns whether the name at `span` is used as an operator: `(f 1)`, `f(1)` or a leading `f 1`.
///
/// What follows must start like an operand, as it does not in `(define x 1)` or `(let ([x 1]) x)`.
fn is_applied(text: &str, place: Place, span: Span) -> bool {
    let mut lexer = Lexer::new(text, span.end());
    let Ok((next, at)) = lexer.next() else { return false };
    match (place, next) {
        (Place::Head | Place::Start, Token::Atom) => {
            let atom = &text[at.range()];
            lists::is_operand_atom(atom) || bad_number(atom).is_some()
        }
        (Place::Head | Place::Start, Token::Open(_)) => {
            !matches!(lexer.next(), Ok((Token::Open(_), _)))
        }
        (Place::Head, _) => true,
        (_, next) => matches!(next, Token::Open(_)) && at.start() == span.end(),
    }
}

/// Blames an unknown operator after the bracket `opener`, which is the head of another list. In
/// `((lambda (x) x) 1)` the two brackets are meant, but in `((x + 1) * 2)` they are for grouping.
fn unknown_head(text: &str, opener: Span) -> Option<SyntaxError> {
    let mut lexer = Lexer::new(text, opener.end());
    let ((token, span), (_, next)) = (lexer.next().ok()?, lexer.next().ok()?);
    let name = &text[span.range()];
    let is_unknown =
        token == Token::Atom && !lists::is_operand_atom(name) && lists::arity_of(name).is_none();
    let is_infix = lists::arity_of(&text[next.range()]) == Some(2);
    let error = (is_unknown && !is_infix).then(|| bad_token(text, Place::Head, token, span))?;
    matches!(error.kind, ErrorKind::UnknownName { .. }).then_some(error)
}

fn is_header(atom: &str) -> bool {
    matches!(atom, "#lang" | "#reader") || short_header(atom).is_some()
}
