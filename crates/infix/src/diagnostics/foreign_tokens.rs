//! Tokens from other languages, and their equivalents in ABE.

use conabe_core::Op;
use conabe_core::syntax_errors::level_lacks;
use conabe_core::wording;
use conabe_fix::ForeignOp;

use crate::Level;
use crate::tokenizer::TokenKind;

/// What to write in ABE in place of a token from another language.
#[derive(Clone, Copy)]
pub enum Equivalent {
    /// The token is an operator that can be rewritten. It has the precedence of `binds_like`.
    Operator { op: ForeignOp, binds_like: Op },
    /// ABE has the same thing, with this spelling.
    Spelling(&'static str),
    /// There is no mechanical replacement, only this hint, which relies on the feature `needs`.
    Hint { text: &'static str, needs: Option<LevelFeature> },
}

/// A part of ABE that its lower levels lack.
#[derive(Clone, Copy)]
pub enum LevelFeature {
    Booleans,
    Comparisons,
    Conditionals,
    Multiplication,
}

/// Looks up `token` among all the foreign tokens.
pub fn equivalent(token: &str) -> Option<Equivalent> {
    use Equivalent::Spelling;
    Some(match without_backquotes(token) {
        "<" => operator(ForeignOp::Less, Op::Leq),
        ">" => operator(ForeignOp::Greater, Op::Leq),
        ">=" | "=>" | "≥" => operator(ForeignOp::AtLeast, Op::Leq),
        "==" | "=" | "===" => operator(ForeignOp::Equal, Op::Leq),
        "!=" | "!==" | "/=" | "<>" | "≠" => operator(ForeignOp::Unequal, Op::Leq),
        "%" | "mod" => operator(ForeignOp::Modulo, Op::Mul),
        "rem" => operator(ForeignOp::Remainder, Op::Mul),
        "&" | "∧" => operator(ForeignOp::And, Op::And),
        "|" | "∨" => operator(ForeignOp::Or, Op::Or),
        "¬" => operator(ForeignOp::Not, Op::Not),
        "=<" => Spelling("<="),
        "^" | "**" => {
            hint_using(LevelFeature::Multiplication, "ABE has no powers; multiply instead")
        }
        "?" | ":" => hint_using(LevelFeature::Conditionals, "write `if CONDITION then A else B`"),
        "*/" => hint("no comment is open here; remove it, or add the `/*`"),
        "fi" | "end" | "endif" => hint_using(
            LevelFeature::Conditionals,
            "nothing closes an `if`: it ends with its `else` branch",
        ),
        "return" => hint("a program returns the value of its expression, so delete `return`"),
        "if0" | "If0" => hint_using(
            LevelFeature::Conditionals,
            "test with `isZero`: `if isZero a then b else c`",
        ),
        "between" | "Between" => {
            hint_using(LevelFeature::Comparisons, "join two comparisons with `&&`")
        }
        "Num" | "Boolean" | "Plus" | "Minus" | "Mult" | "Div" | "Leq" | "And" | "Or" | "Not" => {
            hint(
                "this is abstract syntax, as `ast` prints it; for `Plus (Num 1) (Num 2)`, write `1 + 2`",
            )
        }
        _ => return foreign_word(token),
    })
}

/// Looks up `token` among the foreign tokens whose error code is `foreign-word`.
///
/// This table is separate only because error codes are stable. New tokens go in [`equivalent`].
pub fn foreign_word(token: &str) -> Option<Equivalent> {
    use Equivalent::Spelling;
    Some(match without_backquotes(token) {
        "#t" | "#T" | "#true" => Spelling("true"),
        "#f" | "#F" | "#false" => Spelling("false"),
        "and" | "AND" => operator(ForeignOp::And, Op::And),
        "or" | "OR" => operator(ForeignOp::Or, Op::Or),
        "not" | "NOT" => operator(ForeignOp::Not, Op::Not),
        "add1" => operator(ForeignOp::Add1, Op::Add1),
        "sub1" => operator(ForeignOp::Sub1, Op::Sub1),
        "zero?" => Spelling("isZero"),
        "quot" => Spelling("/"),
        "div" => hint_using(LevelFeature::Multiplication, "`/` divides, but it rounds toward zero"),
        "elif" | "elsif" | "elseif" => Spelling("else if"),
        "#lang" => hint("this line starts a Con file"),
        ";" => hint("nothing needs to end an expression, so delete it; a comment starts with `//`"),
        "#" => hint("a comment starts with `//`"),
        "[" | "{" => Spelling("("),
        "]" | "}" => Spelling(")"),
        _ => return None,
    })
}

/// Removes any of Haskell's backquotes, which make a function infix, from around `token`.
pub fn without_backquotes(token: &str) -> &str {
    token.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(token)
}

/// Returns the help for a character such as `≤`, if `level` lacks the operator that it looks like.
pub fn look_alike_above_level(token: &str, level: Level) -> Option<String> {
    LevelFeature::of_token(&wording::look_alike(token.parse().ok()?)?)?.missing_from(level)
}

fn operator(op: ForeignOp, binds_like: Op) -> Equivalent {
    Equivalent::Operator { op, binds_like }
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
            Self::Operator { op, .. } => operator_help(op, level),
            Self::Spelling(native) => format!("ABE writes it `{native}`"),
            Self::Hint { text, .. } => text.to_owned(),
        }
    }

    fn feature(self) -> Option<LevelFeature> {
        match self {
            Self::Operator { binds_like, .. } => LevelFeature::of_op(binds_like),
            Self::Spelling(native) => LevelFeature::of_token(native.split(' ').next()?),
            Self::Hint { needs, .. } => needs,
        }
    }
}

/// Says how to write `op`. Each pattern must be right in any context, with any integer mode.
fn operator_help(op: ForeignOp, level: Level) -> String {
    let not = |condition: &str| match level {
        Level::AbePlus => format!("!({condition})"),
        _ => format!("(if {condition} then false else true)"),
    };
    let (foreign, native) = match op {
        ForeignOp::Less => ("a < b", not("b <= a")),
        ForeignOp::Greater => ("a > b", not("a <= b")),
        ForeignOp::AtLeast => ("a >= b", "(b <= a)".to_owned()),
        ForeignOp::Equal => ("a == b", "((a <= b) && (b <= a))".to_owned()),
        ForeignOp::Unequal => ("a != b", not("(a <= b) && (b <= a)")),
        ForeignOp::Remainder => ("a rem b", "(a - a / b * b)".to_owned()),
        ForeignOp::Negate => ("-a", "(0 - a)".to_owned()),
        ForeignOp::Add1 => ("add1 a", "(a + 1)".to_owned()),
        ForeignOp::Sub1 => ("sub1 a", "(a - 1)".to_owned()),
        ForeignOp::Modulo => {
            return "languages differ on the remainder of a negative number; if `a` and `b` are not \
                    negative, write `(a - a / b * b)`".to_owned();
        }
        ForeignOp::And | ForeignOp::Or | ForeignOp::Not => {
            let native = match (op, level) {
                (ForeignOp::And, _) => "a && b".to_owned(),
                (ForeignOp::Or, Level::AbePlus) => "a || b".to_owned(),
                (ForeignOp::Or, _) => "(if a then true else b)".to_owned(),
                _ => not("a"),
            };
            return format!("write `{native}`, which takes only booleans");
        }
    };
    format!("for integers, write `{foreign}` as `{native}`")
}

impl LevelFeature {
    /// Returns the help that says that `level` lacks this feature, or `None` if it has it.
    pub fn missing_from(self, level: Level) -> Option<String> {
        let (name, first_level) = match self {
            Self::Booleans => ("booleans", Level::Abe),
            Self::Comparisons => ("comparisons", Level::Abe),
            Self::Conditionals => ("conditionals", Level::Abe),
            Self::Multiplication => ("multiplication or division", Level::AbePlus),
        };
        (level < first_level).then(|| level_lacks(level.name(), name))
    }

    fn of_op(op: Op) -> Option<Self> {
        match op {
            Op::Leq | Op::IsZero => Some(Self::Comparisons),
            Op::And | Op::Or | Op::Not => Some(Self::Booleans),
            Op::Mul | Op::Div => Some(Self::Multiplication),
            _ => None,
        }
    }

    fn of_token(token: &str) -> Option<Self> {
        match TokenKind::of(token) {
            TokenKind::Boolean => Some(Self::Booleans),
            TokenKind::If | TokenKind::Then | TokenKind::Else => Some(Self::Conditionals),
            TokenKind::Operator(operator) => Self::of_op(operator.op),
            _ => None,
        }
    }
}
