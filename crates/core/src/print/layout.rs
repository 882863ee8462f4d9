//! Breaking a program into lines. Whatever fits its line and holds no comment is printed flat.
//!
//! A Wadler-style printer would first build a document several times the size of the tree.
//! One width for each node is enough here, which keeps the largest programs within memory.

use super::comments::CommentWriter;
use super::flat::{self, FlatPrinter};
use super::line_writer::{Gap, LineWriter, SPACES};
use super::{Breaks, Notation, Wrap};
use crate::{CommentMarks, NodeId, Op, Program, Tree};

/// How long lines may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Width {
    /// Break lines to this many columns.
    Columns(usize),
    /// Break no line, and leave out the header.
    OneLine,
}

/// `program` in `notation`, with its comments written in `marks`.
pub fn lay_out<N: Notation>(
    notation: &N,
    marks: &CommentMarks,
    program: &Program<'_>,
    width: Width,
) -> String {
    let tree = &program.tree;
    let (columns, widest_gap, deepest) = match width {
        Width::OneLine if program.comments.is_empty() => {
            return flat::flat(notation, tree, tree.root());
        }
        Width::OneLine => (usize::MAX, Gap::Space, 0),
        Width::Columns(columns) => (columns, Gap::BlankLine, (columns / 2).min(SPACES.len())),
    };
    let mut layout = Layout {
        notation,
        tree,
        widths: flat::widths(notation, tree),
        last_literals: if program.comments.is_empty() { Vec::new() } else { last_literals(tree) },
        deepest,
        broken: Vec::new(),
        flat: FlatPrinter::new(notation, tree),
        comments: CommentWriter::new(program, marks, widest_gap),
        page: LineWriter::new(columns),
    };
    layout.run();
    layout.page.text
}

struct Layout<'a, N> {
    notation: &'a N,
    tree: &'a Tree,
    widths: Vec<u32>,
    last_literals: Vec<NodeId>,
    /// The cap on indentation. Lines at the cap are simply filled, so output stays linear.
    deepest: usize,
    broken: Vec<BrokenNode>,
    flat: FlatPrinter<'a, N>,
    comments: CommentWriter<'a>,
    page: LineWriter,
}

/// An operation that is being written over several lines.
#[derive(Clone, Copy)]
struct BrokenNode {
    id: NodeId,
    op: Op,
    /// How many operands have been begun.
    begun: u8,
    /// What surrounds the last of those.
    wrap: Wrap,
    indent: u8,
    /// The columns of text that must follow it on its last line.
    trail: u8,
}

impl<N: Notation> Layout<'_, N> {
    fn run(&mut self) {
        self.comments_before(self.tree.root());
        self.begin(self.tree.root(), 0);
        while let Some(parent) = self.broken.pop() {
            self.page.indent = parent.indent.into();
            let position = usize::from(parent.begun);
            self.page.word(parent.wrap.close());
            if position == parent.op.arity() {
                self.page.word(self.notation.form(parent.op).close);
            } else {
                self.next_operand(parent, position);
            }
        }
        self.page.indent = 0;
        self.comments.write_before(usize::MAX, &mut self.page);
    }

    fn begin(&mut self, id: NodeId, trail: usize) {
        let width = self.widths[id.index()] as usize;
        match self.tree.node(id).op() {
            Some(op) if !self.page.fits(width + trail) || self.holds_comment(id) => {
                self.begin_broken(id, op, self.page.column(), trail);
            }
            _ => self.page.word_with(width, |text| self.flat.write(id, text, |_, _| {})),
        }
    }

    fn begin_broken(&mut self, id: NodeId, op: Op, start: usize, trail: usize) {
        let form = self.notation.form(op);
        self.page.word(form.open);
        let indent = if form.breaks == Breaks::Aligned { self.page.column() } else { start };
        let indent = indent.min(self.deepest);
        let trail = if indent == self.deepest { 0 } else { trail.min(u8::MAX.into()) };
        let (indent, trail) = (indent as u8, trail as u8);
        self.broken.push(BrokenNode { id, op, begun: 0, wrap: Wrap::Bare, indent, trail });
    }

    fn next_operand(&mut self, parent: BrokenNode, position: usize) {
        let form = self.notation.form(parent.op);
        let (id, wrap) = self.operand(parent.id, parent.op, position);
        self.broken.push(BrokenNode { begun: parent.begun + 1, wrap, ..parent });
        let trail = wrap.close().len()
            + match (parent.op.arity() - position, position, form.breaks) {
                (1, ..) => form.close.len() + usize::from(parent.trail),
                (_, 0, Breaks::Ladder) => form.joints[0].trim_end().len(),
                _ => 0,
            };
        let rung = self
            .tree
            .node(id)
            .op()
            .filter(|&op| position == 2 && self.notation.form(op).breaks == Breaks::Ladder);
        if position > 0 {
            let (before, next) = (self.tree.operand(parent.id, position - 1), self.tree.span(id));
            self.comments.write_after(self.tree.span(before).end(), next.start(), &mut self.page);
            let width = wrap.open().len() + self.widths[id.index()] as usize + trail;
            let is_torn = form.breaks == Breaks::Ladder
                && self.tree.node(id).op().is_some()
                && self.holds_comment(id);
            self.joint(
                parent,
                position,
                rung.is_none().then_some(if is_torn { usize::MAX } else { width }),
            );
        }
        if wrap != Wrap::Bare {
            self.comments.write_before(self.tree.span(id).start(), &mut self.page);
            self.page.word(wrap.open());
        }
        // Otherwise the operand starts where its parent does, whose comments are written.
        if position > 0 || !form.open.is_empty() || wrap != Wrap::Bare {
            self.comments_before(id);
        }
        match rung {
            Some(op) => self.begin_broken(id, op, parent.indent.into(), trail),
            None => self.begin(id, trail),
        }
    }

    /// Writes the joint before an operand of so many columns, or before a ladder's next rung.
    fn joint(&mut self, parent: BrokenNode, position: usize, columns: Option<usize>) {
        let form = self.notation.form(parent.op);
        let joint = form.joints[position - 1];
        let (page, indent) = (&mut self.page, usize::from(parent.indent));
        if indent == self.deepest {
            return page.word(joint);
        }
        let break_before = match form.breaks {
            Breaks::Aligned => true,
            Breaks::Filled => {
                page.gap(Gap::Space);
                let columns = joint.trim_start().len() + columns.unwrap_or(0);
                page.line_indent > indent || !page.fits(columns)
            }
            Breaks::Ladder => position == 2,
        };
        if break_before {
            page.gap(Gap::Line);
        }
        page.word(joint);
        if let (Breaks::Ladder, Some(columns)) = (form.breaks, columns) {
            page.indent = (indent + 2).min(self.deepest);
            if !page.fits(columns) {
                page.gap(Gap::Line);
            }
        }
    }

    /// Writes the comments that come before the first token printed for `id`.
    fn comments_before(&mut self, mut id: NodeId) {
        if self.comments.next_start().is_none() {
            return;
        }
        let mut wrap = Wrap::Bare;
        while let (Some(op), Wrap::Bare) = (self.tree.node(id).op(), wrap)
            && self.notation.form(op).open.is_empty()
        {
            (id, wrap) = self.operand(id, op, 0);
        }
        self.comments.write_before(self.tree.span(id).start(), &mut self.page);
    }

    fn holds_comment(&self, id: NodeId) -> bool {
        let last_literal = || self.tree.span(self.last_literals[id.index()]).start();
        self.comments.next_start().is_some_and(|start| start < last_literal())
    }

    fn operand(&self, parent: NodeId, op: Op, position: usize) -> (NodeId, Wrap) {
        let id = self.tree.operand(parent, position);
        (id, self.notation.wrap(op, position, self.tree.node(id)))
    }
}

/// The rightmost literal under each node.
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
