//! Racket's tokens, as nom parsers. None recurses, so no nesting can overflow the stack.
//!
//! They work on bytes, which is quicker than decoding. A token still ends between characters.
//! nom's `anychar`, `satisfy` and `none_of` take two bytes for any beyond ASCII, so none is used.

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_till1, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{not, opt, peek, recognize, rest, value, verify};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

/// nom's errors are never shown, so they need hold nothing.
type Parsed<'s, T> = IResult<&'s [u8], T, ()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open(Bracket),
    Close(Bracket),
    /// At most nine decimal digits. Most atoms are, and these need no further checks.
    Digits,
    /// Any other number, a name, or anything else that runs up to a delimiter.
    Atom,
    /// `'`, or another mark that quotes the datum after it.
    Quote,
    String,
    /// A white space character.
    Space,
    LineComment,
    BlockComment,
    UnclosedComment,
    /// `#;`, which makes a comment of the datum after it.
    DatumComment,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

/// The token at the start of `input`.
#[inline(always)]
pub fn token(input: &[u8]) -> Parsed<'_, Token> {
    // The first byte decides, which is far quicker than trying each alternative.
    let Some((first, after)) = input.split_first() else { return Ok((input, Token::End)) };
    match first {
        b'(' => Ok((after, Token::Open(Bracket::Round))),
        b')' => Ok((after, Token::Close(Bracket::Round))),
        b'0'..=b'9' => number(input).or_else(|_| atom(input)),
        _ if is_plain(*first) && *first != b'#' => atom(input),
        _ => rare_token(input),
    }
}

fn rare_token(input: &[u8]) -> Parsed<'_, Token> {
    let bracket = alt((
        value(Token::Open(Bracket::Square), char('[')),
        value(Token::Close(Bracket::Square), char(']')),
        value(Token::Open(Bracket::Curly), char('{')),
        value(Token::Close(Bracket::Curly), char('}')),
    ));
    alt((
        bracket,
        value(Token::Quote, alt((tag(",@"), recognize(one_of("'`,"))))),
        preceded(alt((tag(";"), tag("#! "), tag("#!/"))), rest_of_line),
        preceded(tag("#|"), block_comment),
        value(Token::DatumComment, tag("#;")),
        preceded(char('"'), string),
        space,
        atom,
    ))
    .parse(input)
}

#[inline(always)]
fn number(input: &[u8]) -> Parsed<'_, Token> {
    let digits = verify(digit1, |digits: &[u8]| digits.len() <= 9);
    value(Token::Digits, (digits, peek(alt((char(' '), char(')')))))).parse(input)
}

fn rest_of_line(input: &[u8]) -> Parsed<'_, Token> {
    value(Token::LineComment, take_till(|byte| byte == b'\n' || byte == b'\r')).parse(input)
}

/// What follows a `#|`.
fn block_comment(mut input: &[u8]) -> Parsed<'_, Token> {
    let plain = take_till1(|byte| byte == b'#' || byte == b'|');
    let mut piece = alt((tag::<_, _, ()>("#|"), tag("|#"), plain, take(1_usize)));
    let mut depth = 1_usize;
    while depth > 0 {
        let Ok((after, piece)) = piece.parse(input) else {
            return Ok((input, Token::UnclosedComment));
        };
        depth = depth + usize::from(piece == b"#|") - usize::from(piece == b"|#");
        input = after;
    }
    Ok((input, Token::BlockComment))
}

/// What follows a `"`. A string that is never closed runs to the end.
fn string(input: &[u8]) -> Parsed<'_, Token> {
    let plain = take_till1(|byte| byte == b'"' || byte == b'\\');
    let content = many0_count(alt((plain, preceded(char('\\'), take(1_usize)))));
    value(Token::String, (content, alt((tag("\""), rest)))).parse(input)
}

/// One character of any of Unicode's white space.
fn space(input: &[u8]) -> Parsed<'_, Token> {
    let head = input[..input.len().min(4)].utf8_chunks().next();
    match head.and_then(|head| head.valid().chars().next()) {
        Some(c) if c.is_whitespace() => Ok((&input[c.len_utf8()..], Token::Space)),
        _ => Err(nom::Err::Error(())),
    }
}

#[inline(always)]
fn atom(input: &[u8]) -> Parsed<'_, Token> {
    match take_till(|byte| !is_plain(byte)).parse(input)? {
        (after @ [b'\\' | b'|' | 0x80.., ..], _) => rare_atom(after),
        (after, _) => Ok((after, Token::Atom)),
    }
}

/// The rest of an atom that goes beyond ASCII, or hides delimiters with `\` or `|…|`.
fn rare_atom(input: &[u8]) -> Parsed<'_, Token> {
    let escape = recognize((char('\\'), opt(take(1_usize))));
    let barred = delimited(char('|'), take_till(|byte| byte == b'|'), char('|'));
    let wide = preceded(not(space), take_while_m_n(1, 1, |byte: u8| !byte.is_ascii()));
    let piece = alt((escape, barred, tag("|"), wide, take_while1(is_plain)));
    value(Token::Atom, many0_count(piece)).parse(input)
}

/// Whether `byte` is ASCII that goes on an atom with no more ado.
#[inline(always)]
fn is_plain(byte: u8) -> bool {
    const PLAIN: [bool; 256] = {
        let (mut plain, mut byte) = ([false; 256], 0);
        while byte < 0x80 {
            plain[byte as usize] = !matches!(
                byte,
                b'\t'
                    ..=b'\r'
                        | b' '
                        | b'('
                        | b')'
                        | b'['
                        | b']'
                        | b'{'
                        | b'}'
                        | b'"'
                        | b','
                        | b'\''
                        | b'`'
                        | b';'
                        | b'\\'
                        | b'|'
            );
            byte += 1;
        }
        plain
    };
    PLAIN[usize::from(byte)]
}

/// The language's name in what follows a `#lang`.
pub fn lang_name(input: &[u8]) -> Parsed<'_, &[u8]> {
    let blank = preceded(not(one_of("\n\r")), space);
    let name = take_while1(is_in_lang_name);
    preceded(many1_count(blank), name).parse(input)
}

pub fn is_in_lang_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"+-_/.".contains(&byte)
}
