//! Names from ABE, Racket and other languages, and what to do about each in Con.

use conabe_core::fix::Habit;

#[derive(Clone, Copy)]
pub enum Remedy {
    Habit(Habit),
    /// Con has it, and spells it so.
    Spelling(&'static str),
    Words(&'static str),
}

pub const DOTS: &str = "Con lacks Racket's dotted lists; put the operator first, as in `(+ 1 2)`";

pub fn remedy(atom: &str) -> Option<Remedy> {
    use Remedy::{Habit as Is, Spelling, Words};
    Some(match atom {
        "≥" => Is(Habit::AtLeast),
        "!=" | "/=" | "<>" | "≠" => Is(Habit::Unequal),
        "remainder" | "rem" => Is(Habit::Remainder),
        "modulo" | "mod" | "%" => Is(Habit::Modulo),
        "¬" => Is(Habit::Not),
        "∨" => Is(Habit::Or),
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
pub fn word(atom: &str) -> Option<Remedy> {
    use Remedy::{Habit as Is, Spelling, Words};
    Some(match atom {
        "true" | "True" | "TRUE" => Spelling("#t"),
        "false" | "False" | "FALSE" => Spelling("#f"),
        "isZero" | "iszero" => Spelling("zero?"),
        "&&" | "&" => Spelling("and"),
        "quotient" => Spelling("/"),
        "or" | "||" => Is(Habit::Or),
        "not" | "!" => Is(Habit::Not),
        "<" => Is(Habit::Less),
        ">" => Is(Habit::Greater),
        ">=" => Is(Habit::AtLeast),
        "=" | "==" | "eq?" | "equal?" => Is(Habit::Equal),
        "then" | "else" => Words("write `(if TEST THEN ELSE)`, with no words between the parts"),
        "cond" | "when" | "unless" => Words("write nested `if`s: `(if a x (if b y z))`"),
        "//" => Words("a comment starts with `;`; to divide, rounding toward zero, write `/`"),
        "/*" => Words("comments start with `;`, or stand between `#|` and `|#`"),
        _ => return None,
    })
}

impl Remedy {
    /// What is true wherever the atom stands, and whatever is filled in.
    pub fn words(self) -> String {
        match self {
            Self::Spelling(ours) => return format!("Con writes it `{ours}`"),
            Self::Words(words) => words,
            Self::Habit(Habit::Not) => "for `(not a)`, write `(if a #f #t)`",
            Self::Habit(Habit::Or) => "for `(or a b)`, write `(if a a b)`",
            Self::Habit(Habit::Remainder) => "for `(remainder a b)`, write `(- a (* b (/ a b)))`",
            Self::Habit(Habit::Modulo) => "if neither is negative, write `(- a (* b (/ a b)))`",
            Self::Habit(_) => "Con compares only with `<=` and `zero?`, two integers at most",
        }
        .to_owned()
    }
}
