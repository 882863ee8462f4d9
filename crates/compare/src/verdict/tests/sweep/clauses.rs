//! The table of a correct solution: the type and the meaning of every operator and built-in form.
//!
//! The table shares no code with the reference interpreter.

use conabe_core::Type::{self, Bool, Either, Int};
use conabe_core::{Op, Test};

use crate::cases::postfix::PostfixNode;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Number(i64),
    Truth(bool),
}

use Value::{Number, Truth};

/// The ways in which a solution returns no value, named as in Haskell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Nothing,
    /// An operand is of the wrong type.
    Stuck,
    Exception,
}

/// The result of an expression. As in a lazy language, an operand's stop matters only to a clause
/// that looks at that operand.
pub type Run = Result<Value, Stop>;

/// One row of the table. [`Either`] stands for any type, or for the type of the branches.
pub struct Clause {
    pub needs: &'static [Type],
    pub gives: Type,
    pub meaning: fn(&[Run]) -> Run,
}

/// Returns the clause for `head`, which is an operator or a built-in form.
pub fn clause(head: &PostfixNode) -> Clause {
    let row = |needs, gives, meaning| Clause { needs, gives, meaning };
    let form = if let PostfixNode::Form(form) = head { &*form.name } else { "" };
    match (head.op(), form) {
        (Some(Op::Add1), _) => row(&[Int], Int, |it| Ok(Number(int(it[0])?.wrapping_add(1)))),
        (Some(Op::Sub1), _) => row(&[Int], Int, |it| Ok(Number(int(it[0])?.wrapping_sub(1)))),
        (Some(Op::Add), _) => {
            row(&[Int; 2], Int, |it| arithmetic(it, |a, b| Some(a.wrapping_add(b))))
        }
        (Some(Op::Sub), _) => {
            row(&[Int; 2], Int, |it| arithmetic(it, |a, b| Some(a.wrapping_sub(b))))
        }
        (Some(Op::Mul), _) => {
            row(&[Int; 2], Int, |it| arithmetic(it, |a, b| Some(a.wrapping_mul(b))))
        }
        (Some(Op::Div), _) => row(&[Int; 2], Int, |it| arithmetic(it, i64::checked_div)),
        (Some(Op::IsZero), _) => row(&[Int], Bool, |it| Ok(Truth(int(it[0])? == 0))),
        (Some(Op::Leq), _) => row(&[Int; 2], Bool, |it| Ok(Truth(int(it[0])? <= int(it[1])?))),
        (Some(Op::Not), _) => row(&[Bool], Bool, |it| Ok(Truth(!truth(it[0])?))),
        (Some(Op::And), _) => row(&[Bool; 2], Bool, |it| Ok(Truth(truth(it[0])? & truth(it[1])?))),
        (Some(Op::Or), _) => row(&[Bool; 2], Bool, |it| Ok(Truth(truth(it[0])? | truth(it[1])?))),
        (Some(Op::If(Test::Boolean)), _) => {
            row(&[Bool, Either, Either], Either, |it| if truth(it[0])? { it[1] } else { it[2] })
        }
        (Some(Op::If(_)), _) | (_, "cond") => row(&[Either; 7][..head.arity()], Either, cond),
        (Some(Op::AndThen), _) => row(&[Either; 2], Either, |it| cond(&[it[0], it[1], it[0]])),
        (_, "or") => row(&[Either; 2], Either, |it| cond(&[it[0], it[0], it[1]])),
        (_, "not") => row(&[Either], Bool, |it| Ok(Truth(it[0]? == Truth(false)))),
        (_, "-") => row(&[Int], Int, |it| Ok(Number(int(it[0])?.wrapping_neg()))),
        (_, "%") => row(&[Int; 2], Int, |it| arithmetic(it, i64::checked_rem)),
        (_, "If0") => {
            row(&[Int, Either, Either], Either, |it| if int(it[0])? == 0 { it[1] } else { it[2] })
        }
        (_, "Between") => row(&[Int; 3], Bool, |it| {
            Ok(Truth((int(it[0])? < int(it[1])?) & (int(it[1])? < int(it[2])?)))
        }),
        (_, "Exp") => row(&[Int; 2], Int, |it| {
            let (base, exponent) = (int(it[0])?, u32::try_from(int(it[1])?));
            Ok(Number(base.wrapping_pow(exponent.or(Err(Stop::Exception))?)))
        }),
        _ => panic!("the table has no clause for {head:?}"),
    }
}

impl Value {
    pub fn ty(self) -> Type {
        if matches!(self, Number(_)) { Int } else { Bool }
    }

    /// Returns some value of type `ty`.
    pub fn any(ty: Type) -> Self {
        if ty == Bool { Truth(true) } else { Number(1) }
    }
}

fn int(run: Run) -> Result<i64, Stop> {
    if let Number(n) = run? { Ok(n) } else { Err(Stop::Stuck) }
}

fn truth(run: Run) -> Result<bool, Stop> {
    if let Truth(p) = run? { Ok(p) } else { Err(Stop::Stuck) }
}

fn arithmetic(operands: &[Run], operation: fn(i64, i64) -> Option<i64>) -> Run {
    operation(int(operands[0])?, int(operands[1])?).map(Number).ok_or(Stop::Nothing)
}

fn cond(operands: &[Run]) -> Run {
    match *operands {
        [test, then, ref rest @ ..] => match test? {
            Truth(false) => cond(rest),
            _ => then,
        },
        _ => operands[0],
    }
}
