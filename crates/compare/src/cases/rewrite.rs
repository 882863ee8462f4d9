//! The rewrites that an optimizer is asked for, and programs with one instance planted in each.

use std::sync::Arc;

use conabe_core::{Code, Diagnostic, NodeId, Op, Syntax, Tree};

use crate::cases::case::Case;
use crate::cases::forms::form::{DerivedForm, Slot, fill};
use crate::cases::forms::list::Forms;
use crate::cases::forms::read;
use crate::cases::job::Job;
use crate::cases::loose::{LooseNode, apply, boolean, copy, int};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;

/// The course's own rewrites: each one's name, and its shapes.
const BUILT_IN: [(&str, &[&str]); 2] = [
    ("plus-zero", &["$x + 0 means $x"]),
    ("if-literal", &["if true then $a else $b means $a", "if false then $a else $b means $b"]),
];

/// The most holes in a rewrite. Each is tried with both types.
const MOST_HOLES: usize = 6;

/// A rewrite such as `$x + 0 means $x`. All its shapes earn one mark together.
#[derive(Debug)]
pub struct Rewrite {
    pub(crate) name: Arc<str>,
    shapes: Vec<Shape>,
}

#[derive(Debug)]
struct Shape {
    before: Vec<Slot<LooseNode>>,
    after: Vec<Slot<LooseNode>>,
    holes: usize,
}

/// A program with one instance of a rewrite in it, and the same with the rewrite made.
pub struct Planted {
    pub before: Case,
    pub after: Case,
}

/// One expression, before and after the rewrite.
type Pair = [Vec<LooseNode>; 2];

impl Rewrite {
    /// The course's own. `syntax` is the whole of ABE.
    pub fn built_in(syntax: &dyn Syntax) -> Vec<Self> {
        let named = |(name, shapes): (&str, &[&str])| {
            let shapes = shapes.iter().flat_map(|text| Self::read(syntax, text));
            Self { name: name.into(), shapes: shapes.flat_map(|it| it.shapes).collect() }
        };
        BUILT_IN.into_iter().map(named).collect()
    }

    /// Reads `BEFORE means AFTER`, where both sides are programs with holes.
    pub fn read(syntax: &dyn Syntax, text: &str) -> Result<Self, Diagnostic> {
        let (before, DerivedForm { name, right: after, holes, .. }) = read::equation(syntax, text)?;
        if holes > MOST_HOLES {
            let message = format!("a rewrite may have at most {MOST_HOLES} holes");
            return Err(Diagnostic::new(Code::BadForm, message));
        }
        Ok(Self { name, shapes: vec![Shape { before, after, holes }] })
    }

    /// The name of its mark.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether some program within `options` has an instance whose value the rewrite keeps.
    pub fn applies(&self, syntax: &dyn Syntax, options: Options) -> bool {
        !self.instances(Oracle::new(syntax, options.for_job(Job::Optimizer))).is_empty()
    }

    /// How many places in `tree` it applies to.
    pub(crate) fn count_in(&self, tree: &Tree) -> usize {
        let is_instance = |&id: &NodeId| self.shapes.iter().any(|shape| shape.fits(tree, id));
        tree.ids().filter(is_instance).count()
    }

    /// An instance by itself, in each place of each operation and form, and three levels down.
    pub(crate) fn plant(&self, oracle: Oracle<'_>, forms: &Forms) -> Vec<Planted> {
        let instances = self.instances(oracle);
        let below = |inner: &Pair| self.under_each_operation(oracle, inner);
        let mut pairs = instances.clone();
        pairs.extend(instances.iter().flat_map(below));
        let shallow = pairs[instances.len()..].to_vec();
        for (index, pair) in shallow.iter().enumerate() {
            // Each goes under different operations, so that few programs meet many.
            let next = |pair: &Pair| below(pair).into_iter().cycle().nth(index);
            pairs.extend(std::iter::successors(next(pair), next).take(2));
        }
        let mut planted: Vec<Planted> =
            pairs.into_iter().map(|pair| Planted::of(pair, |it| oracle.case(it))).collect();
        for form in &forms.0 {
            for pair in instances.iter().flat_map(|it| beside_samples(oracle, it, form.holes)) {
                let candidate = Planted::of(pair, |nodes| oracle.filled(form, nodes));
                planted.extend(self.is_fair(oracle, &candidate).then_some(candidate));
            }
        }
        planted
    }

    /// Each shape, with its holes filled by samples in each way that is fair to ask.
    fn instances(&self, oracle: Oracle<'_>) -> Vec<Pair> {
        let mut instances = Vec::new();
        for shape in &self.shapes {
            for fillings in sample_rows(oracle, shape.holes) {
                instances.push([&shape.before, &shape.after].map(|side| fill(side, &fillings)));
            }
        }
        self.keep_fair(oracle, instances)
    }

    fn under_each_operation(&self, oracle: Oracle<'_>, inner: &Pair) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for op in oracle.options.ops(oracle.syntax) {
            let rows = beside_samples(oracle, inner, op.arity());
            pairs.extend(rows.into_iter().map(|row| row.map(|operands| apply(op, &[operands]))));
        }
        self.keep_fair(oracle, pairs)
    }

    fn keep_fair(&self, oracle: Oracle<'_>, mut pairs: Vec<Pair>) -> Vec<Pair> {
        pairs.retain(|pair| self.is_fair(oracle, &Planted::of(pair.clone(), |it| oracle.case(it))));
        pairs
    }

    /// Whether there is just one instance, and the rewrite leaves none and keeps the value.
    fn is_fair(&self, oracle: Oracle<'_>, Planted { before, after }: &Planted) -> bool {
        oracle.may_ask(before)
            && oracle.may_ask(after)
            && before.outcome == after.outcome
            && (self.count_in(&before.tree), self.count_in(&after.tree)) == (1, 0)
    }
}

impl Planted {
    fn of([before, after]: Pair, case: impl Fn(Vec<LooseNode>) -> Case) -> Self {
        Self { before: case(before), after: case(after) }
    }
}

impl Shape {
    /// Whether the expression at `root` has this shape. Both are read from their last node.
    fn fits(&self, tree: &Tree, root: NodeId) -> bool {
        let (mut unread, mut fillings) = (vec![root], vec![None; self.holes]);
        self.before.iter().rev().all(|slot| {
            let Some(id) = unread.pop() else { return false };
            match slot {
                Slot::Fixed(node) => {
                    unread.extend(tree.operands(id));
                    *node == tree.node(id).into()
                }
                Slot::Hole(hole) => {
                    let first = *fillings[*hole].get_or_insert(id);
                    first == id || copy(tree, first) == copy(tree, id)
                }
            }
        })
    }
}

/// Rows of `length` expressions, with `inner` in each place and samples in the others.
fn beside_samples(oracle: Oracle<'_>, inner: &Pair, length: usize) -> Vec<Pair> {
    let mut rows = Vec::new();
    for others in sample_rows(oracle, length.saturating_sub(1).min(MOST_HOLES)) {
        for place in (0..length).filter(|_| others.len() + 1 == length) {
            let (left, right) = (others[..place].concat(), others[place..].concat());
            rows.push(inner.each_ref().map(|inner| [&left[..], inner, &right].concat()));
        }
    }
    rows
}

/// Rows of `length` samples, with integers and booleans in every order.
fn sample_rows(oracle: Oracle<'_>, length: usize) -> Vec<Vec<Vec<LooseNode>>> {
    let mut rows = vec![Vec::new()];
    for place in 0..length {
        let extend =
            |row: Vec<_>| samples(oracle, place).map(|it| [row.clone(), vec![it]].concat());
        rows = rows.into_iter().flat_map(extend).collect();
    }
    rows
}

/// A small integer and a boolean for this `place` in a row. Neither is a literal, a zero or a
/// one, so an optimizer has nothing to make of them but their values.
fn samples(oracle: Oracle<'_>, place: usize) -> [Vec<LooseNode>; 2] {
    let n = 4 - (place % 3) as i64;
    let first_fair = |ways: [Vec<LooseNode>; 3]| {
        let fair = ways.iter().find(|nodes| oracle.may_ask(&oracle.case(nodes.to_vec())));
        fair.unwrap_or(&ways[0]).clone()
    };
    let on = |op, a, b| apply(op, &[int(a), int(b)]);
    [
        first_fair([on(Op::Sub, n + 5, 5), on(Op::Add, n, 2), int(n)]),
        first_fair([on(Op::Leq, 4, n), apply(Op::IsZero, &[int(n)]), boolean(place == 0)]),
    ]
}
