//! One form: what the interpreter is given, and the program of ours that it stands for.

use std::sync::Arc;

use conabe_core::print::flat;
use conabe_core::{Node, NodeId, Syntax, Tree, Value, eval_with};

use crate::cases::course::Course;
use crate::cases::loose::{LooseNode, build, copy};

/// `(or $a $b) means (if $a $a $b)`
#[derive(Debug)]
pub struct DerivedForm {
    /// The name of its mark: its left side, or the name of a built-in form.
    pub name: Arc<str>,
    pub left: Vec<Slot<String>>,
    pub right: Vec<Slot<LooseNode>>,
    pub holes: usize,
    /// With none, the right side is the meaning whatever fills the holes.
    pub domain: Option<Domain>,
}

/// Whether a form is defined on these values of its holes. One that fails has none.
pub type Domain = fn(&[Option<Value>]) -> bool;

#[derive(Debug)]
pub enum Slot<T> {
    Fixed(T),
    Hole(usize),
}

impl DerivedForm {
    /// What fills each hole, of the expressions in `tree`.
    pub fn fillings(&self, tree: &Tree) -> Vec<NodeId> {
        (0..self.holes).rev().map(|back| tree.recent(back)).collect()
    }

    /// The right side, filled from `tree`.
    pub fn meaning(&self, tree: &Tree) -> Tree {
        let fillings: Vec<_> = self.fillings(tree).into_iter().map(|id| copy(tree, id)).collect();
        build(fill(&self.right, &fillings), tree.integers())
    }

    pub fn is_defined_on(&self, tree: &Tree) -> bool {
        let value = |id| eval_with(tree, id, |_| {}).ok();
        let values = || self.fillings(tree).into_iter().map(value).collect::<Vec<_>>();
        self.domain.is_none_or(|domain| domain(&values()))
    }

    /// The words of the left side that are no holes.
    pub fn fixed_words(&self) -> impl Iterator<Item = &str> {
        self.words().into_iter().filter_map(|slot| match slot {
            Slot::Fixed(word) => Some(word),
            Slot::Hole(_) => None,
        })
    }

    /// The left side with no brackets, word by word.
    pub fn words(&self) -> Vec<Slot<&str>> {
        let mut all = Vec::new();
        for slot in &self.left {
            match slot {
                Slot::Fixed(text) => all.extend(bare_words(text).map(Slot::Fixed)),
                Slot::Hole(hole) => all.push(Slot::Hole(*hole)),
            }
        }
        all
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

/// `slots`, with `fillings` in the holes.
pub fn fill(slots: &[Slot<LooseNode>], fillings: &[Vec<LooseNode>]) -> Vec<LooseNode> {
    let nodes = slots.iter().flat_map(|slot| match slot {
        Slot::Fixed(node) => std::slice::from_ref(node),
        Slot::Hole(hole) => &fillings[*hole],
    });
    nodes.cloned().collect()
}

/// The words of `Plus (Num 1) (Num 2)`. Each constructor has its own number of fields, so the
/// brackets say nothing more.
pub fn bare_words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '\t', '\n', '(', ')']).filter(|word| !word.is_empty())
}
