//! ABE's operators: the one table that the parser and the printer share.

use conabe_core::print::{Breaks, Form};
use conabe_core::{CommentMarks, Op, Rule, RuleNames};
use conabe_grammars::Rule as Pair;

use crate::{Level, Precedence};

pub const COMMENT_MARKS: CommentMarks = CommentMarks::new("//", "/*", "*/");

pub struct Operator {
    pub op: Op,
    /// The rule of the grammar that reads it.
    pair: Pair,
    pub level: Level,
    /// How tightly it binds under the standard table and the chapter's; higher is tighter.
    binding: [u8; 2],
    pub form: Form,
    pub ast: Form,
}

macro_rules! operator {
    ($op:ident, $pair:ident, $fixity:ident $spelling:literal $($space:literal)?, $level:ident, $binding:expr, $ast:literal) => {
        Operator {
            op: Op::$op,
            pair: Pair::$pair,
            level: Level::$level,
            binding: $binding,
            form: operator!($fixity $spelling $($space)?),
            ast: constructor($ast, concat!($ast, " (")),
        }
    };
    (infix $spelling:literal) => {
        Form::new($spelling, "", [concat!(" ", $spelling, " "), ""], "", Breaks::Filled)
    };
    (prefix $spelling:literal $($space:literal)?) => {
        Form::new($spelling, concat!($spelling, $($space)?), ["", ""], "", Breaks::Filled)
    };
}

pub const TABLE: &[Operator] = &[
    operator!(Add, add, infix "+", Ae, [6, 6], "Plus"),
    operator!(Sub, subtract, infix "-", Ae, [6, 6], "Minus"),
    operator!(Mul, multiply, infix "*", AbePlus, [7, 7], "Mult"),
    operator!(Div, divide, infix "/", AbePlus, [7, 7], "Div"),
    operator!(IsZero, is_zero, prefix "isZero" " ", Abe, [5, 1], "IsZero"),
    operator!(Leq, at_most, infix "<=", Abe, [4, 2], "Leq"),
    operator!(Not, not, prefix "!", AbePlus, [3, 5], "Not"),
    operator!(And, and, infix "&&", Abe, [2, 4], "And"),
    operator!(Or, or, infix "||", AbePlus, [1, 3], "Or"),
];

// `if` has no precedence: it is an operand, whose `else` reaches as far right as it can.
pub const IF_LEVEL: Level = Level::Abe;
pub const IF_FORM: Form = Form::new("if", "if ", [" then ", " else "], "", Breaks::Ladder);
pub const IF_AST: Form = constructor("If", "If (");

const fn constructor(name: &'static str, open: &'static str) -> Form {
    Form::new(name, open, [") (", ") ("], ")", Breaks::Aligned)
}

impl Operator {
    pub fn binding(&self, table: Precedence) -> u8 {
        match table {
            Precedence::Standard => self.binding[0],
            Precedence::Chapter => self.binding[1],
        }
    }
}

pub fn paired(pair: Pair) -> Option<&'static Operator> {
    TABLE.iter().find(|row| row.pair == pair)
}

pub fn spelled(spelling: &str) -> Option<&'static Operator> {
    TABLE.iter().find(|row| row.form.spelling.eq_ignore_ascii_case(spelling))
}

pub fn spellings() -> impl Iterator<Item = &'static str> {
    TABLE.iter().map(|row| row.form.spelling)
}

pub fn of(op: Op) -> Option<&'static Operator> {
    TABLE.iter().find(|row| row.op == op)
}

pub fn rule_names(rule: Rule) -> RuleNames {
    let names = RuleNames::new;
    match rule {
        Rule::Int => names("ValueE", "NumT"),
        Rule::True | Rule::False => names("ValueE", "BooleanT"),
        Rule::Add => names("PlusE", "PlusT"),
        Rule::Sub => names("MinusE", "MinusT"),
        Rule::Mul => names("MultE", "MultT"),
        Rule::Div => names("DivE", "DivT"),
        Rule::ZeroTrue | Rule::ZeroFalse => names("isZeroE", "isZeroT"),
        Rule::Leq => names("LeqE", "LeqT"),
        Rule::Not => names("NotE", "NotT"),
        Rule::And => names("AndE", "AndT"),
        Rule::Or => names("OrE", "OrT"),
        Rule::IfTrue => names("IfTrueE", "IfT"),
        Rule::IfFalse => names("IfFalseE", "IfT"),
        Rule::Incr | Rule::Decr | Rule::AndTrue | Rule::AndFalse => RuleNames::FOREIGN,
    }
}
