//! Reads Con's tokens into the core tree, with a stack of the lists that are still open.

use conabe_core::wording::{self, quote};
use conabe_core::{Code, Diagnostic, Integer, Op, Program, Span, Value, limits};

use crate::diagnostics::{arity, invalid_token};
use crate::lexer::Lexer;
use crate::literal::{self, Digits};
use crate::token::{Bracket, Token};
use crate::{Con, Level, operators};

pub fn read(text: &str, Con { level, integers }: Con) -> Result<Program<'_>, Diagnostic> {
    if text.len() > limits::TEXT_BYTES {
        return Err(limits::text_too_long("this program"));
    }
    let program = Program::new(text, &operators::COMMENT_MARKS);
    let mut reader = Reader { text, level, lexer: Lexer::new(text, 0), program };
    let first = reader.header()?;
    reader.expression(first)?;
    reader.end()?;
    integers.impose(&mut reader.program.tree)?;
    reader.program.comments = reader.lexer.comments;
    Ok(reader.program)
}

struct Reader<'s> {
    text: &'s str,
    level: Level,
    lexer: Lexer<'s>,
    program: Program<'s>,
}

/// A list whose closing bracket is still to come.
struct List {
    start: u32,
    bracket: Bracket,
    op: Op,
    operands: u32,
}

impl Reader<'_> {
    /// Reads the header, if there is one, and gives the token after it.
    fn header(&mut self) -> Result<(Token, Span), Diagnostic> {
        let (token, span) = self.lexer.next()?;
        let Some(language) = self.lexer.header(span)? else { return Ok((token, span)) };
        if !matches!(language, "racket" | "racket/base") {
            let message =
                format!("this file is in the language {}; it is read as Con", quote(language));
            let warning = Diagnostic::new(Code::OtherLang, message)
                .label(Span::new(span.start(), self.lexer.offset()), "not `#lang racket`")
                .help("start the file with `#lang racket`");
            self.program.warnings.push(warning);
        }
        self.lexer.next()
    }

    fn expression(&mut self, (mut token, mut span): (Token, Span)) -> Result<(), Diagnostic> {
        let mut lists: Vec<List> = Vec::new();
        loop {
            if let Token::Open(bracket) = token {
                let op = self.operator(bracket, span)?;
                lists.push(List { start: span.start() as u32, bracket, op, operands: 0 });
            } else {
                match token {
                    Token::Close(bracket) => self.close(lists.pop(), bracket, span)?,
                    Token::End => return Err(self.ended_early(lists.last())),
                    _ => self.literal(token, span)?,
                }
                let Some(list) = lists.last_mut() else { return Ok(()) };
                list.operands += 1;
            }
            (token, span) = self.lexer.next()?;
        }
    }

    /// Reads the operator after the opening bracket at `open`.
    fn operator(&mut self, bracket: Bracket, open: Span) -> Result<Op, Diagnostic> {
        let (token, span) = self.lexer.next()?;
        match operators::spelled(&self.text[span.range()]) {
            Some(row) => self.require(row.level, span).map(|()| row.op),
            None => Err(invalid_token::bad_operator(self.text, bracket, open, token, span)),
        }
    }

    fn literal(&mut self, token: Token, span: Span) -> Result<(), Diagnostic> {
        let atom = &self.text[span.range()];
        if let Some(Digits { radix, negative, digits }) = literal::integer(atom) {
            let n = Integer::parse(digits, radix).ok_or_else(|| limits::integer_too_large(span))?;
            self.program.tree.push_int(if negative { -n } else { n }, radix, span);
        } else if let Some(truth) = literal::boolean(atom) {
            self.require(Level::Con, span)?;
            self.program.tree.push_value(Value::Bool(truth), span);
        } else {
            return Err(invalid_token::bad_operand(self.text, token, span));
        }
        Ok(())
    }

    fn close(&mut self, list: Option<List>, bracket: Bracket, at: Span) -> Result<(), Diagnostic> {
        let list = list.ok_or_else(|| wording::stray_bracket(self.text, at.start()))?;
        let (span, count) = (Span::new(list.start as usize, at.end()), list.operands as usize);
        if list.bracket != bracket {
            return Err(wording::mismatched_bracket(self.text, span.start(), at.start()));
        }
        if count != list.op.arity() {
            return Err(arity::error(&self.program, list.op, count, span));
        }
        self.program.tree.push_op(list.op, span);
        Ok(())
    }

    fn ended_early(&self, innermost: Option<&List>) -> Diagnostic {
        match innermost {
            Some(list) => wording::unclosed_bracket(self.text, list.start as usize).unfinished(),
            None => wording::empty_program("(+ 1 2)"),
        }
    }

    fn end(&mut self) -> Result<(), Diagnostic> {
        let first = self.program.tree.span(self.program.tree.root());
        match self.lexer.next()? {
            (Token::End, _) => Ok(()),
            (Token::Close(_), span) => Err(wording::stray_bracket(self.text, span.start())),
            (_, span) => Err(invalid_token::after_program(self.text, first, span)),
        }
    }

    fn require(&self, needed: Level, span: Span) -> Result<(), Diagnostic> {
        if needed <= self.level {
            return Ok(());
        }
        Err(wording::above_level(span, &self.text[span.range()], self.level.name(), needed.name()))
    }
}
