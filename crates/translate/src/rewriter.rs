//! Builds the translated tree from a scheme's templates, with a stack in place of recursion.

use conabe_core::{Diagnostic, NodeId, Op, Program, Span, Tree, Type, Types, Value, limits};

use crate::Translation;
use crate::note::Reason;

const MOST_NOTES: usize = 3;
/// The most nodes that [`Rewriter::copy_if_shared`] looks at.
const TWIG: usize = 32;
/// A text within the limit has no more, and memory would not hold many more.
const MOST_NODES: usize = limits::TEXT_BYTES;

/// What the translation of an expression is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    /// Its value.
    Value,
    /// Its truth, where the source language takes an integer as a test.
    Test,
    /// Its value, where the source language fails on an integer.
    Boolean,
}

/// One piece of a template. A template lists operands first and then their operator.
#[derive(Clone, Copy)]
pub enum Piece {
    Translate(NodeId, Use),
    Int(u8),
    Bool(bool),
    Apply(Op),
}

pub struct Rewriter<'t> {
    pub source: &'t Tree,
    types: Types,
    /// The pieces still to write, last first, each with the node whose template it is in.
    pending: Vec<(Piece, NodeId)>,
    target: Tree,
    rewrites: usize,
    reasons: Vec<(Reason, NodeId)>,
}

pub fn translate(
    mut program: Program<'_>,
    expand: impl Fn(&mut Rewriter<'_>, NodeId, Use),
) -> Result<Translation<'_>, Diagnostic> {
    let source = &program.tree;
    let mut rewriter = Rewriter {
        source,
        types: Types::of(source),
        pending: vec![(Piece::Translate(source.root(), Use::Value), source.root())],
        target: Tree::default(),
        rewrites: 0,
        reasons: Vec::new(),
    };
    while let Some((piece, origin)) = rewriter.pending.pop() {
        match piece {
            Piece::Translate(id, Use::Value) if rewriter.copy_if_shared(id) => {}
            Piece::Translate(id, wanted) => expand(&mut rewriter, id, wanted),
            Piece::Int(n) => rewriter.invent(i64::from(n).into(), origin),
            Piece::Bool(truth) => rewriter.invent(Value::Bool(truth), origin),
            Piece::Apply(op) => rewriter.target.push_op(op, source.span(origin)),
        }
        if rewriter.target.size() + rewriter.pending.len() > MOST_NODES {
            return Err(limits::text_too_long("the translation"));
        }
    }
    let Rewriter { mut target, rewrites, mut reasons, .. } = rewriter;
    target.set_integers(source.integers());
    reasons.sort_by_key(|&(_, id)| source.span(id).start());
    let notes = reasons.into_iter().map(|(reason, id)| reason.note(source.span(id))).collect();
    program.tree = target;
    Ok(Translation { program, rewrites, notes })
}

impl Rewriter<'_> {
    /// Has `template` written as the translation of `id`.
    #[inline]
    pub fn write<const N: usize>(&mut self, id: NodeId, template: [Piece; N]) {
        self.pending.extend(template.into_iter().rev().map(|piece| (piece, id)));
    }

    /// Translates `id` word for word.
    #[inline]
    pub fn keep(&mut self, id: NodeId) {
        let node = self.source.node(id);
        let Some(op) = node.op() else { return self.target.push(node, self.source.span(id)) };
        self.pending.push((Piece::Apply(op), id));
        for operand in self.source.operands(id).rev() {
            self.pending.push((Piece::Translate(operand, Use::Value), id));
        }
    }

    /// Records why the expression at `id` is not translated word for word.
    pub fn note(&mut self, id: NodeId, reason: Reason) {
        self.rewrites += 1;
        if self.reasons.len() < MOST_NOTES {
            self.reasons.push((reason, id));
        }
    }

    #[inline]
    pub fn operands<const N: usize>(&self, id: NodeId) -> [NodeId; N] {
        std::array::from_fn(|position| self.source.operand(id, position))
    }

    #[inline]
    pub fn type_of(&self, id: NodeId) -> Type {
        self.types.type_of(id)
    }

    #[inline]
    pub fn can_fail(&self, id: NodeId) -> bool {
        self.types.can_fail(id)
    }

    /// Copies a small expression of only arithmetic at once. Most of a large tree is such twigs.
    #[inline]
    fn copy_if_shared(&mut self, id: NodeId) -> bool {
        let is_shared = |id| {
            matches!(
                self.source.node(id).op(),
                None | Some(Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Leq | Op::IsZero)
            )
        };
        let twig = self.source.subtree(id);
        let copies = twig.len() <= TWIG && twig.clone().all(is_shared);
        if copies {
            twig.for_each(|id| self.target.push(self.source.node(id), self.source.span(id)));
        }
        copies
    }

    /// Writes a literal that the source lacks. Its place decides where comments go around it.
    fn invent(&mut self, value: Value, origin: NodeId) {
        let mut place = self.source.span(origin).start();
        if self.target.size() > 0 {
            place = place.max(self.target.span(self.target.root()).end());
        }
        self.target.push_value(value, Span::at(place, 0));
    }
}
