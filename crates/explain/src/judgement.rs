//! One node of a derivation.

use conabe_core::{NodeId, Rule, Type, Value};

#[derive(Debug)]
pub struct Judgement {
    pub node: NodeId,
    /// How many judgements stand below it.
    pub depth: usize,
    pub rule: Option<Rule>,
    pub outcome: Outcome,
    pub premises: Vec<usize>,
    /// It has premises, but they are too deep to show.
    pub folded: bool,
}

#[derive(PartialEq, Debug)]
pub enum Outcome {
    Value(Value),
    Type(Type),
    /// No rule fits this judgement.
    Stuck,
    /// No rule fits a judgement above it.
    Unknown,
}

impl Judgement {
    /// Adds an open judgement about `node` as a premise of `parent`, and gives its index.
    pub fn add(judgements: &mut Vec<Self>, node: NodeId, parent: Option<usize>) -> usize {
        let index = judgements.len();
        let depth = parent.map_or(0, |parent| {
            judgements[parent].premises.push(index);
            judgements[parent].depth + 1
        });
        let (outcome, premises) = (Outcome::Unknown, Vec::new());
        judgements.push(Self { node, depth, rule: None, outcome, premises, folded: false });
        index
    }
}
