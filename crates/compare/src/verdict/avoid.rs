//! Rewrites programs to keep clear of what has been blamed, so that the rest can still be tested.

use conabe_core::{Node, Op, Type, Value};

use crate::cases::facts::Fact;
use crate::cases::feature::Feature;
use crate::cases::parts::{Part, apply, boolean, int};
use crate::cases::{Maker, pointed};
use crate::{Case, Outcome};

#[derive(Clone)]
pub struct Avoider<'s> {
    pub maker: Maker<'s>,
    pub blamed: Vec<Feature>,
    /// Literals that were right by themselves, whatever others of their kind did.
    pub cleared: Vec<Node<'s>>,
}

impl Avoider<'_> {
    /// Whether nothing in `case` has been blamed.
    pub fn clears(&self, case: &Case) -> bool {
        let mut suspicious = case.features.iter().filter(|it| self.blamed.contains(it)).peekable();
        let is_sound = |node: Node<'_>| node.op().is_some() || !self.blames(node, case.rule);
        suspicious.peek().is_none()
            || (suspicious.all(|it| !matches!(it, Feature::Operation(_)))
                && case.nodes().all(is_sound))
    }

    fn blames(&self, node: Node<'_>, rule: &'static str) -> bool {
        Feature::of(node, rule).iter().any(|it| self.blamed.contains(it))
            && !self.cleared.contains(&node)
    }

    /// What is left of `case` to test: the case with a stand-in for each blamed part, and the
    /// operands that were cut out with those. If all are right, the blame accounts for `case`.
    pub fn pieces(&self, case: &Case) -> Vec<Case> {
        let (tree, facts) = (&case.tree, self.maker.facts(case));
        let (mut parts, mut starts): (Vec<Part>, Vec<usize>) = (Vec::new(), Vec::new());
        let mut cut: Vec<Vec<Part>> = Vec::new();
        // A literal that cannot be avoided may yet be cleared.
        let mut doubted: Vec<Vec<Part>> = Vec::new();
        for (id, fact) in tree.ids().zip(&facts) {
            let node = tree.node(id);
            let operands = starts.split_off(starts.len() - node.op().map_or(0, Op::arity));
            starts.push(operands.first().copied().unwrap_or(parts.len()));
            let is_blamed = self.blames(node, fact.rule);
            match is_blamed.then(|| self.stand_in(fact)).flatten() {
                Some(stand_in) => {
                    cut.extend(operands.iter().rev().map(|&start| parts.split_off(start)));
                    parts.extend(stand_in);
                }
                None => {
                    doubted.extend((is_blamed && operands.is_empty()).then(|| vec![node.into()]));
                    parts.push(node.into());
                }
            }
        }
        let whole = self.maker.edited(case, parts.clone());
        if case.form.is_some() && !self.clears(&whole) {
            cut.extend(starts.iter().rev().map(|&start| parts.split_off(start)));
        }
        let cut = cut.into_iter().filter(|parts| parts.len() > 1).map(|it| self.maker.case(it));
        let is_fit = |piece: &Case| self.clears(piece) && self.maker.may_ask_about(piece, case);
        cut.chain([whole])
            .filter(is_fit)
            .chain(doubted.into_iter().map(|it| self.maker.case(it)))
            .collect()
    }

    /// The simplest expression with the outcome of `fact` and nothing blamed in it.
    pub fn stand_in(&self, fact: &Fact) -> Option<Vec<Part>> {
        let outcome = fact.outcome.as_ref()?;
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
                let misfits = self.maker.syntax.ops().into_iter().map(misfit);
                self.first_with(outcome, pointed::failing().into_iter().chain(misfits))
            }
        }
    }

    fn integer(&self, n: i64) -> Option<Vec<Part>> {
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

    fn near(&self, n: i64) -> Option<Vec<Part>> {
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
        ways: impl IntoIterator<Item = Vec<Part>>,
    ) -> Option<Vec<Part>> {
        ways.into_iter().find(|parts| {
            let case = self.maker.case(parts.clone());
            let is_same = case.outcome == *outcome
                || (case.fails() && matches!(outcome, Outcome::Failure(_)));
            is_same && self.clears(&case) && !case.is_disputed && self.maker.is_in_language(&case)
        })
    }
}

fn booleans(truth: bool) -> [Vec<Part>; 4] {
    [
        boolean(truth),
        apply(Op::IsZero, &[int((!truth).into())]),
        apply(Op::Leq, &[int(2), int(if truth { 3 } else { 1 })]),
        apply(Op::Not, &[boolean(!truth)]),
    ]
}
