//! The rewrites that an optimizer is asked for, and programs with one instance planted in each.

use std::sync::Arc;

use conabe_core::{Code, Diagnostic, NodeId, Op, Syntax, Tree, Type};

use crate::cases::case::Case;
use crate::cases::forms::parse;
use crate::cases::job::Job;
use crate::cases::operand_context::{OperandContext, combinations, contexts};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{
    DerivedForm, Expr, PostfixNode, TemplateItem, apply, boolean, fill, from_tree, int, to_tree,
};

/// The most holes of a rewrite. Each is tried with both types.
const MAX_HOLES: usize = 6;

/// The course's own rewrites: each one's name, and its shapes.
const BUILT_IN: [(&str, &[&str]); 2] = [
    ("plus-zero", &["$x + 0 means $x"]),
    ("if-literal", &["if true then $a else $b means $a", "if false then $a else $b means $b"]),
];

/// A rewrite such as `$x + 0 means $x`. All its shapes earn one mark together.
#[derive(Debug)]
pub struct Rewrite {
    pub(crate) name: Arc<str>,
    equations: Vec<Equation>,
}

#[derive(Debug)]
struct Equation {
    before: Vec<TemplateItem<PostfixNode>>,
    after: Vec<TemplateItem<PostfixNode>>,
    holes: usize,
}

/// A program with an instance of a rewrite in it, and the same with that rewrite made.
#[derive(Debug)]
pub struct RewriteCase {
    pub before: Case,
    pub after: Case,
    /// The rewrite that is still to be made in `after`, if one is.
    pub inner: Option<Arc<Rewrite>>,
}

/// What fills a rewrite's holes, and stands beside its instances.
#[derive(Clone, Copy)]
enum SampleKind {
    /// They show the rewrite even where the operators of the others are wrong.
    Literals,
    Operations,
}

impl Rewrite {
    /// The course's own. `syntax` is the whole of ABE.
    pub fn built_in(syntax: &dyn Syntax) -> Vec<Self> {
        let named = |(name, equations): (&str, &[&str])| {
            let equations = equations.iter().flat_map(|text| Self::read(syntax, text));
            Self { name: name.into(), equations: equations.flat_map(|it| it.equations).collect() }
        };
        BUILT_IN.into_iter().map(named).collect()
    }

    /// Reads `BEFORE means AFTER`, where both sides are programs with holes.
    pub fn read(syntax: &dyn Syntax, text: &str) -> Result<Self, Diagnostic> {
        let (before, DerivedForm { name, expansion: after, holes, .. }) =
            parse::equation(syntax, text)?;
        if holes > MAX_HOLES {
            let message = format!("a rewrite may have at most {MAX_HOLES} holes");
            return Err(Diagnostic::new(Code::BadForm, message));
        }
        Ok(Self { name, equations: vec![Equation { before, after, holes }] })
    }

    /// The name of its mark.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether some program within `options` has an instance whose value the rewrite keeps.
    pub fn applies(&self, syntax: &dyn Syntax, options: Options) -> bool {
        let oracle = Oracle::new(syntax, options.for_job(Job::Optimizer));
        !self.instances(oracle, SampleKind::Operations).is_empty()
    }

    /// Whether what was `made` of a trial's `before` is as simple as the `control`, of its `after`.
    pub(crate) fn is_performed(&self, trial: &RewriteCase, made: &Tree, control: &Tree) -> bool {
        let mut counted = trial.inner.as_deref().into_iter().chain([self]);
        counted.all(|rewrite| rewrite.count_in(made) <= rewrite.count_in(control))
            && made.size() <= control.size().max(to_tree(&trial.after.expr, made.integers()).size())
    }

    /// How many places in `tree` it applies to.
    fn count_in(&self, tree: &Tree) -> usize {
        let is_instance =
            |&id: &NodeId| self.equations.iter().any(|equation| equation.matches(tree, id));
        tree.ids().filter(is_instance).count()
    }

    /// An instance by itself, in each place of each of `heads`, deeper down, and around an instance
    /// of each of `all` the optimizer's rewrites.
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
        // Under another rewrite, the instance would be missed through that one's fault.
        let wrap = |inner: &RewriteCase, context: &OperandContext| {
            let [before, after] = [&inner.before, &inner.after].map(|it| context.around(&it.expr));
            RewriteCase::new(oracle, before, after)
                .filter(|it| count(&it.after) == count(&inner.after))
        };
        let mut rewrite_cases = Vec::new();
        for samples in [SampleKind::Literals, SampleKind::Operations] {
            let of_head = |head| {
                contexts(head, |position, needs| samples.operand_choices(oracle, position, needs))
            };
            let contexts: Vec<OperandContext> = heads.iter().flat_map(of_head).flatten().collect();
            // Each context gets one of the programs that fit it, and those take turns.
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

    /// Each shape, filled with `samples` in each way that leaves no instance once it is rewritten.
    fn instances(&self, oracle: Oracle<'_>, samples: SampleKind) -> Vec<RewriteCase> {
        let mut instances = Vec::new();
        for equation in &self.equations {
            let rows = samples.combinations(oracle, equation.holes);
            instances.extend(rows.iter().filter_map(|row| equation.filled(oracle, row)));
        }
        instances.retain(|it| self.count_in(&to_tree(&it.after.expr, oracle.integers)) == 0);
        instances
    }

    /// Each shape, with an instance of `inner` in each hole that it keeps.
    fn with_nested_instance(
        &self,
        oracle: Oracle<'_>,
        samples: SampleKind,
        inner: &Arc<Self>,
    ) -> Vec<RewriteCase> {
        let mut rewrite_cases = Vec::new();
        for instance in inner.instances(oracle, samples) {
            for equation in &self.equations {
                for hole in (0..equation.holes)
                    .filter(|&it| equation.after.contains(&TemplateItem::Hole(it)))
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
    /// There is none unless both are fair to ask, and have the same value.
    fn new(oracle: Oracle<'_>, before: Expr, after: Expr) -> Option<Self> {
        let fair = |expr| Some(oracle.case(expr)).filter(|case| oracle.is_valid_test(case));
        let (after, before) = (fair(after)?, fair(before)?);
        (before.outcome == after.outcome).then_some(Self { before, after, inner: None })
    }
}

impl SampleKind {
    /// No integer is a zero or a one, so an optimizer has nothing to make of them but their values.
    fn operand_choices(
        self,
        oracle: Oracle<'_>,
        position: usize,
        needs: Option<Type>,
    ) -> Vec<Expr> {
        let (n, on) = (4 - position as i64 % 3, |op, a, b| apply(op, &[int(a), int(b)]));
        let numbers = [on(Op::Sub, n + 5, 5), on(Op::Add, n, 2), int(n)];
        let truths = [on(Op::Leq, 4, n), apply(Op::IsZero, &[int(n)]), boolean(n == 4)];
        let choose = |[first, second, literal]: [Expr; 3]| {
            let is_valid = |it: &Expr| oracle.is_valid_test(&oracle.case(it.clone()));
            let operation = [first, second].into_iter().find(is_valid);
            operation.filter(|_| matches!(self, SampleKind::Operations)).unwrap_or(literal)
        };
        match needs {
            Some(Type::Int) => vec![choose(numbers)],
            Some(_) => vec![choose(truths)],
            None => vec![choose(numbers), choose(truths)],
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

    /// Whether the expression at `root` has this shape. Both are read from their last node.
    fn matches(&self, tree: &Tree, root: NodeId) -> bool {
        let (mut unread, mut fillings) = (vec![root], vec![None; self.holes]);
        self.before.iter().rev().all(|item| {
            let Some(id) = unread.pop() else { return false };
            match item {
                TemplateItem::Fixed(node) => {
                    unread.extend(tree.operands(id));
                    *node == tree.node(id).into()
                }
                TemplateItem::Hole(hole) => {
                    let first = *fillings[*hole].get_or_insert(id);
                    first == id || from_tree(tree, first) == from_tree(tree, id)
                }
            }
        })
    }
}
