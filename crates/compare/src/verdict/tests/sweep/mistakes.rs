//! Every single mistake that can be made in a clause of the table, and what each does.

use std::fmt;

use conabe_core::Type::{self, Bool, Either, Int};

use super::clauses::Value::{Number, Truth};
use super::clauses::{Clause, Run, Stop, Value, clause};
use crate::cases::postfix::{PostfixNode, boolean, int};

/// One slip, in the clause of the evaluator or of the type checker that handles `nodes`.
#[derive(Clone)]
pub struct Mistake {
    pub nodes: Vec<PostfixNode>,
    pub pass: Pass,
    pub slip: Slip,
}

/// The two functions that every job is made of. The type checker returns some value of the type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pass {
    Evaluator,
    TypeChecker,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slip {
    MissingClause,
    /// The data type or the parser lacks the construct, so even a dead branch may not have it.
    MissingConstructor,
    AlwaysFails,
    WrongResult,
    WrongResultType,
    /// The result is of this type, whatever the type of the branches.
    AlwaysGives(Type),
    /// The clause returns a value where it should fail, or one that is out of range.
    MissingFailure,
    ThrowsToFail,
    /// The clause evaluates all its operands first.
    Eager,
    /// The clause looks no further if its first operand is `false` or 0.
    ShortCircuits,
    SwapsLastOperands,
    /// The type checker evaluates the expression, to reject it if it fails.
    RejectsFailures,
    BranchesMayDiffer,
    BranchesMustBe(Type),
    /// The type checker looks at only one branch if the condition is a literal.
    SkipsDeadBranch,
    Operand(usize, OperandSlip),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OperandSlip {
    /// The operand is visited, but may be of any type.
    Unchecked,
    /// The operand may also fail.
    Unvisited,
    MustBe(Type),
    /// The clause matches a literal, where it should recurse.
    Unevaluated,
    /// The clause throws if the operand fails.
    Throws,
    ZeroIsFalse,
    /// The clause recognizes zero only as a literal.
    MissesZero,
    /// The type checker evaluates the operand to find its type.
    Evaluated,
}

use OperandSlip::*;
use Slip::*;

/// Returns every mistake in the clauses for the literals and for `heads`, even one that changes
/// nothing, such as swapping the operands of `+`.
pub fn all(heads: &[PostfixNode]) -> Vec<Mistake> {
    let booleans = [boolean(true), boolean(false)];
    let literals = [int(0), int(7), booleans.concat()].into_iter().chain(booleans);
    let mut mistakes = Vec::new();
    for nodes in literals.chain(heads.iter().map(|head| vec![head.clone()])) {
        for pass in [Pass::Evaluator, Pass::TypeChecker] {
            let slips = slips(&nodes[0], pass).into_iter();
            mistakes.extend(slips.map(|slip| Mistake { nodes: nodes.clone(), pass, slip }));
        }
    }
    mistakes
}

fn slips(node: &PostfixNode, pass: Pass) -> Vec<Slip> {
    // A type checker has one clause for all integers, and no rule can be tested if that is wrong.
    if pass == Pass::TypeChecker && matches!(node, PostfixNode::Int(..)) {
        return Vec::new();
    }
    let mut slips = vec![MissingClause, AlwaysFails, WrongResultType];
    if pass == Pass::Evaluator {
        slips.extend([MissingConstructor, WrongResult]);
    }
    if node.arity() == 0 {
        return slips;
    }
    let Clause { needs, gives, .. } = clause(node);
    slips.extend([MissingFailure, ThrowsToFail]);
    match pass {
        Pass::Evaluator => slips.extend([Eager, ShortCircuits, SwapsLastOperands]),
        Pass::TypeChecker => slips.push(RejectsFailures),
    }
    if (pass, gives) == (Pass::TypeChecker, Either) {
        slips.extend([BranchesMayDiffer, SkipsDeadBranch]);
        slips.extend([Int, Bool].into_iter().flat_map(|ty| [BranchesMustBe(ty), AlwaysGives(ty)]));
    }
    for (position, &needed) in needs.iter().enumerate() {
        let mut of_operand = vec![Unchecked, Unvisited, Unevaluated, Throws];
        of_operand.extend([Int, Bool].into_iter().filter(|&ty| ty != needed).map(MustBe));
        match pass {
            Pass::Evaluator => of_operand.extend([ZeroIsFalse, MissesZero]),
            Pass::TypeChecker => of_operand.push(Evaluated),
        }
        slips.extend(of_operand.into_iter().map(|slip| Operand(position, slip)));
    }
    slips
}

/// An operand, as a clause sees it.
#[derive(Clone, Copy)]
pub struct Visited {
    /// The result of the pass that the clause belongs to.
    pub result: Run,
    /// The result of the evaluator.
    pub value: Run,
    pub is_literal: bool,
}

impl Slip {
    /// Changes the `operands` of a clause that `needs` these types, before the clause sees them.
    pub fn before(self, needs: &[Type], operands: &mut [Visited]) {
        match (self, operands) {
            (Operand(position, slip), operands) => {
                // A branch that is ignored is taken to be like the other one.
                let other = operands[operands.len() - 1 - usize::from(position == 2)].result;
                let assumed = match needs[position] {
                    Either => other.or(Ok(Value::any(Int))),
                    needed => Ok(Value::any(needed)),
                };
                operands[position].result = slip.apply(operands[position], assumed);
            }
            (SwapsLastOperands, [.., a, b]) => std::mem::swap(a, b),
            (ShortCircuits, [first, second]) => {
                if matches!(first.result, Ok(Truth(false) | Number(0))) {
                    second.result = second.result.or(Ok(Value::any(needs[1])));
                }
            }
            (BranchesMayDiffer, [_, a, b]) => b.result = b.result.and(a.result),
            (SkipsDeadBranch, [test, a, b]) if test.is_literal => match test.value {
                Ok(Truth(true) | Number(0)) => b.result = a.result,
                _ => a.result = b.result,
            },
            _ => {}
        }
    }

    /// Changes the `result` of a clause. `value` is what the evaluator makes of the expression.
    pub fn after(self, result: Run, value: Run, gives: Type, operands: &[Visited]) -> Run {
        let stop = operands.iter().find_map(|operand| operand.result.err());
        match (self, result) {
            (MissingClause, _) => Err(Stop::Exception),
            (AlwaysFails, _) => Err(Stop::Nothing),
            (WrongResult, Ok(Number(n))) => Ok(Number(n.wrapping_add(1))),
            (WrongResult, Ok(Truth(p))) => Ok(Truth(!p)),
            (WrongResultType, Ok(Number(n))) => Ok(Truth(n != 0)),
            (WrongResultType, Ok(Truth(p))) => Ok(Number(p.into())),
            (AlwaysGives(ty), Ok(_)) => Ok(Value::any(ty)),
            (MissingFailure, Err(_)) if stop.is_none() => Ok(Value::any(gives)),
            (ThrowsToFail, Err(_)) if stop.is_none() => Err(Stop::Exception),
            (Eager, _) => stop.map_or(result, Err),
            (RejectsFailures, Ok(_)) if value.is_err() => Err(Stop::Nothing),
            (BranchesMustBe(ty), Ok(branch)) if branch.ty() != ty => Err(Stop::Nothing),
            _ => result,
        }
    }
}

impl OperandSlip {
    /// Returns what a clause makes of `operand`. It takes a bad one that it accepts for `assumed`.
    fn apply(self, operand: Visited, assumed: Run) -> Run {
        let fits = |value: Value| assumed.is_ok_and(|it| it.ty() == value.ty());
        match (self, operand.result) {
            (Unchecked | Unvisited, Ok(value)) if !fits(value) => assumed,
            (Unvisited, Err(_)) => assumed,
            (MustBe(ty), Ok(value)) if value.ty() != ty => Err(Stop::Nothing),
            (MustBe(_), Ok(value)) if !fits(value) => assumed,
            (Unevaluated, _) if !operand.is_literal => Err(Stop::Nothing),
            (Throws, Err(_)) => Err(Stop::Exception),
            (ZeroIsFalse, Ok(Number(0))) => Ok(Truth(false)),
            (MissesZero, Ok(Number(0))) if !operand.is_literal => Ok(Number(1)),
            (Evaluated, _) => operand.value,
            (_, result) => result,
        }
    }
}

impl fmt::Debug for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} in the {:?}'s clause for ", self.slip, self.pass)?;
        match &self.nodes[..] {
            [PostfixNode::Form(form)] => write!(f, "{} of {}", form.name, form.holes),
            nodes => write!(f, "{nodes:?}"),
        }
    }
}
