//! The rewrites that an optimizer must make, and the test cases for them.
//!
//! An *instance* is an expression that matches a rewrite's left side. For `$x + 0 means $x`, the
//! cases put an instance by itself (`4 + 0`), under each operator (`(4 + 0) * 3`), one and two
//! levels deeper, and inside the operand that another rewrite keeps (`if true then 4 + 0 else 2`).
//!
//! No case needs a rewrite that becomes possible only after another, as in `4 + (0 + 0)`. An
//! optimizer that makes one pass from the root would miss it, and is still correct.

use std::sync::Arc;

use conabe_core::{Code, Diagnostic, NodeId, Op, Syntax, Tree, Type};

use crate::cases::case::Case;
use crate::cases::forms::parse;
use crate::cases::job::Job;
use crate::cases::operand_context::{OperandContext, combinations, contexts};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{
    DerivedForm, Expr, FormItem, PostfixNode, apply, boolean, fill, from_tree, int, to_tree,
};

/// The limit on a rewrite's holes. Each is tried with both types, so the cases grow exponentially.
const MAX_HOLES: usize = 6;

/// The course's own rewrites: the name and the equations of each.
const BUILT_IN: [(&str, &[&str]); 2] = [
    ("plus-zero", &["$x + 0 means $x"]),
    ("if-literal", &["if true then $a else $b means $a", "if false then $a else $b means $b"]),
];

/// A simplification such as `$x + 0 means $x`. All its equations share one mark.
#[derive(Debug)]
pub struct Rewrite {
    pub(crate) name: Arc<str>,
    equations: Vec<Equation>,
}

/// One `BEFORE means AFTER` of a rewrite.
#[derive(Debug)]
struct Equation {
    before: Vec<FormItem<PostfixNode>>,
    after: Vec<FormItem<PostfixNode>>,
    holes: usize,
}

/// A program that contains an instance of a rewrite, paired with the rewritten program.
#[derive(Debug)]
pub struct RewriteCase {
    pub before: Case,
    pub after: Case,
    /// The rewrite that still has an instance in `after`, if there is one.
    pub inner: Option<Arc<Rewrite>>,
}

/// The kind of sample that fills a rewrite's holes and the operands beside an instance.
#[derive(Clone, Copy)]
enum HoleSampleKind {
    /// Literals, which test the rewrite even if the optimizer gets other operators wrong.
    Literals,
    /// Small operations, which catch a rewrite that matches only literals.
    Operations,
}

impl Rewrite {
    /// Returns the course's own rewrites. `syntax` must be the full ABE language.
    pub fn built_in(syntax: &dyn Syntax) -> Vec<Self> {
        let named = |(name, equations): (&str, &[&str])| {
            let equations = equations.iter().flat_map(|text| Self::read(syntax, text));
            Self { name: name.into(), equations: equations.flat_map(|it| it.equations).collect() }
        };
        BUILT_IN.into_iter().map(named).collect()
    }

    /// Parses `BEFORE means AFTER`, where both sides are programs with holes.
    ///
    /// # Errors
    ///
    /// Fails if either side does not parse, or if there are too many holes.
    pub fn read(syntax: &dyn Syntax, text: &str) -> Result<Self, Diagnostic> {
        let (before, DerivedForm { name, expansion: after, holes, .. }) =
            parse::equation(syntax, text)?;
        if holes > MAX_HOLES {
            let message = format!("a rewrite may have at most {MAX_HOLES} holes");
            return Err(Diagnostic::new(Code::BadForm, message));
        }
        Ok(Self { name, equations: vec![Equation { before, after, holes }] })
    }

    /// Returns the name of the rewrite's mark.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns whether `options` allow an instance whose value the rewrite preserves.
    pub fn applies(&self, syntax: &dyn Syntax, options: Options) -> bool {
        let oracle = Oracle::new(syntax, options.for_job(Job::Optimizer));
        !self.instances(oracle, HoleSampleKind::Operations).is_empty()
    }

    /// Returns whether the optimizer performed the rewrite.
    ///
    /// `made` is its output for `trial.before`, and `control` its output for `trial.after`. The
    /// first must have no more instances than the second, and be no larger than the second or than
    /// `trial.after`, whichever is larger. Without a control no instance may be left, which is at
    /// least as strict as any control.
    pub(crate) fn is_performed(
        &self,
        trial: &RewriteCase,
        made: &Tree,
        control: Option<&Tree>,
    ) -> bool {
        let allowed_instances = |rewrite: &Self| control.map_or(0, |tree| rewrite.count_in(tree));
        let expected_size = || to_tree(&trial.after.expr, made.integers()).size();
        let mut rewrites = trial.inner.as_deref().into_iter().chain([self]);
        rewrites.all(|rewrite| rewrite.count_in(made) <= allowed_instances(rewrite))
            && made.size() <= expected_size().max(control.map_or(0, Tree::size))
    }

    /// Counts the instances of the rewrite in `tree`.
    fn count_in(&self, tree: &Tree) -> usize {
        let is_instance =
            |&id: &NodeId| self.equations.iter().any(|equation| equation.matches(tree, id));
        tree.ids().filter(is_instance).count()
    }

    /// Returns the cases for this rewrite: an instance by itself, in each operand of each of
    /// `heads`, deeper down, and around an instance of each of `all` the optimizer's rewrites.
    pub(crate) fn test_cases(
        &self,
        oracle: Oracle<'_>,
        heads: &[PostfixNode],
        all: &[Arc<Self>],
    ) -> Vec<RewriteCase> {
        let count = |case: &Case| {
            let tree = to_tree(&case.expr, oracle.integers);
            all.iter().map(|rewrite| rewrite.count_in(&tree)).sum::<usize>()
        };
        // A context that is itself an instance is skipped, or a bug in that rewrite would count
        // against this one.
        let wrap = |inner: &RewriteCase, context: &OperandContext| {
            let [before, after] = [&inner.before, &inner.after].map(|it| context.around(&it.expr));
            RewriteCase::new(oracle, before, after)
                .filter(|it| count(&it.after) == count(&inner.after))
        };
        let mut rewrite_cases = Vec::new();
        for samples in [HoleSampleKind::Literals, HoleSampleKind::Operations] {
            let of_head = |head| {
                contexts(head, |position, needs| samples.operand_choices(oracle, position, needs))
            };
            let contexts: Vec<OperandContext> = heads.iter().flat_map(of_head).flatten().collect();
            // To bound the number of cases, each context gets just one program that fits it. The
            // stride of 7 varies which one.
            let deeper = |inner: &[RewriteCase]| -> Vec<RewriteCase> {
                let turns = |turn: usize| inner.iter().cycle().skip(7 * turn).take(inner.len());
                let fill = |(turn, context)| turns(turn).find_map(|it| wrap(it, context));
                contexts.iter().enumerate().filter_map(fill).collect()
            };
            let alone = self.instances(oracle, samples);
            let shallow =
                alone.iter().flat_map(|it| contexts.iter().filter_map(|around| wrap(it, around)));
            let shallow: Vec<RewriteCase> = shallow.collect();
            let deep = deeper(&shallow);
            rewrite_cases.extend([deeper(&deep), alone, shallow, deep].into_iter().flatten());
            rewrite_cases.extend(
                all.iter().flat_map(|inner| self.with_nested_instance(oracle, samples, inner)),
            );
        }
        rewrite_cases
    }

    /// Returns each equation filled with `samples`, in each way whose result has no instance left.
    fn instances(&self, oracle: Oracle<'_>, samples: HoleSampleKind) -> Vec<RewriteCase> {
        let mut instances = Vec::new();
        for equation in &self.equations {
            let rows = samples.combinations(oracle, equation.holes);
            instances.extend(rows.iter().filter_map(|row| equation.filled(oracle, row)));
        }
        instances.retain(|it| self.count_in(&to_tree(&it.after.expr, oracle.integers)) == 0);
        instances
    }

    /// Returns each equation with an instance of `inner` in each hole that the equation keeps.
    fn with_nested_instance(
        &self,
        oracle: Oracle<'_>,
        samples: HoleSampleKind,
        inner: &Arc<Self>,
    ) -> Vec<RewriteCase> {
        let mut rewrite_cases = Vec::new();
        for instance in inner.instances(oracle, samples) {
            for equation in &self.equations {
                for hole in
                    (0..equation.holes).filter(|&it| equation.after.contains(&FormItem::Hole(it)))
                {
                    let mut rows = samples.combinations(oracle, equation.holes);
                    rows.iter_mut().for_each(|row| row[hole] = instance.before.expr.clone());
                    let first = rows.iter().find_map(|row| equation.filled(oracle, row));
                    rewrite_cases
                        .extend(first.map(|it| RewriteCase { inner: Some(inner.clone()), ..it }));
                }
            }
        }
        rewrite_cases
    }
}

impl RewriteCase {
    /// Returns `None` unless both programs are valid tests and have the same value.
    fn new(oracle: Oracle<'_>, before: Expr, after: Expr) -> Option<Self> {
        let valid = |expr| Some(oracle.case(expr)).filter(|case| oracle.is_valid_test(case));
        let (after, before) = (valid(after)?, valid(before)?);
        (before.outcome == after.outcome).then_some(Self { before, after, inner: None })
    }
}

impl HoleSampleKind {
    /// Returns the samples for one operand position. No integer is 0 or 1, so that no algebraic
    /// identity applies to a sample.
    fn operand_choices(
        self,
        oracle: Oracle<'_>,
        position: usize,
        needs: Option<Type>,
    ) -> Vec<Expr> {
        // Neighbouring positions get different numbers: 4, 3, 2, 4…
        let n = 4 - position as i64 % 3;
        let binary = |op, a, b| apply(op, &[int(a), int(b)]);
        let choose = |operations: [Expr; 2], literal: Expr| match self {
            HoleSampleKind::Literals => literal,
            HoleSampleKind::Operations => {
                let is_valid = |it: &Expr| oracle.is_valid_test(&oracle.case(it.clone()));
                operations.into_iter().find(is_valid).unwrap_or(literal)
            }
        };
        let number = || choose([binary(Op::Sub, n + 5, 5), binary(Op::Add, n, 2)], int(n));
        let truth =
            || choose([binary(Op::Leq, 4, n), apply(Op::IsZero, &[int(n)])], boolean(n == 4));
        match needs {
            Some(Type::Int) => vec![number()],
            Some(_) => vec![truth()],
            None => vec![number(), truth()],
        }
    }

    fn combinations(self, oracle: Oracle<'_>, holes: usize) -> Vec<Vec<Expr>> {
        combinations(
            &(0..holes).map(|hole| self.operand_choices(oracle, hole, None)).collect::<Vec<_>>(),
        )
    }
}

impl Equation {
    fn filled(&self, oracle: Oracle<'_>, fillings: &[Expr]) -> Option<RewriteCase> {
        RewriteCase::new(oracle, fill(&self.before, fillings), fill(&self.after, fillings))
    }

    /// Returns whether the expression at `root` matches the left side, walking both from the top.
    fn matches(&self, tree: &Tree, root: NodeId) -> bool {
        let (mut unread, mut fillings) = (vec![root], vec![None; self.holes]);
        self.before.iter().rev().all(|item| {
            let Some(id) = unread.pop() else { return false };
            match item {
                FormItem::Fixed(node) => {
                    unread.extend(tree.operands(id));
                    *node == tree.node(id).into()
                }
                FormItem::Hole(hole) => {
                    let first = *fillings[*hole].get_or_insert(id);
                    first == id || from_tree(tree, first) == from_tree(tree, id)
                }
            }
        })
    }
}
