//! Racket's tokens, with one nom parser for each kind. None of them recurses.
//!
//! The `#[inline(always)]` attributes in this crate are on the path of every token, and the
//! benchmark is measurably slower without any one of them.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while1};
use nom::character::complete::{anychar, char, one_of};
use nom::combinator::{opt, recognize, rest, value};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Parser};

/// The result of a nom parser. Its errors are never shown to users, so they hold nothing.
pub type ParseResult<'s, T> = IResult<&'s str, T, ()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open(Bracket),
    Close(Bracket),
    /// A number, a boolean or a name.
    Atom,
    /// `'`, or another character that quotes the datum after it.
    Quote,
    String,
    /// One white-space character.
    Space,
    LineComment,
    BlockComment,
    /// A `#|` without its `|#`.
    UnclosedComment,
    /// `#;`, which comments out the datum after it.
    DatumComment,
    /// The end of the text.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub fn closer(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Square => "]",
            Self::Curly => "}",
        }
    }
}

/// Parses one token. Its first character decides which parsers to try.
#[inline(always)]
pub fn token(input: &str) -> ParseResult<'_, Token> {
    let Ok((after, first)) = anychar::<_, ()>(input) else { return Ok((input, Token::End)) };
    match first {
        '(' => Ok((after, Token::Open(Bracket::Round))),
        ')' => Ok((after, Token::Close(Bracket::Round))),
        '[' => Ok((after, Token::Open(Bracket::Square))),
        ']' => Ok((after, Token::Close(Bracket::Square))),
        '{' => Ok((after, Token::Open(Bracket::Curly))),
        '}' => Ok((after, Token::Close(Bracket::Curly))),
        '\'' | '`' | ',' => quote(input),
        '"' => string(input),
        ';' | '#' => alt((line_comment, block_comment, datum_comment, atom)).parse(input),
        _ if first.is_whitespace() => Ok((after, Token::Space)),
        _ => atom(input),
    }
}

/// A number, a name, or whatever else runs up to a delimiter.
#[inline(always)]
fn atom(input: &str) -> ParseResult<'_, Token> {
    let (mut input, _) = unescaped(input)?;
    while input.starts_with(['\\', '|']) {
        (input, _) = (escape, unescaped).parse(input)?;
    }
    Ok((input, Token::Atom))
}

/// A run of an atom's characters that has no escape in it.
#[inline(always)]
fn unescaped(input: &str) -> ParseResult<'_, &str> {
    take_till(|c: char| !c.is_ascii_alphanumeric() && is_special(c))(input)
}

fn is_special(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | '"' | ',' | '\'' | '`' | ';' | '\\' | '|')
        || c.is_whitespace()
}

/// `\c` or `|…|`, which let an atom contain spaces and brackets.
fn escape(input: &str) -> ParseResult<'_, &str> {
    let backslash = recognize((char('\\'), opt(anychar)));
    let bars = recognize((char('|'), opt((take_till(|c| c == '|'), char('|')))));
    alt((backslash, bars)).parse(input)
}

/// `'`, or another character that quotes the datum after it.
fn quote(input: &str) -> ParseResult<'_, Token> {
    value(Token::Quote, alt((tag(",@"), recognize(one_of("'`,"))))).parse(input)
}

/// `"…"`. One that is never closed runs to the end.
fn string(input: &str) -> ParseResult<'_, Token> {
    let plain = take_till1(|c| c == '"' || c == '\\');
    let content = many0_count(alt((plain, recognize((char('\\'), anychar)))));
    value(Token::String, (char('"'), content, alt((tag("\""), rest)))).parse(input)
}

/// `; …`, or a script's `#!/…`, to the end of the line.
fn line_comment(input: &str) -> ParseResult<'_, Token> {
    let mark = alt((tag(";"), tag("#! "), tag("#!/")));
    value(Token::LineComment, (mark, take_till(is_line_end))).parse(input)
}

/// `#| … |#`, which nests.
fn block_comment(input: &str) -> ParseResult<'_, Token> {
    let (mut input, _) = tag("#|")(input)?;
    let mut step = alt((value(1, tag("#|")), value(-1, tag("|#")), value(0, anychar::<_, ()>)));
    let mut depth = 1;
    while depth > 0 {
        let Ok((after, change)) = step.parse(input) else {
            return Ok((input, Token::UnclosedComment));
        };
        (input, depth) = (after, depth + change);
    }
    Ok((input, Token::BlockComment))
}

/// `#;`, which makes a comment of the datum after it.
fn datum_comment(input: &str) -> ParseResult<'_, Token> {
    value(Token::DatumComment, tag("#;")).parse(input)
}

/// The language's name in what follows a `#lang`.
pub fn lang_name(input: &str) -> ParseResult<'_, &str> {
    let blanks = take_while1(|c: char| c.is_whitespace() && !is_line_end(c));
    preceded(blanks, take_while1(is_in_lang_name)).parse(input)
}

pub fn is_in_lang_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || "+-_/.".contains(c)
}

fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}
