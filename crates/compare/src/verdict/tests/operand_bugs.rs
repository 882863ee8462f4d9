//! Whatever an interpreter does wrong with its operands, and whatever the seed, just the rules with
//! a slip are blamed.

use std::collections::BTreeSet;

use conabe_core::{Integers, Op, Type, Types, Value, eval};
use conabe_infix::Abe;

use crate::cases::course::Course;
use crate::cases::enumerate::Table;
use crate::cases::forms::built_in::BuiltIn;
use crate::cases::job::Job;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{Expr, LooseNode, build, operands, root};
use crate::cases::rng::Dice;
use crate::harness::under_test::{Cost, Examinee, Reply};
use crate::verdict::judge::judge;
use crate::{Answer, Case, Error, Options, Verdict};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Slip {
    /// It matches on the operand as it stands.
    Unevaluated,
    Throws,
    Swallows,
    /// A zero counts as one only if it is a literal.
    MissesZero,
    /// A type checker runs the operand to find its type.
    Evaluates,
}

/// An interpreter in Haskell's `Maybe`. A type checker gives a value of the type.
#[derive(Debug)]
struct Pupil {
    job: Job,
    /// Each is in one place of one operator or form.
    slips: Vec<(LooseNode, usize, Slip)>,
}

#[derive(Clone, Copy)]
enum Stop {
    Nothing,
    Exception,
}

impl Pupil {
    fn run(&self, expr: &[LooseNode]) -> Result<Value, Stop> {
        let (head, operands) = (root(expr), operands(expr));
        let operand = |place: usize| self.operand(head, place, operands[place]);
        if self.job == Job::Evaluator && matches!(head.op(), Some(Op::If(_))) {
            let Value::Bool(truth) = operand(0)? else { return Err(Stop::Nothing) };
            return operand(if truth { 1 } else { 2 });
        }
        let values = (0..operands.len()).map(|place| Ok(vec![operand(place)?.into()]));
        let tree =
            build(&head.on(&values.collect::<Result<Vec<Expr>, Stop>>()?), Integers::Natural);
        let types = Types::of(&tree);
        match self.job {
            Job::Evaluator => eval(&tree).map_err(|_| Stop::Nothing),
            _ if types.is_well_typed(&tree, tree.root()) => Ok(any(types.type_of(tree.root()))),
            _ => Err(Stop::Nothing),
        }
    }

    fn operand(&self, head: &LooseNode, place: usize, expr: &[LooseNode]) -> Result<Value, Stop> {
        let slip = self.slips.iter().find(|it| it.0 == *head && it.1 == place).map(|it| it.2);
        match (slip.filter(|_| expr.len() > 1), self.run(expr)) {
            (Some(Slip::Unevaluated), _) => Err(Stop::Nothing),
            (Some(Slip::Evaluates), _) => {
                eval(&build(expr, Integers::Natural)).map_err(|_| Stop::Nothing)
            }
            (Some(Slip::Throws), Err(_)) => Err(Stop::Exception),
            (Some(Slip::Swallows), Err(_)) => Ok(any(needs(head, place).unwrap_or(Type::Int))),
            (Some(Slip::MissesZero), Ok(value)) if value == 0.into() => Ok(1.into()),
            (_, result) => result,
        }
    }
}

impl Examinee for Pupil {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let answer = |case: &Case| match self.run(&case.expr) {
            Ok(value) if self.job == Job::TypeChecker => Answer::Type(value.ty()),
            Ok(value) => Answer::Value(value),
            Err(Stop::Nothing) => Answer::Failure(String::new()),
            Err(Stop::Exception) => Answer::Exception(String::new()),
        };
        Ok(cases.iter().map(|case| Some(Reply::new(answer(case), Cost::Cheap))).collect())
    }
}

fn any(ty: Type) -> Value {
    if ty == Type::Int { 1.into() } else { Value::Bool(true) }
}

fn needs(head: &LooseNode, place: usize) -> Option<Type> {
    head.op().map_or(Some(Type::Int), |op| op.needs(place))
}

#[test]
fn exactly_the_slipped_rules_are_blamed() {
    use Slip::*;
    let abe = Abe::default();
    let between = BuiltIn::all(Course::Abe)[1].forms(&abe).0;
    for (job, kinds) in [
        (Job::Evaluator, &[Unevaluated, Throws, Swallows, MissesZero][..]),
        (Job::TypeChecker, &[Unevaluated, Throws, Swallows, Evaluates]),
    ] {
        let options = Options::default().for_job(job);
        let oracle = Oracle { integers: Integers::Natural, ..Oracle::new(&abe, options) };
        let table = Table::new(oracle, &between);
        for seed in 0..3 {
            let cases: Vec<Case> =
                table.cases().chain(oracle.random_cases(seed).take(100)).collect();
            let mut dice = Dice::new(seed);
            for count in (1..=6).cycle().take(12) {
                let (mut pupil, mut slipped) = (Pupil { job, slips: Vec::new() }, BTreeSet::new());
                while pupil.slips.len() < count {
                    let (head, slip) = (dice.pick(&table.heads), dice.pick(kinds));
                    let place = dice.below(head.arity());
                    let is_taken = pupil.slips.iter().any(|it| it.0 == head && it.1 == place);
                    // Nothing natural lies between another and 0, or another and 1.
                    let hides_zero =
                        needs(&head, place) == Some(Type::Bool) || (head.op(), place) == (None, 2);
                    if is_taken || (slip == MissesZero && hides_zero) {
                        continue;
                    }
                    // An `if` has a rule for each branch, and one that has no test has the first.
                    let rules = oracle.criteria_of(&head);
                    let broken = match (head.op(), place, slip) {
                        (Some(Op::If(_)), 1.., _) => &rules[place - 1..place],
                        (Some(Op::If(_)), _, Throws | Swallows) => &rules[..1],
                        _ => &rules,
                    };
                    slipped.extend(broken.iter().map(|it| it.name().to_owned()));
                    pupil.slips.push((head, place, slip));
                }
                let (report, _) =
                    judge(oracle, &cases, Default::default(), &mut pupil, &()).unwrap();
                let lost = report.marks.iter().filter(|mark| !mark.passed);
                assert!(lost.clone().all(|mark| mark.verdict == Verdict::Wrong), "{pupil:?}");
                let lost: BTreeSet<String> = lost.map(|mark| mark.name().to_owned()).collect();
                assert_eq!(lost, slipped, "{pupil:?}");
            }
        }
    }
}
