//! Builds the translated tree by top-down template expansion, with a stack in place of recursion.
//!
//! Each direction supplies an `expand` function, which picks a *template* for a source node. A
//! template lists the node's translation in postfix order, which is also the order in which a tree
//! is built. The loop pops one item at a time, and either expands it or appends it to the target
//! tree. For `(add1 5)`, with the top of the stack on the left:
//!
//! ```text
//! stack                               target
//! Translate((add1 5))
//! Translate(5), Int(1), Apply(Add)
//! Int(1), Apply(Add)                  5
//! Apply(Add)                          5 1
//!                                     5 1 +     (printed as `5 + 1`)
//! ```

use conabe_core::{Diagnostic, NodeId, Op, Program, Span, Tree, Type, Types, Value, limits};

use crate::note::RewriteReason;

/// The maximum size of a translation.
///
/// Each node prints as at least one byte, so a larger tree could not be printed. Stopping early
/// also keeps it from exhausting memory.
const MAX_NODES: usize = limits::TEXT_BYTES;

/// A translated program, with notes on the expressions that had to be rewritten.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation<'s> {
    /// The translated program, for the other syntax to print.
    ///
    /// Its spans and comments refer to the original text.
    pub program: Program<'s>,
    /// The number of expressions that could not be translated word for word.
    pub rewrites: usize,
    /// Notes that explain the first few rewrites, in source order.
    pub notes: Vec<Diagnostic>,
    /// A note, if this is a translation into Con for which real Racket may give another answer.
    pub racket_note: Option<Diagnostic>,
}

/// How the enclosing expression uses the expression that is being translated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// Its value is used as it is.
    Value,
    /// Only its truth matters, and the source language accepts an integer here.
    Condition,
    /// It must be a boolean: the source language fails on an integer here.
    Boolean,
}

/// One item of a template. A template lists operands first and then their operator.
#[derive(Clone, Copy)]
pub enum Instruction {
    /// The translation of a node of the source tree.
    Translate(NodeId, Context),
    /// A new integer literal.
    Int(u8),
    /// A new boolean literal.
    Bool(bool),
    /// An operator, applied to the expressions before it.
    Apply(Op),
}

/// The state of a translation in progress.
pub struct Translator<'t> {
    pub source: &'t Tree,
    types: Types,
    /// The stack of items still to write, each with the source node whose template it came from.
    pending: Vec<(Instruction, NodeId)>,
    target: Tree,
    rewrites: usize,
    /// The rewrites so far that come first in the source, in source order.
    reasons: Vec<(RewriteReason, NodeId)>,
}

/// Translates `program`, calling `expand` to choose the template for each source node.
pub fn translate(
    mut program: Program<'_>,
    expand: impl Fn(&mut Translator<'_>, NodeId, Context),
) -> Result<Translation<'_>, Diagnostic> {
    let source = &program.tree;
    let mut translator = Translator {
        source,
        types: Types::of(source),
        pending: vec![(Instruction::Translate(source.root(), Context::Value), source.root())],
        target: Tree::default(),
        rewrites: 0,
        reasons: Vec::new(),
    };
    while let Some((item, origin)) = translator.pending.pop() {
        match item {
            Instruction::Translate(id, context) => expand(&mut translator, id, context),
            Instruction::Int(n) => translator.push_new_literal(i64::from(n).into(), origin),
            Instruction::Bool(truth) => translator.push_new_literal(Value::Bool(truth), origin),
            Instruction::Apply(op) => translator.target.push_op(op, source.span(origin)),
        }
        if translator.target.size() + translator.pending.len() > MAX_NODES {
            return Err(limits::text_too_long("the translation"));
        }
    }
    let Translator { mut target, rewrites, reasons, .. } = translator;
    target.set_integers(source.integers());
    let notes = reasons.into_iter().map(|(reason, id)| reason.note(source.span(id))).collect();
    program.replace_tree(target);
    Ok(Translation { program, rewrites, notes, racket_note: None })
}

impl Translator<'_> {
    /// Schedules `template` to be written as the translation of `id`.
    #[inline]
    pub fn write<const N: usize>(&mut self, id: NodeId, template: [Instruction; N]) {
        self.pending.extend(template.into_iter().rev().map(|item| (item, id)));
    }

    /// Keeps the literal or operator at `id`, and schedules the translation of its operands.
    #[inline]
    pub fn word_for_word(&mut self, id: NodeId) {
        let node = self.source.node(id);
        let Some(op) = node.op() else { return self.target.push(node, self.source.span(id)) };
        self.pending.push((Instruction::Apply(op), id));
        for operand in self.source.operands(id).rev() {
            self.pending.push((Instruction::Translate(operand, Context::Value), id));
        }
    }

    /// Records why the expression at `id` is not translated word for word.
    pub fn note(&mut self, id: NodeId, reason: RewriteReason) {
        self.rewrites += 1;
        // An outer `and` is expanded first, although its second operand may come last.
        let start = |id| self.source.span(id).start();
        let index = self.reasons.partition_point(|&(_, other)| start(other) <= start(id));
        self.reasons.insert(index, (reason, id));
        self.reasons.truncate(limits::REMARKS);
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

    /// Appends a literal that is not in the source.
    ///
    /// The printer places comments by span, so the literal gets an empty span: at the end of the
    /// operand of `origin` that it follows, or else at the start of `origin`.
    fn push_new_literal(&mut self, value: Value, origin: NodeId) {
        let start = self.source.span(origin).start();
        let previous = (self.target.size() > 0).then(|| self.target.span(self.target.root()));
        let offset = previous.filter(|it| it.start() >= start).map_or(start, Span::end);
        self.target.push_value(value, Span::at(offset, 0));
    }
}
