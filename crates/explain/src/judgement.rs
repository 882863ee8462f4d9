//! One node of a derivation.

use conabe_core::{NodeId, Rule, Type};

/// A claim about one expression's value or type, with links to its premises.
#[derive(Debug)]
pub struct Judgement {
    pub node: NodeId,
    /// The judgement's distance from the root, whose depth is 0.
    pub depth: usize,
    pub rule: Option<Rule>,
    pub result: JudgementResult,
    /// The indices of the premises in the derivation's list of judgements.
    pub premises: Vec<usize>,
    /// The values of the premises, even folded ones, as indices in the derivation's list of values.
    pub operands: Vec<usize>,
    /// Whether the judgement has premises that are too deep to show.
    pub folded: bool,
}

/// The right-hand side of a judgement, or the reason why there is none.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum JudgementResult {
    /// The value with this index in the derivation's list of values.
    Value(usize),
    Type(Type),
    /// No rule applies to this judgement.
    Stuck,
    /// The result is unknown, because a premise, or one of its own premises, is stuck.
    Unknown,
}

impl Judgement {
    /// Adds an unfinished judgement about `node` as a premise of `parent`. Returns its index.
    pub fn add(judgements: &mut Vec<Self>, node: NodeId, parent: Option<usize>) -> usize {
        let index = judgements.len();
        let depth = parent.map_or(0, |parent| {
            judgements[parent].premises.push(index);
            judgements[parent].depth + 1
        });
        let (result, premises, operands) = (JudgementResult::Unknown, Vec::new(), Vec::new());
        judgements.push(Self {
            node,
            depth,
            rule: None,
            result,
            premises,
            operands,
            folded: false,
        });
        index
    }

    pub fn has_value(&self) -> bool {
        matches!(self.result, JudgementResult::Value(_))
    }

    pub fn is_stuck(&self) -> bool {
        self.result == JudgementResult::Stuck
    }
}
