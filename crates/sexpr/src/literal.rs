//! The atoms that are literals, as nom parsers.

use conabe_core::Radix;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{all_consuming, peek, rest, success, value};
use nom::sequence::preceded;

/// The parts of an integer literal.
pub struct Digits<'s> {
    pub radix: Radix,
    pub negative: bool,
    pub digits: &'s str,
}

/// `atom` as an integer literal, if it is one.
pub fn integer(atom: &str) -> Option<Digits<'_>> {
    let marked = alt((
        value(Radix::Decimal, one_of("dD")),
        value(Radix::Binary, one_of("bB")),
        value(Radix::Octal, one_of("oO")),
        preceded(one_of("xX"), peek(rest)).map(Radix::hex),
    ));
    let prefix = alt((preceded(char::<_, ()>('#'), marked), success(Radix::Decimal)));
    let sign = alt((value(true, char('-')), value(false, char('+')), success(false)));
    let (digits, (radix, negative)) = (prefix, sign).parse(atom).ok()?;
    let base = radix.base();
    all_consuming(take_while1::<_, _, ()>(|c: char| c.is_digit(base))).parse(digits).ok()?;
    Some(Digits { radix, negative, digits })
}

/// `atom` as a boolean literal, if it is one.
pub fn boolean(atom: &str) -> Option<bool> {
    let truth = alt((tag::<_, _, ()>("#true"), tag("#t"), tag("#T")));
    let falsity = alt((tag("#false"), tag("#f"), tag("#F")));
    let literal = alt((value(true, truth), value(false, falsity)));
    all_consuming(literal).parse(atom).ok().map(|(_, truth)| truth)
}
