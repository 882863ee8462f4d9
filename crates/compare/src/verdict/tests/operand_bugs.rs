//! Tests that bugs in the handling of operands fail exactly their own rules, under any seed.

use std::collections::BTreeSet;

use conabe_core::{Integers, Op, Type, Types, Value, eval};
use conabe_infix::Abe;

use super::sample::sample;
use crate::cases::course::Course;
use crate::cases::enumerate::Enumerator;
use crate::cases::forms::built_in::BuiltInForm;
use crate::cases::job::Job;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{Expr, PostfixNode, operands, root, to_tree};
use crate::cases::rng::SeededRng;
use crate::harness::under_test::{InterpreterUnderTest, Reply, RerunCost};
use crate::verdict::build_report::build_report;
use crate::{Answer, Case, Error, Options, Verdict};

#[derive(Clone, Copy, Debug, PartialEq)]
enum OperandBug {
    /// The operator matches on the operand without evaluating it.
    Unevaluated,
    Throws,
    Swallows,
    /// The operator recognizes zero only as a literal.
    MissesZero,
    /// A type checker runs the operand to find its type.
    Evaluates,
}

/// An interpreter that fails as with Haskell's `Maybe`. As a type checker, it returns some value of
/// the type.
#[derive(Debug)]
struct BuggyInterpreter {
    job: Job,
    /// Each bug is in one operand position of one operator or form.
    bugs: Vec<(PostfixNode, usize, OperandBug)>,
}

#[derive(Clone, Copy)]
enum Failure {
    Nothing,
    Exception,
}

impl BuggyInterpreter {
    fn run(&self, expr: &[PostfixNode]) -> Result<Value, Failure> {
        let (head, operands) = (root(expr), operands(expr));
        let operand = |position: usize| self.operand(head, position, operands[position]);
        if self.job == Job::Evaluator && matches!(head.op(), Some(Op::If(_))) {
            let Value::Bool(truth) = operand(0)? else { return Err(Failure::Nothing) };
            return operand(if truth { 1 } else { 2 });
        }
        let values = (0..operands.len()).map(|position| Ok(vec![operand(position)?.into()]));
        let tree = to_tree(
            &head.with_operands(&values.collect::<Result<Vec<Expr>, Failure>>()?),
            Integers::Natural,
        );
        let types = Types::of(&tree);
        match self.job {
            Job::Evaluator => eval(&tree).map_err(|_| Failure::Nothing),
            _ if types.is_well_typed(&tree, tree.root()) => Ok(any(types.type_of(tree.root()))),
            _ => Err(Failure::Nothing),
        }
    }

    fn operand(
        &self,
        head: &PostfixNode,
        position: usize,
        expr: &[PostfixNode],
    ) -> Result<Value, Failure> {
        let bug = self.bugs.iter().find(|it| it.0 == *head && it.1 == position).map(|it| it.2);
        match (bug.filter(|_| expr.len() > 1), self.run(expr)) {
            (Some(OperandBug::Unevaluated), _) => Err(Failure::Nothing),
            (Some(OperandBug::Evaluates), _) => {
                eval(&to_tree(expr, Integers::Natural)).map_err(|_| Failure::Nothing)
            }
            (Some(OperandBug::Throws), Err(_)) => Err(Failure::Exception),
            (Some(OperandBug::Swallows), Err(_)) => {
                Ok(any(needs(head, position).unwrap_or(Type::Int)))
            }
            (Some(OperandBug::MissesZero), Ok(value)) if value == 0.into() => Ok(1.into()),
            (_, result) => result,
        }
    }
}

impl InterpreterUnderTest for BuggyInterpreter {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let answer = |case: &Case| match self.run(&case.expr) {
            Ok(value) if self.job == Job::TypeChecker => Answer::Type(value.ty()),
            Ok(value) => Answer::Value(value),
            Err(Failure::Nothing) => Answer::Failure(String::new()),
            Err(Failure::Exception) => Answer::Exception(String::new()),
        };
        Ok(cases.iter().map(|case| Some(Reply::new(answer(case), RerunCost::Cheap))).collect())
    }
}

fn any(ty: Type) -> Value {
    if ty == Type::Int { 1.into() } else { Value::Bool(true) }
}

fn needs(head: &PostfixNode, position: usize) -> Option<Type> {
    head.op().map_or(Some(Type::Int), |op| op.needs(position))
}

#[test]
fn exactly_the_buggy_rules_are_blamed() {
    use OperandBug::*;
    let abe = Abe::default();
    let between = BuiltInForm::all(Course::Abe)[1].forms(&abe).0;
    for (job, kinds) in [
        (Job::Evaluator, &[Unevaluated, Throws, Swallows, MissesZero][..]),
        (Job::TypeChecker, &[Unevaluated, Throws, Swallows, Evaluates]),
    ] {
        let left_out = sample(&[Op::Mul, Op::Not, Op::Or][..], &[]).iter().copied();
        let options = left_out.fold(Options::default(), Options::without).for_job(job);
        let oracle = Oracle { integers: Integers::Natural, ..Oracle::new(&abe, options) };
        let enumerator = Enumerator::new(oracle, sample(&[], &between));
        for seed in 0..sample(1, 3) {
            let cases: Vec<Case> =
                enumerator.cases().chain(oracle.random_cases(seed).take(100)).collect();
            let mut rng = SeededRng::new(seed);
            for &count in sample(&[3][..], &[1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6]) {
                let (mut interpreter, mut buggy_rules) =
                    (BuggyInterpreter { job, bugs: Vec::new() }, BTreeSet::new());
                while interpreter.bugs.len() < count {
                    let (head, bug) = (rng.pick(&enumerator.heads), rng.pick(kinds));
                    let position = rng.below(head.arity());
                    let is_taken =
                        interpreter.bugs.iter().any(|it| it.0 == head && it.1 == position);
                    // No natural number lies between another and 0, or another and 1, so `Between`
                    // hides this bug in its last operand.
                    let hides_zero = needs(&head, position) == Some(Type::Bool)
                        || (head.op(), position) == (None, 2);
                    if is_taken || (bug == MissesZero && hides_zero) {
                        continue;
                    }
                    // An `if` has a rule for each branch. A failing condition is the first one's.
                    let rules = oracle.criteria_of(&head);
                    let broken = match (head.op(), position, bug) {
                        (Some(Op::If(_)), 1.., _) => &rules[position - 1..position],
                        (Some(Op::If(_)), _, Throws | Swallows) => &rules[..1],
                        _ => &rules,
                    };
                    buggy_rules.extend(broken.iter().map(|it| it.name().to_owned()));
                    interpreter.bugs.push((head, position, bug));
                }
                let (report, _) =
                    build_report(oracle, &cases, Default::default(), &mut interpreter, &())
                        .unwrap();
                let lost = report.marks.iter().filter(|mark| !mark.passed);
                assert!(lost.clone().all(|mark| mark.verdict == Verdict::Wrong), "{interpreter:?}");
                let lost: BTreeSet<String> = lost.map(|mark| mark.name().to_owned()).collect();
                assert_eq!(lost, buggy_rules, "{interpreter:?}");
            }
        }
    }
}
