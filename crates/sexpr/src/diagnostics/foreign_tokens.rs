//! Names from ABE, Racket and other languages, and their equivalents in Con.

use conabe_core::fix::ForeignOp;

/// What to write in Con in place of a name from another language.
#[derive(Clone, Copy)]
pub enum Equivalent {
    /// The name is an operator that can be rewritten with Con's own.
    Operator(ForeignOp),
    /// Con has the same thing, with this spelling.
    Spelling(&'static str),
    /// There is no mechanical replacement, only this advice.
    Advice(&'static str),
}

pub const DOTTED_LIST_HELP: &str =
    "Con lacks Racket's dotted lists; put the operator first, as in `(+ 1 2)`";

/// Looks up `atom` among all the foreign names.
pub fn equivalent(atom: &str) -> Option<Equivalent> {
    use Equivalent::{Advice, Operator, Spelling};
    Some(match atom {
        "≥" => Operator(ForeignOp::AtLeast),
        "!=" | "/=" | "<>" | "≠" => Operator(ForeignOp::Unequal),
        "remainder" | "rem" => Operator(ForeignOp::Remainder),
        "modulo" | "mod" | "%" => Operator(ForeignOp::Modulo),
        "¬" => Operator(ForeignOp::Not),
        "∨" => Operator(ForeignOp::Or),
        "∧" => Spelling("and"),
        "=<" => Spelling("<="),
        "add" | "plus" => Spelling("+"),
        "sub" | "minus" => Spelling("-"),
        "mul" | "mult" | "times" => Spelling("*"),
        "expt" | "**" | "^" => Advice("Con has no powers; multiply instead"),
        "if0" => Advice("test with `zero?`: `(if (zero? a) b c)`"),
        "If" => Advice(
            "this is abstract syntax, as `ast` prints it; write a small `if`, as in `(if #t 1 2)`",
        ),
        "Val" | "Int" | "UnOp" | "BinOp" => Advice(
            "this is abstract syntax, as `ast` prints it; for `(BinOp '+ (Val 1) (Val 2))`, write `(+ 1 2)`",
        ),
        "." => Advice(DOTTED_LIST_HELP),
        _ if atom.starts_with("#ci") || atom.starts_with("#cs") => Advice(
            "Con has no switch of letter case; leave it out, and write names in small letters",
        ),
        _ if atom.starts_with('#') => Advice("the booleans are `#t` and `#f`"),
        _ if atom != "||" && (atom.matches('|').count() > 1 || atom.contains('\\')) => {
            Advice("Con has no quoted names; write the name with no `|` or `\\`")
        }
        _ => return foreign_word(atom),
    })
}

/// Looks up `atom` among the foreign names whose error code is `foreign-word`.
pub fn foreign_word(atom: &str) -> Option<Equivalent> {
    use Equivalent::{Advice, Operator, Spelling};
    Some(match atom {
        "true" | "True" | "TRUE" => Spelling("#t"),
        "false" | "False" | "FALSE" => Spelling("#f"),
        "isZero" | "iszero" => Spelling("zero?"),
        "&&" | "&" => Spelling("and"),
        "quotient" => Spelling("/"),
        "or" | "||" => Operator(ForeignOp::Or),
        "not" | "!" => Operator(ForeignOp::Not),
        "<" => Operator(ForeignOp::Less),
        ">" => Operator(ForeignOp::Greater),
        ">=" => Operator(ForeignOp::AtLeast),
        "=" | "==" | "eq?" | "equal?" => Operator(ForeignOp::Equal),
        "then" | "else" => Advice("write `(if TEST THEN ELSE)`, with no words between the parts"),
        "cond" | "when" | "unless" => Advice("write nested `if`s: `(if a x (if b y z))`"),
        "//" => Advice("a comment starts with `;`; to divide, rounding toward zero, write `/`"),
        "/*" => Advice("comments start with `;`, or stand between `#|` and `|#`"),
        _ => return None,
    })
}

impl Equivalent {
    /// Returns the help to show when there is no fix. It must be true wherever the name stands.
    pub fn help(self) -> String {
        match self {
            Self::Spelling(native) => return format!("Con writes it `{native}`"),
            Self::Advice(advice) => advice,
            Self::Operator(ForeignOp::Not) => "for `(not a)`, write `(if a #f #t)`",
            Self::Operator(ForeignOp::Or) => "for `(or a b)`, write `(if a a b)`",
            Self::Operator(ForeignOp::Remainder) => {
                "for `(remainder a b)`, write `(- a (* b (/ a b)))`"
            }
            Self::Operator(ForeignOp::Modulo) => {
                "if neither is negative, write `(- a (* b (/ a b)))`"
            }
            Self::Operator(_) => "Con compares only with `<=` and `zero?`, two integers at most",
        }
        .to_owned()
    }
}
