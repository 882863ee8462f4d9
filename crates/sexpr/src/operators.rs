//! Con's operator table, which the reader, the printer and the error messages share.

use conabe_core::print::{Breaks, Form};
use conabe_core::{CommentMarks, Op, Rule, RuleNames, Test};

use crate::Level;

pub const COMMENT_MARKS: CommentMarks = CommentMarks::new(";", "#|", "|#");

/// One row of the operator table.
pub struct Operator {
    pub op: Op,
    /// The first language level that has the operator.
    pub level: Level,
    /// How it is printed in source text.
    pub form: Form,
    /// How it is printed in abstract syntax.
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

/// The columns are the operation, the spelling, the language level and the name in abstract syntax.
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

pub fn by_spelling(spelling: &str) -> Option<&'static Operator> {
    TABLE.iter().find(|operator| operator.form.spelling == spelling)
}

pub fn spellings() -> impl Iterator<Item = &'static str> {
    TABLE.iter().map(|operator| operator.form.spelling)
}

pub fn spellings_with_arity(arity: usize) -> impl Iterator<Item = &'static str> {
    TABLE
        .iter()
        .filter(move |operator| operator.op.arity() == arity)
        .map(|operator| operator.form.spelling)
}

pub fn by_op(op: Op) -> Option<&'static Operator> {
    TABLE.iter().find(|operator| operator.op == op)
}

/// Returns the course notes' name for an evaluation rule, and Conabe's name for its typing rule.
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
