//! An in-process interpreter into which any set of bugs can be seeded.

use std::num::NonZeroUsize;

use conabe_core::{Integers, Node, NodeId, Op, Test, Tree, Value};

use crate::cases::postfix::to_tree;
use crate::harness::under_test::{InterpreterUnderTest, Reply, RerunCost};
use crate::{Answer, Case, Error};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bug {
    AddsTwo,
    SubtractsFromOne,
    NarrowSums,
    SwapsMinus,
    UnsignedProducts,
    Floors,
    DividesByZero,
    NegativeIsZero,
    ZeroIsNot,
    LessThan,
    EagerAnd,
    AndGivesBoolean,
    LazyAnd,
    ExclusiveOr,
    NotIsTrue,
    ZeroIsFalse,
    IntegerTests,
    EagerIf,
    /// This bug and the next two affect a literal wherever it occurs.
    NoNegatives,
    MisreadsZero,
    MisreadsTrue,
    Lacks(Op),
    HangsOn(Op),
    SevenIfNested,
    PrintsBits,
}

use Bug::*;

#[derive(Clone, Copy, PartialEq)]
enum FakeValue {
    Int(i128),
    Bool(bool),
}

use FakeValue::{Bool, Int};

pub struct BuggyInterpreter {
    pub bugs: Vec<Bug>,
    pub parallel_processes: Option<NonZeroUsize>,
    /// How many processes a command would have needed, not counting hangs.
    pub launches: usize,
}

impl InterpreterUnderTest for BuggyInterpreter {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let mut replies = vec![None; cases.len()];
        for (case, reply) in cases.iter().zip(&mut replies) {
            let answer = self.answer(case);
            let cost = if answer == Answer::Hang { RerunCost::Timeout } else { RerunCost::Cheap };
            let is_confirmed = cases.len() == 1 || cost == RerunCost::Timeout;
            *reply = Some(Reply { is_confirmed, ..Reply::new(answer, cost) });
            if cost == RerunCost::Timeout {
                return Ok(replies);
            }
        }
        self.launches += 1;
        Ok(replies)
    }

    fn parallel_processes(&self) -> Option<NonZeroUsize> {
        self.parallel_processes
    }
}

impl BuggyInterpreter {
    fn has(&self, bug: Bug) -> bool {
        self.bugs.contains(&bug)
    }

    pub fn answer(&self, case: &Case) -> Answer {
        let tree = to_tree(&case.expr, Integers::Exact);
        let nodes = || tree.ids().map(|id| tree.node(id));
        let ops: Vec<Op> = nodes().filter_map(Node::op).collect();
        let has_negative = nodes().any(|node| matches!(node, Node::Int(n) if n.is_negative()));
        if ops.iter().any(|&op| self.has(HangsOn(op))) {
            return Answer::Hang;
        }
        let is_rejected =
            ops.iter().any(|&op| self.has(Lacks(op))) || (has_negative && self.has(NoNegatives));
        match self.eval(&tree, tree.root()).filter(|_| !is_rejected) {
            _ if ops.len() > 1 && self.has(SevenIfNested) => Answer::Value(7.into()),
            Some(Int(n)) => i64::try_from(n).map_or(Answer::Flood, |n| Answer::Value(n.into())),
            Some(Bool(p)) if self.has(PrintsBits) => Answer::Value(i64::from(p).into()),
            Some(Bool(p)) => Answer::Value(Value::Bool(p)),
            None => Answer::Failure(String::new()),
        }
    }

    fn eval(&self, tree: &Tree, id: NodeId) -> Option<FakeValue> {
        let op = match tree.node(id) {
            Node::Int(n) if n.value().is_zero() && self.has(MisreadsZero) => return Some(Int(8)),
            Node::Int(n) => return Some(Int(n.value().to_i64()?.into())),
            Node::Bool(p) => return Some(Bool(p && !self.has(MisreadsTrue))),
            Node::Apply(op) => op,
        };
        let operand = |position| self.eval(tree, tree.operand(id, position));
        if (op.arity() == 3 && self.has(EagerIf)) || (op == Op::AndThen && self.has(EagerAnd)) {
            (0..op.arity()).try_for_each(|position| operand(position).map(drop))?;
        }
        Some(match (op, operand(0)?) {
            (Op::If(Test::Boolean), Int(_)) if !self.has(IntegerTests) => return None,
            (Op::If(_), Int(0)) if self.has(ZeroIsFalse) => operand(2)?,
            (Op::If(_), test) => operand(if test == Bool(false) { 2 } else { 1 })?,
            (Op::AndThen, Bool(false)) => Bool(false),
            (Op::AndThen, _) if self.has(AndGivesBoolean) => Bool(operand(1)? != Bool(false)),
            (Op::AndThen, _) => operand(1)?,
            (Op::And, Bool(false)) if self.has(LazyAnd) => Bool(false),
            (Op::Add1, Int(n)) => Int(n + 1 + i128::from(self.has(AddsTwo))),
            (Op::Sub1, Int(n)) => Int(if self.has(SubtractsFromOne) { 1 - n } else { n - 1 }),
            (Op::IsZero, Int(0)) => Bool(!self.has(ZeroIsNot)),
            (Op::IsZero, Int(n)) => Bool(n < 0 && self.has(NegativeIsZero)),
            (Op::Not, Bool(p)) => Bool(!p || self.has(NotIsTrue)),
            (_, left) if op.arity() == 2 => self.binary(op, left, operand(1)?)?,
            _ => return None,
        })
    }

    fn binary(&self, op: Op, left: FakeValue, right: FakeValue) -> Option<FakeValue> {
        Some(match (op, left, right) {
            (Op::Add, Int(a), Int(b)) if self.has(NarrowSums) => {
                Int((a.checked_add(b)? as i32).into())
            }
            (Op::Add, Int(a), Int(b)) => Int(a.checked_add(b)?),
            (Op::Sub, Int(a), Int(b)) if self.has(SwapsMinus) => Int(b.checked_sub(a)?),
            (Op::Sub, Int(a), Int(b)) => Int(a.checked_sub(b)?),
            (Op::Mul, Int(a), Int(b)) if self.has(UnsignedProducts) => Int(a.checked_mul(b)?.abs()),
            (Op::Mul, Int(a), Int(b)) => Int(a.checked_mul(b)?),
            (Op::Div, Int(_), Int(0)) if self.has(DividesByZero) => Int(0),
            (Op::Div, Int(a), Int(b)) => {
                let is_rounded_up = a.checked_rem(b)? != 0 && (a < 0) != (b < 0);
                Int(a / b - i128::from(is_rounded_up && self.has(Floors)))
            }
            (Op::Leq, Int(a), Int(b)) => Bool(a < b || (a == b && !self.has(LessThan))),
            (Op::And, Bool(p), Bool(q)) => Bool(p && q),
            (Op::Or, Bool(p), Bool(q)) => Bool(if self.has(ExclusiveOr) { p != q } else { p || q }),
            _ => return None,
        })
    }
}
