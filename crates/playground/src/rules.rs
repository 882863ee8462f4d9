//! A language's inference rules as data, for the Rules tab to draw and for Practice to explain.

use conabe_core::print::flat;
use conabe_core::{Integers, Op, Rule, Span, Syntax, Test, Tree, Type};
use conabe_explain::SideCondition;
use serde::Serialize;

use crate::settings::JudgementKind;

/// The metavariables that stand for an operation's operands.
const OPERANDS: [&str; 3] = ["a", "b", "c"];

/// An inference rule, such as "from `a ⇓ i`, conclude `(add1 a) ⇓ i + 1`".
///
/// Several rules may have one name, as ABE's rules for literals do.
pub struct InferenceRule {
    pub name: &'static str,
    pub rule: Rule,
    /// The operator that the rule is about, or `None` for a literal's rule.
    pub op: Option<Op>,
    pub premises: Vec<Premise>,
    pub side_condition: Option<SideCondition>,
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
    /// Any value, which this metavariable then stands for.
    AnyValue(char),
    Integer,
    Boolean,
    Zero,
    Truth(bool),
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
        let is_one = kind == JudgementKind::Type || has_one_name(syntax, op);
        let count = if is_one { 1 } else { op.rules().len() };
        rules.extend(op.rules()[..count].iter().map(|&rule| (Some(op), rule)));
    }
    let inference_rule = |(op, rule): (Option<Op>, Rule)| {
        let names = syntax.rule_names(rule);
        let (name, premises, side_condition) = match (kind, op) {
            (JudgementKind::Value, None) => (names.evaluation, vec![], None),
            (JudgementKind::Value, Some(op)) => (
                names.evaluation,
                evaluation_premises(syntax, op, rule),
                SideCondition::of(syntax, syntax.integers(), op, rule),
            ),
            (JudgementKind::Type, _) => {
                (names.typing, op.map(typing_premises).unwrap_or_default(), None)
            }
        };
        let premises = premises.into_iter().map(|(position, needs)| Premise { position, needs });
        InferenceRule { name, rule, op, premises: premises.collect(), side_condition }
    };
    rules.into_iter().map(inference_rule).collect()
}

/// Writes out the evaluation rules or the typing rules of `syntax`.
pub fn schemas(syntax: &dyn Syntax, kind: JudgementKind) -> Vec<RuleSchema> {
    let schema = |InferenceRule { name, rule, op, premises, side_condition }| {
        let term = match op {
            Some(op) => term_pattern(syntax, op),
            // A literal is written like the value that it evaluates to.
            None => resulting_value(syntax, op, rule),
        };
        let result = match kind {
            JudgementKind::Value => resulting_value(syntax, op, rule),
            JudgementKind::Type => resulting_type(op, rule).to_owned(),
        };
        let judgement = |it: &Premise| {
            format!("{} {} {}", OPERANDS[it.position], kind.symbol(), it.result(syntax))
        };
        let operand = |position: usize| premises[position].result(syntax).as_str().into();
        let condition = side_condition.map(|it| it.formula(syntax, operand).to_string());
        let premises = premises.iter().map(judgement).chain(condition).collect();
        RuleSchema { name, premises, conclusion: format!("{term} {} {result}", kind.symbol()) }
    };
    of(syntax, kind).into_iter().map(schema).collect()
}

/// Returns whether the language states the evaluation of `op` as one rule, as ABE does `isZero`.
fn has_one_name(syntax: &dyn Syntax, op: Op) -> bool {
    let name = |rule: &Rule| syntax.rule_names(*rule).evaluation;
    op.rules().iter().all(|rule| name(rule) == name(&op.rules()[0]))
}

fn evaluation_premises(syntax: &dyn Syntax, op: Op, rule: Rule) -> Vec<(usize, Requirement)> {
    use Requirement::*;
    // Where several values count as true, or as false, the side condition says which.
    let test = |truth| match SideCondition::of(syntax, syntax.integers(), op, rule) {
        Some(_) => AnyValue('u'),
        None => Truth(truth),
    };
    match rule {
        Rule::Int | Rule::True | Rule::False => vec![],
        Rule::ZeroTrue if !has_one_name(syntax, op) => vec![(0, Zero)],
        Rule::Incr | Rule::Decr | Rule::ZeroTrue | Rule::ZeroFalse => vec![(0, Integer)],
        Rule::Add | Rule::Sub | Rule::Mul | Rule::Div | Rule::Leq => {
            vec![(0, Integer), (1, Integer)]
        }
        Rule::Not => vec![(0, Boolean)],
        Rule::And | Rule::Or => vec![(0, Boolean), (1, Boolean)],
        Rule::AndFalse => vec![(0, test(false))],
        Rule::AndTrue | Rule::IfTrue => vec![(0, test(true)), (1, AnyValue('v'))],
        Rule::IfFalse => vec![(0, test(false)), (2, AnyValue('v'))],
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
        Rule::ZeroTrue if has_one_name(syntax, Op::IsZero) => "i = 0",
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
    /// Writes the right side of the premise: a metavariable, a value or a type.
    fn result(self, syntax: &dyn Syntax) -> String {
        use Requirement::*;
        let (integer, boolean) = if self.position == 0 { ("i", "p") } else { ("j", "q") };
        match self.needs {
            AnyValue(metavariable) | AnyType(metavariable) => metavariable.into(),
            Integer => integer.into(),
            Boolean => boolean.into(),
            Zero => "0".into(),
            Truth(truth) => syntax.boolean(truth).into(),
            HasType(ty) => ty.to_string(),
            TypeOfThenBranch => "T".into(),
        }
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

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::settings::Settings;

    #[test]
    fn the_rules_tab_lists_each_side_condition_after_the_premises() {
        for (json, name, expected) in [
            (r#"{"lang":"con"}"#, "E-IfT", &["a ⇓ u", "b ⇓ v", "u ≠ #f"][..]),
            (r#"{"lang":"con"}"#, "E-IfF", &["a ⇓ #f", "c ⇓ v"]),
            (r#"{"lang":"con"}"#, "E-ZeroF", &["a ⇓ i", "i ≠ 0"]),
            (r#"{"lang":"con","integers":"natural"}"#, "E-Decr", &["a ⇓ i", "i ≥ 1"]),
            (r#"{"integers":"natural"}"#, "MinusE", &["a ⇓ i", "b ⇓ j", "i ≥ j"]),
            (r#"{"truthiness":"nonzero"}"#, "IfFalseE", &["a ⇓ u", "c ⇓ v", "u ∈ {false, 0}"]),
            ("{}", "DivE", &["a ⇓ i", "b ⇓ j", "j ≠ 0"]),
            ("{}", "isZeroE", &["a ⇓ i"]),
        ] {
            let settings: Settings = serde_json::from_str(json).unwrap();
            let schemas = json!(schemas(settings.language().syntax(), settings.of));
            let named = schemas.as_array().unwrap().iter().filter(|it| it["name"] == name);
            assert_eq!(named.map(|it| &it["premises"]).collect::<Vec<_>>(), [&json!(expected)]);
        }
    }
}
