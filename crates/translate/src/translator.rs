//! Builds the translated tree from a scheme's templates, with a stack in place of recursion.

use conabe_core::{Diagnostic, NodeId, Op, Program, Span, Tree, Type, Types, Value, limits};

use crate::Translation;
use crate::note::RewriteReason;

const MAX_NOTES: usize = 3;
/// The most nodes that [`Translator::copy_if_arithmetic`] looks at.
const MAX_COPIED_NODES: usize = 32;
/// A text within the limit has no more, and memory would not hold many more.
const MAX_NODES: usize = limits::TEXT_BYTES;

/// What the translation of an expression is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// Its value.
    Value,
    /// Its truth, where the source language takes an integer as a test.
    Condition,
    /// Its value, where the source language fails on an integer.
    Boolean,
}

/// One piece of a template. A template lists operands first and then their operator.
#[derive(Clone, Copy)]
pub enum TemplateItem {
    Translate(NodeId, Context),
    Int(u8),
    Bool(bool),
    Apply(Op),
}

pub struct Translator<'t> {
    pub source: &'t Tree,
    types: Types,
    /// The pieces still to write, last first, each with the node whose template it is in.
    pending: Vec<(TemplateItem, NodeId)>,
    target: Tree,
    rewrites: usize,
    reasons: Vec<(RewriteReason, NodeId)>,
}

pub fn translate(
    mut program: Program<'_>,
    expand: impl Fn(&mut Translator<'_>, NodeId, Context),
) -> Result<Translation<'_>, Diagnostic> {
    let source = &program.tree;
    let mut translator = Translator {
        source,
        types: Types::of(source),
        pending: vec![(TemplateItem::Translate(source.root(), Context::Value), source.root())],
        target: Tree::default(),
        rewrites: 0,
        reasons: Vec::new(),
    };
    while let Some((item, origin)) = translator.pending.pop() {
        match item {
            TemplateItem::Translate(id, Context::Value) if translator.copy_if_arithmetic(id) => {}
            TemplateItem::Translate(id, context) => expand(&mut translator, id, context),
            TemplateItem::Int(n) => translator.push_new_literal(i64::from(n).into(), origin),
            TemplateItem::Bool(truth) => translator.push_new_literal(Value::Bool(truth), origin),
            TemplateItem::Apply(op) => translator.target.push_op(op, source.span(origin)),
        }
        if translator.target.size() + translator.pending.len() > MAX_NODES {
            return Err(limits::text_too_long("the translation"));
        }
    }
    let Translator { mut target, rewrites, mut reasons, .. } = translator;
    target.set_integers(source.integers());
    reasons.sort_by_key(|&(_, id)| source.span(id).start());
    let notes = reasons.into_iter().map(|(reason, id)| reason.note(source.span(id))).collect();
    program.tree = target;
    Ok(Translation { program, rewrites, notes })
}

impl Translator<'_> {
    /// Has `template` written as the translation of `id`.
    #[inline]
    pub fn write<const N: usize>(&mut self, id: NodeId, template: [TemplateItem; N]) {
        self.pending.extend(template.into_iter().rev().map(|item| (item, id)));
    }

    /// Translates `id` word for word.
    #[inline]
    pub fn word_for_word(&mut self, id: NodeId) {
        let node = self.source.node(id);
        let Some(op) = node.op() else { return self.target.push(node, self.source.span(id)) };
        self.pending.push((TemplateItem::Apply(op), id));
        for operand in self.source.operands(id).rev() {
            self.pending.push((TemplateItem::Translate(operand, Context::Value), id));
        }
    }

    /// Records why the expression at `id` is not translated word for word.
    pub fn note(&mut self, id: NodeId, reason: RewriteReason) {
        self.rewrites += 1;
        if self.reasons.len() < MAX_NOTES {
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
    fn copy_if_arithmetic(&mut self, id: NodeId) -> bool {
        let is_arithmetic = |id| {
            matches!(
                self.source.node(id).op(),
                None | Some(Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Leq | Op::IsZero)
            )
        };
        let subtree = self.source.subtree(id);
        let copies = subtree.len() <= MAX_COPIED_NODES && subtree.clone().all(is_arithmetic);
        if copies {
            subtree.for_each(|id| self.target.push(self.source.node(id), self.source.span(id)));
        }
        copies
    }

    /// Writes a literal that the source lacks. Its place decides where comments go around it.
    fn push_new_literal(&mut self, value: Value, origin: NodeId) {
        let mut offset = self.source.span(origin).start();
        if self.target.size() > 0 {
            offset = offset.max(self.target.span(self.target.root()).end());
        }
        self.target.push_value(value, Span::at(offset, 0));
    }
}
