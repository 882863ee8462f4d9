//! Names from ABE, Racket and other languages, and their equivalents in Con.

use conabe_core::syntax_errors::level_lacks;
use conabe_core::wording::closest_name;
use conabe_core::{Op, Type};
use conabe_fix::ForeignOp;

use crate::{Level, literal, operators};

/// What to write in Con in place of a name from another language.
#[derive(Clone, Copy)]
pub enum Equivalent {
    /// The name is an operator that can be rewritten with Con's own.
    Operator(ForeignOp),
    /// Con has the same thing, with this spelling.
    Spelling(&'static str),
    /// There is no mechanical replacement, only this hint, which relies on the feature `needs`.
    Hint { text: &'static str, needs: Option<LevelFeature> },
}

/// A part of Con that its lower levels lack.
#[derive(Clone, Copy)]
pub enum LevelFeature {
    Arithmetic,
    Booleans,
    Comparisons,
    Conditionals,
}

pub const DOTTED_LIST_HELP: &str =
    "Con lacks Racket's dotted lists; put the operator first, as in `(+ 1 2)`";

/// Looks up `atom` among all the foreign names.
pub fn equivalent(atom: &str) -> Option<Equivalent> {
    use Equivalent::{Operator, Spelling};
    Some(match atom {
        "≥" => Operator(ForeignOp::AtLeast),
        "!=" | "!==" | "/=" | "<>" | "≠" => Operator(ForeignOp::Unequal),
        "remainder" | "rem" => Operator(ForeignOp::Remainder),
        "modulo" | "mod" | "%" => Operator(ForeignOp::Modulo),
        "¬" => Operator(ForeignOp::Not),
        "∨" => Operator(ForeignOp::Or),
        "∧" => Spelling("and"),
        "=<" => Spelling("<="),
        "add" | "plus" => Spelling("+"),
        "sub" | "minus" => Spelling("-"),
        "mul" | "mult" | "times" => Spelling("*"),
        "expt" | "**" | "^" => {
            hint_using(LevelFeature::Arithmetic, "Con has no powers; multiply instead")
        }
        "if0" => hint_using(LevelFeature::Conditionals, "test with `zero?`: `(if (zero? a) b c)`"),
        "If" => hint_using(
            LevelFeature::Conditionals,
            "this is abstract syntax, as `ast` prints it; write `if` in lower case, as in `(if #t 1 2)`",
        ),
        "Val" | "Int" | "UnOp" | "BinOp" => hint_using(
            LevelFeature::Arithmetic,
            "this is abstract syntax, as `ast` prints it; for `(BinOp '+ (Val 1) (Val 2))`, write `(+ 1 2)`",
        ),
        "." => hint(DOTTED_LIST_HELP),
        _ if atom.starts_with("#ci") || atom.starts_with("#cs") => {
            hint("Con has no case-sensitivity prefix; leave it out, and write names in lower case")
        }
        _ if closest_name(atom, ["#lang"]).is_some() => {
            hint("the first line of a Con file is `#lang racket`")
        }
        // Racket's `#%app` and `#:key` are no attempt at a boolean.
        _ if atom.strip_prefix('#').is_some_and(|it| it.chars().all(char::is_alphanumeric)) => {
            hint_using(LevelFeature::Booleans, "the booleans are `#t` and `#f`")
        }
        _ if atom != "||" && (atom.matches('|').count() > 1 || atom.contains('\\')) => {
            hint("Con has no quoted names; write the name with no `|` or `\\`")
        }
        _ => return foreign_word(atom),
    })
}

/// Looks up `atom` among the foreign names whose error code is `foreign-word`.
///
/// This table is separate only because error codes are stable. New names go in [`equivalent`].
pub fn foreign_word(atom: &str) -> Option<Equivalent> {
    use Equivalent::{Operator, Spelling};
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
        "then" | "else" => hint_using(
            LevelFeature::Conditionals,
            "write `(if CONDITION THEN ELSE)`, with no words between the parts",
        ),
        "cond" | "when" | "unless" => {
            hint_using(LevelFeature::Conditionals, "write nested `if`s: `(if a x (if b y z))`")
        }
        "//" => hint("a comment starts with `;`; to divide, rounding toward zero, write `/`"),
        "/*" => hint("comments start with `;`, or stand between `#|` and `|#`"),
        _ => return None,
    })
}

fn hint(text: &'static str) -> Equivalent {
    Equivalent::Hint { text, needs: None }
}

fn hint_using(feature: LevelFeature, text: &'static str) -> Equivalent {
    Equivalent::Hint { text, needs: Some(feature) }
}

impl Equivalent {
    /// Returns the help to show when there is no fix. It recommends only what `level` has.
    pub fn help(self, level: Level) -> String {
        if let Some(lacking) = self.feature().and_then(|feature| feature.missing_from(level)) {
            return lacking;
        }
        match self {
            Self::Operator(op) => operator_help(op).to_owned(),
            Self::Spelling(native) => format!("Con writes it `{native}`"),
            Self::Hint { text, .. } => text.to_owned(),
        }
    }

    fn feature(self) -> Option<LevelFeature> {
        use ForeignOp::*;
        match self {
            Self::Operator(Less | Greater | AtLeast | Equal | Unequal) => {
                Some(LevelFeature::Comparisons)
            }
            Self::Operator(Not | And | Or) => Some(LevelFeature::Booleans),
            Self::Operator(Remainder | Modulo | Negate | Add1 | Sub1) => {
                Some(LevelFeature::Arithmetic)
            }
            Self::Spelling(native) => LevelFeature::of_atom(native),
            Self::Hint { needs, .. } => needs,
        }
    }
}

/// Says how to write `op`. Each pattern must be right with any integer mode.
fn operator_help(op: ForeignOp) -> &'static str {
    match op {
        ForeignOp::Less => "for two integers, write `(< a b)` as `(if (<= b a) #f #t)`",
        ForeignOp::Greater => "for two integers, write `(> a b)` as `(if (<= a b) #f #t)`",
        ForeignOp::AtLeast => "for two integers, write `(>= a b)` as `(<= b a)`",
        ForeignOp::Equal => "for two integers, write `(= a b)` as `(and (<= a b) (<= b a))`",
        ForeignOp::Unequal => {
            "to test that two integers differ, write `(if (and (<= a b) (<= b a)) #f #t)`"
        }
        ForeignOp::Remainder => "write `(remainder a b)` as `(- a (* b (/ a b)))`",
        ForeignOp::Modulo => {
            "if neither operand is negative, write `(modulo a b)` as `(- a (* b (/ a b)))`"
        }
        ForeignOp::Not => "write `(not a)` as `(if a #f #t)`",
        ForeignOp::Or => "write `(or a b)` as `(if a a b)`",
        ForeignOp::And | ForeignOp::Negate | ForeignOp::Add1 | ForeignOp::Sub1 => {
            "Con has `and`, `-`, `add1` and `sub1`"
        }
    }
}

impl LevelFeature {
    /// Returns the feature that one of Con's own operators or literals belongs to.
    pub fn of_atom(atom: &str) -> Option<Self> {
        if literal::boolean(atom).is_some() {
            return Some(Self::Booleans);
        }
        Some(match operators::by_spelling(atom)?.op {
            Op::Leq | Op::IsZero => Self::Comparisons,
            Op::If(_) => Self::Conditionals,
            op if op.gives() == Some(Type::Int) => Self::Arithmetic,
            _ => Self::Booleans,
        })
    }

    /// Returns the help that says that `level` lacks this feature, or `None` if it has it.
    pub fn missing_from(self, level: Level) -> Option<String> {
        let (name, first_level) = match self {
            Self::Arithmetic => ("arithmetic", Level::Arithmetic),
            Self::Booleans => ("booleans", Level::Con),
            Self::Comparisons => ("comparisons", Level::Con),
            Self::Conditionals => ("conditionals", Level::Con),
        };
        (level < first_level).then(|| level_lacks(level.name(), name))
    }
}
