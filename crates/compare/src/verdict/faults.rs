//! What has been blamed so far, and ways to keep programs clear of it, so that the rest can still
//! be tested.

use conabe_core::{Node, Op, Type, Value};

use crate::cases::case::Case;
use crate::cases::construct::{Construct, Criterion};
use crate::cases::loose::{LooseNode, apply, boolean, int};
use crate::cases::oracle::Oracle;
use crate::cases::outcomes::{NodeOutcome, Outcome};
use crate::cases::targeted;

#[derive(Clone)]
pub struct KnownFaults<'s> {
    pub oracle: Oracle<'s>,
    pub blamed: Vec<Construct>,
    /// Literals that were right by themselves, whatever others of their kind did.
    pub cleared: Vec<Node<'s>>,
}

impl<'s> KnownFaults<'s> {
    pub fn none(oracle: Oracle<'s>) -> Self {
        Self { oracle, blamed: Vec::new(), cleared: Vec::new() }
    }

    /// Whether nothing in `case` has been blamed.
    pub fn are_absent_from(&self, case: &Case) -> bool {
        let mut blamed = case.constructs.iter().filter(|it| self.blamed.contains(it)).peekable();
        if blamed.peek().is_none() {
            return true;
        }
        // A literal of a blamed kind may have been cleared by itself.
        let is_sound = |node: Node<'_>| node.op().is_some() || !self.blames(node, case.rule);
        !blamed.any(|it| matches!(it, Construct::Operation(_))) && case.nodes().all(is_sound)
    }

    pub fn cover_every_rule_of(&self, op: Op) -> bool {
        let is_blamed = |name| self.blamed.contains(&Construct::Operation(Criterion::Rule(name)));
        let mut names = op.rules().iter().map(|&rule| self.oracle.syntax.rule_names(rule));
        names.all(|names| is_blamed(names.evaluation) || is_blamed(names.typing))
    }

    fn blames(&self, node: Node<'_>, rule: &'static str) -> bool {
        Construct::of(node, rule).iter().any(|it| self.blamed.contains(it))
            && !self.cleared.contains(&node)
    }

    /// What is left of `case` to test: the case with a stand-in for each blamed part, and the
    /// operands that were cut out with those. If all are right, the blame accounts for `case`.
    pub fn work_around(&self, case: &Case) -> Vec<Case> {
        let (tree, outcomes) = (&case.tree, self.oracle.outcomes(case));
        let (mut nodes, mut starts): (Vec<LooseNode>, Vec<usize>) = (Vec::new(), Vec::new());
        let mut cut: Vec<Vec<LooseNode>> = Vec::new();
        // A literal that cannot be avoided may yet be cleared.
        let mut doubted: Vec<Vec<LooseNode>> = Vec::new();
        for (id, known) in tree.ids().zip(&outcomes) {
            let node = tree.node(id);
            let operands = starts.split_off(starts.len() - node.op().map_or(0, Op::arity));
            starts.push(operands.first().copied().unwrap_or(nodes.len()));
            let is_blamed = self.blames(node, known.rule);
            match is_blamed.then(|| self.stand_in(known)).flatten() {
                Some(stand_in) => {
                    cut.extend(operands.iter().rev().map(|&start| nodes.split_off(start)));
                    nodes.extend(stand_in);
                }
                None => {
                    doubted.extend((is_blamed && operands.is_empty()).then(|| vec![node.into()]));
                    nodes.push(node.into());
                }
            }
        }
        let whole = self.oracle.edited(case, nodes.clone());
        if case.form.is_some() && !self.are_absent_from(&whole) {
            cut.extend(starts.iter().rev().map(|&start| nodes.split_off(start)));
        }
        let cut = cut.into_iter().filter(|nodes| nodes.len() > 1).map(|it| self.oracle.case(it));
        let is_fit =
            |piece: &Case| self.are_absent_from(piece) && self.oracle.may_ask_about(piece, case);
        cut.chain([whole])
            .filter(is_fit)
            .chain(doubted.into_iter().map(|it| self.oracle.case(it)))
            .collect()
    }

    /// The simplest expression with the outcome of `known` and nothing blamed in it.
    pub fn stand_in(&self, known: &NodeOutcome) -> Option<Vec<LooseNode>> {
        let outcome = known.outcome.as_ref()?;
        match outcome {
            Outcome::Value(value @ Value::Int(n)) => match n.to_i64() {
                Some(n) => self.integer(n),
                None => self.first_with(outcome, [vec![value.clone().into()]]),
            },
            Outcome::Value(Value::Bool(truth)) => self.first_with(outcome, booleans(*truth)),
            Outcome::Type(Type::Int) => self.first_with(outcome, (1..10).map(int)),
            Outcome::Type(_) => self.first_with(outcome, booleans(true)),
            Outcome::Failure(_) => {
                let misfit = |op: Op| {
                    let wrong = if op.needs(0) == Some(Type::Int) { boolean(true) } else { int(1) };
                    apply(op, &vec![wrong; op.arity()])
                };
                let misfits = self.oracle.syntax.ops().into_iter().map(misfit);
                self.first_with(outcome, targeted::failing().into_iter().chain(misfits))
            }
        }
    }

    fn integer(&self, n: i64) -> Option<Vec<LooseNode>> {
        self.near(n).or_else(|| {
            // A literal that is too long is put together from shorter ones.
            let base = if self.near(30_000).is_some() { 30_000 } else { 9 };
            let high = self.integer(Some(n / base).filter(|&high| high != 0)?)?;
            let product = apply(Op::Mul, &[high, int(base)]);
            let sum =
                apply(if n < 0 { Op::Sub } else { Op::Add }, &[product, int((n % base).abs())]);
            self.first_with(&Outcome::Value(n.into()), [sum])
        })
    }

    fn near(&self, n: i64) -> Option<Vec<LooseNode>> {
        let on = |op, operands: &[Option<i64>]| {
            let operands: Option<Vec<_>> =
                operands.iter().map(|operand| operand.map(int)).collect();
            Some(apply(op, &operands?))
        };
        let (up, down) = (|by| n.checked_add(by), |by| n.checked_sub(by));
        let minus_one = apply(Op::Sub1, &[int(0)]);
        let ways = [
            Some(int(n)),
            on(Op::Sub, &[Some(0), n.checked_neg()]),
            on(Op::Sub1, &[up(1)]),
            on(Op::Add1, &[down(1)]),
            on(Op::Sub, &[up(1), Some(1)]),
            on(Op::Add, &[down(1), Some(1)]),
            on(Op::Sub, &[up(3), Some(3)]),
            n.checked_neg().map(|magnitude| apply(Op::Mul, &[minus_one, int(magnitude)])),
        ];
        self.first_with(&Outcome::Value(n.into()), ways.into_iter().flatten())
    }

    fn first_with(
        &self,
        outcome: &Outcome,
        ways: impl IntoIterator<Item = Vec<LooseNode>>,
    ) -> Option<Vec<LooseNode>> {
        ways.into_iter().find(|nodes| {
            let case = self.oracle.case(nodes.clone());
            let is_same = case.outcome == *outcome
                || (case.fails() && matches!(outcome, Outcome::Failure(_)));
            is_same
                && self.are_absent_from(&case)
                && !case.is_disputed
                && self.oracle.is_in_language(&case)
        })
    }
}

fn booleans(truth: bool) -> [Vec<LooseNode>; 4] {
    [
        boolean(truth),
        apply(Op::IsZero, &[int((!truth).into())]),
        apply(Op::Leq, &[int(2), int(if truth { 3 } else { 1 })]),
        apply(Op::Not, &[boolean(!truth)]),
    ]
}
