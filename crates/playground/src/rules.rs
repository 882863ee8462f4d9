//! A language's inference rules as data, for the Rules tab to draw and for Practice to explain.

use conabe_core::print::flat;
use conabe_core::{Integers, Op, Rule, Span, Syntax, Test, Tree, Type};
use serde::Serialize;

use crate::settings::JudgementKind;

/// The metavariables that stand for an operation's operands.
const OPERANDS: [&str; 3] = ["a", "b", "c"];

/// An inference rule, such as "from `a ⇓ i`, conclude `(add1 a) ⇓ i + 1`".
///
/// Several rules may have one name, as ABE's two rules for `isZero` do.
pub struct InferenceRule {
    pub name: &'static str,
    pub rule: Rule,
    /// The operator that the rule is about, or `None` for a literal's rule.
    pub op: Option<Op>,
    pub premises: Vec<Premise>,
}

/// What a rule requires of the operand at `position`.
#[derive(Clone, Copy)]
pub struct Premise {
    pub position: usize,
    pub needs: Requirement,
}

/// A requirement on an operand's value or type.
#[derive(Clone, Copy)]
pub enum Requirement {
    AnyValue,
    Integer,
    Boolean,
    Zero,
    NonZero,
    Positive,
    /// An integer that is no greater than the first operand's value.
    AtMostFirst,
    /// A value that this test takes for this truth value.
    CountsAs(Test, bool),
    /// Any type, which this metavariable then stands for.
    AnyType(char),
    HasType(Type),
    TypeOfThenBranch,
}

/// An [`InferenceRule`], written out with metavariables.
#[derive(Serialize)]
pub struct RuleSchema {
    name: &'static str,
    premises: Vec<String>,
    conclusion: String,
}

/// Returns the evaluation rules or the typing rules of `syntax`.
pub fn of(syntax: &dyn Syntax, kind: JudgementKind) -> Vec<InferenceRule> {
    let mut rules = vec![(None, Rule::Int)];
    if syntax.has_booleans() {
        rules.extend([(None, Rule::True), (None, Rule::False)]);
    }
    for op in syntax.ops() {
        // An operator has one typing rule, however many evaluation rules it has.
        let count = if kind == JudgementKind::Type { 1 } else { op.rules().len() };
        rules.extend(op.rules()[..count].iter().map(|&rule| (Some(op), rule)));
    }
    let inference_rule = |(op, rule): (Option<Op>, Rule)| {
        let names = syntax.rule_names(rule);
        let (name, premises) = match kind {
            JudgementKind::Value => {
                (names.evaluation, evaluation_premises(op, rule, syntax.integers()))
            }
            JudgementKind::Type => (names.typing, op.map(typing_premises).unwrap_or_default()),
        };
        let premises = premises.into_iter().map(|(position, needs)| Premise { position, needs });
        InferenceRule { name, rule, op, premises: premises.collect() }
    };
    rules.into_iter().map(inference_rule).collect()
}

/// Writes out the evaluation rules or the typing rules of `syntax`.
pub fn schemas(syntax: &dyn Syntax, kind: JudgementKind) -> Vec<RuleSchema> {
    let schema = |InferenceRule { name, rule, op, premises }| {
        let term = match op {
            Some(op) => term_pattern(syntax, op),
            // A literal is written like the value that it evaluates to.
            None => resulting_value(syntax, op, rule),
        };
        let result = match kind {
            JudgementKind::Value => resulting_value(syntax, op, rule),
            JudgementKind::Type => resulting_type(op, rule).to_owned(),
        };
        let premises = premises.iter().flat_map(|it| it.notation(syntax, kind)).collect();
        RuleSchema { name, premises, conclusion: format!("{term} {} {result}", kind.symbol()) }
    };
    of(syntax, kind).into_iter().map(schema).collect()
}

fn evaluation_premises(
    op: Option<Op>,
    rule: Rule,
    integers: Integers,
) -> Vec<(usize, Requirement)> {
    use Requirement::*;
    // Con's `and` tests its first operand as Con's `if` does.
    let test = if let Some(Op::If(test)) = op { test } else { Test::NotFalse };
    match rule {
        Rule::Int | Rule::True | Rule::False => vec![],
        Rule::Decr if integers == Integers::Natural => vec![(0, Positive)],
        Rule::Sub if integers == Integers::Natural => vec![(0, Integer), (1, AtMostFirst)],
        Rule::Incr | Rule::Decr => vec![(0, Integer)],
        Rule::Add | Rule::Sub | Rule::Mul | Rule::Leq => vec![(0, Integer), (1, Integer)],
        Rule::Div => vec![(0, Integer), (1, NonZero)],
        Rule::ZeroTrue => vec![(0, Zero)],
        Rule::ZeroFalse => vec![(0, NonZero)],
        Rule::Not => vec![(0, Boolean)],
        Rule::And | Rule::Or => vec![(0, Boolean), (1, Boolean)],
        Rule::AndFalse => vec![(0, CountsAs(test, false))],
        Rule::AndTrue | Rule::IfTrue => vec![(0, CountsAs(test, true)), (1, AnyValue)],
        Rule::IfFalse => vec![(0, CountsAs(test, false)), (2, AnyValue)],
    }
}

fn typing_premises(op: Op) -> Vec<(usize, Requirement)> {
    use Requirement::*;
    let needs = |position| match (op.needs(position), op, position) {
        (Some(ty), ..) => HasType(ty),
        (None, Op::If(Test::Boolean | Test::NonZero), 2) => TypeOfThenBranch,
        (None, ..) => AnyType(['S', 'T', 'U'][position]),
    };
    (0..op.arity()).map(|position| (position, needs(position))).collect()
}

fn resulting_value(syntax: &dyn Syntax, op: Option<Op>, rule: Rule) -> String {
    let value = match rule {
        Rule::Int => "i",
        Rule::True | Rule::ZeroTrue => syntax.boolean(true),
        Rule::False | Rule::ZeroFalse | Rule::AndFalse => syntax.boolean(false),
        Rule::Incr => "i + 1",
        Rule::Decr => "i − 1",
        Rule::Add => "i + j",
        Rule::Sub => "i − j",
        Rule::Mul => "i × j",
        Rule::Div => "trunc(i ÷ j)",
        Rule::Leq => "i ≤ j",
        Rule::Not => "¬p",
        Rule::And => "p ∧ q",
        Rule::Or => "p ∨ q",
        Rule::AndTrue | Rule::IfTrue | Rule::IfFalse => "v",
    };
    if wraps(syntax, op) { format!("wrap({value})") } else { value.to_owned() }
}

fn resulting_type(op: Option<Op>, rule: Rule) -> &'static str {
    match op {
        None if rule == Rule::Int => Type::Int.name(),
        None => Type::Bool.name(),
        Some(Op::AndThen) => "T | (S ∩ Bool)",
        Some(Op::If(Test::NotFalse)) => "T | U",
        Some(op) => op.gives().map_or("T", Type::name),
    }
}

/// Returns whether the result of `op` wraps around.
pub fn wraps(syntax: &dyn Syntax, op: Option<Op>) -> bool {
    syntax.integers() == Integers::Int8 && op.and_then(Op::gives) == Some(Type::Int)
}

impl Premise {
    /// Writes the premise as a judgement, followed by its side condition if it has one.
    fn notation(self, syntax: &dyn Syntax, kind: JudgementKind) -> Vec<String> {
        use Requirement::*;
        let (integer, boolean) = if self.position == 0 { ("i", "p") } else { ("j", "q") };
        let no = syntax.boolean(false);
        let (result, condition): (String, _) = match self.needs {
            AnyValue => ("v".into(), None),
            Integer => (integer.into(), None),
            Boolean => (boolean.into(), None),
            Zero => ("0".into(), None),
            NonZero => (integer.into(), Some(format!("{integer} ≠ 0"))),
            Positive => (integer.into(), Some(format!("{integer} ≥ 1"))),
            AtMostFirst => (integer.into(), Some(format!("i ≥ {integer}"))),
            CountsAs(Test::NotFalse, true) => ("u".into(), Some(format!("u ≠ {no}"))),
            CountsAs(Test::NonZero, true) => ("u".into(), Some(format!("u ∉ {{{no}, 0}}"))),
            CountsAs(Test::NonZero, false) => ("u".into(), Some(format!("u ∈ {{{no}, 0}}"))),
            CountsAs(_, truth) => (syntax.boolean(truth).into(), None),
            AnyType(metavariable) => (metavariable.into(), None),
            HasType(ty) => (ty.to_string(), None),
            TypeOfThenBranch => ("T".into(), None),
        };
        let judgement = format!("{} {} {result}", OPERANDS[self.position], kind.symbol());
        [judgement].into_iter().chain(condition).collect()
    }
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
