//! A parsed program: its tree, beside the text and the comments it came with.

pub mod numeral;
pub mod op;
pub mod radix;
pub mod rule;
pub mod span;
pub mod syntax;
pub mod tree;

use crate::print::Notation;
use crate::{Diagnostic, NodeId, Span, Tree, wording};

/// What a [`Syntax`](crate::Syntax) makes of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program<'s> {
    /// The text that every span points into.
    pub text: &'s str,
    /// The expression.
    pub tree: Tree,
    /// The comments and headers, in order.
    pub comments: Vec<Comment>,
    /// How comments are marked in `text`.
    pub marks: &'static CommentMarks,
    /// What looked wrong but did not stop the parser.
    pub warnings: Vec<Diagnostic>,
}

/// Text that means nothing to the evaluator, but that printing keeps.
#[derive(Clone, Copy, Debug)]
pub struct Comment {
    pub(crate) kind: CommentKind,
    pub(crate) span: Span,
    pub(crate) body: Span,
}

/// How a [`Comment`] ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CommentKind {
    /// At the end of its line.
    Line,
    /// By itself, so code may follow it.
    Block,
    /// By itself, but it names the file's language and does not carry over to another.
    Header,
}

/// How a syntax marks its comments.
#[derive(Debug, PartialEq, Eq)]
pub struct CommentMarks {
    pub(crate) line: &'static str,
    pub(crate) open: &'static str,
    pub(crate) close: &'static str,
}

impl<'s> Program<'s> {
    /// A program with no nodes yet, for a parser to fill.
    pub fn new(text: &'s str, marks: &'static CommentMarks) -> Self {
        let tree = Tree::for_text(text.len());
        Self { text, tree, comments: Vec::new(), marks, warnings: Vec::new() }
    }

    /// The text of the expression at `id` if it is short enough to quote in a fix, or else `…`.
    pub fn snippet(&self, id: NodeId) -> &'s str {
        let text = &self.text[self.tree.span(id).range()];
        let is_plain = |byte: u8| byte.is_ascii_graphic() || byte == b' ';
        if text.len() <= 30 && text.bytes().all(is_plain) { text } else { "…" }
    }

    /// Where the operator of the node at `id` stands.
    ///
    /// Only diagnostics ask, so this is worked out here rather than stored in every node.
    pub fn operator_span(&self, id: NodeId, notation: &dyn Notation) -> Span {
        let Some(op) = self.tree.node(id).op() else { return self.tree.span(id) };
        let form = notation.form(op);
        let mut offset = match form.open {
            "" => self.tree.span(self.tree.operand(id, 0)).end(),
            _ => self.tree.span(id).start(),
        };
        loop {
            let is_before = |c: char| c.is_whitespace() || matches!(c, '(' | '[' | '{');
            offset = self.text.len() - self.text[offset..].trim_start_matches(is_before).len();
            match self.comments.binary_search_by_key(&offset, |comment| comment.span.start()) {
                Ok(index) => offset = self.comments[index].span.end(),
                Err(_) => return Span::at(offset, form.spelling.len()),
            }
        }
    }
}

impl Comment {
    /// A comment that covers `span`, and says `body` between its marks.
    pub fn new(kind: CommentKind, span: Span, body: Span) -> Self {
        Self { kind, span, body }
    }

    /// Where it is, marks and all.
    pub fn span(&self) -> Span {
        self.span
    }
}

impl CommentMarks {
    /// What starts a line comment, and the two characters each that open and close a block.
    pub const fn new(line: &'static str, open: &'static str, close: &'static str) -> Self {
        Self { line, open, close }
    }

    /// The length of the comment that starts at the offset `at` of `text`, if one does. This is
    /// for texts that are no programs, and which no parser will therefore take.
    pub fn length_at(&self, text: &str, at: usize) -> Option<Result<usize, Diagnostic>> {
        let rest = text.get(at..)?;
        if rest.starts_with(self.line) {
            return Some(Ok(rest.find(['\n', '\r']).unwrap_or(rest.len())));
        }
        let is_at = |length, mark: &str| rest.as_bytes()[length..].starts_with(mark.as_bytes());
        let (mut depth, mut length) = (1_usize, is_at(0, self.open).then_some(self.open.len())?);
        while depth > 0 && length < rest.len() {
            let (opens, closes) = (is_at(length, self.open), is_at(length, self.close));
            depth = depth + usize::from(opens) - usize::from(closes);
            length += if opens || closes { self.open.len() } else { 1 };
        }
        Some(if depth == 0 { Ok(length) } else { Err(wording::unclosed_comment(at, self.close)) })
    }
}
