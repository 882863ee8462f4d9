//! Parses the atoms that are integer or boolean literals.

use conabe_core::Radix;
use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, one_of};
use nom::combinator::{opt, peek, rest, value};
use nom::sequence::preceded;

use crate::token::ParseResult;

/// The parts of an integer literal.
pub struct IntegerLiteral<'s> {
    pub radix: Radix,
    pub negative: bool,
    pub digits: &'s str,
}

/// Parses `atom` as an integer literal, such as `42`, `-8` or `#xFF`.
#[inline(always)]
pub fn integer(atom: &str) -> Option<IntegerLiteral<'_>> {
    let mut prefix = (opt(preceded(char('#'), radix)), opt(alt((char('-'), char('+')))));
    let (digits, (radix, sign)) = prefix.parse(atom).ok()?;
    let radix = radix.unwrap_or(Radix::Decimal);
    let is_valid =
        !digits.is_empty() && digits.bytes().all(|b| char::from(b).is_digit(radix.base()));
    is_valid.then_some(IntegerLiteral { radix, negative: sign == Some('-'), digits })
}

/// Parses the letter after an integer's `#`.
fn radix(input: &str) -> ParseResult<'_, Radix> {
    alt((
        value(Radix::Binary, one_of("bB")),
        value(Radix::Octal, one_of("oO")),
        value(Radix::Decimal, one_of("dD")),
        preceded(one_of("xX"), peek(rest)).map(Radix::hex),
    ))
    .parse(input)
}

/// Parses `atom` as a boolean literal.
pub fn boolean(atom: &str) -> Option<bool> {
    match atom {
        "#t" | "#T" | "#true" => Some(true),
        "#f" | "#F" | "#false" => Some(false),
        _ => None,
    }
}

pub fn is_literal(atom: &str) -> bool {
    integer(atom).is_some() || boolean(atom).is_some()
}
