//! A parsed program: its syntax tree, together with its source text and comments.

pub mod numeral;
pub mod op;
pub mod radix;
pub mod role;
pub mod span;
pub mod syntax;
pub mod tree;

use std::mem;
use std::ops::Range;

use crate::print::Notation;
use crate::{Diagnostic, NodeId, Span, Tree, syntax_errors};

/// The result of parsing a text: the syntax tree, the comments and any warnings.
///
/// Any function that takes a program may panic if its tree is empty or a span is not in its text.
/// Neither happens with a program from a parser.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program<'s> {
    /// The text that every span points into.
    pub text: &'s str,
    /// The syntax tree of the program's one expression.
    pub tree: Tree,
    /// The comments and any `#lang` line, in source order.
    pub comments: Vec<Comment>,
    /// The comment delimiters of the language that `text` is written in.
    pub marks: &'static CommentMarks,
    /// Warnings from the parser, such as for an unexpected `#lang` line.
    pub warnings: Vec<Diagnostic>,
    /// The tree that was parsed, if `tree` has replaced it and there are comments to attach.
    pub(crate) parsed_tree: Option<Box<Tree>>,
}

/// A comment or a `#lang` line, which the evaluator ignores and the printer keeps.
#[derive(Clone, Copy, Debug)]
pub struct Comment {
    pub(crate) kind: CommentKind,
    pub(crate) span: Span,
    pub(crate) body: Span,
}

/// Whether a [`Comment`] is a line comment, a block comment or a `#lang` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CommentKind {
    /// A comment that runs to the end of its line.
    Line,
    /// A comment with an end of its own, so that code may follow it on the same line.
    Block,
    /// A line such as `#lang racket`, which names the file's language. Translation drops it.
    Header,
}

/// The delimiters of a language's comments, such as `//`, `/*` and `*/`.
#[derive(Debug, PartialEq, Eq)]
pub struct CommentMarks {
    pub(crate) line: &'static str,
    pub(crate) open: &'static str,
    pub(crate) close: &'static str,
}

impl<'s> Program<'s> {
    /// Creates a program with an empty tree, for a parser to fill.
    pub fn new(text: &'s str, marks: &'static CommentMarks) -> Self {
        let tree = Tree::for_text(text.len());
        Self { text, tree, comments: Vec::new(), marks, warnings: Vec::new(), parsed_tree: None }
    }

    /// Replaces the tree with its translation, whose spans say where the comments go.
    #[doc(hidden)]
    pub fn replace_tree(&mut self, translation: Tree) {
        let replaced = mem::replace(&mut self.tree, translation);
        if !self.comments.is_empty() {
            self.parsed_tree.get_or_insert(Box::new(replaced));
        }
    }

    /// Returns the tree of the text that the comments were written in.
    pub(crate) fn source_tree(&self) -> &Tree {
        self.parsed_tree.as_deref().unwrap_or(&self.tree)
    }

    /// Returns the source text of the expression at `id`, or `…` if that is too long to quote.
    pub fn snippet(&self, id: NodeId) -> &'s str {
        let text = &self.text[self.tree.span(id).range()];
        let is_plain = |byte: u8| byte.is_ascii_graphic() || byte == b' ';
        if text.len() <= 30 && text.bytes().all(is_plain) { text } else { "…" }
    }

    /// Returns the span of the operator of the node at `id`, such as the `+` of `1 + 2`.
    ///
    /// Only error messages need this, so it is found by scanning the text and not stored in every
    /// node. For a literal, the span is the whole literal.
    pub fn operator_span(&self, id: NodeId, notation: &dyn Notation) -> Span {
        let Some(op) = self.tree.node(id).op() else { return self.tree.span(id) };
        let form = notation.form(op);
        // An infix operator follows its first operand. Any other starts its expression.
        let start = match form.open {
            "" => self.tree.span(self.tree.operand(id, 0)).end(),
            _ => self.tree.span(id).start(),
        };
        Span::at(self.skip_to_token(start..self.text.len(), ""), form.spelling.len())
    }

    /// Skips white space, comments, opening brackets and `signs`, from the start of `range`.
    pub(crate) fn skip_to_token(&self, mut range: Range<usize>, signs: &str) -> usize {
        let is_skipped =
            |c: char| c.is_whitespace() || matches!(c, '(' | '[' | '{') || signs.contains(c);
        while let Some(rest) = self.text.get(range.clone()) {
            range.start = range.end - rest.trim_start_matches(is_skipped).len();
            match self.comments.binary_search_by_key(&range.start, |it| it.span.start()) {
                Ok(index) => range.start = self.comments[index].span.end(),
                Err(_) => break,
            }
        }
        range.start
    }
}

impl Comment {
    /// Creates a comment that covers `span`, where `body` is the part between its delimiters.
    pub fn new(kind: CommentKind, span: Span, body: Span) -> Self {
        Self { kind, span, body }
    }

    #[doc(hidden)]
    pub fn kind(&self) -> CommentKind {
        self.kind
    }

    /// Returns the span of the whole comment, including its delimiters.
    pub fn span(&self) -> Span {
        self.span
    }
}

impl CommentMarks {
    /// Creates the delimiters from the start of a line comment and the two ends of a block comment.
    ///
    /// `open` and `close` must each be two ASCII characters.
    pub const fn new(line: &'static str, open: &'static str, close: &'static str) -> Self {
        Self { line, open, close }
    }

    /// Returns the three delimiters, in the order in which [`new`](Self::new) takes them.
    #[doc(hidden)]
    pub fn delimiters(&self) -> [&'static str; 3] {
        [self.line, self.open, self.close]
    }

    /// Returns the length of the comment that starts at the offset `at` of `text`, if one does.
    ///
    /// This works on text that does not parse, so it suits syntax highlighting and error messages.
    /// The inner result is an error for a block comment that is never closed.
    pub fn length_at(&self, text: &str, at: usize) -> Option<Result<usize, Diagnostic>> {
        let rest = text.get(at..)?;
        if rest.starts_with(self.line) {
            return Some(Ok(rest.find(['\n', '\r']).unwrap_or(rest.len())));
        }
        if !rest.starts_with(self.open) {
            return None;
        }
        // Block comments nest.
        let (mut depth, mut length) = (1_usize, self.open.len());
        while depth > 0 {
            match &rest.as_bytes()[length..] {
                [] => return Some(Err(syntax_errors::unclosed_comment(at, self.close))),
                bytes if bytes.starts_with(self.open.as_bytes()) => {
                    (depth, length) = (depth + 1, length + self.open.len());
                }
                bytes if bytes.starts_with(self.close.as_bytes()) => {
                    (depth, length) = (depth - 1, length + self.close.len());
                }
                _ => length += 1,
            }
        }
        Some(Ok(length))
    }
}
