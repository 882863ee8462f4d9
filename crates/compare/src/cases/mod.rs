//! Making cases: programs to try, each with the right outcome and the rules that lead to it.

pub mod dice;
pub mod facts;
pub mod feature;
pub mod forms;
pub mod generate;
pub mod options;
pub mod parts;
pub mod pointed;

use std::sync::Arc;

use conabe_core::print::flat;
use conabe_core::{Failure, Kind, Node, NodeId, Op, Syntax, Tree, Value, eval};

use self::facts::{Fact, facts, is_disputed};
use self::feature::{Feature, Topic};
use self::forms::Form;
use self::generate::Purpose;
use self::options::Course;
use self::parts::{Part, build};
use crate::{Answer, Generator, Options, Outcome, Question};

/// One test of an interpreter.
#[derive(Clone, Debug)]
pub struct Case {
    /// What the interpreter is given: one line.
    pub text: String,
    /// What our evaluator makes of it.
    pub expected: Result<Value, Failure>,
    /// The name of the rule at its root, or `form`.
    pub rule: &'static str,
    /// The right answer, which is `expected` unless its type is asked for.
    pub outcome: Outcome,
    /// The program; or, one after another, what fills the holes of its form.
    pub(crate) tree: Tree,
    pub(crate) form: Option<Arc<Form>>,
    pub(crate) topic: Topic,
    /// All that its answer rests on.
    pub(crate) used: Vec<Topic>,
    /// All that is written in it, even where that is never run. The root's rarest is last.
    pub(crate) features: Vec<Feature>,
    /// The courses' own interpreters would not all agree on it.
    pub(crate) is_disputed: bool,
    has_big_int: bool,
}

impl Case {
    /// A case that is sent as `text`, which must spell `tree`.
    pub fn new(syntax: &dyn Syntax, tree: Tree, text: String) -> Self {
        Self::asking(Question::Value, syntax, tree, text)
    }

    /// The same, for any `question`.
    pub fn asking(question: Question, syntax: &dyn Syntax, tree: Tree, text: String) -> Self {
        let facts = facts(syntax, question, &tree, &[tree.root()]);
        let (root, expected) = (&facts[tree.root().index()], eval(&tree));
        let huge_value = || expected.clone().map_or(Outcome::Failure(Kind::Limit), Outcome::Value);
        let is_disputed = tree.ids().any(|id| {
            let value = |operand: NodeId| facts[operand.index()].value().cloned();
            let operands = || tree.operands(id).filter_map(value).collect::<Vec<_>>();
            tree.node(id).op().is_some_and(|op| is_disputed(Course::of(syntax), op, &operands()))
        });
        let is_big = |value: &Value| matches!(value, Value::Int(n) if n.to_i64().is_none());
        let has_big_int = tree.ids().zip(&facts).any(|(id, fact)| {
            let value = tree.node(id).value();
            fact.outcome.is_none() || value.as_ref().or(fact.value()).is_some_and(is_big)
        });
        Self {
            text,
            rule: root.rule,
            outcome: root.outcome.clone().unwrap_or_else(huge_value),
            expected,
            topic: Topic::Rule(root.rule),
            used: used(&facts),
            features: features(&tree, &facts),
            tree,
            form: None,
            is_disputed,
            has_big_int,
        }
    }

    /// An endless run of cases: small, pointed ones for each rule first, and then random ones.
    pub fn suite(syntax: &dyn Syntax, options: Options, seed: u64) -> impl Iterator<Item = Self> {
        let maker = Maker { syntax, options };
        let random = Generator::for_purpose(Purpose::Marking, syntax, options, seed);
        let pointed = pointed::programs(syntax).into_iter().map(move |it| maker.case(it));
        pointed
            .chain(random.map(move |tree| maker.printed(tree)))
            .filter(move |it| maker.may_ask(it))
    }

    /// The name of the rule at its root, or the text of its form.
    pub fn name(&self) -> &str {
        self.topic.name()
    }

    /// Whether `options` leave out none of its operations and booleans.
    pub fn is_spelled_within(&self, options: Options) -> bool {
        self.nodes().all(|node| match node {
            Node::Int(_) => true,
            Node::Bool(_) => options.booleans,
            Node::Apply(op) => options.allows(op),
        })
    }

    pub(crate) fn accepts(&self, answer: &Answer) -> bool {
        match (&self.outcome, answer) {
            (Outcome::Value(expected), Answer::Value(actual)) => expected == actual,
            (Outcome::Type(expected), Answer::Type(actual)) => expected == actual,
            (Outcome::Failure(_), Answer::Failure(_)) => true,
            _ => false,
        }
    }

    pub(crate) fn fails(&self) -> bool {
        matches!(self.outcome, Outcome::Failure(_))
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.tree.ids().map(|id| self.tree.node(id))
    }

    /// The program, or what fills each hole.
    pub(crate) fn roots(&self) -> Vec<NodeId> {
        self.form.as_ref().map_or_else(|| vec![self.tree.root()], |form| form.fillings(&self.tree))
    }

    pub(crate) fn size(&self) -> usize {
        self.tree.size() + usize::from(self.form.is_some())
    }

    pub(crate) fn is_literal(&self) -> bool {
        self.form.is_none() && self.tree.size() == 1
    }

    /// Its operation, if it is only that on literals.
    pub(crate) fn sole_op(&self) -> Option<Op> {
        let op = self.nodes().last().filter(|_| self.form.is_none())?.op()?;
        (self.tree.size() == 1 + op.arity()).then_some(op)
    }
}

/// Makes the cases of one comparison.
#[derive(Clone, Copy)]
pub struct Maker<'s> {
    pub syntax: &'s dyn Syntax,
    pub options: Options,
}

impl Maker<'_> {
    pub fn case(self, parts: Vec<Part>) -> Case {
        self.printed(build(parts, self.syntax.integers()))
    }

    pub fn printed(self, tree: Tree) -> Case {
        let text = flat(self.syntax, &tree, tree.root());
        Case::asking(self.options.question, self.syntax, tree, text)
    }

    /// `form`, with the expressions in `parts` in its holes.
    pub fn filled(self, form: &Arc<Form>, parts: Vec<Part>) -> Case {
        let tree = build(parts, self.syntax.integers());
        let (meaning, text) = (form.meaning(&tree), form.text(self.syntax, &tree));
        let meant = Case::asking(self.options.question, self.syntax, meaning, text);
        let facts = facts(self.syntax, self.options.question, &tree, &form.fillings(&tree));
        let topic = Topic::Form(form.name.clone());
        let (mut used, mut features) = (used(&facts), features(&tree, &facts));
        used.push(topic.clone());
        features.push(Feature::Operation(topic.clone()));
        Case { rule: topic.rule(), tree, form: Some(form.clone()), topic, used, features, ..meant }
    }

    /// `case`, with `parts` in place of its tree.
    pub fn edited(self, case: &Case, parts: Vec<Part>) -> Case {
        match &case.form {
            Some(form) => self.filled(form, parts),
            None => self.case(parts),
        }
    }

    pub fn facts(self, case: &Case) -> Vec<Fact> {
        facts(self.syntax, self.options.question, &case.tree, &case.roots())
    }

    /// Whether it is fair to ask about `case`, which we made up.
    pub fn may_ask(self, case: &Case) -> bool {
        self.is_in_language(case)
            && !case.is_disputed
            && (self.options.errors || !case.fails())
            && (self.options.big_ints || !case.has_big_int)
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
                Node::Int(numeral) => self.syntax.integers().contains(&numeral.value()),
                Node::Bool(_) => has_booleans,
                Node::Apply(op) => ops.contains(&op),
            })
    }
}

fn used(facts: &[Fact]) -> Vec<Topic> {
    distinct(facts.iter().filter(|fact| fact.is_used).map(|fact| Topic::Rule(fact.rule)))
}

fn features(tree: &Tree, facts: &[Fact]) -> Vec<Feature> {
    let all = tree.ids().flat_map(|id| Feature::of(tree.node(id), facts[id.index()].rule));
    let mut features = distinct(all.rev());
    features.reverse();
    features
}

/// The first of each of the few different `items`.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
