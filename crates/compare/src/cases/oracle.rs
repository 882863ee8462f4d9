//! The test oracle: computes a program's expected outcome, and decides whether it is a valid test.

use std::sync::Arc;

use conabe_core::print::flat;
use conabe_core::{Integers, Kind, Node, NodeId, Rule, Syntax, Tree, Types, Value, eval};

use crate::cases::case::{Case, Criterion};
use crate::cases::course::Course;
use crate::cases::distinct::distinct;
use crate::cases::generate::Generator;
use crate::cases::job::Job;
use crate::cases::node_outcomes::{self, NodeOutcome, Outcome};
use crate::cases::options::{Options, Question};
use crate::cases::postfix::{
    DerivedForm, Expr, PostfixNode, from_tree, has_forms, operands, root, subexpression_ranges,
    to_tree,
};
use crate::cases::print;

/// How many random cases are made for each form.
const RANDOM_FILLINGS: usize = 20;

/// Makes test cases, using the reference interpreter for their expected outcomes.
#[derive(Clone, Copy)]
pub struct Oracle<'s> {
    pub syntax: &'s dyn Syntax,
    /// The integer mode. It is that of `syntax`, except while another mode is being tried.
    pub integers: Integers,
    pub options: Options,
}

impl Case {
    /// Creates a case that asks for the value of `tree`. `text` must be source text for `tree`.
    pub fn new(syntax: &dyn Syntax, tree: Tree, text: String) -> Self {
        Self::asking(Question::Value, syntax, tree, text)
    }

    /// Creates a case that asks `question` about `tree`. `text` must be source text for `tree`.
    pub fn asking(question: Question, syntax: &dyn Syntax, tree: Tree, text: String) -> Self {
        let oracle = Oracle::new(syntax, Options { question, ..Options::default() });
        oracle.case_with_text(from_tree(&tree, tree.root()), &tree, text)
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
        cases.filter(move |case| self.is_valid_test(case))
    }

    /// Returns a few cases of `form`, with random programs in its holes.
    pub fn random_form_cases(self, form: &Arc<DerivedForm>, seed: u64) -> Vec<Case> {
        let mut random = Self { options: Options { size: 9, ..self.options }, ..self }.random(seed);
        let form = PostfixNode::Form(form.clone());
        let fill = |_| {
            self.case(form.with_operands(&random.by_ref().take(form.arity()).collect::<Vec<_>>()))
        };
        (0..RANDOM_FILLINGS).map(fill).filter(|case| self.is_valid_test(case)).collect()
    }

    fn random(self, seed: u64) -> impl Iterator<Item = Expr> {
        Generator::new(self.syntax, self.options, seed)
            .for_grading(Course::of(self.syntax), self.integers)
            .map(|tree| from_tree(&tree, tree.root()))
    }

    pub fn case(self, expr: Expr) -> Case {
        let tree = to_tree(&expr, self.integers);
        let text = match has_forms(&expr) || self.options.has_full_parentheses {
            true => print::parenthesized(self.syntax, &expr),
            false => flat(self.syntax, &tree, tree.root()),
        };
        self.case_with_text(expr, &tree, text)
    }

    /// Returns `case`, which another oracle made, with the outcome that this oracle expects.
    pub fn recompute(self, case: &Case) -> Case {
        let (expr, tree) = (case.expr.clone(), to_tree(&case.expr, self.integers));
        let (is_parenthesized, origin) = (case.is_parenthesized, case.origin.clone());
        Case { is_parenthesized, origin, ..self.case_with_text(expr, &tree, case.text.clone()) }
    }

    /// Returns `case` with full parentheses, or `None` if its text does not rely on precedence.
    pub fn parenthesized(self, case: &Case) -> Option<Case> {
        let text = print::parenthesized(self.syntax, &case.expr);
        let is_nested = case.size() > 1 + case.root().arity();
        (is_nested && text != case.text && case.text == print::expanded(self.syntax, &case.expr))
            .then(|| Case { text, is_parenthesized: true, ..case.clone() })
    }

    /// Returns whether the generated `case` is a valid test under the options and the job.
    pub fn is_valid_test(self, case: &Case) -> bool {
        !case.is_unspecified
            && (self.options.errors || !case.fails())
            && (self.options.big_ints || !case.has_big_int)
            && (case.ty.is_some() || self.options.job.is_none_or(Job::specifies_ill_typed))
            && self.is_in_language(case)
    }

    /// Returns whether `case`, which was derived from `original`, is a valid test. It may use
    /// whatever `original` uses, such as failures or big integers.
    pub fn is_valid_follow_up(mut self, case: &Case, original: &Case) -> bool {
        self.options.errors |= original.fails();
        self.options.big_ints |= original.has_big_int;
        self.is_valid_test(case)
            || (original.is_unspecified && case.is_unspecified && self.is_in_language(case))
    }

    pub fn is_in_language(self, case: &Case) -> bool {
        let ops = self.syntax.ops();
        case.is_spelled_within(self.options)
            && case.expr.iter().all(|node| match node {
                PostfixNode::Int(n, _) => self.integers.contains(n),
                PostfixNode::Bool(_) => self.syntax.has_booleans(),
                PostfixNode::Apply(op) => ops.contains(op),
                PostfixNode::Form(_) => true,
            })
    }

    /// Returns the criteria that a program containing `node` may depend on.
    pub fn criteria_of(self, node: &PostfixNode) -> Vec<Criterion> {
        let rules = match node {
            PostfixNode::Int(..) => &[Rule::Int],
            PostfixNode::Bool(true) => &[Rule::True],
            PostfixNode::Bool(false) => &[Rule::False],
            PostfixNode::Apply(op) => op.rules(),
            PostfixNode::Form(form) => return vec![Criterion::Form(form.name.clone())],
        };
        rules.iter().map(|&it| Criterion::Rule(self.options.name_of(self.syntax, it))).collect()
    }

    /// Creates the case for `expr`, whose expansion is `tree`.
    fn case_with_text(self, expr: Expr, tree: &Tree, text: String) -> Case {
        let (outcomes, expected) = (node_outcomes::of(self.syntax, self.options, tree), eval(tree));
        let NodeOutcome { rule, outcome, .. } = outcomes[tree.root().index()].clone();
        let huge_value = || expected.clone().map_or(Outcome::Failure(Kind::Limit), Outcome::Value);
        let (mut outcome, types) = (outcome.unwrap_or_else(huge_value), Types::of(tree));
        // Conabe's parsers reject an out-of-range literal, so its evaluator does not check for one.
        if let ([PostfixNode::Int(n, _)], Outcome::Value(_)) = (&expr[..], &outcome)
            && !self.integers.contains(n)
        {
            outcome = Outcome::Failure(Kind::OutOfRange);
        }
        let criterion = match root(&expr) {
            PostfixNode::Form(form) => Criterion::Form(form.name.clone()),
            _ => Criterion::Rule(rule),
        };
        let criteria_used = match has_forms(&expr) {
            true => distinct(expr.iter().flat_map(|node| self.criteria_of(node))),
            false => {
                distinct(outcomes.iter().filter(|it| it.is_used).map(|it| Criterion::Rule(it.rule)))
            }
        };
        let optimizes = self.options.job == Some(Job::OptimizingEvaluator);
        let fails_below_root = expected.as_ref().is_err_and(|it| it.node() != tree.root());
        // One edition of the homework must reject a literal zero divisor, and another must not.
        let has_zero_divisor = !types.zero_divisors().is_empty();
        let rests_on_zero_divisor = (self.options.checks_types() || optimizes)
            && has_zero_divisor
            && !matches!(outcome, Outcome::Failure(_));
        Case {
            text,
            rule: criterion.rule(),
            outcome,
            expected,
            criterion,
            criteria_used,
            is_unspecified: rests_on_zero_divisor
                || self.has_unspecified_step(tree, &outcomes)
                || self.has_form_outside_domain(&expr),
            ty: types.is_well_typed(tree, tree.root()).then(|| types.type_of(tree.root())),
            is_failure_optional: optimizes || (self.options.is_lazy && fails_below_root),
            has_big_int: has_big_int(tree, &outcomes),
            has_zero_divisor,
            is_parenthesized: false,
            origin: None,
            expr,
        }
    }

    fn has_unspecified_step(self, tree: &Tree, outcomes: &[NodeOutcome]) -> bool {
        let course = Course::of(self.syntax);
        let value = |operand: NodeId| outcomes[operand.index()].value().cloned();
        tree.ids().any(|id| {
            let Node::Apply(op) = tree.node(id) else { return false };
            course.is_unspecified(op, &tree.operands(id).filter_map(value).collect::<Vec<_>>())
        })
    }

    fn has_form_outside_domain(self, expr: &[PostfixNode]) -> bool {
        subexpression_ranges(expr).map(|position| &expr[position]).any(|part| {
            let PostfixNode::Form(form) = root(part) else { return false };
            let values =
                || operands(part).into_iter().map(|it| eval(&to_tree(it, self.integers)).ok());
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
