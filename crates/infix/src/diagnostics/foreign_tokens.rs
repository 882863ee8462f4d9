//! Tokens from other languages, and their equivalents in ABE.

use conabe_core::Op;
use conabe_core::fix::ForeignOp;

/// What to write in ABE in place of a token from another language.
#[derive(Clone, Copy)]
pub enum Equivalent {
    /// The token is an operator that can be rewritten. It has the precedence of `binds_like`.
    Operator { op: ForeignOp, binds_like: Op },
    /// ABE has the same thing, with this spelling.
    Spelling(&'static str),
    /// There is no mechanical replacement, only this advice.
    Advice(&'static str),
}

/// Looks up `token` among all the foreign tokens.
pub fn equivalent(token: &str) -> Option<Equivalent> {
    use Equivalent::{Advice, Spelling};
    Some(match token {
        "<" => operator(ForeignOp::Less, Op::Leq),
        ">" => operator(ForeignOp::Greater, Op::Leq),
        ">=" | "=>" | "≥" => operator(ForeignOp::AtLeast, Op::Leq),
        "==" | "=" | "===" => operator(ForeignOp::Equal, Op::Leq),
        "!=" | "/=" | "<>" | "≠" => operator(ForeignOp::Unequal, Op::Leq),
        "%" | "mod" => operator(ForeignOp::Modulo, Op::Mul),
        "rem" => operator(ForeignOp::Remainder, Op::Mul),
        "&" | "∧" => operator(ForeignOp::And, Op::And),
        "|" | "∨" => operator(ForeignOp::Or, Op::Or),
        "¬" => operator(ForeignOp::Not, Op::Not),
        "=<" => Spelling("<="),
        "^" | "**" => Advice("ABE has no powers; multiply instead"),
        "?" | ":" => Advice("write `if TEST then A else B`"),
        "*/" => Advice("no comment is open here; remove it, or add the `/*`"),
        "fi" | "end" | "endif" => Advice("nothing closes an `if`: it ends with its `else` branch"),
        "if0" | "If0" => Advice("test with `isZero`: `if isZero a then b else c`"),
        "between" | "Between" => Advice("join two comparisons with `&&`"),
        "Num" | "Boolean" | "Plus" | "Minus" | "Mult" | "Div" | "Leq" | "And" | "Or" | "Not" => {
            Advice(
                "this is abstract syntax, as `ast` prints it; for `Plus (Num 1) (Num 2)`, write `1 + 2`",
            )
        }
        _ => return foreign_word(token),
    })
}

/// Looks up `token` among the foreign tokens whose error code is `foreign-word`.
pub fn foreign_word(token: &str) -> Option<Equivalent> {
    use Equivalent::{Advice, Spelling};
    Some(match token {
        "#t" | "#T" | "#true" => Spelling("true"),
        "#f" | "#F" | "#false" => Spelling("false"),
        "and" | "AND" => operator(ForeignOp::And, Op::And),
        "or" | "OR" => operator(ForeignOp::Or, Op::Or),
        "not" | "NOT" => operator(ForeignOp::Not, Op::Not),
        "add1" => operator(ForeignOp::Add1, Op::Add1),
        "sub1" => operator(ForeignOp::Sub1, Op::Sub1),
        "zero?" => Spelling("isZero"),
        "quot" => Spelling("/"),
        "div" => Advice("`/` divides, but it rounds toward zero"),
        "elif" | "elsif" | "elseif" => Spelling("else if"),
        "#lang" if cfg!(windows) => {
            Advice("this line starts a Con file, which `abe run --lang con` runs")
        }
        "#lang" => Advice("this line starts a Con file, which `con run` runs"),
        ";" | "#" => Advice("comments start with `//`, and nothing needs to end an expression"),
        "[" | "{" => Spelling("("),
        "]" | "}" => Spelling(")"),
        _ => return None,
    })
}

fn operator(op: ForeignOp, binds_like: Op) -> Equivalent {
    Equivalent::Operator { op, binds_like }
}

impl Equivalent {
    /// Returns the help to show when there is no fix. It must be true wherever the token stands.
    pub fn help(self) -> String {
        match self {
            Self::Spelling(native) => return format!("ABE writes it `{native}`"),
            Self::Advice(advice) => advice,
            Self::Operator { op: ForeignOp::Modulo, .. } => "ABE has no remainder, and languages differ on that of a negative number; build it from `/`, which rounds toward zero",
            Self::Operator { binds_like: Op::Leq, .. } => "ABE compares only with `<=` and `isZero`; comparisons take integers, and do not chain",
            Self::Operator { binds_like: Op::And | Op::Or | Op::Not, .. } => "ABE has `&&`, `||` and `!`, which take only booleans and evaluate every operand",
            Self::Operator { .. } => "ABE's arithmetic is `+`, `-`, `*` and `/`",
        }
        .to_owned()
    }
}
