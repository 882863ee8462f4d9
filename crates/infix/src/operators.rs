//! ABE's operator table, which the parser, the printer and the error messages share.

use conabe_core::print::{Breaks, Form};
use conabe_core::{CommentMarks, Op, Rule, RuleNames, Test};
use conabe_grammars::Rule as GrammarRule;

use crate::{Level, Precedence};

pub const COMMENT_MARKS: CommentMarks = CommentMarks::new("//", "/*", "*/");

/// One row of the operator table.
#[derive(Debug)]
pub struct Operator {
    pub op: Op,
    /// The rule of `abe.pest` that matches the operator.
    grammar_rule: GrammarRule,
    /// The first language level that has the operator.
    pub level: Level,
    /// Its precedence under [`Precedence::Standard`] and under [`Precedence::Chapter`]. A higher
    /// number binds more tightly.
    precedence: [u8; 2],
    /// How it is printed in source text.
    pub form: Form,
    /// How it is printed in abstract syntax.
    pub ast: Form,
}

macro_rules! operator {
    ($op:ident, $grammar_rule:ident, $fixity:ident $spelling:literal $($space:literal)?, $level:ident, $precedence:expr, $ast:literal) => {
        Operator {
            op: Op::$op,
            grammar_rule: GrammarRule::$grammar_rule,
            level: Level::$level,
            precedence: $precedence,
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

/// The columns are the operation, the grammar rule, the spelling, the language level, the two
/// precedences and the constructor's name in abstract syntax. `isZero` is printed with a space
/// after it.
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

// `if` has no precedence. It is an operand, and its `else` branch extends as far right as it can.
pub const IF_LEVEL: Level = Level::Abe;
pub const IF_FORM: Form = Form::new("if", "if ", [" then ", " else "], "", Breaks::Ladder);
pub const IF_AST: Form = constructor("If", "If (");

const fn constructor(name: &'static str, open: &'static str) -> Form {
    Form::new(name, open, [") (", ") ("], ")", Breaks::Aligned)
}

/// There is one row for each operation.
impl PartialEq for Operator {
    fn eq(&self, other: &Self) -> bool {
        self.op == other.op
    }
}

impl Eq for Operator {}

impl Operator {
    pub fn is_prefix(&self) -> bool {
        self.op.arity() == 1
    }

    /// Returns whether this is `+` or `-`, which can also be the sign of an integer literal.
    pub fn can_be_sign(&self) -> bool {
        matches!(self.op, Op::Add | Op::Sub)
    }

    pub fn precedence(&self, table: Precedence) -> u8 {
        match table {
            Precedence::Standard => self.precedence[0],
            Precedence::Chapter => self.precedence[1],
        }
    }
}

pub fn by_grammar_rule(grammar_rule: GrammarRule) -> Option<&'static Operator> {
    TABLE.iter().find(|operator| operator.grammar_rule == grammar_rule)
}

pub fn by_spelling(spelling: &str) -> Option<&'static Operator> {
    TABLE.iter().find(|operator| operator.form.spelling.eq_ignore_ascii_case(spelling))
}

pub fn spellings() -> impl Iterator<Item = &'static str> {
    TABLE.iter().map(|operator| operator.form.spelling)
}

pub fn by_op(op: Op) -> Option<&'static Operator> {
    TABLE.iter().find(|operator| operator.op == op)
}

/// Returns whether `op` is in any level of ABE, with either truthiness.
pub fn has_op(op: Op) -> bool {
    matches!(op, Op::If(Test::Boolean | Test::NonZero)) || by_op(op).is_some()
}

/// Returns the course notes' name for an evaluation rule, and Conabe's name for its typing rule.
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
