//! A derivation as data, before it is drawn.

use std::num::NonZeroUsize;

use conabe_core::print::{abridged, sketch};
use conabe_core::{Code, Diagnostic, Failure, NodeId, Syntax, Tree, Types, eval_with};

use crate::judgement::{Judgement, Outcome};
use crate::recorder::Recorder;
use crate::{MAX_SIZE, STUCK_LABEL};

/// A tree of judgements, each following from its premises by a rule.
#[derive(Debug)]
pub struct Derivation<'a> {
    pub(crate) syntax: &'a dyn Syntax,
    pub(crate) tree: &'a Tree,
    pub(crate) relation: Relation,
    /// The root first, and every judgement before its premises.
    pub(crate) judgements: Vec<Judgement>,
    failure: Option<Failure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    EvaluatesTo,
    HasType,
}

/// One judgement of a [`Derivation`], in full.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The expression that it is about.
    pub node: NodeId,
    /// How many judgements stand below it.
    pub depth: usize,
    /// The name of its rule, unless a failure leaves that unknown.
    pub rule: Option<&'static str>,
    /// Its value or type, likewise.
    pub result: Option<String>,
    /// No rule fits it, though its premises hold.
    pub is_stuck: bool,
}

/// A judgement's two sides, in ASCII.
pub(crate) struct JudgementText {
    pub term: String,
    pub result: String,
}

impl<'a> Derivation<'a> {
    /// The big-step derivation of `tree`, as far as it goes, and at most `levels` high.
    pub fn of_value(
        syntax: &'a dyn Syntax,
        tree: &'a Tree,
        levels: Option<NonZeroUsize>,
    ) -> Result<Self, Diagnostic> {
        let mut recorder = Recorder::new(levels);
        let failure = eval_with(tree, tree.root(), |event| recorder.observe(event)).err();
        let judgements = recorder.finish();
        Self { syntax, tree, relation: Relation::EvaluatesTo, judgements, failure }.check_size()
    }

    /// The typing derivation of `tree`, at most `levels` high.
    pub fn of_type(
        syntax: &'a dyn Syntax,
        tree: &'a Tree,
        levels: Option<NonZeroUsize>,
    ) -> Result<Self, Diagnostic> {
        let types = Types::of(tree);
        let mut judgements: Vec<Judgement> = Vec::new();
        let mut pending: Vec<(NodeId, Option<usize>)> = vec![(tree.root(), None)];
        while let Some((node, parent)) = pending.pop()
            && judgements.len() <= MAX_SIZE
        {
            let index = Judgement::add(&mut judgements, node, parent);
            let judgement = &mut judgements[index];
            if !types.fits(node) {
                judgement.outcome = Outcome::Stuck;
            } else {
                judgement.rule = Some(tree.node(node).first_rule());
                if types.is_well_typed(tree, node) {
                    judgement.outcome = Outcome::Type(types.type_of(node));
                }
            }
            if levels.is_some_and(|levels| judgement.depth + 1 == levels.get()) {
                judgement.folded = tree.node(node).op().is_some();
            } else {
                pending.extend(tree.operands(node).rev().map(|operand| (operand, Some(index))));
            }
        }
        Self { syntax, tree, relation: Relation::HasType, judgements, failure: None }.check_size()
    }

    /// Why the evaluation got stuck, if it did.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// The root, and then each judgement before its premises.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = Line> {
        self.judgements.iter().map(|judgement| Line {
            node: judgement.node,
            depth: judgement.depth,
            rule: self.rule_name(judgement),
            result: match &judgement.outcome {
                Outcome::Value(value) => Some(self.syntax.spell(value)),
                Outcome::Type(ty) => Some(ty.to_string()),
                Outcome::Stuck | Outcome::Unknown => None,
            },
            is_stuck: judgement.outcome == Outcome::Stuck,
        })
    }

    fn check_size(self) -> Result<Self, Diagnostic> {
        if self.judgements.len() <= MAX_SIZE {
            return Ok(self);
        }
        let message = "the derivation is larger than the limit of 2,000 judgements";
        Err(Diagnostic::new(Code::TooLargeToShow, message)
            .label(self.tree.span(self.tree.root()), "too much to draw")
            .help("fold the deeper judgements, as with `--depth 5`"))
    }

    pub(crate) fn rule_name(&self, judgement: &Judgement) -> Option<&'static str> {
        let names = self.syntax.rule_names(judgement.rule?);
        Some(match self.relation {
            Relation::EvaluatesTo => names.evaluation,
            Relation::HasType => names.typing,
        })
    }

    /// What to write beside the judgement's bar.
    pub(crate) fn label(&self, judgement: &Judgement) -> &'static str {
        let unnamed = if judgement.outcome == Outcome::Stuck { STUCK_LABEL } else { "" };
        self.rule_name(judgement).unwrap_or(unnamed)
    }

    /// The judgement in about so many `columns`, with the inner parts of a long term left out.
    pub(crate) fn judgement_text(&self, judgement: &Judgement, columns: usize) -> JudgementText {
        let result = match &judgement.outcome {
            Outcome::Value(value) => abridged(self.syntax, value, (columns * 3 / 4).max(20)),
            Outcome::Type(ty) => ty.to_string(),
            Outcome::Stuck | Outcome::Unknown => "?".to_owned(),
        };
        let room = columns.saturating_sub(result.len() + JudgementText::SYMBOL_WIDTH);
        JudgementText { term: sketch(self.syntax, self.tree, judgement.node, room), result }
    }
}

impl Relation {
    pub fn symbol(self) -> char {
        match self {
            Relation::EvaluatesTo => '⇓',
            Relation::HasType => ':',
        }
    }
}

impl JudgementText {
    /// The columns that the relation's symbol takes, with its spaces.
    pub const SYMBOL_WIDTH: usize = 3;

    pub fn width(&self) -> usize {
        self.term.len() + Self::SYMBOL_WIDTH + self.result.len()
    }

    pub fn joined(&self, relation: Relation) -> String {
        format!("{} {} {}", self.term, relation.symbol(), self.result)
    }
}
