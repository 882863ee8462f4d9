//! Lowers pest's pairs into the core tree, grouping operators by precedence.
//!
//! pest's `PrattParser` cannot keep the nesting limit. It recurses at each `!` of `!1 + !1 + …`,
//! which is flat to the grammar, and it has no way to stop short. So this is one loop over the
//! starts and ends of the pairs, with a stack of the operators that wait for their right operands.

use conabe_core::{
    Comment, CommentKind, Diagnostic, Integer, Op, Program, Radix, Span, Value, limits, wording,
};
use conabe_grammars::{AbeParser, Rule};
use pest::error::InputLocation;
use pest::{Parser, Token};

use crate::diagnostics::parse_error::{Expected, Fault};
use crate::operators::{self, Operator};
use crate::{Abe, Level, nesting_limit};

pub fn parse(text: &str, abe: Abe) -> Result<Program<'_>, Diagnostic> {
    if text.len() > limits::TEXT_BYTES {
        return Err(limits::text_too_long("this program"));
    }
    // The grammar accepts any text, so pest fails only by running out of stack.
    let pairs = nesting_limit::with_stack_for(text, || {
        AbeParser::parse(Rule::program, text).map_err(|error| {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            nesting_limit::too_deep("this is", Span::new(at, text.ceil_char_boundary(at + 1)))
        })
    })?;
    let program = Program::new(text, &operators::COMMENT_MARKS);
    let mut lowering =
        Lowering { abe, program, pending: Vec::new(), depth: 0, sign: None, last_token: None };
    let mut start = 0;
    for token in pairs.tokens() {
        match token {
            Token::Start { rule, pos } => {
                lowering.enter(rule, pos.pos(), start)?;
                start = pos.pos();
            }
            Token::End { rule, pos } => lowering.leave(rule, Span::new(start, pos.pos()))?,
        }
    }
    abe.integers.impose(&mut lowering.program.tree)?;
    Ok(lowering.program)
}

struct Lowering<'s> {
    abe: Abe,
    program: Program<'s>,
    pending: Vec<Pending>,
    /// How many of `pending` count as nesting.
    depth: usize,
    /// The sign of the integer whose digits come next, and where it is.
    sign: Option<(Rule, usize)>,
    last_token: Option<Span>,
}

/// Something begun at `start` that waits for the operands to its right.
#[derive(Clone, Copy)]
struct Pending {
    start: usize,
    /// `None` for a parenthesis or an `if`, which operators do not reach across.
    operator: Option<&'static Operator>,
}

impl Lowering<'_> {
    /// A pair starts `at` this offset. The pair before it started at `before`.
    fn enter(&mut self, rule: Rule, at: usize, before: usize) -> Result<(), Diagnostic> {
        match rule {
            Rule::group => self.open(Span::at(at, "(".len()), None),
            Rule::no_operand => Err(self.fault(Expected::Operand, at)),
            Rule::no_close => Err(self.fault(Expected::Close, at)),
            Rule::no_then => Err(self.fault(Expected::Then, at)),
            Rule::no_else => Err(self.fault(Expected::Else, at)),
            Rule::no_end => Err(self.fault(Expected::End, at)),
            Rule::no_comment_end => Err(wording::unclosed_comment(before, "*/")),
            _ => Ok(()),
        }
    }

    /// A pair ends. `span` is all of it, unless it has pairs inside.
    fn leave(&mut self, rule: Rule, span: Span) -> Result<(), Diagnostic> {
        match rule {
            Rule::negative | Rule::positive => self.sign = Some((rule, span.start())),
            Rule::decimal | Rule::octal | Rule::hexadecimal => self.integer(rule, span)?,
            Rule::true_word | Rule::false_word => {
                self.token(Level::Abe, span)?;
                self.program.tree.push_value(Value::Bool(rule == Rule::true_word), span);
            }
            Rule::group => {
                let start = self.close();
                self.program.tree.set_root_span(Span::new(start, span.end()));
                self.last_token = Some(Span::new(span.end() - ")".len(), span.end()));
            }
            Rule::if_word => {
                self.token(operators::IF_LEVEL, span)?;
                self.open(span, None)?;
            }
            Rule::then_word | Rule::else_word => {
                self.token(operators::IF_LEVEL, span)?;
                self.reduce(0);
            }
            Rule::conditional => {
                let start = self.close();
                self.apply(self.abe.conditional(), start);
            }
            Rule::line_comment => self.comment(CommentKind::Line, span, ""),
            Rule::block_comment => self.comment(CommentKind::Block, span, "*/"),
            Rule::EOI => self.reduce(0),
            _ => match operators::paired(rule) {
                Some(row) => self.operator(row, span)?,
                None => return Err(self.fault(Expected::Operand, span.start())),
            },
        }
        Ok(())
    }

    fn operator(&mut self, row: &'static Operator, span: Span) -> Result<(), Diagnostic> {
        self.token(row.level, span)?;
        if row.op.arity() == 1 {
            return self.open(span, Some(row));
        }
        self.reduce(row.binding(self.abe.precedence));
        self.pending.push(Pending { start: self.last_operand().start(), operator: Some(row) });
        Ok(())
    }

    fn integer(&mut self, rule: Rule, unsigned: Span) -> Result<(), Diagnostic> {
        let text = &self.program.text[unsigned.range()];
        let (radix, digits) = match rule {
            Rule::hexadecimal => (Radix::hex(&text["0x".len()..]), &text["0x".len()..]),
            Rule::octal => (Radix::Octal, &text["0o".len()..]),
            _ => (Radix::Decimal, text),
        };
        let (sign, start) = self.sign.take().unwrap_or((Rule::positive, unsigned.start()));
        let span = Span::new(start, unsigned.end());
        let n = Integer::parse(digits, radix).ok_or_else(|| limits::integer_too_large(span))?;
        self.program.tree.push_int(if sign == Rule::negative { -n } else { n }, radix, span);
        self.token(Level::Ae, span)
    }

    fn comment(&mut self, kind: CommentKind, span: Span, closer: &str) {
        let body = Span::new(span.start() + "//".len(), span.end() - closer.len());
        self.program.comments.push(Comment::new(kind, span, body));
    }

    /// Passes the token at `span`, if the chosen level holds the `needed` one.
    fn token(&mut self, needed: Level, span: Span) -> Result<(), Diagnostic> {
        if needed > self.abe.level {
            let word = &self.program.text[span.range()];
            return Err(wording::above_level(span, word, self.abe.level.name(), needed.name()));
        }
        self.last_token = Some(span);
        Ok(())
    }

    /// Goes one level deeper, at a parenthesis, an `if` or a prefix operator.
    fn open(&mut self, token: Span, operator: Option<&'static Operator>) -> Result<(), Diagnostic> {
        self.depth += 1;
        if self.depth > nesting_limit::LIMIT {
            return Err(nesting_limit::too_deep("this is", token));
        }
        self.pending.push(Pending { start: token.start(), operator });
        self.last_token = Some(token);
        Ok(())
    }

    /// Finishes the innermost parenthesis or `if`, and gives where it started.
    fn close(&mut self) -> usize {
        self.reduce(0);
        self.depth -= 1;
        self.pending.pop().map_or(0, |opener| opener.start)
    }

    /// Applies the waiting operators that bind at least as tightly as `binding`.
    fn reduce(&mut self, binding: u8) {
        while let Some(&Pending { start, operator: Some(row) }) = self.pending.last()
            && row.binding(self.abe.precedence) >= binding
        {
            self.pending.pop();
            self.depth -= usize::from(row.op.arity() == 1);
            self.apply(row.op, start);
        }
    }

    fn apply(&mut self, op: Op, start: usize) {
        self.program.tree.push_op(op, Span::new(start, self.last_operand().end()));
    }

    fn last_operand(&self) -> Span {
        self.program.tree.span(self.program.tree.root())
    }

    fn fault(&mut self, expected: Expected, at: usize) -> Diagnostic {
        let mut previous = self.last_token;
        if expected == Expected::End {
            self.reduce(0);
            previous = Some(self.last_operand());
        }
        let opener = self.pending.iter().rfind(|pending| pending.operator.is_none());
        let opener = opener.map_or(0, |opener| opener.start);
        Fault { text: self.program.text, at, expected, previous, opener }.diagnose()
    }
}
