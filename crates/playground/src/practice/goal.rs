//! Says in words what a rule needs and what it gives, with the values in the student's derivation.
//!
//! A student cannot consult the Rules tab without seeing the answer, so no sentence here uses the
//! rules' metavariables.

use conabe_core::print::spell_within;
use conabe_core::wording::quote;
use conabe_core::{NodeId, Op, Rule, Syntax, Test, Tree, Type, Types, Value, eval_with};
use conabe_explain::{Names, SideCondition};

use super::exercise::COLUMNS;
use crate::rules::{self, InferenceRule, Premise, Requirement};
use crate::settings::JudgementKind;

/// The judgement that the student is working on.
pub struct Goal<'e> {
    pub syntax: &'e dyn Syntax,
    pub kind: JudgementKind,
    pub tree: &'e Tree,
    pub node: NodeId,
}

/// The result of an operand's own derivation.
#[derive(PartialEq)]
enum Derived {
    Value(Value),
    Type(Type),
}

impl Goal<'_> {
    /// Returns the operator of the goal's expression, or `None` for a literal.
    pub fn op(&self) -> Option<Op> {
        self.tree.node(self.node).op()
    }

    /// Returns whether `rule` is for expressions of the goal's form, whatever its premises.
    pub fn has_form_of(&self, rule: &InferenceRule) -> bool {
        let node = self.tree.node(self.node);
        rule.op == node.op() && (rule.op.is_some() || rule.rule == node.first_rule())
    }

    /// Says what the goal's form is, as in "the outermost operator of `1 + 2` is `+`".
    pub fn form(&self) -> String {
        let term = self.term(self.node);
        match (self.op(), self.tree.node(self.node).first_rule()) {
            (Some(op), _) => format!("the outermost operator of {term} is {}", self.spelling(op)),
            (None, Rule::Int) => format!("{term} is an integer literal"),
            (None, _) => format!("this is the literal {term}"),
        }
    }

    /// Names the expressions that `rule` is for, as in "`+`" or "an integer literal".
    pub fn subject(&self, rule: &InferenceRule) -> String {
        match (rule.op, rule.rule) {
            (Some(op), _) => self.spelling(op),
            (None, Rule::Int) => "an integer literal".to_owned(),
            (None, literal) => self.boolean(literal == Rule::True),
        }
    }

    pub fn spelling(&self, op: Op) -> String {
        quote(self.syntax.form(op).spelling)
    }

    /// Names the operand at `position`, as in "the condition".
    pub fn operand(&self, position: usize) -> &'static str {
        match self.op().map(Op::arity) {
            Some(1) => "the operand",
            Some(2) => ["the first operand", "the second operand"][position],
            _ => ["the condition", "the then branch", "the else branch"][position],
        }
    }

    /// Gives an operand's result as a predicate, as in "evaluates to `2`" or "has the type `Int`".
    pub fn finding(&self, position: usize) -> String {
        let verb = match self.kind {
            JudgementKind::Value => "evaluates to",
            JudgementKind::Type => "has the type",
        };
        format!("{verb} {}", self.result(position))
    }

    /// If a premise of `rule` fails, or the side condition on its operand, says how, as in "needs
    /// the operand to evaluate to an integer, but…".
    pub fn failure(&self, rule: &InferenceRule, premise: Premise) -> Option<String> {
        let Premise { position, needs } = premise;
        let condition = rule.side_condition.filter(|it| *it.positions().end() == position);
        let unmet = self.unmet(needs, position).or_else(|| self.unmet_condition(condition?))?;
        let verb = match self.kind {
            JudgementKind::Value => "evaluate to",
            JudgementKind::Type => "have",
        };
        let (operand, finding) = (self.operand(position), self.finding(position));
        Some(format!("needs {operand} to {verb} {unmet}, but it {finding}"))
    }

    /// Describes the result that `rule` gives here. The rule's premises must hold.
    pub fn conclusion(&self, rule: &InferenceRule) -> String {
        match self.kind {
            JudgementKind::Value if rules::wraps(self.syntax, rule.op) => {
                self.resulting_value(rule.rule) + ", wrapped into the range from `-128` to `127`"
            }
            JudgementKind::Value => self.resulting_value(rule.rule),
            JudgementKind::Type => self.resulting_type(rule.rule),
        }
    }

    /// Describes what the operand at `position` must be, unless it meets `needs`.
    fn unmet(&self, needs: Requirement, position: usize) -> Option<String> {
        use Requirement::*;
        let unless = |holds: bool, words: &str| (!holds).then(|| words.to_owned());
        let found = self.derived(position)?;
        let value = match (needs, &found) {
            (HasType(ty), _) => {
                return unless(found == Derived::Type(ty), &format!("the type `{ty}`"));
            }
            (TypeOfThenBranch, _) => {
                let words = format!("the type of the then branch, {}", self.result(1));
                return unless(Some(found) == self.derived(1), &words);
            }
            (_, Derived::Type(_)) => return None,
            (_, Derived::Value(value)) => value,
        };
        match (needs, value) {
            (AnyValue(_) | AnyType(_) | HasType(_) | TypeOfThenBranch, _) => None,
            (Boolean, _) => unless(value.ty() == Type::Bool, "a boolean"),
            (Integer | Zero, Value::Bool(_)) => Some("an integer".to_owned()),
            (Integer, Value::Int(_)) => None,
            (Zero, Value::Int(n)) => unless(n.is_zero(), "`0`"),
            (Truth(truth), _) => unless(*value == Value::Bool(truth), &self.boolean(truth)),
        }
    }

    /// Describes what the last operand of `condition` must be, unless the condition holds.
    fn unmet_condition(&self, condition: SideCondition) -> Option<String> {
        use SideCondition::*;
        let value = |position| match self.derived(position)? {
            Derived::Value(value) => Some(value),
            Derived::Type(_) => None,
        };
        let values: Vec<Value> = (0..=*condition.positions().end()).map_while(value).collect();
        if condition.holds(&values.iter().collect::<Vec<_>>())? {
            return None;
        }
        let (no, reason) = (self.boolean(false), "so that the result is not negative");
        Some(match condition {
            NonZero(_) => "an integer other than `0`".to_owned(),
            Positive => format!("at least `1`, {reason}"),
            FirstAtLeastSecond => format!("at most {}, {reason}", self.result(0)),
            NotFalse => format!("anything other than {no}"),
            NeitherFalseNorZero => format!("anything other than {no} and `0`"),
            FalseOrZero => format!("{no} or `0`"),
        })
    }

    fn resulting_value(&self, rule: Rule) -> String {
        let (a, b) = (|| self.result(0), || self.result(1));
        let value_of = |position| {
            let term = self.term(self.tree.operand(self.node, position));
            format!("the value of {}, {term}", self.operand(position))
        };
        match rule {
            Rule::Int | Rule::True | Rule::False => {
                format!("the value that the literal {} stands for", self.term(self.node))
            }
            Rule::Incr => format!("{} plus one", a()),
            Rule::Decr => format!("{} minus one", a()),
            Rule::Add => format!("{} plus {}", a(), b()),
            Rule::Sub => format!("{} minus {}", a(), b()),
            Rule::Mul => format!("{} times {}", a(), b()),
            Rule::Div => format!("{} divided by {}, rounded toward zero", a(), b()),
            Rule::ZeroTrue | Rule::ZeroFalse => {
                format!("the boolean that says whether {} is zero", a())
            }
            Rule::Leq => format!("the boolean that says whether {} is at most {}", a(), b()),
            Rule::Not => format!("the opposite of {}", a()),
            Rule::And => format!("the boolean that says whether both {} and {} are true", a(), b()),
            Rule::Or => {
                format!("the boolean that says whether at least one of {} and {} is true", a(), b())
            }
            Rule::AndFalse => value_of(0),
            Rule::AndTrue | Rule::IfTrue => value_of(1),
            Rule::IfFalse => value_of(2),
        }
    }

    fn resulting_type(&self, rule: Rule) -> String {
        let either = "What may be an integer or a boolean has the type `Int | Bool`";
        match self.op() {
            None if rule == Rule::Int => "the type of integers".to_owned(),
            None => "the type of booleans".to_owned(),
            Some(Op::AndThen) => format!(
                "the type of the second operand, {}, together with `Bool` if the first operand may \
                 be a boolean. The first operand {}. {either}",
                self.result(1),
                self.finding(0)
            ),
            Some(Op::If(Test::NotFalse)) => format!(
                "the smallest type that includes the types of both branches, {} and {}. {either}",
                self.result(1),
                self.result(2)
            ),
            Some(Op::If(_)) => "the type that both branches have".to_owned(),
            Some(op) => {
                let noun = if op.gives() == Some(Type::Int) { "an integer" } else { "a boolean" };
                format!("the type of what {} computes, which is always {noun}", self.spelling(op))
            }
        }
    }

    /// Returns the value or the type of the operand at `position`, or `None` if evaluating it fails.
    fn derived(&self, position: usize) -> Option<Derived> {
        let operand = self.tree.operand(self.node, position);
        match self.kind {
            JudgementKind::Value => eval_with(self.tree, operand, |_| {}).ok().map(Derived::Value),
            JudgementKind::Type => Some(Derived::Type(Types::of(self.tree).type_of(operand))),
        }
    }

    /// Quotes the value or the type of the operand at `position`.
    fn result(&self, position: usize) -> String {
        match self.derived(position) {
            Some(Derived::Value(it)) => {
                format!("`{}`", spell_within(self.syntax, &[it], COLUMNS).concat())
            }
            Some(Derived::Type(it)) => format!("`{it}`"),
            None => "no value".to_owned(),
        }
    }

    /// Quotes the term at `node`, with the names that the student's derivation defines.
    fn term(&self, node: NodeId) -> String {
        format!("`{}`", Names::new(self.syntax, self.tree, COLUMNS).term(node))
    }

    fn boolean(&self, truth: bool) -> String {
        quote(self.syntax.boolean(truth))
    }
}
