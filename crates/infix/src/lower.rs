//! Lowers pest's pairs into the core tree, grouping operators by precedence.
//!
//! It follows the flat stream of pair starts and ends, so it does not recurse. Operators and
//! keywords make no pairs: they are the words left between one pair and the next.

use conabe_core::{
    Comment, CommentKind, Diagnostic, Integer, Op, Program, Radix, Span, Value, limits, wording,
};
use conabe_grammars::{AbeParser, Rule};
use pest::error::InputLocation;
use pest::{Parser, Token};

use crate::mistakes::{Expected, Fault};
use crate::{Abe, Level, nesting, operators};

pub fn parse(text: &str, abe: Abe) -> Result<Program<'_>, Diagnostic> {
    if text.len() > limits::TEXT_BYTES {
        return Err(limits::text_too_long("this program"));
    }
    // The grammar accepts any text, so pest fails only by running out of stack.
    let pairs = nesting::with_stack_for(text, || {
        AbeParser::parse(Rule::program, text).map_err(|error| {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            nesting::too_deep("this is", Span::new(at, text.ceil_char_boundary(at + 1)))
        })
    })?;
    let program = Program::new(text, &operators::MARKS);
    let mut lowering = Lowering {
        abe,
        text,
        program,
        pending: Vec::new(),
        depth: 0,
        cursor: 0,
        literal: None,
        last_token: None,
    };
    for token in pairs.tokens() {
        match token {
            Token::Start { rule, pos } => lowering.start(rule, pos.pos())?,
            Token::End { rule, pos } => lowering.end(rule, pos.pos())?,
        }
    }
    lowering.reduce(0);
    abe.integers.impose(&mut lowering.program.tree)?;
    Ok(lowering.program)
}

struct Lowering<'s> {
    abe: Abe,
    text: &'s str,
    program: Program<'s>,
    pending: Vec<Pending>,
    /// How many of `pending` count as nesting.
    depth: usize,
    /// The text before this offset has been dealt with.
    cursor: usize,
    /// Where the integer being read starts. A comment may part its sign from its digits.
    literal: Option<usize>,
    last_token: Option<Span>,
}

/// Something begun at `start` that waits for the operands to its right.
#[derive(Clone, Copy)]
struct Pending {
    start: usize,
    /// `None` for a parenthesis or an `if`, which operators do not reach across.
    operator: Option<(Op, u8)>,
}

impl Lowering<'_> {
    #[inline]
    fn start(&mut self, rule: Rule, at: usize) -> Result<(), Diagnostic> {
        if rule == Rule::no_comment_end {
            return Err(wording::unclosed_comment(self.cursor, "*/"));
        }
        if self.literal.is_none() && self.cursor < at {
            self.words_before(at)?;
        }
        self.cursor = at;
        match rule {
            Rule::integer => self.literal = Some(at),
            Rule::group => self.open(Span::at(at, "(".len()), None)?,
            Rule::conditional => {
                let keyword = Span::at(at, "if".len());
                self.require(operators::IF_LEVEL, keyword)?;
                self.open(keyword, None)?;
            }
            Rule::no_operand => return Err(self.fault(Expected::Operand)),
            Rule::no_close => return Err(self.fault(Expected::Close)),
            Rule::no_then => return Err(self.fault(Expected::Then)),
            Rule::no_else => return Err(self.fault(Expected::Else)),
            Rule::no_end => return Err(self.fault(Expected::End)),
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn end(&mut self, rule: Rule, at: usize) -> Result<(), Diagnostic> {
        let span = Span::new(self.cursor, at);
        match rule {
            Rule::integer => self.integer(span)?,
            Rule::boolean => {
                self.require(Level::Abe, span)?;
                let truth = self.text[span.range()].eq_ignore_ascii_case("true");
                self.program.tree.push_value(Value::Bool(truth), span);
                self.last_token = Some(span);
            }
            Rule::group => {
                let start = self.close();
                self.program.tree.set_root_span(Span::new(start, at));
                self.last_token = Some(Span::new(at - 1, at));
            }
            Rule::conditional => {
                let start = self.close();
                self.apply(self.abe.conditional(), start);
            }
            Rule::line_comment => self.comment(CommentKind::Line, span, 0),
            Rule::block_comment => self.comment(CommentKind::Block, span, "*/".len()),
            _ => {}
        }
        self.cursor = at;
        Ok(())
    }

    /// Deals with the operators and keywords between the cursor and `end`.
    #[inline]
    fn words_before(&mut self, end: usize) -> Result<(), Diagnostic> {
        loop {
            let words = self.text[self.cursor..end].trim_start();
            if words.is_empty() {
                return Ok(());
            }
            let row = operators::starting(words);
            let Some(word) =
                row.map(|row| row.form.spelling).or_else(|| operators::keyword_starting(words))
            else {
                return Err(self.fault(Expected::Operand));
            };
            let span = Span::at(end - words.len(), word.len());
            (self.cursor, self.last_token) = (span.end(), Some(span));
            let Some(row) = row else {
                self.reduce(0);
                continue;
            };
            self.require(row.level, span)?;
            let binding = row.binding(self.abe.precedence);
            if row.op.arity() == 1 {
                self.open(span, Some((row.op, binding)))?;
            } else {
                self.reduce(binding);
                let start = self.last_operand().start();
                self.pending.push(Pending { start, operator: Some((row.op, binding)) });
            }
        }
    }

    /// Pushes the integer that ends with `tail`.
    #[inline]
    fn integer(&mut self, tail: Span) -> Result<(), Diagnostic> {
        let span = Span::new(self.literal.take().unwrap_or(tail.start()), tail.end());
        self.last_token = Some(span);
        if let Ok(small) = self.text[span.range()].parse() {
            self.program.tree.push_decimal(small, span);
            return Ok(());
        }
        let unsigned = self.text[tail.range()].trim_start_matches(|c: char| !c.is_ascii_digit());
        let (radix, digits) = match unsigned.as_bytes() {
            [_, b'x' | b'X', ..] => (Radix::hex(&unsigned[2..]), &unsigned[2..]),
            [_, b'o' | b'O', ..] => (Radix::Octal, &unsigned[2..]),
            _ => (Radix::Decimal, unsigned),
        };
        let n = Integer::parse(digits, radix).ok_or_else(|| limits::integer_too_large(span))?;
        let negative = self.text[span.range()].starts_with('-');
        self.program.tree.push_int(if negative { -n } else { n }, radix, span);
        Ok(())
    }

    fn comment(&mut self, kind: CommentKind, span: Span, closer: usize) {
        let body = Span::new(span.start() + "//".len(), span.end() - closer);
        self.program.comments.push(Comment::new(kind, span, body));
    }

    /// Goes one level deeper, at a parenthesis, an `if` or a prefix operator.
    #[inline]
    fn open(&mut self, token: Span, operator: Option<(Op, u8)>) -> Result<(), Diagnostic> {
        self.depth += 1;
        if self.depth > nesting::LIMIT {
            return Err(nesting::too_deep("this is", token));
        }
        self.pending.push(Pending { start: token.start(), operator });
        (self.cursor, self.last_token) = (token.end(), Some(token));
        Ok(())
    }

    /// Finishes the innermost parenthesis or `if`, and gives where it started.
    #[inline]
    fn close(&mut self) -> usize {
        self.reduce(0);
        self.depth -= 1;
        self.pending.pop().map_or(0, |opener| opener.start)
    }

    /// Applies the waiting operators that bind at least as tightly as `binding`.
    #[inline]
    fn reduce(&mut self, binding: u8) {
        while let Some(&Pending { start, operator: Some((op, waiting)) }) = self.pending.last()
            && waiting >= binding
        {
            self.pending.pop();
            self.depth -= usize::from(op.arity() == 1);
            self.apply(op, start);
        }
    }

    #[inline]
    fn apply(&mut self, op: Op, start: usize) {
        self.program.tree.push_op(op, Span::new(start, self.last_operand().end()));
    }

    #[inline]
    fn last_operand(&self) -> Span {
        self.program.tree.span(self.program.tree.root())
    }

    #[inline]
    fn require(&self, needed: Level, span: Span) -> Result<(), Diagnostic> {
        if needed <= self.abe.level {
            return Ok(());
        }
        let word = &self.text[span.range()];
        Err(wording::above_level(span, word, self.abe.level.name(), needed.name()))
    }

    #[cold]
    fn fault(&mut self, expected: Expected) -> Diagnostic {
        let mut previous = self.last_token;
        if expected == Expected::End {
            self.reduce(0);
            previous = Some(self.last_operand());
        }
        let opener = self.pending.iter().rfind(|pending| pending.operator.is_none());
        let opener = opener.map_or(0, |opener| opener.start);
        Fault { text: self.text, at: self.cursor, expected, previous, opener }.diagnose()
    }
}
