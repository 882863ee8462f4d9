//! The reader, which is Lisp's word for the parser: it turns Con's tokens into the syntax tree.
//!
//! This is a shift-reduce parser with a stack of the lists that are still open. An opening bracket
//! and its operator push a list. A literal goes straight into the tree. A closing bracket pops the
//! list, checks its number of operands, and adds its operator to the tree. Operands thus come
//! before their operator, which is the post-order that the tree needs.
//!
//! For `(+ 1 (* 2 3))`, with each open list's number of operands so far:
//!
//! | tokens | stack | tree |
//! |---|---|---|
//! | `(+` | `+` 0 | |
//! | `1` | `+` 1 | `1` |
//! | `(*` | `+` 1, `*` 0 | `1` |
//! | `2 3` | `+` 1, `*` 2 | `1 2 3` |
//! | `)` | `+` 2 | `1 2 3 *` |
//! | `)` | | `1 2 3 * +` |
//!
//! Recursive descent would be as short, but deeply nested input would overflow the call stack.

use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Integer, Op, Program, Span, Value, limits, syntax_errors};

use crate::diagnostics::{arity, invalid_token};
use crate::lexer::Lexer;
use crate::literal::{self, IntegerLiteral};
use crate::token::{Bracket, Token};
use crate::{Con, Level, operators};

/// Parses `text` as one program: an optional `#lang` line, and then one expression.
pub fn read(text: &str, Con { level, integers }: Con) -> Result<Program<'_>, Diagnostic> {
    if text.len() > limits::TEXT_BYTES {
        return Err(limits::text_too_long("this program"));
    }
    let program = Program::new(text, &operators::COMMENT_MARKS);
    let mut reader = Reader { text, level, lexer: Lexer::new(text, 0), program };
    let first = reader.header()?;
    reader.expression(first)?;
    reader.expect_end()?;
    // Check that the literals are in range for the integer mode, such as 8-bit integers.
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
struct OpenList {
    /// The offset of its opening bracket. Offsets are narrow because millions of lists may be open.
    start: u32,
    bracket: Bracket,
    op: Op,
    /// How many operands have been read so far.
    operands: u32,
}

impl Reader<'_> {
    /// Reads the `#lang` line, if there is one, and returns the first token of the expression.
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

    /// Reads the expression that starts with `token`.
    fn expression(&mut self, (mut token, mut span): (Token, Span)) -> Result<(), Diagnostic> {
        let mut stack: Vec<OpenList> = Vec::new();
        loop {
            match token {
                Token::Open(bracket) => {
                    let op = self.operator(bracket, span)?;
                    stack.push(OpenList { start: span.start() as u32, bracket, op, operands: 0 });
                    (token, span) = self.lexer.next()?;
                    continue;
                }
                Token::Close(bracket) => self.close_list(stack.pop(), bracket, span)?,
                Token::End => return Err(self.ended_early(stack.last())),
                _ => self.literal(token, span)?,
            }
            // An expression has just ended. It is an operand, or else the whole program.
            let Some(parent) = stack.last_mut() else { return Ok(()) };
            parent.operands += 1;
            (token, span) = self.lexer.next()?;
        }
    }

    /// Reads the operator after the opening bracket at `open`.
    fn operator(&mut self, bracket: Bracket, open: Span) -> Result<Op, Diagnostic> {
        let (token, span) = self.lexer.next()?;
        match operators::by_spelling(&self.text[span.range()]) {
            Some(operator) => self.require_level(operator.level, span).map(|()| operator.op),
            None => {
                Err(invalid_token::bad_operator(self.text, self.level, bracket, open, token, span))
            }
        }
    }

    fn literal(&mut self, token: Token, span: Span) -> Result<(), Diagnostic> {
        let atom = &self.text[span.range()];
        if let Some(IntegerLiteral { radix, negative, digits }) = literal::integer(atom) {
            let n = Integer::parse(digits, radix).ok_or_else(|| limits::integer_too_large(span))?;
            self.program.tree.push_int(if negative { -n } else { n }, radix, span);
        } else if let Some(truth) = literal::boolean(atom) {
            self.require_level(Level::Con, span)?;
            self.program.tree.push_value(Value::Bool(truth), span);
        } else {
            return Err(invalid_token::bad_operand(self.text, self.level, token, span));
        }
        Ok(())
    }

    /// Finishes `list` at the closing `bracket`. `list` is `None` if no list is open.
    fn close_list(
        &mut self,
        list: Option<OpenList>,
        bracket: Bracket,
        at: Span,
    ) -> Result<(), Diagnostic> {
        let list = list.ok_or_else(|| syntax_errors::stray_bracket(self.text, at.start()))?;
        let (span, count) = (Span::new(list.start as usize, at.end()), list.operands as usize);
        if list.bracket != bracket {
            return Err(syntax_errors::mismatched_bracket(self.text, span.start(), at.start()));
        }
        if count != list.op.arity() {
            return Err(arity::error(&self.program, list.op, count, span));
        }
        self.program.tree.push_op(list.op, span);
        Ok(())
    }

    /// The error for a text that ends before its expression does.
    fn ended_early(&self, innermost: Option<&OpenList>) -> Diagnostic {
        match innermost {
            Some(list) => {
                syntax_errors::unclosed_bracket(self.text, list.start as usize).unfinished()
            }
            None => syntax_errors::empty_program("(+ 1 2)"),
        }
    }

    /// Checks that nothing follows the program's one expression.
    fn expect_end(&mut self) -> Result<(), Diagnostic> {
        let first = self.program.tree.span(self.program.tree.root());
        match self.lexer.next()? {
            (Token::End, _) => Ok(()),
            (Token::Close(_), span) => Err(syntax_errors::stray_bracket(self.text, span.start())),
            (_, span) => Err(invalid_token::after_program(self.text, self.level, first, span)),
        }
    }

    /// Fails if the chosen language level is below the one `needed` for the token at `span`.
    fn require_level(&self, needed: Level, span: Span) -> Result<(), Diagnostic> {
        if needed <= self.level {
            return Ok(());
        }
        Err(syntax_errors::above_level(
            span,
            &self.text[span.range()],
            self.level.name(),
            needed.name(),
        ))
    }
}

#[cfg(test)]
mod tests {
    use conabe_core::Syntax;

    use super::*;

    #[test]
    fn reads_each_spelling_of_a_program() {
        for (text, ast) in [
            ("[add1 {sub1 +007}]", "(UnOp 'add1 (UnOp 'sub1 (Val 7)))"),
            ("#lang racket\n#x-1F", "(Val -31)"),
            (
                "(if #true #;(skip me) 1 #| #| both |# |# #F) ; end",
                "(If (Val #t) (Val 1) (Val #f))",
            ),
        ] {
            assert_eq!(Con::default().ast(&read(text, Con::default()).unwrap().tree), ast);
        }
    }

    #[test]
    fn stops_at_the_first_error() {
        for (text, code, at) in [
            ("(+ 1 2", Code::UnclosedBracket, 0),
            ("(+ 1 2))", Code::StrayBracket, 7),
            ("(+ 1 2]", Code::MismatchedBracket, 6),
            ("(+ 1 (add1) x)", Code::WrongArity, 5),
            ("(1 2)", Code::MissingOperator, 1),
            ("1 2", Code::ExtraExpression, 2),
        ] {
            let error = read(text, Con::default()).unwrap_err();
            assert_eq!((error.code, error.span().start()), (code, at), "{text}");
        }
    }
}
