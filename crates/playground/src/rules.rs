//! A language's inference rules, as a student reads them.

use conabe_core::print::flat;
use conabe_core::{Integers, Op, Rule, Span, Syntax, Test, Tree, Type};
use serde::Serialize;

use crate::settings::JudgementKind;

/// What the rules call an operation's operands.
const OPERANDS: [&str; 3] = ["a", "b", "c"];

#[derive(Clone, PartialEq, Serialize)]
pub struct RuleSchema {
    pub name: &'static str,
    pub premises: Vec<String>,
    pub conclusion: String,
    /// Unless it is a literal's.
    #[serde(skip)]
    pub op: Option<Op>,
    /// The position of the operand that it evaluates after the first.
    #[serde(skip)]
    pub second_operand: Option<usize>,
}

pub fn of(syntax: &dyn Syntax, kind: JudgementKind) -> Vec<RuleSchema> {
    let literals = [Rule::Int, Rule::True, Rule::False].map(|rule| (None, rule));
    let literals = literals.into_iter().take(if syntax.has_booleans() { 3 } else { 1 });
    let operations = syntax
        .ops()
        .into_iter()
        .flat_map(|op| op.rules().iter().map(move |&rule| (Some(op), rule)));
    let schema = |(op, rule): (Option<Op>, Rule)| {
        let names = syntax.rule_names(rule);
        let (name, (premises, result)) = match kind {
            JudgementKind::Value => (names.evaluation, evaluation(syntax, op, rule)),
            JudgementKind::Type => (names.typing, typing(op, rule)),
        };
        let spell = |text: &str| {
            text.replace("TRUE", syntax.boolean(true)).replace("FALSE", syntax.boolean(false))
        };
        let term =
            op.map_or_else(|| evaluation(syntax, None, rule).1, |op| term_pattern(syntax, op));
        let conclusion = spell(&format!("{term} {} {result}", kind.symbol()));
        let has_premise_on = |operand: &str| premises.iter().any(|it| it.starts_with(operand));
        let second_operand = (1..OPERANDS.len()).find(|&at| has_premise_on(OPERANDS[at]));
        let premises = premises.into_iter().map(spell).collect();
        RuleSchema { name, premises, conclusion, op, second_operand }
    };
    let mut schemas: Vec<RuleSchema> = literals.chain(operations).map(schema).collect();
    schemas.dedup();
    schemas
}

/// `op` on the [`OPERANDS`].
fn term_pattern(syntax: &dyn Syntax, op: Op) -> String {
    // No operator has these digits in its name.
    let digits = 7..=9;
    let mut tree = Tree::default();
    for digit in digits.clone().take(op.arity()) {
        tree.push_decimal(digit, Span::default());
    }
    tree.push_op(op, Span::default());
    let text = flat(syntax, &tree, tree.root());
    digits.zip(OPERANDS).fold(text, |text, (digit, name)| text.replace(&digit.to_string(), name))
}

/// The premises, and the value.
fn evaluation(syntax: &dyn Syntax, op: Option<Op>, rule: Rule) -> (Vec<&'static str>, String) {
    let (one, two, truths) = (vec!["a ⇓ i"], vec!["a ⇓ i", "b ⇓ j"], vec!["a ⇓ p", "b ⇓ q"]);
    let (mut premises, result) = match (rule, op) {
        (Rule::Int, _) => (vec![], "i"),
        (Rule::True, _) => (vec![], "TRUE"),
        (Rule::False, _) => (vec![], "FALSE"),
        (Rule::Incr, _) => (one, "i + 1"),
        (Rule::Decr, _) => (one, "i − 1"),
        (Rule::Add, _) => (two, "i + j"),
        (Rule::Sub, _) => (two, "i − j"),
        (Rule::Mul, _) => (two, "i × j"),
        (Rule::Div, _) => (vec!["a ⇓ i", "b ⇓ j", "j ≠ 0"], "trunc(i ÷ j)"),
        (Rule::ZeroTrue, _) => (vec!["a ⇓ 0"], "TRUE"),
        (Rule::ZeroFalse, _) => (vec!["a ⇓ i", "i ≠ 0"], "FALSE"),
        (Rule::Leq, _) => (two, "i ≤ j"),
        (Rule::Not, _) => (vec!["a ⇓ p"], "¬p"),
        (Rule::And, _) => (truths, "p ∧ q"),
        (Rule::Or, _) => (truths, "p ∨ q"),
        (Rule::AndFalse, _) => (vec!["a ⇓ FALSE"], "FALSE"),
        (Rule::IfTrue, Some(Op::If(Test::Boolean))) => (vec!["a ⇓ TRUE", "b ⇓ v"], "v"),
        (Rule::IfTrue, Some(Op::If(Test::NonZero))) => {
            (vec!["a ⇓ u", "u ∉ {FALSE, 0}", "b ⇓ v"], "v")
        }
        (Rule::IfTrue | Rule::AndTrue, _) => (vec!["a ⇓ u", "u ≠ FALSE", "b ⇓ v"], "v"),
        (Rule::IfFalse, Some(Op::If(Test::NonZero))) => {
            (vec!["a ⇓ u", "u ∈ {FALSE, 0}", "c ⇓ v"], "v")
        }
        (Rule::IfFalse, _) => (vec!["a ⇓ FALSE", "c ⇓ v"], "v"),
    };
    let result = match (syntax.integers(), rule) {
        (Integers::Natural, Rule::Decr | Rule::Sub) => {
            premises.push(if rule == Rule::Sub { "i ≥ j" } else { "i ≥ 1" });
            result.to_owned()
        }
        (Integers::Int8, _) if op.and_then(Op::gives) == Some(Type::Int) => {
            format!("wrap({result})")
        }
        _ => result.to_owned(),
    };
    (premises, result)
}

/// The premises, and the type.
fn typing(op: Option<Op>, rule: Rule) -> (Vec<&'static str>, String) {
    let (premises, ty): (&[&str], _) = match op {
        None if rule == Rule::Int => (&[], "Int"),
        None => (&[], "Bool"),
        Some(Op::Add1 | Op::Sub1) => (&["a : Int"], "Int"),
        Some(Op::IsZero) => (&["a : Int"], "Bool"),
        Some(Op::Not) => (&["a : Bool"], "Bool"),
        Some(Op::Add | Op::Sub | Op::Mul | Op::Div) => (&["a : Int", "b : Int"], "Int"),
        Some(Op::Leq) => (&["a : Int", "b : Int"], "Bool"),
        Some(Op::And | Op::Or) => (&["a : Bool", "b : Bool"], "Bool"),
        Some(Op::AndThen) => (&["a : S", "b : T"], "T | (S ∩ Bool)"),
        Some(Op::If(Test::Boolean)) => (&["a : Bool", "b : T", "c : T"], "T"),
        Some(Op::If(Test::NonZero)) => (&["a : S", "b : T", "c : T"], "T"),
        Some(Op::If(Test::NotFalse)) => (&["a : S", "b : T", "c : U"], "T | U"),
    };
    (premises.to_vec(), ty.to_owned())
}
