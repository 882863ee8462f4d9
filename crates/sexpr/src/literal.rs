//! The atoms that are literals.

use conabe_core::Radix;
use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, one_of};
use nom::combinator::{opt, peek, rest, value};
use nom::sequence::preceded;

use crate::token::Parsed;

/// The parts of an integer literal.
pub struct Digits<'s> {
    pub radix: Radix,
    pub negative: bool,
    pub digits: &'s str,
}

/// `atom` as an integer literal, if it is one: `42`, `-8` or `#xFF`.
#[inline(always)]
pub fn integer(atom: &str) -> Option<Digits<'_>> {
    let mut marks = (opt(preceded(char('#'), radix)), opt(alt((char('-'), char('+')))));
    let (digits, (radix, sign)) = marks.parse(atom).ok()?;
    let radix = radix.unwrap_or(Radix::Decimal);
    let is_whole =
        !digits.is_empty() && digits.bytes().all(|b| char::from(b).is_digit(radix.base()));
    is_whole.then_some(Digits { radix, negative: sign == Some('-'), digits })
}

/// The letter after an integer's `#`.
fn radix(input: &str) -> Parsed<'_, Radix> {
    alt((
        value(Radix::Binary, one_of("bB")),
        value(Radix::Octal, one_of("oO")),
        value(Radix::Decimal, one_of("dD")),
        preceded(one_of("xX"), peek(rest)).map(Radix::hex),
    ))
    .parse(input)
}

/// `atom` as a boolean literal, if it is one.
pub fn boolean(atom: &str) -> Option<bool> {
    match atom {
        "#t" | "#T" | "#true" => Some(true),
        "#f" | "#F" | "#false" => Some(false),
        _ => None,
    }
}

pub fn is_one(atom: &str) -> bool {
    integer(atom).is_some() || boolean(atom).is_some()
}
