//! Makes cases: it finds the right outcome of a program, and knows which programs are fair to ask.

use std::sync::Arc;

use conabe_core::print::flat;
use conabe_core::{Integers, Kind, Node, NodeId, Rule, Syntax, Tree, Types, Value, eval};

use crate::cases::case::{Case, Criterion, distinct};
use crate::cases::course::Course;
use crate::cases::generate::Generator;
use crate::cases::job::Job;
use crate::cases::options::{Options, Question};
use crate::cases::outcomes::{self, NodeOutcome, Outcome};
use crate::cases::postfix::{
    DerivedForm, Expr, LooseNode, build, copy, has_forms, operands, places, root,
};
use crate::cases::print;

/// How often a form is filled at random.
const RANDOM_FILLINGS: usize = 20;

/// The source of right answers in one comparison.
#[derive(Clone, Copy)]
pub struct Oracle<'s> {
    pub syntax: &'s dyn Syntax,
    /// Those of `syntax`, unless others are being tried.
    pub integers: Integers,
    pub options: Options,
}

impl Case {
    /// A case that is sent as `text`, which must spell `tree`.
    pub fn new(syntax: &dyn Syntax, tree: Tree, text: String) -> Self {
        Self::asking(Question::Value, syntax, tree, text)
    }

    /// The same, for any `question`.
    pub fn asking(question: Question, syntax: &dyn Syntax, tree: Tree, text: String) -> Self {
        let oracle = Oracle::new(syntax, Options { question, ..Options::default() });
        oracle.spelled(copy(&tree, tree.root()), &tree, text)
    }
}

impl<'s> Oracle<'s> {
    pub fn new(syntax: &'s dyn Syntax, options: Options) -> Self {
        Self { syntax, integers: syntax.integers(), options }
    }

    pub fn with_failures(self) -> Self {
        Self { options: Options { errors: true, ..self.options }, ..self }
    }

    pub fn random_cases(self, seed: u64) -> impl Iterator<Item = Case> + 's {
        let cases = self.random(seed).map(move |expr| self.case(expr));
        cases.filter(move |case| self.may_ask(case))
    }

    /// A few cases of `form`, with random programs in its holes.
    pub fn randomly_filled(self, form: &Arc<DerivedForm>, seed: u64) -> Vec<Case> {
        let mut random = Self { options: Options { size: 9, ..self.options }, ..self }.random(seed);
        let form = LooseNode::Form(form.clone());
        let fill = |_| self.case(form.on(&random.by_ref().take(form.arity()).collect::<Vec<_>>()));
        (0..RANDOM_FILLINGS).map(fill).filter(|case| self.may_ask(case)).collect()
    }

    fn random(self, seed: u64) -> impl Iterator<Item = Expr> {
        Generator::new(self.syntax, self.options, seed)
            .for_marking(Course::of(self.syntax), self.integers)
            .map(|tree| copy(&tree, tree.root()))
    }

    pub fn case(self, expr: Expr) -> Case {
        let tree = build(&expr, self.integers);
        let text = match has_forms(&expr) || self.options.has_full_parentheses {
            true => print::bracketed(self.syntax, &expr),
            false => flat(self.syntax, &tree, tree.root()),
        };
        self.spelled(expr, &tree, text)
    }

    /// A `case` of another oracle's, as it comes out with this one.
    pub fn reread(self, case: &Case) -> Case {
        let (expr, tree) = (case.expr.clone(), build(&case.expr, self.integers));
        let (is_bracketed, origin) = (case.is_bracketed, case.origin.clone());
        Case { is_bracketed, origin, ..self.spelled(expr, &tree, case.text.clone()) }
    }

    /// `case` with all its brackets, if it leans on how our printer groups operators.
    pub fn bracketed(self, case: &Case) -> Option<Case> {
        let text = print::bracketed(self.syntax, &case.expr);
        let is_nested = case.size() > 1 + case.root().arity();
        (is_nested && text != case.text && case.text == print::meaning(self.syntax, &case.expr))
            .then(|| Case { text, is_bracketed: true, ..case.clone() })
    }

    /// Whether it is fair to ask about `case`, which we made up.
    pub fn may_ask(self, case: &Case) -> bool {
        !case.is_disputed
            && (self.options.errors || !case.fails())
            && (self.options.big_ints || !case.has_big_int)
            && (case.is_well_typed || self.options.job.is_none_or(Job::covers_ill_typed))
            && self.is_in_language(case)
    }

    /// The same, for a `case` that comes of `original`, and so may be as demanding as that is.
    pub fn may_ask_about(mut self, case: &Case, original: &Case) -> bool {
        self.options.errors |= original.fails();
        self.options.big_ints |= original.has_big_int;
        self.may_ask(case)
            || (original.is_disputed && case.is_disputed && self.is_in_language(case))
    }

    pub fn is_in_language(self, case: &Case) -> bool {
        let ops = self.syntax.ops();
        case.is_spelled_within(self.options)
            && case.expr.iter().all(|node| match node {
                LooseNode::Int(n, _) => self.integers.contains(n),
                LooseNode::Bool(_) => self.syntax.has_booleans(),
                LooseNode::Apply(op) => ops.contains(op),
                LooseNode::Form(_) => true,
            })
    }

    /// The marks that a program with `node` in it may rest on.
    pub fn criteria_of(self, node: &LooseNode) -> Vec<Criterion> {
        let rules = match node {
            LooseNode::Int(..) => &[Rule::Int],
            LooseNode::Bool(true) => &[Rule::True],
            LooseNode::Bool(false) => &[Rule::False],
            LooseNode::Apply(op) => op.rules(),
            LooseNode::Form(form) => return vec![Criterion::Form(form.name.clone())],
        };
        rules.iter().map(|&it| Criterion::Rule(self.options.name_of(self.syntax, it))).collect()
    }

    /// The case for `expr`, whose meaning is `tree`.
    fn spelled(self, expr: Expr, tree: &Tree, text: String) -> Case {
        let (outcomes, expected) = (outcomes::of(self.syntax, self.options, tree), eval(tree));
        let NodeOutcome { rule, outcome, .. } = outcomes[tree.root().index()].clone();
        let huge_value = || expected.clone().map_or(Outcome::Failure(Kind::Limit), Outcome::Value);
        let (mut outcome, types) = (outcome.unwrap_or_else(huge_value), Types::of(tree));
        // Our own parsers refuse such a literal, so our evaluator does not look for one.
        if matches!((&expr[..], &outcome), ([LooseNode::Int(n, _)], Outcome::Value(_)) if !self.integers.contains(n))
        {
            outcome = Outcome::Failure(Kind::OutOfRange);
        }
        let criterion = match root(&expr) {
            LooseNode::Form(form) => Criterion::Form(form.name.clone()),
            _ => Criterion::Rule(rule),
        };
        let used = match has_forms(&expr) {
            true => distinct(expr.iter().flat_map(|node| self.criteria_of(node))),
            false => {
                distinct(outcomes.iter().filter(|it| it.is_used).map(|it| Criterion::Rule(it.rule)))
            }
        };
        let optimizes = self.options.job == Some(Job::OptimizingEvaluator);
        let fails_below_root = expected.as_ref().is_err_and(|it| it.node() != tree.root());
        // One year's type checker must refuse a literal zero divisor, and another's must not.
        let rests_on_zero_divisor = (self.options.checks_types() || optimizes)
            && !types.zero_divisors().is_empty()
            && !matches!(outcome, Outcome::Failure(_));
        Case {
            text,
            rule: criterion.rule(),
            outcome,
            expected,
            criterion,
            used,
            is_disputed: rests_on_zero_divisor
                || self.has_disputed_step(tree, &outcomes)
                || self.has_undefined_form(&expr),
            is_well_typed: types.is_well_typed(tree, tree.root()),
            is_failure_optional: optimizes || (self.options.is_lazy && fails_below_root),
            has_big_int: has_big_int(tree, &outcomes),
            is_bracketed: false,
            origin: None,
            expr,
        }
    }

    fn has_disputed_step(self, tree: &Tree, outcomes: &[NodeOutcome]) -> bool {
        let course = Course::of(self.syntax);
        let value = |operand: NodeId| outcomes[operand.index()].value().cloned();
        tree.ids().any(|id| {
            let Node::Apply(op) = tree.node(id) else { return false };
            course.disputes(op, &tree.operands(id).filter_map(value).collect::<Vec<_>>())
        })
    }

    fn has_undefined_form(self, expr: &[LooseNode]) -> bool {
        places(expr).map(|place| &expr[place]).any(|part| {
            let LooseNode::Form(form) = root(part) else { return false };
            let values =
                || operands(part).into_iter().map(|it| eval(&build(it, self.integers)).ok());
            form.domain.is_some_and(|domain| !domain(&values().collect::<Vec<_>>()))
        })
    }
}

fn has_big_int(tree: &Tree, outcomes: &[NodeOutcome]) -> bool {
    let is_big = |value: &Value| matches!(value, Value::Int(n) if n.to_i64().is_none());
    tree.ids().zip(outcomes).any(|(id, known)| {
        let literal = tree.node(id).value();
        known.outcome.is_none() || literal.as_ref().or(known.value()).is_some_and(is_big)
    })
}
