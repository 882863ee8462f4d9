//! Reads a text as Racket's reader does: as nested lists, whatever their operators and operands.

use conabe_core::Span;

use crate::token::Token;
use crate::{lexer, literal};

/// A bracketed list, as it is written.
pub struct List<'t> {
    /// The whole program's text, which the spans point into.
    pub text: &'t str,
    pub span: Span,
    /// The atoms and lists directly inside it. The first is normally the operator.
    pub items: Vec<Span>,
}

/// Returns the lists of `text` in the order in which they close, if `text` is one balanced datum.
pub fn read(text: &str) -> Option<Vec<List<'_>>> {
    let (mut lists, mut open, mut items) = (Vec::new(), Vec::new(), Vec::new());
    for (token, span) in lexer::tokens(text)? {
        match token {
            Token::Open(bracket) => open.push((bracket, span.start(), std::mem::take(&mut items))),
            Token::Close(closer) => {
                let (opener, start, outer_items) = open.pop()?;
                if opener != closer {
                    return None;
                }
                let span = Span::new(start, span.end());
                lists.push(List { text, span, items: std::mem::replace(&mut items, outer_items) });
                items.push(span);
            }
            Token::End => {}
            _ => items.push(span),
        }
    }
    (open.is_empty() && items.len() == 1).then_some(lists)
}

impl<'t> List<'t> {
    /// Returns the text of the first item, which is empty for `()`.
    pub fn head(&self) -> &'t str {
        self.items.first().map_or("", |head| &self.text[head.range()])
    }

    pub fn operand_count(&self) -> usize {
        self.items.len().saturating_sub(1)
    }

    /// Returns whether Racket would accept this operator with this many operands.
    pub fn is_valid_racket(&self) -> bool {
        match self.head() {
            "add1" | "sub1" | "zero?" | "not" => self.operand_count() == 1,
            "remainder" | "modulo" | "quotient" => self.operand_count() == 2,
            "if" => self.operand_count() == 3,
            "-" | "/" | "<=" => self.operand_count() > 0,
            head => {
                !head.is_empty() && !head.starts_with(['(', '[', '{']) && !literal::is_literal(head)
            }
        }
    }

    /// Returns the text of each operand, together with the white space and comments before it.
    /// The last also includes those after it.
    pub fn operand_texts(&self) -> Vec<&'t str> {
        let mut ends: Vec<usize> = self.items.iter().map(|item| item.end()).collect();
        ends[self.operand_count()] = self.span.end() - 1;
        ends.windows(2).map(|pair| &self.text[pair[0]..pair[1]]).collect()
    }
}
