//! Forms: what an assignment adds to a language, each defined by a program of ours.

mod comments;
mod fill;
mod read;

use std::sync::Arc;

use conabe_core::print::flat;
use conabe_core::{Diagnostic, Node, NodeId, Syntax, Tree};

use super::options::Course;
use super::parts::{Part, build, copy};
use super::{Case, Maker};
use crate::Options;

/// The forms of one file, such as `(or $a $b) means (if $a $a $b)`.
#[derive(Clone, Debug)]
pub struct Forms(Vec<Arc<Form>>);

#[derive(Debug)]
pub struct Form {
    /// The left side, as it is written.
    pub name: Arc<str>,
    left: Vec<Slot<String>>,
    right: Vec<Slot<Part>>,
    pub holes: usize,
}

#[derive(Debug)]
enum Slot<T> {
    Fixed(T),
    Hole(usize),
}

impl Forms {
    /// Reads a forms file. `syntax` reads the right sides, so it should be a whole language.
    pub fn read(syntax: &dyn Syntax, text: &str) -> Result<Self, Diagnostic> {
        Ok(Self(read::forms(syntax, text)?.into_iter().map(Arc::new).collect()))
    }

    /// Cases for each form, whose holes hold programs of `syntax` within `options`.
    pub fn cases(&self, syntax: &dyn Syntax, options: Options, seed: u64) -> Vec<Case> {
        self.0.iter().flat_map(|form| fill::cases(Maker { syntax, options }, form, seed)).collect()
    }

    /// The names on the left sides, such as `Between`.
    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        let is_between = |c: char| c.is_whitespace() || "()".contains(c);
        self.0.iter().flat_map(move |form| form.name.split(is_between))
    }
}

impl Form {
    /// What fills each hole, of the expressions in `tree`.
    pub fn fillings(&self, tree: &Tree) -> Vec<NodeId> {
        (0..self.holes).rev().map(|back| tree.recent(back)).collect()
    }

    /// The right side, filled from `tree`.
    pub fn meaning(&self, tree: &Tree) -> Tree {
        let fillings = self.fillings(tree);
        let parts = self.right.iter().flat_map(|slot| match slot {
            Slot::Fixed(part) => vec![part.clone()],
            Slot::Hole(hole) => copy(tree, fillings[*hole]),
        });
        build(parts, tree.integers())
    }

    /// The left side, filled from `tree`.
    pub fn text(&self, syntax: &dyn Syntax, tree: &Tree) -> String {
        self.spell(tree, |id| {
            // Nothing is known of how tightly an infix form binds.
            let is_atom = match tree.node(id) {
                Node::Int(numeral) => !numeral.is_negative(),
                Node::Bool(_) => true,
                Node::Apply(_) => false,
            };
            let text = flat(syntax, tree, id);
            if is_atom || Course::of(syntax) == Course::Con { text } else { format!("({text})") }
        })
    }

    /// The left side, with the words that `spell` gives for each expression in `tree`.
    pub fn spell(&self, tree: &Tree, spell: impl Fn(NodeId) -> String) -> String {
        let fillings = self.fillings(tree);
        let words = self.left.iter().map(|slot| match slot {
            Slot::Fixed(text) => text.clone(),
            Slot::Hole(hole) => spell(fillings[*hole]),
        });
        words.collect()
    }
}
