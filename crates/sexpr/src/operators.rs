//! Con's operators: the one table that the reader and the printer share.

use conabe_core::print::{Breaks, Form};
use conabe_core::{CommentMarks, Op, Rule, RuleNames, Test};

use crate::Level;

pub const COMMENT_MARKS: CommentMarks = CommentMarks::new(";", "#|", "|#");

pub struct Operator {
    pub op: Op,
    pub level: Level,
    pub form: Form,
    pub ast: Form,
}

macro_rules! operator {
    ($op:expr, $spelling:literal, $level:ident, $ast:literal) => {
        Operator {
            op: $op,
            level: Level::$level,
            form: list($spelling, concat!("(", $spelling, " ")),
            ast: list($ast, concat!("(", $ast, " ")),
        }
    };
}

pub const TABLE: &[Operator] = &[
    operator!(Op::Add1, "add1", Arithmetic, "UnOp 'add1"),
    operator!(Op::Sub1, "sub1", Arithmetic, "UnOp 'sub1"),
    operator!(Op::Add, "+", Arithmetic, "BinOp '+"),
    operator!(Op::Sub, "-", Arithmetic, "BinOp '-"),
    operator!(Op::Mul, "*", Arithmetic, "BinOp '*"),
    operator!(Op::Div, "/", Arithmetic, "BinOp '/"),
    operator!(Op::IsZero, "zero?", Con, "UnOp 'zero?"),
    operator!(Op::Leq, "<=", Con, "BinOp '<="),
    operator!(Op::AndThen, "and", Con, "BinOp 'and"),
    operator!(Op::If(Test::NotFalse), "if", Con, "If"),
];

const fn list(spelling: &'static str, open: &'static str) -> Form {
    Form::new(spelling, open, [" ", " "], ")", Breaks::Aligned)
}

pub fn spelled(spelling: &str) -> Option<&'static Operator> {
    TABLE.iter().find(|row| row.form.spelling == spelling)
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
        Rule::Int => names("E-Int", "T-Int"),
        Rule::True => names("E-True", "T-True"),
        Rule::False => names("E-False", "T-False"),
        Rule::Incr => names("E-Incr", "T-Incr"),
        Rule::Decr => names("E-Decr", "T-Decr"),
        Rule::Add => names("E-Add", "T-Add"),
        Rule::Sub => names("E-Sub", "T-Sub"),
        Rule::Mul => names("E-Mul", "T-Mul"),
        Rule::Div => names("E-Div", "T-Div"),
        Rule::ZeroTrue => names("E-ZeroT", "T-Zero"),
        Rule::ZeroFalse => names("E-ZeroF", "T-Zero"),
        Rule::Leq => names("E-Leq", "T-Leq"),
        Rule::AndTrue => names("E-AndT", "T-And"),
        Rule::AndFalse => names("E-AndF", "T-And"),
        Rule::IfTrue => names("E-IfT", "T-If"),
        Rule::IfFalse => names("E-IfF", "T-If"),
        Rule::Not | Rule::And | Rule::Or => RuleNames::FOREIGN,
    }
}
