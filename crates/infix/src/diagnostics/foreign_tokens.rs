//! Tokens of other languages, and what to do about each in ABE.

use conabe_core::Op;
use conabe_core::fix::ForeignOp;

#[derive(Clone, Copy)]
pub enum Equivalent {
    /// It is this habit, and binds as this operation does.
    ForeignOp(ForeignOp, Op),
    /// ABE has it, and spells it so.
    Spelling(&'static str),
    Words(&'static str),
}

pub fn remedy(token: &str) -> Option<Equivalent> {
    use Equivalent::{ForeignOp as Is, Spelling, Words};
    Some(match token {
        "<" => Is(ForeignOp::Less, Op::Leq),
        ">" => Is(ForeignOp::Greater, Op::Leq),
        ">=" | "=>" | "≥" => Is(ForeignOp::AtLeast, Op::Leq),
        "==" | "=" | "===" => Is(ForeignOp::Equal, Op::Leq),
        "!=" | "/=" | "<>" | "≠" => Is(ForeignOp::Unequal, Op::Leq),
        "%" | "mod" => Is(ForeignOp::Modulo, Op::Mul),
        "rem" => Is(ForeignOp::Remainder, Op::Mul),
        "&" | "∧" => Is(ForeignOp::And, Op::And),
        "|" | "∨" => Is(ForeignOp::Or, Op::Or),
        "¬" => Is(ForeignOp::Not, Op::Not),
        "=<" => Spelling("<="),
        "^" | "**" => Words("ABE has no powers; multiply instead"),
        "?" | ":" => Words("write `if TEST then A else B`"),
        "*/" => Words("no comment is open here; remove it, or add the `/*`"),
        "fi" | "end" | "endif" => Words("nothing closes an `if`: it ends with its `else` branch"),
        "if0" | "If0" => Words("test with `isZero`: `if isZero a then b else c`"),
        "between" | "Between" => Words("join two comparisons with `&&`"),
        "Num" | "Boolean" | "Plus" | "Minus" | "Mult" | "Div" | "Leq" | "And" | "Or" | "Not" => {
            Words(
                "this is abstract syntax, as `ast` prints it; for `Plus (Num 1) (Num 2)`, write `1 + 2`",
            )
        }
        _ => return word(token),
    })
}

/// The remedy for a token whose error is `foreign-word`.
pub fn word(token: &str) -> Option<Equivalent> {
    use Equivalent::{ForeignOp as Is, Spelling, Words};
    Some(match token {
        "#t" | "#T" | "#true" => Spelling("true"),
        "#f" | "#F" | "#false" => Spelling("false"),
        "and" | "AND" => Is(ForeignOp::And, Op::And),
        "or" | "OR" => Is(ForeignOp::Or, Op::Or),
        "not" | "NOT" => Is(ForeignOp::Not, Op::Not),
        "add1" => Is(ForeignOp::Add1, Op::Add1),
        "sub1" => Is(ForeignOp::Sub1, Op::Sub1),
        "zero?" => Spelling("isZero"),
        "quot" => Spelling("/"),
        "div" => Words("`/` divides, but it rounds toward zero"),
        "elif" | "elsif" | "elseif" => Spelling("else if"),
        "#lang" if cfg!(windows) => {
            Words("this line starts a Con file, which `abe run --lang con` runs")
        }
        "#lang" => Words("this line starts a Con file, which `con run` runs"),
        ";" | "#" => Words("comments start with `//`, and nothing needs to end an expression"),
        "[" | "{" => Spelling("("),
        "]" | "}" => Spelling(")"),
        _ => return None,
    })
}

impl Equivalent {
    /// What is true wherever the token stands. It has no pattern, which might need parentheses.
    pub fn words(self) -> String {
        match self {
            Self::Spelling(ours) => return format!("ABE writes it `{ours}`"),
            Self::Words(words) => words,
            Self::ForeignOp(ForeignOp::Modulo, _) => "ABE has no remainder, and languages differ on that of a negative number; build it from `/`, which rounds toward zero",
            Self::ForeignOp(_, Op::Leq) => "ABE compares only with `<=` and `isZero`; comparisons take integers, and do not chain",
            Self::ForeignOp(_, Op::And | Op::Or | Op::Not) => "ABE has `&&`, `||` and `!`, which take only booleans and evaluate every operand",
            Self::ForeignOp(..) => "ABE's arithmetic is `+`, `-`, `*` and `/`",
        }
        .to_owned()
    }
}
