//! A language's inference rules, written out for the page to display.

use conabe_core::print::flat;
use conabe_core::{Integers, Op, Rule, Span, Syntax, Test, Tree, Type};
use serde::Serialize;

use crate::settings::JudgementKind;

/// The metavariables that stand for an operation's operands.
const OPERANDS: [&str; 3] = ["a", "b", "c"];

/// An inference rule with metavariables, such as "from `a ⇓ i`, conclude `(add1 a) ⇓ i + 1`".
#[derive(Clone, PartialEq, Serialize)]
pub struct RuleSchema {
    pub name: &'static str,
    pub premises: Vec<String>,
    pub conclusion: String,
    /// The operator that the rule is about, or `None` for a literal's rule.
    #[serde(skip)]
    pub op: Option<Op>,
    /// The position of the operand that the rule evaluates after the first, if any.
    #[serde(skip)]
    pub second_operand: Option<usize>,
}

/// Returns the evaluation rules or the typing rules of `syntax`.
pub fn of(syntax: &dyn Syntax, kind: JudgementKind) -> Vec<RuleSchema> {
    let mut rules = vec![(None, Rule::Int)];
    if syntax.has_booleans() {
        rules.extend([(None, Rule::True), (None, Rule::False)]);
    }
    for op in syntax.ops() {
        rules.extend(op.rules().iter().map(|&rule| (Some(op), rule)));
    }
    let mut schemas: Vec<RuleSchema> =
        rules.into_iter().map(|(op, rule)| schema(syntax, kind, op, rule)).collect();
    // Several evaluation rules of one operator share a typing rule.
    schemas.dedup();
    schemas
}

/// Writes out `rule`, which is about `op`, or about a literal if `op` is `None`.
fn schema(syntax: &dyn Syntax, kind: JudgementKind, op: Option<Op>, rule: Rule) -> RuleSchema {
    let names = syntax.rule_names(rule);
    let (name, (premises, result)) = match kind {
        JudgementKind::Value => (names.evaluation, evaluation(syntax, op, rule)),
        JudgementKind::Type => (names.typing, typing(op, rule)),
    };
    let spell = |text: &str| {
        text.replace("TRUE", syntax.boolean(true)).replace("FALSE", syntax.boolean(false))
    };
    let term = match op {
        Some(op) => term_pattern(syntax, op),
        // A literal is written like the value that it evaluates to.
        None => evaluation(syntax, None, rule).1,
    };
    let conclusion = spell(&format!("{term} {} {result}", kind.symbol()));
    let has_premise_on = |operand: &str| premises.iter().any(|it| it.starts_with(operand));
    let second_operand = (1..OPERANDS.len()).find(|&at| has_premise_on(OPERANDS[at]));
    let premises = premises.into_iter().map(spell).collect();
    RuleSchema { name, premises, conclusion, op, second_operand }
}

/// Prints `op` applied to the [`OPERANDS`], such as `(+ a b)`.
fn term_pattern(syntax: &dyn Syntax, op: Op) -> String {
    // A tree cannot hold variables, so digits stand in for them. No operator's name has these.
    let digits = 7..=9;
    let mut tree = Tree::default();
    for digit in digits.clone().take(op.arity()) {
        tree.push_decimal(digit, Span::default());
    }
    tree.push_op(op, Span::default());
    let text = flat(syntax, &tree, tree.root());
    digits.zip(OPERANDS).fold(text, |text, (digit, name)| text.replace(&digit.to_string(), name))
}

/// Returns the premises and the resulting value of an evaluation rule.
///
/// `TRUE` and `FALSE` stand for the syntax's own spellings of the booleans.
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

/// Returns the premises and the resulting type of a typing rule.
fn typing(op: Option<Op>, rule: Rule) -> (Vec<&'static str>, String) {
    let (premises, ty): (&[&str], _) = match op {
        None if rule == Rule::Int => (&[], "Int"),
        None => (&[], "Bool"),
        Some(Op::AndThen) => (&["a : S", "b : T"], "T | (S ∩ Bool)"),
        Some(Op::If(Test::Boolean)) => (&["a : Bool", "b : T", "c : T"], "T"),
        Some(Op::If(Test::NonZero)) => (&["a : S", "b : T", "c : T"], "T"),
        Some(Op::If(Test::NotFalse)) => (&["a : S", "b : T", "c : U"], "T | U"),
        Some(op) => {
            let on_integers = op.needs(0) == Some(Type::Int);
            let premises =
                if on_integers { &["a : Int", "b : Int"] } else { &["a : Bool", "b : Bool"] };
            (&premises[..op.arity()], op.gives().unwrap_or(Type::Either).name())
        }
    };
    (premises.to_vec(), ty.to_owned())
}
