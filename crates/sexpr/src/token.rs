//! Racket's tokens, as nom parsers. None recurses, so no nesting can overflow the stack.

use conabe_core::Radix;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_till, take_till1, take_while1};
use nom::character::complete::{anychar, char, none_of, one_of};
use nom::combinator::{all_consuming, eof, not, opt, recognize, rest, success, value};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

/// nom's errors are never shown, so they need hold nothing.
type Parsed<'s, T> = IResult<&'s str, T, ()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open(Bracket),
    Close(Bracket),
    /// A number, a name, or anything else that runs up to a delimiter.
    Atom,
    /// `'`, or another mark that quotes the datum after it.
    Quote,
    String,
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

/// The parts of an integer literal.
pub struct Digits<'s> {
    pub radix: Radix,
    pub negative: bool,
    pub digits: &'s str,
}

/// The token at the start of `input`, which must not be white space.
#[inline]
pub fn token(input: &str) -> Parsed<'_, Token> {
    // The first character decides, which is far quicker than trying each alternative.
    let Ok((after, first)) = anychar::<_, ()>(input) else { return Ok((input, Token::End)) };
    match first {
        '(' => Ok((after, Token::Open(Bracket::Round))),
        ')' => Ok((after, Token::Close(Bracket::Round))),
        '[' => Ok((after, Token::Open(Bracket::Square))),
        ']' => Ok((after, Token::Close(Bracket::Square))),
        '{' => Ok((after, Token::Open(Bracket::Curly))),
        '}' => Ok((after, Token::Close(Bracket::Curly))),
        '\'' | '`' => Ok((after, Token::Quote)),
        ',' => value(Token::Quote, opt(char('@'))).parse(after),
        ';' => rest_of_line(after),
        '"' => string(after),
        '#' => alt((after_hash, |_| atom(input))).parse(after),
        _ => atom(input),
    }
}

fn after_hash(input: &str) -> Parsed<'_, Token> {
    alt((
        preceded(char('|'), block_comment),
        value(Token::DatumComment, char(';')),
        preceded((char('!'), one_of(" /")), rest_of_line),
    ))
    .parse(input)
}

fn rest_of_line(input: &str) -> Parsed<'_, Token> {
    value(Token::LineComment, take_till(|c| c == '\n' || c == '\r')).parse(input)
}

/// What follows a `#|`.
fn block_comment(mut input: &str) -> Parsed<'_, Token> {
    let plain = take_till1(|c| c == '#' || c == '|');
    let mut piece = alt((tag::<_, _, ()>("#|"), tag("|#"), plain, recognize(anychar)));
    let mut depth = 1_usize;
    while depth > 0 {
        let Ok((after, piece)) = piece.parse(input) else {
            return Ok((input, Token::UnclosedComment));
        };
        depth = depth + usize::from(piece == "#|") - usize::from(piece == "|#");
        input = after;
    }
    Ok((input, Token::BlockComment))
}

/// What follows a `"`. A string that is never closed runs to the end.
fn string(input: &str) -> Parsed<'_, Token> {
    let content = many0_count(alt((none_of("\"\\"), preceded(char('\\'), anychar))));
    value(Token::String, (content, alt((tag("\""), rest)))).parse(input)
}

#[inline]
fn atom(input: &str) -> Parsed<'_, Token> {
    let (after, _) = take_till(ends_plain_text).parse(input)?;
    if after.starts_with(['\\', '|']) { escaped_atom(after) } else { Ok((after, Token::Atom)) }
}

/// The rest of an atom, in which `\` and `|…|` hide delimiters.
fn escaped_atom(input: &str) -> Parsed<'_, Token> {
    let escape = recognize((char('\\'), opt(anychar)));
    let barred = delimited(char('|'), take_till(|c| c == '|'), char('|'));
    let piece = alt((escape, barred, tag("|"), take_till1(ends_plain_text)));
    value(Token::Atom, many1_count(piece)).parse(input)
}

#[inline]
fn ends_plain_text(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | '"' | ',' | '\'' | '`' | ';' | '\\' | '|')
        || c.is_whitespace()
}

/// `atom` as an integer literal, if it is one.
#[inline]
pub fn integer(atom: &str) -> Option<Digits<'_>> {
    let prefix = alt((
        value(Radix::Decimal, not(char::<_, ()>('#'))),
        value(Radix::Decimal, tag_no_case("#d")),
        value(Radix::Binary, tag_no_case("#b")),
        value(Radix::Octal, tag_no_case("#o")),
        rest_after(tag_no_case("#x")).map(Radix::hex),
    ));
    let sign = alt((value(true, char('-')), value(false, char('+')), success(false)));
    let (digits, (radix, negative)) = (prefix, sign).parse(atom).ok()?;
    let base = radix.base();
    (take_while1::<_, _, ()>(|c: char| c.is_digit(base)), eof).parse(digits).ok()?;
    Some(Digits { radix, negative, digits })
}

/// What is left after `parser`, without consuming it.
fn rest_after<'s>(
    parser: impl Parser<&'s str, Error = ()>,
) -> impl Parser<&'s str, Output = &'s str, Error = ()> {
    preceded(parser, nom::combinator::peek(rest))
}

/// `atom` as a boolean literal, if it is one.
pub fn boolean(atom: &str) -> Option<bool> {
    let truth = alt((tag::<_, _, ()>("#true"), tag_no_case("#t")));
    let falsity = alt((tag("#false"), tag_no_case("#f")));
    let literal = alt((value(true, truth), value(false, falsity)));
    all_consuming(literal).parse(atom).ok().map(|(_, truth)| truth)
}

/// The language's name in what follows a `#lang`.
pub fn lang_name(input: &str) -> Parsed<'_, &str> {
    let is_blank = |c: char| c.is_whitespace() && c != '\n' && c != '\r';
    let name = take_while1(|c: char| c.is_ascii_alphanumeric() || "+-_/.".contains(c));
    preceded(take_while1(is_blank), name).parse(input)
}
