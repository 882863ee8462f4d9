//! Lowers pest's output into the syntax tree, using the shunting-yard algorithm.
//!
//! The grammar reads an expression as a flat list of operands and operators. pest returns a *pair*
//! for each, which is the rule that matched together with its span. This module groups that list by
//! precedence. An operand goes straight into the tree. An operator waits on a stack until its right
//! operand is complete, which is when an operator arrives that binds no more tightly. The tree is
//! stored in post-order, which is exactly the order in which shunting-yard emits nodes.
//!
//! For `1 + 2 * 3 - 4`:
//!
//! | pair | action | stack | tree |
//! |---|---|---|---|
//! | `1` | emit | | `1` |
//! | `+` | push | `+` | `1` |
//! | `2` | emit | `+` | `1 2` |
//! | `*` | push, since it binds more tightly than `+` | `+ *` | `1 2` |
//! | `3` | emit | `+ *` | `1 2 3` |
//! | `-` | pop and emit `*` and `+`, and then push | `-` | `1 2 3 * +` |
//! | `4` | emit | `-` | `1 2 3 * + 4` |
//! | end | pop and emit what is left | | `1 2 3 * + 4 -` |
//!
//! A `(` or an `if` goes on the stack as a barrier, so that the operators inside it cannot take
//! operands from outside.
//!
//! pest's own `PrattParser` does the same job, but cannot enforce the nesting limit: it recurses at
//! each `!` of `!1 + !1 + …`, which is flat to the grammar, and it has no way to stop early.

use conabe_core::{Comment, CommentKind, Integer, Op, Program, Radix, Span, Value, limits};
use conabe_grammars::Rule;
use pest::Token;
use pest::iterators::Pairs;

use crate::diagnostics::parse_error::{self, Expected};
use crate::error::{Closer, ErrorKind, SyntaxError};
use crate::nesting_limit::{self, MAX_DEPTH};
use crate::operators::{self, Operator};
use crate::{Abe, Level};

/// Parses `text` with pest, and lowers the result into a syntax tree.
pub fn parse(text: &str, abe: Abe) -> Result<Program<'_>, SyntaxError> {
    if text.len() > limits::TEXT_BYTES {
        return Err(limits::text_too_long("this program").into());
    }
    if let Some(pairs) = nesting_limit::run_pest(text) {
        return lower(text, pairs, abe);
    }
    // pest ran out of stack. The first error comes no later than the first level too many.
    let excess = nesting_limit::first_too_deep(text, MAX_DEPTH).unwrap_or_default();
    let prefix = &text[..excess.end()];
    let error = nesting_limit::run_pest(prefix).and_then(|pairs| lower(prefix, pairs, abe).err());
    Err(error.filter(|it| !it.unfinished).unwrap_or(nesting_limit::too_deep(excess).into()))
}

fn lower<'s>(text: &'s str, pairs: Pairs<'s, Rule>, abe: Abe) -> Result<Program<'s>, SyntaxError> {
    let program = Program::new(text, &operators::COMMENT_MARKS);
    let mut lowering =
        Lowering { abe, program, stack: Vec::new(), depth: 0, sign: None, last_token: None };
    // Pairs nest, but `tokens` lists their starts and ends in order, so this needs no recursion.
    let mut latest_start = 0;
    for token in pairs.tokens() {
        match token {
            Token::Start { rule, pos } => {
                lowering.pair_starts(rule, pos.pos(), latest_start)?;
                latest_start = pos.pos();
            }
            Token::End { rule, pos } => {
                lowering.pair_ends(rule, Span::new(latest_start, pos.pos()))?
            }
        }
    }
    // Check that the literals are in range for the integer mode, such as 8-bit integers.
    abe.integers.impose(&mut lowering.program.tree)?;
    Ok(lowering.program)
}

/// The state of the shunting-yard algorithm.
struct Lowering<'s> {
    abe: Abe,
    /// The output so far.
    program: Program<'s>,
    /// The operator stack.
    stack: Vec<StackEntry>,
    /// The nesting depth: how many barriers and prefix operators are on the stack.
    depth: usize,
    /// The sign of the integer whose digits come next.
    sign: Option<Sign>,
    /// The latest token, which an error message may need to point at.
    last_token: Option<Span>,
}

/// An unfinished expression. `start` is its offset in the text.
#[derive(Clone, Copy)]
enum StackEntry {
    /// An operator that is waiting for its right operand.
    Operator { start: usize, operator: &'static Operator },
    /// A `(` or an `if`, which no operator can reach across.
    Barrier { start: usize },
}

#[derive(Clone, Copy)]
struct Sign {
    start: usize,
    is_negative: bool,
}

impl Lowering<'_> {
    /// Handles the start of a pair at the offset `at`. The last one started at `previous_start`.
    fn pair_starts(
        &mut self,
        rule: Rule,
        at: usize,
        previous_start: usize,
    ) -> Result<(), SyntaxError> {
        let expected = match rule {
            Rule::group => {
                return self
                    .push_nested(StackEntry::Barrier { start: at }, Span::at(at, "(".len()));
            }
            Rule::no_operand => Expected::Operand,
            Rule::no_close => Expected::Closer(Closer::Paren, self.innermost_barrier()),
            Rule::no_then => Expected::Closer(Closer::Then, self.innermost_barrier()),
            Rule::no_else => Expected::Closer(Closer::Else, self.innermost_barrier()),
            Rule::no_end => {
                self.pop_all_operators();
                Expected::End(self.last_operand())
            }
            Rule::no_comment_end => {
                let opener = Span::at(previous_start, "/*".len());
                return Err(SyntaxError::unfinished(ErrorKind::UnclosedComment, opener));
            }
            _ => return Ok(()),
        };
        Err(parse_error::classify(self.program.text, at, expected, self.last_token))
    }

    /// Handles the end of a pair.
    ///
    /// `span` is the span of the pair if that is a single token. For `group` and `conditional`,
    /// which contain other pairs, only its end is right, and the start comes from the stack.
    fn pair_ends(&mut self, rule: Rule, span: Span) -> Result<(), SyntaxError> {
        match rule {
            Rule::negative | Rule::positive => {
                self.sign = Some(Sign { start: span.start(), is_negative: rule == Rule::negative });
            }
            Rule::decimal | Rule::octal | Rule::hexadecimal => self.emit_integer(rule, span)?,
            Rule::true_word | Rule::false_word => {
                self.accept_token(Level::Abe, span)?;
                self.program.tree.push_value(Value::Bool(rule == Rule::true_word), span);
            }
            Rule::group => {
                let start = self.pop_barrier();
                self.program.tree.set_root_span(Span::new(start, span.end()));
                self.last_token = Some(Span::new(span.end() - ")".len(), span.end()));
            }
            Rule::if_word => {
                self.accept_token(operators::IF_LEVEL, span)?;
                self.push_nested(StackEntry::Barrier { start: span.start() }, span)?;
            }
            Rule::then_word | Rule::else_word => {
                self.accept_token(operators::IF_LEVEL, span)?;
                self.pop_all_operators();
            }
            Rule::conditional => {
                let start = self.pop_barrier();
                self.emit_op(self.abe.if_op(), start);
            }
            Rule::line_comment => self.keep_comment(CommentKind::Line, span, ""),
            Rule::block_comment => self.keep_comment(CommentKind::Block, span, "*/"),
            Rule::EOI => self.pop_all_operators(),
            _ => match operators::by_grammar_rule(rule) {
                Some(operator) => self.push_operator(operator, span)?,
                // The grammar has an operator that the table lacks.
                None => return Err(SyntaxError::new(ErrorKind::UnknownOperator, span)),
            },
        }
        Ok(())
    }

    fn push_operator(
        &mut self,
        operator: &'static Operator,
        span: Span,
    ) -> Result<(), SyntaxError> {
        self.accept_token(operator.level, span)?;
        if operator.is_prefix() {
            return self.push_nested(StackEntry::Operator { start: span.start(), operator }, span);
        }
        // Popping operators of equal precedence too is what makes `1 - 2 - 3` group to the left.
        self.pop_operators(operator.precedence(self.abe.precedence));
        self.stack.push(StackEntry::Operator { start: self.last_operand().start(), operator });
        Ok(())
    }

    /// Pushes a `(`, an `if` or a prefix operator, each of which counts toward the nesting limit.
    fn push_nested(&mut self, entry: StackEntry, token: Span) -> Result<(), SyntaxError> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(nesting_limit::too_deep(token).into());
        }
        self.stack.push(entry);
        self.last_token = Some(token);
        Ok(())
    }

    /// Pops and emits the operators whose precedence is at least `min_precedence`, to a barrier.
    fn pop_operators(&mut self, min_precedence: u8) {
        while let Some(&StackEntry::Operator { start, operator }) = self.stack.last()
            && operator.precedence(self.abe.precedence) >= min_precedence
        {
            self.stack.pop();
            if operator.is_prefix() {
                self.depth -= 1;
            }
            self.emit_op(operator.op, start);
        }
    }

    /// Pops and emits every operator above the innermost barrier.
    fn pop_all_operators(&mut self) {
        self.pop_operators(0);
    }

    /// Finishes the innermost parentheses or `if`, and returns the offset at which that started.
    fn pop_barrier(&mut self) -> usize {
        self.pop_all_operators();
        let start = self.innermost_barrier();
        self.stack.pop();
        self.depth -= 1;
        start
    }

    /// Returns the offset of the innermost unfinished `(` or `if`, or 0 if there is none.
    fn innermost_barrier(&self) -> usize {
        for entry in self.stack.iter().rev() {
            if let StackEntry::Barrier { start } = entry {
                return *start;
            }
        }
        0
    }

    /// Adds `op` to the tree, whose operands are the latest expressions there.
    fn emit_op(&mut self, op: Op, start: usize) {
        self.program.tree.push_op(op, Span::new(start, self.last_operand().end()));
    }

    fn emit_integer(&mut self, rule: Rule, unsigned: Span) -> Result<(), SyntaxError> {
        let text = &self.program.text[unsigned.range()];
        let (radix, digits) = match rule {
            Rule::hexadecimal => (Radix::hex(&text["0x".len()..]), &text["0x".len()..]),
            Rule::octal => (Radix::Octal, &text["0o".len()..]),
            _ => (Radix::Decimal, text),
        };
        let sign = self.sign.take().unwrap_or(Sign { start: unsigned.start(), is_negative: false });
        let span = Span::new(sign.start, unsigned.end());
        let n = Integer::parse(digits, radix).ok_or_else(|| limits::integer_too_large(span))?;
        self.program.tree.push_int(if sign.is_negative { -n } else { n }, radix, span);
        self.accept_token(Level::Ae, span)
    }

    fn keep_comment(&mut self, kind: CommentKind, span: Span, closer: &str) {
        // `//` and `/*` have the same length.
        let body = Span::new(span.start() + "//".len(), span.end() - closer.len());
        self.program.comments.push(Comment::new(kind, span, body));
    }

    /// Records the token at `span` as the latest. Fails if the chosen language level is below the
    /// one `needed` for that token, as `ae` is for `true`.
    fn accept_token(&mut self, needed: Level, span: Span) -> Result<(), SyntaxError> {
        if needed > self.abe.level {
            return Err(SyntaxError::new(ErrorKind::AboveLevel { needed }, span));
        }
        self.last_token = Some(span);
        Ok(())
    }

    /// Returns the span of the expression that was emitted last.
    fn last_operand(&self) -> Span {
        self.program.tree.span(self.program.tree.root())
    }
}

#[cfg(test)]
mod tests {
    use conabe_core::Syntax;

    use crate::{Abe, Precedence};

    #[test]
    fn operators_group_by_precedence_and_then_to_the_left() {
        // `Chapter` is the precedence table that the course notes print.
        use Precedence::{Chapter, Standard};
        for (precedence, text, grouped) in [
            (Standard, "1 + 2 * 3 - 4", "(1 + (2 * 3)) - 4"),
            (Standard, "8 / 4 / 2", "(8 / 4) / 2"),
            (Standard, "1 - -2", "1 - (-2)"),
            (Standard, "!isZero 1 + 2 && true", "(!(isZero (1 + 2))) && true"),
            (Standard, "1 * if true then 2 else 3 + 4", "1 * (if true then 2 else (3 + 4))"),
            (Standard, "1 <= 2 && 3 <= 4", "(1 <= 2) && (3 <= 4)"),
            (Chapter, "1 <= 2 && 3 <= 4", "(1 <= (2 && 3)) <= 4"),
        ] {
            let abe = Abe::default().with_precedence(precedence);
            let ast = |text| abe.ast(&abe.parse(text).unwrap().tree);
            assert_eq!(ast(text), ast(grouped), "{text}");
        }
    }
}
