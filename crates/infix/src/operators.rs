//! ABE's operators: the one table that the parser and the printer share.

use conabe_core::print::{Breaks, Form};
use conabe_core::{CommentMarks, Op, Rule, RuleNames};

use crate::{Level, Precedence};

pub const MARKS: CommentMarks = CommentMarks::new("//", "/*", "*/");

pub struct Operator {
    pub op: Op,
    pub level: Level,
    /// How tightly it binds under the standard table and the chapter's; higher is tighter.
    binding: [u8; 2],
    pub form: Form,
    pub ast: Form,
}

macro_rules! operator {
    ($op:ident, $fixity:ident $spelling:literal $($space:literal)?, $level:ident, $binding:expr, $ast:literal) => {
        Operator {
            op: Op::$op,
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
    operator!(Add, infix "+", Ae, [6, 6], "Plus"),
    operator!(Sub, infix "-", Ae, [6, 6], "Minus"),
    operator!(Mul, infix "*", AbePlus, [7, 7], "Mult"),
    operator!(Div, infix "/", AbePlus, [7, 7], "Div"),
    operator!(IsZero, prefix "isZero" " ", Abe, [5, 1], "IsZero"),
    operator!(Leq, infix "<=", Abe, [4, 2], "Leq"),
    operator!(Not, prefix "!", AbePlus, [3, 5], "Not"),
    operator!(And, infix "&&", Abe, [2, 4], "And"),
    operator!(Or, infix "||", AbePlus, [1, 3], "Or"),
];

// `if` has no precedence: it is an operand, whose `else` reaches as far right as it can.
pub const IF_LEVEL: Level = Level::Abe;
pub const IF_FORM: Form = Form::new("if", "if ", [" then ", " else "], "", Breaks::Ladder);
pub const IF_AST: Form = constructor("If", "If (");

const fn constructor(name: &'static str, open: &'static str) -> Form {
    Form::new(name, open, [") (", ") ("], ")", Breaks::Aligned)
}

impl Operator {
    #[inline]
    pub fn binding(&self, table: Precedence) -> u8 {
        match table {
            Precedence::Standard => self.binding[0],
            Precedence::Chapter => self.binding[1],
        }
    }
}

/// The operator that `text` starts with.
#[inline]
pub fn starting(text: &str) -> Option<&'static Operator> {
    TABLE.iter().find(|row| starts_with(text, row.form.spelling))
}

/// The keyword between the parts of an `if` that `text` starts with.
#[inline]
pub fn keyword_starting(text: &str) -> Option<&'static str> {
    ["then", "else"].into_iter().find(|word| starts_with(text, word))
}

#[inline]
fn starts_with(text: &str, word: &str) -> bool {
    text.as_bytes().get(..word.len()).is_some_and(|head| head.eq_ignore_ascii_case(word.as_bytes()))
}

#[inline]
pub fn of(op: Op) -> Option<&'static Operator> {
    // Printing asks several times for each node, and an index is much quicker than a search.
    const BY_OP: [Option<&Operator>; Op::COUNT] = {
        let (mut by_op, mut row) = ([None; Op::COUNT], 0);
        while row < TABLE.len() {
            by_op[TABLE[row].op.index()] = Some(&TABLE[row]);
            row += 1;
        }
        by_op
    };
    BY_OP[op.index()]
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
