//! Reads a text as Racket's reader does: as nested lists, whatever their operators and operands.
//!
//! Unlike Racket, it tolerates unbalanced brackets, so that one mistake does not hide another.

use conabe_core::Span;
use conabe_fix::typos;

use super::foreign_tokens::{self, Equivalent};
use crate::error::{ErrorKind, SyntaxError};
use crate::token::Token;
use crate::{lexer, literal, operators};

/// The lists of a text, as they are written.
pub struct Lists<'t> {
    /// Every list, in the order in which they open.
    pub all: Vec<List<'t>>,
    /// The atoms and lists that are outside all brackets. A valid program has one.
    pub top_level: Vec<Span>,
    /// Whether every bracket has a partner of the same kind.
    pub is_balanced: bool,
}

/// A bracketed list.
pub struct List<'t> {
    /// The whole program's text, which the spans point into.
    pub text: &'t str,
    /// If the list is not closed, this ends with its last item.
    pub span: Span,
    /// The atoms and lists directly inside it. The first, its *head*, is normally the operator.
    pub items: Vec<Span>,
    pub is_closed: bool,
    /// The index of the enclosing list in [`Lists::all`].
    parent: Option<usize>,
}

/// How a list's number of operands suits its operator.
#[derive(Clone, Copy, PartialEq)]
pub enum ArityVerdict {
    /// It is right, or nothing is known about the operator.
    Right,
    /// Only Racket allows it, and it is in common use there: `(+ 1 2 3)` or `(- 5)`.
    UsualInRacket,
    /// Only Racket allows it, and hardly anyone writes it on purpose: `(+ 1)`.
    UnusualInRacket,
    /// Racket rejects it too: `(if #t 1)` or `(1 2)`.
    Wrong,
}

impl<'t> Lists<'t> {
    /// Returns `None` if `text` cannot even be split into tokens.
    pub fn read(text: &'t str) -> Option<Self> {
        let mut lists = Self { all: Vec::new(), top_level: Vec::new(), is_balanced: true };
        let mut open = Vec::new();
        let mut last_end = 0;
        for (token, span) in lexer::tokens(text)? {
            let innermost = open.last().map(|&(index, _)| index);
            match token {
                Token::Open(bracket) => {
                    open.push((lists.all.len(), bracket));
                    lists.all.push(List {
                        text,
                        span,
                        items: Vec::new(),
                        is_closed: false,
                        parent: innermost,
                    });
                }
                Token::Close(closer) => match open.pop() {
                    Some((index, opener)) => {
                        lists.is_balanced &= opener == closer;
                        lists.all[index].is_closed = true;
                        lists.finish(index, span.end());
                    }
                    None => lists.is_balanced = false,
                },
                Token::End => break,
                _ => lists.add_item(innermost, span),
            }
            last_end = span.end();
        }
        lists.is_balanced &= open.is_empty();
        while let Some((index, _)) = open.pop() {
            lists.finish(index, last_end);
        }
        Some(lists)
    }

    /// Returns whether the text is one expression, in which no operator stands as an operand.
    pub fn is_well_formed(&self) -> bool {
        let has_bare_operator = |list: &List<'_>| {
            list.items
                .iter()
                .skip(1)
                .any(|it| operators::by_spelling(&list.text[it.range()]).is_some())
        };
        self.is_balanced && self.top_level.len() == 1 && !self.all.iter().any(has_bare_operator)
    }

    /// Returns the list that `error` is about.
    pub fn at_fault(&self, error: &SyntaxError) -> Option<&List<'t>> {
        if let ErrorKind::WrongArity { list: span, .. } = error.kind {
            return self.all.iter().find(|list| list.span == span);
        }
        let at = error.span.start();
        self.all.iter().rfind(|list| list.span.start() < at && at < list.span.end())
    }

    /// Returns the lists that enclose `list`, from the innermost outward.
    pub fn ancestors(&self, list: &List<'t>) -> impl Iterator<Item = &List<'t>> {
        let parent = |list: &List<'t>| list.parent.map(|index| &self.all[index]);
        std::iter::successors(parent(list), move |list| parent(list))
    }

    fn finish(&mut self, index: usize, end: usize) {
        let list = &mut self.all[index];
        list.span = Span::new(list.span.start(), end);
        let (parent, span) = (list.parent, list.span);
        self.add_item(parent, span);
    }

    fn add_item(&mut self, list: Option<usize>, item: Span) {
        match list {
            Some(index) => self.all[index].items.push(item),
            None => self.top_level.push(item),
        }
    }
}

impl<'t> List<'t> {
    /// Returns the text of the first item, which is empty for `()`.
    pub fn head(&self) -> &'t str {
        self.items.first().map_or("", |head| &self.text[head.range()])
    }

    /// Returns whether `error` points into the first item.
    pub fn has_error_in_head(&self, error: &SyntaxError) -> bool {
        self.items.first().is_some_and(|head| head.range().contains(&error.span.start()))
    }

    pub fn operand_count(&self) -> usize {
        self.items.len().saturating_sub(1)
    }

    /// Returns whether the first item could be the name of an operator.
    pub fn starts_with_name(&self) -> bool {
        let head = self.head();
        !head.is_empty() && !head.starts_with(['(', '[', '{']) && !is_operand_atom(head)
    }

    pub fn judge_operand_count(&self) -> ArityVerdict {
        if !self.starts_with_name() {
            return ArityVerdict::Wrong;
        }
        let (name, count) = (self.head(), self.operand_count());
        let is_typo = || {
            operators::by_spelling(name).is_none()
                && typos::intended_name(name, operators::spellings_with_arity(count)).is_some()
        };
        if arity_of(name).is_none_or(|arity| arity == count) || is_typo() {
            return ArityVerdict::Right;
        }
        match (name, count) {
            _ if !self.is_variadic_in_racket() => ArityVerdict::Wrong,
            ("-", 1) | (_, 3..) => ArityVerdict::UsualInRacket,
            ("+" | "*" | "and" | "or", 0) | (_, 1) => ArityVerdict::UnusualInRacket,
            _ => ArityVerdict::Wrong,
        }
    }

    /// Returns whether Racket lets this list's operator take more than two operands.
    pub fn is_variadic_in_racket(&self) -> bool {
        matches!(self.head(), "+" | "-" | "*" | "/" | "and" | "or" | "<=" | "<" | ">" | ">=" | "=")
    }

    /// Returns the span of each operand of a closed list, together with the white space and
    /// comments before it. The last also includes those after it.
    pub fn operands_with_gaps(&self) -> Vec<Span> {
        let mut ends: Vec<usize> = self.items.iter().map(|item| item.end()).collect();
        ends[self.operand_count()] = self.span.end() - ")".len();
        ends.windows(2).map(|pair| Span::new(pair[0], pair[1])).collect()
    }
}

/// Returns the number of operands of the operator `name`, which may be foreign or misspelt.
pub fn arity_of(name: &str) -> Option<usize> {
    let native = match foreign_tokens::equivalent(name) {
        Some(Equivalent::Operator(op)) => return Some(op.arity()),
        Some(Equivalent::Spelling(native)) => native,
        Some(Equivalent::Hint { .. }) => return None,
        None if operators::by_spelling(name).is_some() => name,
        None => typos::intended_name(name, operators::spellings())?,
    };
    operators::by_spelling(native).map(|operator| operator.op.arity())
}

/// Returns whether `atom` is a literal, in Con's spelling or in another language's.
pub fn is_operand_atom(atom: &str) -> bool {
    literal::is_literal(atom)
        || matches!(foreign_tokens::equivalent(atom), Some(Equivalent::Spelling(native)) if literal::is_literal(native))
}
