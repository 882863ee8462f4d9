//! The error for a list with too many or too few operands.

use conabe_core::print::Notation;
use conabe_core::{Code, Diagnostic, Op, Program, Span};

use crate::Con;
use crate::lexer::Lexer;

/// The error for the list at `span`, whose operands are the last `count` expressions in `program`.
pub fn error(program: &Program<'_>, op: Op, count: usize, span: Span) -> Diagnostic {
    let (name, arity) = (Con::default().form(op).spelling, op.arity());
    let operand = |position: usize| program.tree.recent(count - 1 - position);
    let takes = format!("`{name}` takes {arity} operand{}", if arity == 1 { "" } else { "s" });

    // A list that lacks its `)` takes its neighbours as operands. The bracket is then the real
    // error.
    if count > arity
        && let Some(unclosed) = unclosed_bracket(program.text)
        && unclosed.span().start() <= span.start()
    {
        let last = program.tree.span(operand(arity - 1));
        return unclosed.label(last, format!("{takes}, so a `)` may be missing after this"));
    }

    let mut error = Diagnostic::new(Code::WrongArity, format!("{takes}, but here it has {count}"));
    if count > arity {
        let [first, last] = [arity, count - 1].map(|position| program.tree.span(operand(position)));
        error = error
            .label(Span::new(first.start(), last.end()), format!("{} too many", count - arity));
    } else {
        error = error.label(span, format!("{} too few", arity - count));
    }
    error.help(match op {
        Op::If(_) => {
            "write `(if CONDITION THEN ELSE)`; an `if` always has both branches".to_owned()
        }
        Op::Sub if count == 1 => "to negate, subtract from zero: `(- 0 a)`".to_owned(),
        Op::Leq if count > 2 => "compare two at a time, and join those with `and`".to_owned(),
        _ if arity == 2 && count > 2 => format!("nest them, as in `({name} ({name} a b) c)`"),
        _ => {
            format!("check its operands and its `)`; a correct use is {}", example(op, name))
        }
    })
}

/// Returns the error for a bracket in `text` that is never closed, if there is one.
fn unclosed_bracket(text: &str) -> Option<Diagnostic> {
    let mut lexer = Lexer::new(text, 0);
    // Skip whole expressions until that fails, which at the latest is at the end of the text.
    let error = std::iter::repeat_with(|| lexer.skip_datum(Span::default())).find_map(Result::err);
    error.filter(|error| error.code == Code::UnclosedBracket)
}

/// Returns a small, correct use of `op`, in backticks.
pub fn example(op: Op, name: &str) -> String {
    format!("`({name} {})`", ["1", "1 2", "#t 1 2"][op.arity() - 1])
}
