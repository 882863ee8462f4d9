//! An interpreter with any set of mistakes, in this process.

use std::num::NonZeroUsize;

use conabe_core::{Integers, Node, NodeId, Op, Test, Tree, Value};

use crate::cases::postfix::build;
use crate::harness::under_test::{Cost, Examinee, Reply};
use crate::{Answer, Case, Error};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mistake {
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
    /// It refuses negative literals, misreads `0`, or misreads `true`, wherever they stand.
    NoNegatives,
    MisreadsZero,
    MisreadsTrue,
    Lacks(Op),
    HangsOn(Op),
    SevenIfNested,
    PrintsBits,
}

use Mistake::*;

#[derive(Clone, Copy, PartialEq)]
enum Datum {
    Int(i128),
    Bool(bool),
}

use Datum::{Bool, Int};

pub struct Pupil {
    pub mistakes: Vec<Mistake>,
    pub width: Option<NonZeroUsize>,
    /// How many processes a command would have taken, hangs aside.
    pub starts: usize,
}

impl Examinee for Pupil {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let mut replies = vec![None; cases.len()];
        for (case, reply) in cases.iter().zip(&mut replies) {
            let answer = self.answer(case);
            let cost = if answer == Answer::Hang { Cost::Wait } else { Cost::Cheap };
            let is_confirmed = cases.len() == 1 || cost == Cost::Wait;
            *reply = Some(Reply { is_confirmed, ..Reply::new(answer, cost) });
            if cost == Cost::Wait {
                return Ok(replies);
            }
        }
        self.starts += 1;
        Ok(replies)
    }

    fn processes_at_once(&self) -> Option<NonZeroUsize> {
        self.width
    }
}

impl Pupil {
    fn makes(&self, mistake: Mistake) -> bool {
        self.mistakes.contains(&mistake)
    }

    fn answer(&self, case: &Case) -> Answer {
        let tree = build(&case.expr, Integers::Exact);
        let nodes = || tree.ids().map(|id| tree.node(id));
        let ops: Vec<Op> = nodes().filter_map(Node::op).collect();
        let has_negative = nodes().any(|node| matches!(node, Node::Int(n) if n.is_negative()));
        if ops.iter().any(|&op| self.makes(HangsOn(op))) {
            return Answer::Hang;
        }
        let is_refused = ops.iter().any(|&op| self.makes(Lacks(op)))
            || (has_negative && self.makes(NoNegatives));
        match self.eval(&tree, tree.root()).filter(|_| !is_refused) {
            _ if ops.len() > 1 && self.makes(SevenIfNested) => Answer::Value(7.into()),
            Some(Int(n)) => i64::try_from(n).map_or(Answer::Flood, |n| Answer::Value(n.into())),
            Some(Bool(p)) if self.makes(PrintsBits) => Answer::Value(i64::from(p).into()),
            Some(Bool(p)) => Answer::Value(Value::Bool(p)),
            None => Answer::Failure(String::new()),
        }
    }

    fn eval(&self, tree: &Tree, id: NodeId) -> Option<Datum> {
        let op = match tree.node(id) {
            Node::Int(n) if n.value().is_zero() && self.makes(MisreadsZero) => return Some(Int(8)),
            Node::Int(n) => return Some(Int(n.value().to_i64()?.into())),
            Node::Bool(p) => return Some(Bool(p && !self.makes(MisreadsTrue))),
            Node::Apply(op) => op,
        };
        let operand = |position| self.eval(tree, tree.operand(id, position));
        if (op.arity() == 3 && self.makes(EagerIf)) || (op == Op::AndThen && self.makes(EagerAnd)) {
            (0..op.arity()).try_for_each(|position| operand(position).map(drop))?;
        }
        Some(match (op, operand(0)?) {
            (Op::If(Test::Boolean), Int(_)) if !self.makes(IntegerTests) => return None,
            (Op::If(_), Int(0)) if self.makes(ZeroIsFalse) => operand(2)?,
            (Op::If(_), test) => operand(if test == Bool(false) { 2 } else { 1 })?,
            (Op::AndThen, Bool(false)) => Bool(false),
            (Op::AndThen, _) if self.makes(AndGivesBoolean) => Bool(operand(1)? != Bool(false)),
            (Op::AndThen, _) => operand(1)?,
            (Op::And, Bool(false)) if self.makes(LazyAnd) => Bool(false),
            (Op::Add1, Int(n)) => Int(n + 1 + i128::from(self.makes(AddsTwo))),
            (Op::Sub1, Int(n)) => Int(if self.makes(SubtractsFromOne) { 1 - n } else { n - 1 }),
            (Op::IsZero, Int(0)) => Bool(!self.makes(ZeroIsNot)),
            (Op::IsZero, Int(n)) => Bool(n < 0 && self.makes(NegativeIsZero)),
            (Op::Not, Bool(p)) => Bool(!p || self.makes(NotIsTrue)),
            (_, left) if op.arity() == 2 => self.binary(op, left, operand(1)?)?,
            _ => return None,
        })
    }

    fn binary(&self, op: Op, left: Datum, right: Datum) -> Option<Datum> {
        Some(match (op, left, right) {
            (Op::Add, Int(a), Int(b)) if self.makes(NarrowSums) => {
                Int((a.checked_add(b)? as i32).into())
            }
            (Op::Add, Int(a), Int(b)) => Int(a.checked_add(b)?),
            (Op::Sub, Int(a), Int(b)) if self.makes(SwapsMinus) => Int(b.checked_sub(a)?),
            (Op::Sub, Int(a), Int(b)) => Int(a.checked_sub(b)?),
            (Op::Mul, Int(a), Int(b)) if self.makes(UnsignedProducts) => {
                Int(a.checked_mul(b)?.abs())
            }
            (Op::Mul, Int(a), Int(b)) => Int(a.checked_mul(b)?),
            (Op::Div, Int(_), Int(0)) if self.makes(DividesByZero) => Int(0),
            (Op::Div, Int(a), Int(b)) => {
                let is_rounded_up = a.checked_rem(b)? != 0 && (a < 0) != (b < 0);
                Int(a / b - i128::from(is_rounded_up && self.makes(Floors)))
            }
            (Op::Leq, Int(a), Int(b)) => Bool(a < b || (a == b && !self.makes(LessThan))),
            (Op::And, Bool(p), Bool(q)) => Bool(p && q),
            (Op::Or, Bool(p), Bool(q)) => {
                Bool(if self.makes(ExclusiveOr) { p != q } else { p || q })
            }
            _ => return None,
        })
    }
}
