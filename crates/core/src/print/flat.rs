//! Prints an expression on one line, without comments.

use std::ops::Range;

use super::{Notation, Wrap};
use crate::{Node, NodeId, Numeral, Op, Tree};

/// Prints the expression at `root` on one line.
pub fn flat<N: Notation + ?Sized>(notation: &N, tree: &Tree, root: NodeId) -> String {
    let mut out = String::new();
    FlatPrinter::new(notation, tree).write(root, &mut out, |_, _| {});
    out
}

/// Prints the whole tree on one line, and returns the byte range of the subexpression `marked`.
pub fn flat_marked(notation: &dyn Notation, tree: &Tree, marked: NodeId) -> (String, Range<usize>) {
    let mut out = String::new();
    let mut start = 0;
    FlatPrinter::new(notation, tree).write(tree.root(), &mut out, |id, offset| {
        if id == marked {
            start = offset;
        }
    });
    (out, start..start + flat(notation, tree, marked).len())
}

/// Returns each node's width when printed on one line, indexed by [`NodeId::index`].
pub fn widths<N: Notation + ?Sized>(notation: &N, tree: &Tree) -> Vec<u32> {
    let mut widths: Vec<u32> = Vec::with_capacity(tree.size());
    for id in tree.ids() {
        let width = width(notation, tree, id, |operand| widths[operand.index()] as usize);
        widths.push(u32::try_from(width).unwrap_or(u32::MAX));
    }
    widths
}

/// An in-order tree walk with an explicit stack, which is reused from one expression to the next.
pub(super) struct FlatPrinter<'a, N: ?Sized> {
    notation: &'a N,
    tree: &'a Tree,
    stack: Vec<Frame>,
}

/// An operation whose operand at `position` is being written.
struct Frame {
    id: NodeId,
    op: Op,
    position: u8,
    wrap: Wrap,
}

impl<'a, N: Notation + ?Sized> FlatPrinter<'a, N> {
    pub fn new(notation: &'a N, tree: &'a Tree) -> Self {
        Self { notation, tree, stack: Vec::new() }
    }

    /// Appends the expression at `root` to `out`, and calls `on_node` with each node's offset.
    pub fn write(
        &mut self,
        root: NodeId,
        out: &mut String,
        mut on_node: impl FnMut(NodeId, usize),
    ) {
        let mut next = root;
        loop {
            on_node(next, out.len());
            match self.tree.node(next) {
                Node::Int(numeral) => write_integer(self.notation, numeral, out),
                Node::Bool(truth) => out.push_str(self.notation.boolean(truth)),
                Node::Apply(op) => {
                    out.push_str(self.notation.form(op).open);
                    next = self.begin_operand(next, op, 0, out);
                    continue;
                }
            }
            next = loop {
                let Some(Frame { id, op, position, wrap }) = self.stack.pop() else { return };
                let form = self.notation.form(op);
                out.push_str(wrap.close());
                if usize::from(position) + 1 < op.arity() {
                    out.push_str(form.joints[usize::from(position)]);
                    break self.begin_operand(id, op, position + 1, out);
                }
                out.push_str(form.close);
            };
        }
    }

    #[inline]
    fn begin_operand(&mut self, id: NodeId, op: Op, position: u8, out: &mut String) -> NodeId {
        let operand = self.tree.operand(id, position.into());
        let wrap = self.notation.wrap(op, position.into(), self.tree.node(operand));
        out.push_str(wrap.open());
        self.stack.push(Frame { id, op, position, wrap });
        operand
    }
}

#[inline]
pub(super) fn write_integer<N: Notation + ?Sized>(
    notation: &N,
    numeral: Numeral<'_>,
    out: &mut String,
) {
    let (before, radix, after) = notation.integer(numeral);
    out.push_str(before);
    numeral.write_digits(radix, out);
    out.push_str(after);
}

/// Returns the width of the node at `id` on one line, given the width of each operand.
#[inline]
pub(super) fn width<N: Notation + ?Sized>(
    notation: &N,
    tree: &Tree,
    id: NodeId,
    width_of: impl Fn(NodeId) -> usize,
) -> usize {
    match tree.node(id) {
        Node::Int(numeral) => {
            let (before, radix, after) = notation.integer(numeral);
            before.len() + numeral.digit_count(radix) + after.len()
        }
        Node::Bool(truth) => notation.boolean(truth).len(),
        Node::Apply(op) => {
            let form = notation.form(op);
            let mut width = form.open.len() + form.close.len();
            for (position, operand) in tree.operands(id).enumerate() {
                width += position.checked_sub(1).map_or(0, |joint| form.joints[joint].len());
                width +=
                    width_of(operand) + notation.wrap(op, position, tree.node(operand)).width();
            }
            width
        }
    }
}
