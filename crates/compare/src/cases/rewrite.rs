//! The rewrites that an optimizer is asked for, and programs with one instance planted in each.

use std::sync::Arc;

use conabe_core::{Code, Diagnostic, NodeId, Syntax, Tree};

use crate::cases::case::Case;
use crate::cases::forms::form::{DerivedForm, Slot, fill};
use crate::cases::forms::list::Forms;
use crate::cases::forms::read;
use crate::cases::job::Job;
use crate::cases::loose::{LooseNode, copy};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::samples::{MOST_HOLES, Pair, Samples};

/// The course's own rewrites: each one's name, and its shapes.
const BUILT_IN: [(&str, &[&str]); 2] = [
    ("plus-zero", &["$x + 0 means $x"]),
    ("if-literal", &["if true then $a else $b means $a", "if false then $a else $b means $b"]),
];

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
        let oracle = Oracle::new(syntax, options.for_job(Job::Optimizer));
        !self.instances(oracle, &Samples::compound(oracle)).is_empty()
    }

    /// How many places in `tree` it applies to.
    pub(crate) fn count_in(&self, tree: &Tree) -> usize {
        let is_instance = |&id: &NodeId| self.shapes.iter().any(|shape| shape.fits(tree, id));
        tree.ids().filter(is_instance).count()
    }

    /// An instance by itself, in each place of each operation and form, and deeper down.
    pub(crate) fn plant(&self, oracle: Oracle<'_>, forms: &Forms) -> Vec<Planted> {
        let mut planted = Vec::new();
        // Literals show the rewrite even where the operator of the other samples is wrong.
        for samples in [Samples::literals(), Samples::compound(oracle)] {
            let instances = self.instances(oracle, &samples);
            let surround = |inner: &Pair| samples.under_each_operation(oracle, inner);
            let mut shallow: Vec<Pair> = instances.iter().flat_map(surround).collect();
            shallow.retain(|pair| self.planted(oracle, pair, None).is_some());
            let deep = self.one_level_deeper(oracle, &samples, shallow.iter());
            let deepest = self.one_level_deeper(oracle, &samples, deep.iter().step_by(3));

            for pair in instances.iter().chain(&shallow).chain(&deep).chain(&deepest) {
                planted.extend(self.planted(oracle, pair, None));
            }
            for form in &forms.0 {
                let rows = instances.iter().flat_map(|inner| samples.around(inner, form.holes));
                planted.extend(rows.filter_map(|row| self.planted(oracle, &row, Some(form))));
            }
        }
        planted
    }

    /// Each of `pairs` under one more operation. These take turns, so that few programs meet many.
    fn one_level_deeper<'p>(
        &self,
        oracle: Oracle<'_>,
        samples: &Samples,
        pairs: impl Iterator<Item = &'p Pair>,
    ) -> Vec<Pair> {
        let mut deeper = Vec::new();
        for (turn, pair) in pairs.enumerate() {
            let mut outer = samples.under_each_operation(oracle, pair);
            let start = 7 * turn % outer.len().max(1);
            outer.rotate_left(start);
            deeper.extend(outer.into_iter().find(|it| self.planted(oracle, it, None).is_some()));
        }
        deeper
    }

    /// Each shape, with its holes filled by `samples` in each way that is fair to ask.
    fn instances(&self, oracle: Oracle<'_>, samples: &Samples) -> Vec<Pair> {
        let mut instances = Vec::new();
        for shape in &self.shapes {
            for fillings in samples.rows(shape.holes) {
                instances.push([&shape.before, &shape.after].map(|side| fill(side, &fillings)));
            }
        }
        instances.retain(|pair| self.planted(oracle, pair, None).is_some());
        instances
    }

    /// The cases for `pair`, or for `form` filled with it, if they are fair to ask: there is just
    /// one instance, and the rewrite leaves none and keeps the value.
    fn planted(
        &self,
        oracle: Oracle<'_>,
        pair: &Pair,
        form: Option<&Arc<DerivedForm>>,
    ) -> Option<Planted> {
        let case = |nodes: &[LooseNode], instances: usize| {
            let case = match form {
                Some(form) => oracle.filled(form, nodes.to_vec()),
                None => oracle.case(nodes.to_vec()),
            };
            (oracle.may_ask(&case) && self.count_in(&case.tree) == instances).then_some(case)
        };
        let (after, before) = (case(&pair[1], 0)?, case(&pair[0], 1)?);
        (before.outcome == after.outcome).then_some(Planted { before, after })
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
