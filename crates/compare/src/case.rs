//! A program to try, with the right outcome and the rules that lead to it.

use conabe_core::print::flat;
use conabe_core::{Event, Failure, Node, Op, Rule, Syntax, Tree, Value, eval_with};

use crate::{Answer, Generator, Options, pointed, trees};

/// One test of an interpreter.
#[derive(Clone, Debug)]
pub struct Case {
    /// What the interpreter is given: one line.
    pub text: String,
    /// What our evaluator makes of it.
    pub expected: Result<Value, Failure>,
    /// The name of the rule at its root.
    pub rule: &'static str,
    pub(crate) tree: Tree,
    /// The name of every rule that its evaluation applies or gets stuck on.
    pub(crate) rules: Vec<&'static str>,
    has_big_int: bool,
}

impl Case {
    /// A case that is sent as `text`, which must spell `tree`.
    pub fn new(syntax: &dyn Syntax, tree: Tree, text: String) -> Self {
        let (mut rules, mut root_rule, mut has_big_int) = (Vec::new(), None, false);
        let expected = eval_with(&tree, tree.root(), |event| {
            if let Event::Conclude(_, _, Value::Int(n)) = event {
                has_big_int |= n.to_i64().is_none();
            }
            if let Event::Conclude(id, rule, _) | Event::SameAs(id, rule, _) = event {
                root_rule = root_rule.or((id == tree.root()).then_some(rule));
                if !rules.contains(&rule) {
                    rules.push(rule);
                }
            }
        });
        // An operation that gives no value is known by its first rule.
        let first_rule = |id| tree.node(id).op().map_or(Rule::Int, |op| op.rules()[0]);
        rules.extend(expected.as_ref().err().map(|failure| first_rule(failure.node())));
        let name = |rule| syntax.rule_names(rule).evaluation;
        let rule = name(root_rule.unwrap_or(first_rule(tree.root())));
        let rules = rules.into_iter().map(name).collect();
        Self { text, expected, rule, tree, rules, has_big_int }
    }

    /// An endless run of cases: small, pointed ones for each rule first, and then random ones.
    pub fn suite(syntax: &dyn Syntax, options: Options, seed: u64) -> impl Iterator<Item = Self> {
        let trees =
            pointed::programs(syntax).into_iter().chain(Generator::new(syntax, options, seed));
        trees.map(|tree| Self::printed(syntax, tree)).filter(move |case| case.is_within(options))
    }

    pub(crate) fn printed(syntax: &dyn Syntax, tree: Tree) -> Self {
        let text = flat(syntax, &tree, tree.root());
        Self::new(syntax, tree, text)
    }

    pub(crate) fn is_within(&self, options: Options) -> bool {
        (options.errors || self.expected.is_ok()) && (options.big_ints || !self.has_big_int)
    }

    /// `options`, widened to take in this case.
    pub(crate) fn widen(&self, options: Options) -> Options {
        let errors = options.errors || self.expected.is_err();
        Options { errors, big_ints: options.big_ints || self.has_big_int, ..options }
    }

    pub(crate) fn accepts(&self, answer: &Answer) -> bool {
        match (&self.expected, answer) {
            (Ok(expected), Answer::Value(actual)) => expected == actual,
            (Err(_), Answer::Failure(_)) => true,
            _ => false,
        }
    }

    /// Whether the rule of this name is at its root or in its evaluation.
    pub(crate) fn uses(&self, rule: &str) -> bool {
        self.rule == rule || self.rules.contains(&rule)
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        trees::nodes(&self.tree, self.tree.root())
    }

    pub(crate) fn root_op(&self) -> Option<Op> {
        self.tree.node(self.tree.root()).op()
    }

    /// Whether it has at most one operation, so that only one rule is on trial.
    pub(crate) fn is_simplest(&self) -> bool {
        self.tree.size() == 1 + self.root_op().map_or(0, Op::arity)
    }
}
