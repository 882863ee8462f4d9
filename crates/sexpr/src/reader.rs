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
use conabe_core::{Code, Diagnostic, Integer, Op, Program, Span, Value, limits};

use crate::diagnostics::invalid_token::{self, Place};
use crate::error::{ErrorKind, SyntaxError, unclosed_bracket};
use crate::lexer::{self, Lexer};
use crate::literal::{self, IntegerLiteral};
use crate::token::{Bracket, Token};
use crate::{Con, Level, operators};

/// Parses `text` as one program: an optional `#lang` line, and then one expression.
pub fn read(text: &str, Con { level, integers, .. }: Con) -> Result<Program<'_>, SyntaxError> {
    if text.len() > limits::TEXT_BYTES {
        return Err(limits::text_too_long("this program").into());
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
    fn header(&mut self) -> Result<(Token, Span), SyntaxError> {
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
    fn expression(&mut self, (mut token, mut span): (Token, Span)) -> Result<(), SyntaxError> {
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
                Token::End => return Err(ended_early(stack.last())),
                _ => {
                    let place = if stack.is_empty() { Place::Start } else { Place::Operand };
                    self.literal(place, token, span)?;
                }
            }
            // An expression has just ended. It is an operand, or else the whole program.
            let Some(parent) = stack.last_mut() else { return Ok(()) };
            parent.operands += 1;
            (token, span) = self.lexer.next()?;
        }
    }

    /// Reads the operator after the opening bracket at `open`.
    fn operator(&mut self, bracket: Bracket, open: Span) -> Result<Op, SyntaxError> {
        let (token, span) = self.lexer.next()?;
        match operators::by_spelling(&self.text[span.range()]) {
            Some(operator) => self.require_level(operator.level, span).map(|()| operator.op),
            None => Err(invalid_token::bad_operator(self.text, bracket, open, token, span)),
        }
    }

    fn literal(&mut self, place: Place, token: Token, span: Span) -> Result<(), SyntaxError> {
        let atom = &self.text[span.range()];
        if let Some(IntegerLiteral { radix, negative, digits }) = literal::integer(atom) {
            let n = Integer::parse(digits, radix).ok_or_else(|| limits::integer_too_large(span))?;
            self.program.tree.push_int(if negative { -n } else { n }, radix, span);
        } else if let Some(truth) = literal::boolean(atom) {
            self.require_level(Level::Con, span)?;
            self.program.tree.push_value(Value::Bool(truth), span);
        } else {
            return Err(invalid_token::bad_token(self.text, place, token, span));
        }
        Ok(())
    }

    /// Finishes `list` at the closing `bracket`. `list` is `None` if no list is open.
    fn close_list(
        &mut self,
        list: Option<OpenList>,
        bracket: Bracket,
        at: Span,
    ) -> Result<(), SyntaxError> {
        let list = list.ok_or_else(|| SyntaxError::new(ErrorKind::StrayBracket, at))?;
        let (span, count) = (Span::new(list.start as usize, at.end()), list.operands as usize);
        if list.bracket != bracket {
            return Err(SyntaxError::new(
                ErrorKind::MismatchedBracket { opener: span.start() },
                at,
            ));
        }
        if count != list.op.arity() {
            return Err(self.wrong_arity(list.op, count, span));
        }
        self.program.tree.push_op(list.op, span);
        Ok(())
    }

    /// The error for `list`, whose operands are the last `count` expressions in the tree.
    fn wrong_arity(&self, op: Op, count: usize, list: Span) -> SyntaxError {
        let (tree, kind) = (&self.program.tree, ErrorKind::WrongArity { op, count, list });
        if count < op.arity() {
            return SyntaxError::new(kind, list);
        }
        let operand = |position: usize| tree.span(tree.recent(count - 1 - position));
        match lexer::unclosed_opener(self.text) {
            // A list that lacks its `)` takes its neighbours as operands.
            Some(opener) if opener.start() <= list.start() => {
                let overfull = Some((op, operand(op.arity() - 1)));
                SyntaxError::unfinished(ErrorKind::UnclosedBracket { overfull }, opener)
            }
            _ => SyntaxError::new(
                kind,
                Span::new(operand(op.arity()).start(), operand(count - 1).end()),
            ),
        }
    }

    /// Checks that nothing follows the program's one expression.
    fn expect_end(&mut self) -> Result<(), SyntaxError> {
        let first = self.program.tree.span(self.program.tree.root());
        match self.lexer.next()? {
            (Token::End, _) => Ok(()),
            (Token::Close(_), span) => Err(SyntaxError::new(ErrorKind::StrayBracket, span)),
            (_, span) => Err(invalid_token::after_program(self.text, first, span)),
        }
    }

    /// Fails if the chosen language level is below the one `needed` for the token at `span`.
    fn require_level(&self, needed: Level, span: Span) -> Result<(), SyntaxError> {
        if needed <= self.level {
            return Ok(());
        }
        Err(SyntaxError::new(ErrorKind::AboveLevel { needed }, span))
    }
}

/// The error for a text that ends before its expression does.
fn ended_early(innermost: Option<&OpenList>) -> SyntaxError {
    match innermost {
        Some(list) => unclosed_bracket(list.start as usize),
        None => SyntaxError::new(ErrorKind::EmptyProgram, Span::default()),
    }
}

#[cfg(test)]
mod tests {
    use conabe_core::Syntax;
    use conabe_fix::HasCode;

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
            assert_eq!((error.kind.code(), error.span.start()), (code, at), "{text}");
        }
    }
}
