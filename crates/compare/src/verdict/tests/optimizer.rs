//! Tests which optimizers earn the mark for a rewrite.

use std::sync::Arc;

use conabe_core::{Integers, NodeId, Op, Tree, eval, eval_with};
use conabe_infix::Abe;

use crate::cases::enumerate::Enumerator;
use crate::cases::job::Job;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{PostfixNode, apply, from_tree, int, to_tree};
use crate::cases::rewrite::Rewrite;
use crate::harness::under_test::{InterpreterUnderTest, OptimizedTerm, Reply, RerunCost};
use crate::verdict::build_report::build_report;
use crate::verdict::optimizer_credit;
use crate::{Answer, Case, Cause, Error, Options, Verdict};

/// A fake optimizer, named after how it treats `x + 0`.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Optimizer {
    Correct,
    Evaluates,
    /// It also turns every `a * b` into `a * b * 1`, which no rule forbids.
    PadsProducts,
    /// It also turns every `a - b` into `a`, which is a fault of that rule alone.
    BreaksMinus,
    Idle,
    OnlyAtTheRoot,
    /// It returns `x` without optimizing it.
    DoesNotRecurse,
    /// It returns `x * 1`.
    Disguises,
    ReturnsZero,
    /// It answers only the first two of the programs that it is given together.
    StopsEarly,
    /// It has a clause for `x + 0`, and throws on every other term.
    ThrowsOnTheRest,
}

use Optimizer::*;

impl Optimizer {
    fn optimize(self, tree: &Tree, id: NodeId) -> Vec<PostfixNode> {
        if let (Evaluates, Ok(value)) = (self, eval_with(tree, id, |_| {})) {
            return vec![value.into()];
        }
        let Some(op) = tree.node(id).op() else { return vec![tree.node(id).into()] };
        let operands: Vec<_> = tree.operands(id).map(|it| self.optimize(tree, it)).collect();
        let (first, same) = (operands[0].clone(), apply(op, &operands));
        match (self, op) {
            (PadsProducts, Op::Mul) => apply(Op::Mul, &[same, int(1)]),
            (BreaksMinus, Op::Sub) => first,
            _ if op != Op::Add || operands[1] != int(0) => same,
            (Idle, _) => same,
            (ThrowsOnTheRest, _) => from_tree(tree, tree.operand(id, 0)),
            (OnlyAtTheRoot, _) if id != tree.root() => same,
            (DoesNotRecurse, _) => from_tree(tree, tree.operand(id, 0)),
            (Disguises, _) => apply(Op::Mul, &[first, int(1)]),
            (ReturnsZero, _) => int(0),
            _ => first,
        }
    }
}

impl InterpreterUnderTest for Optimizer {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let reply = |(index, case): (usize, &&Case)| {
            let is_instance = case.expr.ends_with(&apply(Op::Add, &[int(0)]));
            if *self == ThrowsOnTheRest && !is_instance {
                return Some(Reply::new(Answer::Exception(String::new()), RerunCost::Cheap));
            }
            let given = to_tree(&case.expr, Integers::Exact);
            let tree = to_tree(&self.optimize(&given, given.root()), Integers::Exact);
            let answer = eval(&tree).map_or(Answer::Failure(String::new()), Answer::Value);
            let term = Some(OptimizedTerm { text: String::new(), tree });
            let reply = Reply { term, ..Reply::new(answer, RerunCost::Cheap) };
            (*self != StopsEarly || index < 2).then_some(reply)
        };
        Ok(cases.iter().enumerate().map(reply).collect())
    }
}

#[test]
fn a_rewrite_is_made_everywhere_and_keeps_the_value() {
    let abe = Abe::default();
    let oracle = Oracle::new(&abe, Options::default().for_job(Job::Optimizer));
    let (enumerator, all) =
        (Enumerator::new(oracle, &[]), Rewrite::built_in(&abe).into_iter().map(Arc::new));
    let (cases, all): (Vec<Case>, Vec<_>) = (enumerator.cases().collect(), all.collect());
    let (rewrite, rewrite_cases) = (&all[0], all[0].test_cases(oracle, &enumerator.heads, &all));
    for (rules_by, mut optimizer, verdict, shown) in [
        (Idle, Correct, Verdict::Passed, None),
        (Idle, Evaluates, Verdict::Passed, None),
        (Idle, PadsProducts, Verdict::Passed, None),
        (BreaksMinus, BreaksMinus, Verdict::Passed, None),
        (Idle, StopsEarly, Verdict::Untried, None),
        (ThrowsOnTheRest, ThrowsOnTheRest, Verdict::Wrong, Some((Cause::Rule, 4))),
        (Idle, Idle, Verdict::Wrong, Some((Cause::NotRewritten, 3))),
        (Idle, OnlyAtTheRoot, Verdict::Wrong, Some((Cause::NotRewritten, 4))),
        (Idle, DoesNotRecurse, Verdict::Wrong, Some((Cause::NotRewritten, 5))),
        (Idle, Disguises, Verdict::Wrong, Some((Cause::NotRewritten, 3))),
        (Idle, ReturnsZero, Verdict::Wrong, Some((Cause::Rule, 3))),
    ] {
        let (before, _) =
            build_report(oracle, &cases, Default::default(), &mut { rules_by }, &()).unwrap();
        let mut report = before.clone();
        optimizer_credit::mark(oracle, rewrite, &rewrite_cases, &mut optimizer, &mut report)
            .unwrap();

        let new = report.differences.get(before.differences.len());
        assert_eq!(report.marks.last().unwrap().verdict, verdict, "{optimizer:?}");
        assert_eq!(new.map(|it| (it.cause, it.case.size())), shown, "{optimizer:?}");
        assert!(
            new.is_none_or(|it| (it.case.rule, it.case.name()) == ("rewrite", "plus-zero")
                && it.means.is_some())
        );
        assert_eq!(report.wrong - before.wrong, usize::from(shown.is_some()));
        assert!(report.tried > before.tried);
        let rewrites_alone = ![Idle, Disguises, ReturnsZero].contains(&optimizer);
        assert_eq!(report.marks.last().unwrap().percent() >= 33, rewrites_alone, "{optimizer:?}");
    }
}
