//! A solution that does any job from the table, with any mistakes in it.

use conabe_core::{Integers, Type};

use super::clauses::Value::{Number, Truth};
use super::clauses::{Clause, Run, Stop, Value, clause};
use super::mistakes::{Mistake, Pass, Slip, Visited};
use crate::cases::job::Job;
use crate::cases::postfix::PostfixNode;
use crate::harness::under_test::{InterpreterUnderTest, Reply, RerunCost};
use crate::{Answer, Case, Error};

/// How a solution fails. That is a choice of its author, and no mistake.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// It returns `Nothing`, and its evaluator checks the type of each value.
    Careful,
    /// It returns `Nothing`, but its evaluator throws on a value of the wrong type.
    Trusting,
    /// It always throws, as in Racket.
    Throwing,
}

#[derive(Clone, Copy, Debug)]
pub struct Solution<'m> {
    pub job: Job,
    pub style: Style,
    pub integers: Integers,
    pub mistakes: &'m [Mistake],
}

impl InterpreterUnderTest for Solution<'_> {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let reply = |case: &&Case| Some(Reply::new(self.answer(&case.expr), RerunCost::Cheap));
        Ok(cases.iter().map(reply).collect())
    }

    fn input_for(&self, case: &Case) -> Option<String> {
        Some(case.text.clone())
    }
}

impl Solution<'_> {
    /// Does the job on `expr`. As an optimizer, the solution folds the program into its value.
    pub fn answer(&self, expr: &[PostfixNode]) -> Answer {
        let lacks =
            |node| self.slips(Pass::Evaluator, node).any(|it| it == Slip::MissingConstructor);
        if expr.iter().any(lacks) {
            return Answer::Missing(String::new());
        }
        let (mut values, mut types) = (Vec::new(), Vec::new());
        for node in expr {
            let is_literal = node.arity() == 0;
            let value = self.visit(Pass::Evaluator, node, &mut values, Err(Stop::Nothing));
            values.push(Visited { result: value, value, is_literal });
            if matches!(self.job, Job::TypeChecker | Job::CheckingEvaluator) {
                let result = self.visit(Pass::TypeChecker, node, &mut types, value);
                types.push(Visited { result, value, is_literal });
            }
        }
        let ty = types.pop().map(|it| it.result);
        let run = match (self.job, ty) {
            (Job::TypeChecker, Some(Ok(value))) => return Answer::Type(value.ty()),
            (_, Some(Err(stop))) => Err(stop),
            _ => values[0].value,
        };
        match (run, self.style) {
            (Ok(Number(n)), _) => Answer::Value(n.into()),
            (Ok(Truth(p)), _) => Answer::Value(conabe_core::Value::Bool(p)),
            (Err(Stop::Nothing), _) | (Err(Stop::Stuck), Style::Careful) | (_, Style::Throwing) => {
                Answer::Failure(String::new())
            }
            (Err(_), _) => Answer::Exception(String::new()),
        }
    }

    fn slips(&self, pass: Pass, node: &PostfixNode) -> impl Iterator<Item = Slip> {
        let is_here = move |it: &&Mistake| it.pass == pass && it.nodes.contains(node);
        self.mistakes.iter().filter(is_here).map(|mistake| mistake.slip)
    }

    /// Applies the clause of `pass` for `node`, to operands that it takes from `stack`.
    fn visit(&self, pass: Pass, node: &PostfixNode, stack: &mut Vec<Visited>, value: Run) -> Run {
        let first = stack.len() - node.arity();
        let (operands, slips) = (&mut stack[first..], || self.slips(pass, node));
        let (result, gives) = match node {
            PostfixNode::Int(n, _) => (n.to_i64().map(Number).ok_or(Stop::Exception), Type::Int),
            PostfixNode::Bool(p) => (Ok(Truth(*p)), Type::Bool),
            _ => {
                let clause = clause(node);
                slips().for_each(|slip| slip.before(clause.needs, operands));
                let results: Vec<Run> = operands.iter().map(|it| it.result).collect();
                let result = match pass {
                    Pass::Evaluator => (clause.meaning)(&results),
                    Pass::TypeChecker => type_of(&clause, &results),
                };
                (result, clause.gives)
            }
        };
        let checks_range = !slips().any(|slip| slip == Slip::MissingFailure);
        let result = match (result, self.integers) {
            (Ok(Number(..0)), Integers::Natural) if checks_range => Err(Stop::Nothing),
            (Ok(Number(n)), Integers::Int8) if checks_range => Ok(Number((n as i8).into())),
            _ => result,
        };
        let result = slips().fold(result, |it, slip| slip.after(it, value, gives, operands));
        stack.truncate(first);
        result
    }
}

/// Applies the typing rule of `clause`.
fn type_of(clause: &Clause, operands: &[Run]) -> Run {
    let mut branch = None;
    for (&operand, &needed) in operands.iter().zip(clause.needs) {
        let ty = operand?.ty();
        if ty != if needed == Type::Either { *branch.get_or_insert(ty) } else { needed } {
            return Err(Stop::Nothing);
        }
    }
    Ok(Value::any(branch.unwrap_or(clause.gives)))
}
