//! The atoms that are literals, as nom parsers.

use conabe_core::Radix;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while1};
use nom::character::complete::char;
use nom::combinator::{all_consuming, not, peek, rest, success, value};
use nom::sequence::preceded;

/// The parts of an integer literal.
pub struct Digits<'s> {
    pub radix: Radix,
    pub negative: bool,
    pub digits: &'s str,
}

/// `atom` as an integer literal, if it is one.
pub fn integer(atom: &str) -> Option<Digits<'_>> {
    let prefix = alt((
        value(Radix::Decimal, not(char::<_, ()>('#'))),
        value(Radix::Decimal, tag_no_case("#d")),
        value(Radix::Binary, tag_no_case("#b")),
        value(Radix::Octal, tag_no_case("#o")),
        preceded(tag_no_case("#x"), peek(rest)).map(Radix::hex),
    ));
    let sign = alt((value(true, char('-')), value(false, char('+')), success(false)));
    let (digits, (radix, negative)) = (prefix, sign).parse(atom).ok()?;
    let base = radix.base();
    all_consuming(take_while1::<_, _, ()>(|c: char| c.is_digit(base))).parse(digits).ok()?;
    Some(Digits { radix, negative, digits })
}

/// `atom` as a boolean literal, if it is one.
pub fn boolean(atom: &str) -> Option<bool> {
    let truth = alt((tag::<_, _, ()>("#true"), tag_no_case("#t")));
    let falsity = alt((tag("#false"), tag_no_case("#f")));
    let literal = alt((value(true, truth), value(false, falsity)));
    all_consuming(literal).parse(atom).ok().map(|(_, truth)| truth)
}
