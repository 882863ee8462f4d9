//! Names from ABE, Racket and other languages, and what to do about each in Con.

use conabe_core::fix::ForeignOp;

#[derive(Clone, Copy)]
pub enum Equivalent {
    ForeignOp(ForeignOp),
    /// Con has it, and spells it so.
    Spelling(&'static str),
    Words(&'static str),
}

pub const DOTS: &str = "Con lacks Racket's dotted lists; put the operator first, as in `(+ 1 2)`";

pub fn remedy(atom: &str) -> Option<Equivalent> {
    use Equivalent::{ForeignOp as Is, Spelling, Words};
    Some(match atom {
        "≥" => Is(ForeignOp::AtLeast),
        "!=" | "/=" | "<>" | "≠" => Is(ForeignOp::Unequal),
        "remainder" | "rem" => Is(ForeignOp::Remainder),
        "modulo" | "mod" | "%" => Is(ForeignOp::Modulo),
        "¬" => Is(ForeignOp::Not),
        "∨" => Is(ForeignOp::Or),
        "∧" => Spelling("and"),
        "=<" => Spelling("<="),
        "add" | "plus" => Spelling("+"),
        "sub" | "minus" => Spelling("-"),
        "mul" | "mult" | "times" => Spelling("*"),
        "expt" | "**" | "^" => Words("Con has no powers; multiply instead"),
        "if0" => Words("test with `zero?`: `(if (zero? a) b c)`"),
        "If" => Words(
            "this is abstract syntax, as `ast` prints it; write a small `if`, as in `(if #t 1 2)`",
        ),
        "Val" | "Int" | "UnOp" | "BinOp" => Words(
            "this is abstract syntax, as `ast` prints it; for `(BinOp '+ (Val 1) (Val 2))`, write `(+ 1 2)`",
        ),
        "." => Words(DOTS),
        _ if atom.starts_with("#ci") || atom.starts_with("#cs") => Words(
            "Con has no switch of letter case; leave it out, and write names in small letters",
        ),
        _ if atom.starts_with('#') => Words("the booleans are `#t` and `#f`"),
        _ if atom != "||" && (atom.matches('|').count() > 1 || atom.contains('\\')) => {
            Words("Con has no quoted names; write the name with no `|` or `\\`")
        }
        _ => return word(atom),
    })
}

/// The remedy for an atom whose error is `foreign-word`.
pub fn word(atom: &str) -> Option<Equivalent> {
    use Equivalent::{ForeignOp as Is, Spelling, Words};
    Some(match atom {
        "true" | "True" | "TRUE" => Spelling("#t"),
        "false" | "False" | "FALSE" => Spelling("#f"),
        "isZero" | "iszero" => Spelling("zero?"),
        "&&" | "&" => Spelling("and"),
        "quotient" => Spelling("/"),
        "or" | "||" => Is(ForeignOp::Or),
        "not" | "!" => Is(ForeignOp::Not),
        "<" => Is(ForeignOp::Less),
        ">" => Is(ForeignOp::Greater),
        ">=" => Is(ForeignOp::AtLeast),
        "=" | "==" | "eq?" | "equal?" => Is(ForeignOp::Equal),
        "then" | "else" => Words("write `(if TEST THEN ELSE)`, with no words between the parts"),
        "cond" | "when" | "unless" => Words("write nested `if`s: `(if a x (if b y z))`"),
        "//" => Words("a comment starts with `;`; to divide, rounding toward zero, write `/`"),
        "/*" => Words("comments start with `;`, or stand between `#|` and `|#`"),
        _ => return None,
    })
}

impl Equivalent {
    /// What is true wherever the atom stands, and whatever is filled in.
    pub fn words(self) -> String {
        match self {
            Self::Spelling(ours) => return format!("Con writes it `{ours}`"),
            Self::Words(words) => words,
            Self::ForeignOp(ForeignOp::Not) => "for `(not a)`, write `(if a #f #t)`",
            Self::ForeignOp(ForeignOp::Or) => "for `(or a b)`, write `(if a a b)`",
            Self::ForeignOp(ForeignOp::Remainder) => {
                "for `(remainder a b)`, write `(- a (* b (/ a b)))`"
            }
            Self::ForeignOp(ForeignOp::Modulo) => {
                "if neither is negative, write `(- a (* b (/ a b)))`"
            }
            Self::ForeignOp(_) => "Con compares only with `<=` and `zero?`, two integers at most",
        }
        .to_owned()
    }
}
