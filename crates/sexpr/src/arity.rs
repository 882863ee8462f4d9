//! The error for a list with too many or too few operands, and the form to write instead.

use conabe_core::print::Notation;
use conabe_core::{Code, Diagnostic, Op, Program, Span};

use crate::Con;
use crate::lexer::Lexer;

/// The list at `span` gave `op` the last `count` expressions of `program`.
pub fn error(program: &Program<'_>, op: Op, count: usize, span: Span) -> Diagnostic {
    let (name, arity) = (Con::default().form(op).spelling, op.arity());
    let operand = |position: usize| program.tree.recent(count - 1 - position);
    let takes = format!("`{name}` takes {arity} operand{}", if arity == 1 { "" } else { "s" });

    // A forgotten `)` hands a list its neighbours' operands. The bracket is then the real fault.
    if count > arity
        && let Some(unclosed) = unclosed_bracket(program.text)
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
    let mut operands: Vec<&str> = (0..count.min(5)).map(|p| program.snippet(operand(p))).collect();
    if count > 5 {
        operands[4] = "…";
    }
    error.help(fix(op, name, &operands))
}

fn unclosed_bracket(text: &str) -> Option<Diagnostic> {
    let mut lexer = Lexer::new(text, 0);
    let error = std::iter::repeat_with(|| lexer.skip_datum(Span::default())).find_map(Result::err);
    error.filter(|error| error.code == Code::UnclosedBracket)
}

fn fix(op: Op, name: &str, operands: &[&str]) -> String {
    let list = |left: &str, right: &str| format!("({name} {left} {right})");
    match (op, operands) {
        (Op::Sub, [only]) => format!("to negate, subtract from zero: `(- 0 {only})`"),
        (Op::Add | Op::Mul | Op::AndThen, [only]) => {
            format!("add the other operand, or write just `{only}`")
        }
        (Op::Add | Op::Sub | Op::Mul | Op::Div | Op::AndThen, [first, rest @ ..])
            if rest.len() > 1 =>
        {
            let nested = rest.iter().fold((*first).to_owned(), |left, right| list(&left, right));
            format!("nest them: `{nested}`")
        }
        (Op::Leq, [_, _, _, ..]) => {
            let pairs = operands.windows(2).map(|pair| list(pair[0], pair[1]));
            let both = pairs.reduce(|left, right| format!("(and {left} {right})"));
            format!("compare two at a time: `{}`", both.unwrap_or_default())
        }
        (Op::If(_), [test, then]) => {
            format!("add the branch for a false test, as in `(if {test} {then} #f)`")
        }
        (Op::If(_), _) => "write `(if TEST THEN ELSE)`".to_owned(),
        (_, [first, ..]) if op.arity() == 1 => format!("write `({name} {first})`"),
        (_, [first]) => format!("add the other operand, as in `{}`", list(first, "2")),
        _ => format!("write {}", example(op, name)),
    }
}

/// A small, correct use of `op`, in backticks.
pub fn example(op: Op, name: &str) -> String {
    format!("`({name} {})`", ["1", "1 2", "#t 1 2"][op.arity() - 1])
}
