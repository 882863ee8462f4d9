//! The layout printer, a greedy pretty-printer that breaks a program into lines.
//!
//! It first computes the width of every node on one line. Then it walks down from the root. A node
//! that fits on the rest of the line, and contains no comment, is printed flat. Any other node is
//! *broken*: line breaks go between its operands as its [`Breaks`] style says, and each operand is
//! then treated in the same way.
//!
//! Take `(if (zero? 0) (+ 1 2) 3)` in 16 columns. It is 24 wide, so the `if` is broken. Its
//! operands are 9, 7 and 1 wide and start at column 4, so each is printed flat:
//!
//! ```text
//! (if (zero? 0)
//!     (+ 1 2)
//!     3)
//! ```
//!
//! Wadler's printer makes the same choice for each group, but first builds a document several times
//! the size of the tree. One width for each node is enough here, and takes far less memory.

use super::attach::attach;
use super::comments::CommentWriter;
use super::flat::{self, FlatPrinter};
use super::line_writer::{Gap, LineWriter, SPACES};
use super::{Breaks, Notation, Wrap};
use crate::{CommentMarks, NodeId, Op, Program, Tree};

/// The line width for [`lay_out`] and [`Syntax::format`](crate::Syntax::format).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Width {
    /// Keep lines within this many columns where possible.
    Columns(usize),
    /// Break no line unless a comment needs it, and leave out any `#lang` line.
    OneLine,
}

/// Prints `program` in `notation` on as many lines as it needs. `marks` delimit its comments.
pub fn lay_out<N: Notation>(
    notation: &N,
    marks: &CommentMarks,
    program: &Program<'_>,
    width: Width,
) -> String {
    let tree = &program.tree;
    let (columns, widest_gap, max_indent) = match width {
        Width::OneLine if program.comments.is_empty() => {
            return flat::flat(notation, tree, tree.root());
        }
        Width::OneLine => (usize::MAX, Gap::Space, 0),
        // Indentation stops growing, or a deep program would print in quadratic space.
        Width::Columns(columns) => (columns, Gap::BlankLine, (columns / 2).min(SPACES.len())),
    };
    let comments = attach(program);
    let mut layout = LayoutPrinter {
        notation,
        tree,
        widths: flat::widths(notation, tree),
        last_literals: if program.comments.is_empty() { Vec::new() } else { last_literals(tree) },
        max_indent,
        stack: Vec::new(),
        flat: FlatPrinter::new(notation, tree),
        comments: CommentWriter::new(program, &comments, marks, widest_gap),
        writer: LineWriter::new(columns),
    };
    layout.run();
    layout.writer.text
}

struct LayoutPrinter<'a, N> {
    notation: &'a N,
    tree: &'a Tree,
    /// The width of each node on one line.
    widths: Vec<u32>,
    /// The rightmost literal under each node. It is empty if the program has no comments.
    last_literals: Vec<NodeId>,
    /// The maximum indentation. At this depth lines are simply filled with words, so that the size
    /// of the output stays linear in the size of the tree.
    max_indent: usize,
    /// The broken operations that enclose the current node, innermost last.
    stack: Vec<BrokenNode>,
    flat: FlatPrinter<'a, N>,
    comments: CommentWriter<'a>,
    writer: LineWriter,
}

/// An operation that is being written over several lines.
#[derive(Clone, Copy)]
struct BrokenNode {
    id: NodeId,
    op: Op,
    /// How many of its operands have been started.
    operands_started: u8,
    /// What surrounds the operand that was started last.
    wrap: Wrap,
    indent: u8,
    /// The width of the text that must follow it on its last line, such as closing brackets.
    suffix_width: u8,
}

impl<N: Notation> LayoutPrinter<'_, N> {
    fn run(&mut self) {
        self.comments_before(self.tree.root());
        self.begin(self.tree.root(), 0);
        while let Some(parent) = self.stack.pop() {
            self.writer.indent = parent.indent.into();
            let position = usize::from(parent.operands_started);
            self.writer.close(parent.wrap.close());
            if position == parent.op.arity() {
                self.writer.close(self.notation.form(parent.op).close);
            } else {
                self.next_operand(parent, position);
            }
        }
        self.writer.indent = 0;
        self.comments.write_before(usize::MAX, &mut self.writer);
    }

    /// Prints the node at `id` flat if it fits, and otherwise starts to print it broken.
    fn begin(&mut self, id: NodeId, suffix_width: usize) {
        let width = self.widths[id.index()] as usize;
        match self.tree.node(id).op() {
            Some(op) if !self.writer.fits(width + suffix_width) || self.holds_comment(id) => {
                self.begin_broken(id, op, self.writer.column(), suffix_width);
            }
            _ => {
                self.writer.word_with(width, |text| self.flat.write(id, text, |_, _| {}));
                self.writer.line_has_operand = true;
                if let Some(literal) = self.comments.next_trails() {
                    let first = self.tree.subtree(id).next();
                    self.writer.awaits_comment |= first <= Some(literal) && literal <= id;
                }
            }
        }
    }

    /// Writes the opening text of an operation that starts at the column `start`, and pushes it.
    fn begin_broken(&mut self, id: NodeId, op: Op, start: usize, suffix_width: usize) {
        let form = self.notation.form(op);
        self.writer.word(form.open);
        let indent = if form.breaks == Breaks::Aligned { self.writer.column() } else { start };
        let indent = indent.min(self.max_indent);
        let suffix_width =
            if indent == self.max_indent { 0 } else { suffix_width.min(u8::MAX.into()) };
        let (indent, suffix_width) = (indent as u8, suffix_width as u8);
        self.stack.push(BrokenNode {
            id,
            op,
            operands_started: 0,
            wrap: Wrap::Bare,
            indent,
            suffix_width,
        });
    }

    /// Writes the separator and the comments before the operand at `position`, and starts it.
    fn next_operand(&mut self, parent: BrokenNode, position: usize) {
        let form = self.notation.form(parent.op);
        let (id, wrap) = self.operand(parent.id, parent.op, position);
        self.stack.push(BrokenNode {
            operands_started: parent.operands_started + 1,
            wrap,
            ..parent
        });
        let suffix_width = wrap.close().len()
            + match (parent.op.arity() - position, position, form.breaks) {
                // The last operand is followed by all that follows its parent.
                (1, ..) => form.close.len() + usize::from(parent.suffix_width),
                // A condition is followed by `then`.
                (_, 0, Breaks::Ladder) => form.joints[0].trim_end().len(),
                _ => 0,
            };
        let mut else_if = None;
        if position > 0 {
            let columns = wrap.open().len() + self.widths[id.index()] as usize + suffix_width;
            self.joint(parent, position, id, columns);
            if form.breaks == Breaks::Ladder {
                else_if = self.else_if(position, id);
                if else_if.is_none() {
                    self.indent_branch(parent, id, columns);
                }
            }
        }
        if wrap != Wrap::Bare {
            self.comments.write_before(self.tree.span(id).start(), &mut self.writer);
            self.writer.word(wrap.open());
        }
        // Otherwise the operand starts where its parent does, whose comments are written.
        if position > 0 || !form.open.is_empty() || wrap != Wrap::Bare {
            self.comments_before(id);
        }
        match else_if {
            Some(op) => self.begin_broken(id, op, parent.indent.into(), suffix_width),
            None => self.begin(id, suffix_width),
        }
    }

    /// Writes the joint before the operand `id`, which is `columns` wide, on a new line if need be.
    fn joint(&mut self, parent: BrokenNode, position: usize, id: NodeId, columns: usize) {
        let form = self.notation.form(parent.op);
        let (joint, indent) = (form.joints[position - 1], usize::from(parent.indent));
        if !self.comments.is_empty() {
            let end = self.tree.span(self.tree.operand(parent.id, position - 1)).end();
            self.comments.write_after(end, self.tree.span(id).start(), &mut self.writer);
        }
        let is_else = form.breaks == Breaks::Ladder && position == 2;
        let starts_line = match form.breaks {
            // After the `else`, the awaited comment would seem to lead the other branch.
            _ if is_else && self.writer.awaits_comment && self.holds_comment(id) => true,
            _ if indent == self.max_indent => false,
            Breaks::Aligned => true,
            Breaks::Filled => {
                self.writer.gap(Gap::Space);
                let columns = joint.trim_start().len() + columns;
                self.writer.line_indent > indent || !self.writer.fits(columns)
            }
            Breaks::Ladder => is_else,
        };
        // A trailing comment may come after the joint, as in `1 + // one`, but only on this line.
        if starts_line
            || self.writer.awaits_comment && self.wraps_before_comment(joint, id, columns)
        {
            self.comments.end_line(&mut self.writer);
        }
        self.writer.word(joint);
    }

    /// Returns whether the line is too full for what precedes the awaited comment: `joint`, and
    /// also the operand `id` if a translation has added it.
    fn wraps_before_comment(&self, joint: &str, id: NodeId, columns: usize) -> bool {
        if self.holds_comment(id) {
            self.writer.wraps(joint.trim_end().len())
        } else {
            !self.writer.fits(joint.len() + columns)
        }
    }

    /// Returns the operation at `id` if it is the `if` of an `else if`, which stays on one line.
    fn else_if(&self, position: usize, id: NodeId) -> Option<Op> {
        self.tree.node(id).op().filter(|&op| {
            position == 2
                && self.notation.form(op).breaks == Breaks::Ladder
                && !self.comments.breaks_line_before(self.tree.span(id).start())
        })
    }

    /// Indents the branch `id` of an `if`, and starts a new line unless `columns` more will fit.
    fn indent_branch(&mut self, parent: BrokenNode, id: NodeId, columns: usize) {
        let indent = usize::from(parent.indent);
        if indent == self.max_indent {
            return;
        }
        self.writer.indent = (indent + 2).min(self.max_indent);
        // A branch with a comment inside never fits.
        let has_comment = self.holds_comment(id) && self.tree.node(id).op().is_some();
        if has_comment || !self.writer.fits(columns) {
            self.comments.end_line(&mut self.writer);
        }
    }

    /// Writes the comments that come before the first token printed for `id`.
    fn comments_before(&mut self, mut id: NodeId) {
        if self.comments.is_empty() {
            return;
        }
        let mut wrap = Wrap::Bare;
        while let (Some(op), Wrap::Bare) = (self.tree.node(id).op(), wrap)
            && self.notation.form(op).open.is_empty()
        {
            (id, wrap) = self.operand(id, op, 0);
        }
        self.comments.write_before(self.tree.span(id).start(), &mut self.writer);
    }

    /// Returns whether an unwritten comment comes before the last token of the expression at `id`.
    fn holds_comment(&self, id: NodeId) -> bool {
        let last_literal = || self.tree.span(self.last_literals[id.index()]).start();
        !self.comments.is_empty() && self.comments.any_before(last_literal())
    }

    fn operand(&self, parent: NodeId, op: Op, position: usize) -> (NodeId, Wrap) {
        let id = self.tree.operand(parent, position);
        (id, self.notation.wrap(op, position, self.tree.node(id)))
    }
}

/// Returns the rightmost literal under each node, which in post-order is the latest one seen.
fn last_literals(tree: &Tree) -> Vec<NodeId> {
    let mut last = tree.root();
    let last_under = |id| {
        if tree.node(id).op().is_none() {
            last = id;
        }
        last
    };
    tree.ids().map(last_under).collect()
}
