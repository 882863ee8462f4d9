//! Makes cases: it finds the right outcome of a program, and knows which programs are fair to ask.

use std::sync::Arc;

use conabe_core::print::flat;
use conabe_core::{Integers, Kind, Node, NodeId, Syntax, Tree, Types, Value, eval};

use crate::cases::case::{Case, distinct};
use crate::cases::construct::{Construct, Criterion};
use crate::cases::course::Course;
use crate::cases::forms::form::DerivedForm;
use crate::cases::generate::{Generator, Purpose};
use crate::cases::job::Job;
use crate::cases::loose::{LooseNode, build, copy_all};
use crate::cases::options::{Options, Question};
use crate::cases::outcomes::{self, NodeOutcome, Outcome};
use crate::cases::targeted;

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
        Oracle::new(syntax, Options { question, ..Options::default() }).spelled(tree, text)
    }

    /// An endless run of cases: small ones aimed at each rule first, and then random ones.
    pub fn suite(syntax: &dyn Syntax, options: Options, seed: u64) -> impl Iterator<Item = Self> {
        let oracle = Oracle::new(syntax, options);
        oracle.targeted().chain(oracle.random_cases(seed))
    }
}

impl<'s> Oracle<'s> {
    pub fn new(syntax: &'s dyn Syntax, options: Options) -> Self {
        Self { syntax, integers: syntax.integers(), options }
    }

    pub fn with(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The small cases that are each aimed at one mistake.
    pub fn targeted(self) -> impl Iterator<Item = Case> + 's {
        let programs = targeted::programs(self.syntax, self.options).into_iter();
        programs.map(move |nodes| self.case(nodes)).filter(move |case| self.may_ask(case))
    }

    pub fn random_cases(self, seed: u64) -> impl Iterator<Item = Case> + 's {
        let cases = self.random(Purpose::Marking, seed).map(move |tree| self.printed(tree));
        cases.filter(move |case| self.may_ask(case))
    }

    pub fn random(self, purpose: Purpose, seed: u64) -> Generator {
        Generator::for_purpose(purpose, self.syntax, self.integers, self.options, seed)
    }

    pub fn case(self, nodes: Vec<LooseNode>) -> Case {
        self.printed(build(nodes, self.integers))
    }

    pub fn printed(self, tree: Tree) -> Case {
        let text = flat(self.syntax, &tree, tree.root());
        self.spelled(tree, text)
    }

    /// `form`, with the expressions in `nodes` in its holes.
    pub fn filled(self, form: &Arc<DerivedForm>, nodes: Vec<LooseNode>) -> Case {
        let tree = build(nodes, self.integers);
        let mut case = self.spelled(form.meaning(&tree), form.text(self.syntax, &tree));
        let fillings = form.fillings(&tree);
        let outcomes = outcomes::of(self.syntax, self.options, &tree, &fillings);
        case.is_disputed |= !form.is_defined_on(&tree);
        case.criterion = Criterion::Form(form.name.clone());
        case.rule = case.criterion.rule();
        case.used = used(&outcomes);
        case.used.push(case.criterion.clone());
        case.constructs = constructs(&tree, &outcomes);
        case.constructs.push(Construct::Operation(case.criterion.clone()));
        Case { tree, form: Some(form.clone()), ..case }
    }

    /// `case`, with `nodes` in place of its tree.
    pub fn edited(self, case: &Case, nodes: Vec<LooseNode>) -> Case {
        match &case.form {
            Some(form) => self.filled(form, nodes),
            None => self.case(nodes),
        }
    }

    /// A `case` that was made with other integers, as it comes out with ours.
    pub fn reread(self, case: &Case) -> Case {
        Case { text: case.text.clone(), ..self.edited(case, copy_all(&case.tree)) }
    }

    pub fn outcomes(self, case: &Case) -> Vec<NodeOutcome> {
        outcomes::of(self.syntax, self.options, &case.tree, &case.roots())
    }

    /// Whether it is fair to ask about `case`, which we made up.
    pub fn may_ask(self, case: &Case) -> bool {
        self.is_in_language(case)
            && !case.is_disputed
            && (self.options.errors || !case.fails())
            && (self.options.big_ints || !case.has_big_int)
            && (case.is_well_typed || self.options.job.is_none_or(Job::covers_ill_typed))
    }

    /// The same, for a `case` that comes of `original`, and so may be as demanding as that is.
    pub fn may_ask_about(mut self, case: &Case, original: &Case) -> bool {
        self.options.errors |= original.fails();
        self.options.big_ints |= original.has_big_int;
        self.may_ask(case)
            || (original.is_disputed && case.is_disputed && self.is_in_language(case))
    }

    pub fn is_in_language(self, case: &Case) -> bool {
        let (ops, has_booleans) = (self.syntax.ops(), self.syntax.has_booleans());
        case.is_spelled_within(self.options)
            && case.nodes().all(|node| match node {
                Node::Int(numeral) => self.integers.contains(&numeral.value()),
                Node::Bool(_) => has_booleans,
                Node::Apply(op) => ops.contains(&op),
            })
    }

    fn spelled(self, tree: Tree, text: String) -> Case {
        let outcomes = outcomes::of(self.syntax, self.options, &tree, &[tree.root()]);
        let (root, expected) = (&outcomes[tree.root().index()], eval(&tree));
        let huge_value = || expected.clone().map_or(Outcome::Failure(Kind::Limit), Outcome::Value);
        let outcome = root.outcome.clone().unwrap_or_else(huge_value);
        let types = Types::of(&tree);
        let is_failure_optional = self.options.job == Some(Job::OptimizingEvaluator);
        // One year's type checker must refuse a literal zero divisor, and another's must not.
        let rests_on_zero_divisor = (self.options.checks_types() || is_failure_optional)
            && !types.zero_divisors().is_empty()
            && !matches!(outcome, Outcome::Failure(_));
        Case {
            text,
            rule: root.rule,
            outcome,
            expected,
            criterion: Criterion::Rule(root.rule),
            used: used(&outcomes),
            constructs: constructs(&tree, &outcomes),
            form: None,
            is_disputed: rests_on_zero_divisor || self.has_disputed_step(&tree, &outcomes),
            is_well_typed: types.is_well_typed(&tree, tree.root()),
            is_failure_optional,
            has_big_int: has_big_int(&tree, &outcomes),
            tree,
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
}

fn has_big_int(tree: &Tree, outcomes: &[NodeOutcome]) -> bool {
    let is_big = |value: &Value| matches!(value, Value::Int(n) if n.to_i64().is_none());
    tree.ids().zip(outcomes).any(|(id, known)| {
        let literal = tree.node(id).value();
        known.outcome.is_none() || literal.as_ref().or(known.value()).is_some_and(is_big)
    })
}

fn used(outcomes: &[NodeOutcome]) -> Vec<Criterion> {
    distinct(outcomes.iter().filter(|known| known.is_used).map(|known| Criterion::Rule(known.rule)))
}

fn constructs(tree: &Tree, outcomes: &[NodeOutcome]) -> Vec<Construct> {
    let all = tree.ids().flat_map(|id| Construct::of(tree.node(id), outcomes[id.index()].rule));
    let mut constructs = distinct(all.rev());
    constructs.reverse();
    constructs
}
