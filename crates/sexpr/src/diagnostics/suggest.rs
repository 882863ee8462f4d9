//! What the author of an error in Con most likely meant.

use conabe_core::fix::{ForeignOp, Suggest, Suggestion, typos};
use conabe_core::{Code, Diagnostic, Span};

use crate::diagnostics::bracket_repair;
use crate::diagnostics::foreign_tokens::{self, Equivalent};
use crate::operators::{self, COMMENT_MARKS};
use crate::token::Token;
use crate::{Con, lexer, literal};

impl Suggest for Con {
    fn slip<'t>(&self, text: &'t str, error: &Diagnostic) -> Option<Suggestion<'t>> {
        let span = error.span();
        let comment = typos::comment(text, span.start(), &COMMENT_MARKS).map(|(_, slip)| slip);
        if let Some(slip) = comment.or_else(|| typos::character(text, error)) {
            return Some(slip);
        }
        if &text[span.range()] == "#|" && error.code != Code::UnclosedComment {
            return Some(Suggestion::Text(
                span,
                " #|".to_owned(),
                "put a space before `#|`".to_owned(),
            ));
        }
        let lists = lists(text).unwrap_or_default();
        // Brackets that Racket would take are meant. Others may be anywhere.
        let is_racket = !lists.is_empty() && lists.iter().all(|list| list.suits_racket(text));
        let is_at_fault = |list: &&List| match (error.code, list.head(text)) {
            (Code::WrongArity, head) => {
                operators::spelled(head).is_some_and(|row| row.op.arity() != list.operands())
            }
            _ => list.span.start() < span.start() && span.start() < list.span.end(),
        };
        let list = lists.iter().find(is_at_fault);
        let is_head = list
            .and_then(|list| list.items.first())
            .is_some_and(|head| head.range().contains(&span.start()));
        match list {
            Some(list) if is_racket && (is_head || error.code == Code::WrongArity) => {
                list.misused(text)
            }
            Some(list) if is_head => bracket_repair::slip(text).or_else(|| list.infix(text)),
            _ => bracket_repair::slip(text).or_else(|| {
                match foreign_tokens::remedy(&text[span.range()]) {
                    Some(Equivalent::Spelling(ours)) => {
                        Some(Suggestion::write(span, ours.to_owned()))
                    }
                    _ => typos::guess(text, span, ["#true", "#false"].into_iter()),
                }
            }),
        }
    }

    fn templates(&self, habit: ForeignOp) -> &'static [&'static str] {
        match habit {
            ForeignOp::AtLeast => &["(<= B A)"],
            ForeignOp::Equal => {
                &["(zero? (- A B))", "(and (<= A B) (<= B A))", "(if A B (if B #f #t))"]
            }
            ForeignOp::Remainder | ForeignOp::Modulo => &["(- A (* B (/ A B)))"],
            ForeignOp::Negate => &["(- 0 A)"],
            ForeignOp::Not => &["(if A #f #t)"],
            ForeignOp::Or => &["(if A #t B)", "(if A A B)"],
            _ => &[],
        }
    }
}

/// A list as Racket reads it.
struct List {
    span: Span,
    items: Vec<Span>,
}

/// The lists of `text`, each after those within it, if it is one datum.
fn lists(text: &str) -> Option<Vec<List>> {
    let (mut lists, mut open, mut items) = (Vec::new(), Vec::new(), Vec::new());
    for (token, span) in lexer::tokens(text)? {
        match token {
            Token::Open(kind) => open.push((kind, span.start(), std::mem::take(&mut items))),
            Token::Close(kind) => {
                let (_, start, outer) = open.pop().filter(|list| list.0 == kind)?;
                let span = Span::new(start, span.end());
                lists.push(List { span, items: std::mem::replace(&mut items, outer) });
                items.push(span);
            }
            Token::End => {}
            _ => items.push(span),
        }
    }
    (open.is_empty() && items.len() == 1).then_some(lists)
}

impl List {
    fn head<'t>(&self, text: &'t str) -> &'t str {
        self.items.first().map_or("", |head| &text[head.range()])
    }

    fn operands(&self) -> usize {
        self.items.len().saturating_sub(1)
    }

    fn suits_racket(&self, text: &str) -> bool {
        match self.head(text) {
            "add1" | "sub1" | "zero?" | "not" => self.operands() == 1,
            "remainder" | "modulo" | "quotient" => self.operands() == 2,
            "if" => self.operands() == 3,
            "-" | "/" | "<=" => self.operands() > 0,
            head => {
                !head.is_empty() && !head.starts_with(['(', '[', '{']) && !literal::is_one(head)
            }
        }
    }

    /// Each operand, with the comments and line breaks before it. The last has those after it too.
    fn parts<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut ends: Vec<usize> = self.items.iter().map(|item| item.end()).collect();
        ends[self.operands()] = self.span.end() - 1;
        ends.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect()
    }

    /// The slip in its operator, or in the number of its operands.
    fn misused<'t>(&self, text: &'t str) -> Option<Suggestion<'t>> {
        let (name, head, parts) = (self.head(text), self.items[0], self.parts(text));
        let opening = &text[self.span.start()..head.start()];
        let closer = &text[self.span.end() - 1..self.span.end()];
        let habit = |habit: ForeignOp| {
            let operands = parts.iter().map(|part| part.trim_matches(' ')).collect();
            Some(Suggestion::ForeignOp(self.span, habit, operands, [opening[1..].trim_start(), ""]))
        };
        let list = |inside: String| {
            Some(Suggestion::Expression(self.span, [opening, &inside, closer].concat()))
        };
        let is_integer = |item: &Span| literal::integer(&text[item.range()]).is_some();
        match (name, foreign_tokens::remedy(name), &parts[..]) {
            ("-", _, [_]) => habit(ForeignOp::Negate),
            ("+" | "-" | "*" | "/" | "and" | "or", _, [first, rest @ ..]) if rest.len() > 1 => {
                let inner = format!(" ({name}").repeat(rest.len() - 1);
                list([name, &inner, first, &rest.join(")")].concat())
            }
            // `and` may skip the later operands, so they must be ones that cannot fail.
            ("<=" | "<" | ">" | ">=" | "=", _, [_, _, _, ..])
                if self.items[3..].iter().all(is_integer) =>
            {
                let pairs = parts.windows(2).map(|pair| format!(" ({name}{})", pair.concat()));
                list(format!("and{}", pairs.collect::<String>()))
            }
            (_, Some(Equivalent::ForeignOp(it)), _) => habit(it),
            (_, Some(Equivalent::Spelling(ours)), _) if fits(ours, parts.len()) => {
                Some(Suggestion::write(head, ours.to_owned()))
            }
            (_, Some(Equivalent::Words(_)), _) => None,
            _ => self.glued(text).or_else(|| {
                typos::guess(text, head, operators::spellings().filter(|it| fits(it, parts.len())))
            }),
        }
    }

    /// `(1 + 2)`, or else `(+1 2)`.
    fn infix(&self, text: &str) -> Option<Suggestion<'static>> {
        let [left, middle, _] = self.items[..] else { return self.glued(text) };
        let (start, name) = (self.span.start(), &text[middle.range()]);
        let is_binary =
            fits(name, 2) || matches!(foreign_tokens::remedy(name), Some(Equivalent::ForeignOp(_)));
        let first = text[left.start()..middle.start()].trim_end_matches(' ');
        let meant =
            [&text[start..left.start()], name, " ", first, &text[middle.end()..self.span.end()]];
        is_binary.then(|| Suggestion::Expression(self.span, meant.concat()))
    }

    /// `(*2 3)`
    fn glued(&self, text: &str) -> Option<Suggestion<'static>> {
        let split = |name| {
            Some((name, self.head(text).strip_prefix(name).filter(|it| literal::is_one(it))?))
        };
        let (name, number) = operators::spellings().find_map(split)?;
        let help = format!("put a space after `{name}`");
        fits(name, self.items.len())
            .then(|| Suggestion::Text(self.items[0], format!("{name} {number}"), help))
    }
}

fn fits(name: &str, operands: usize) -> bool {
    operators::spelled(name).is_some_and(|row| row.op.arity() == operands)
}
