//! Finds the fix for a syntax error.
//!
//! The work has three steps:
//!
//! 1. The front end looks at the error and returns a [`Suggestion`]: what the author probably meant.
//! 2. This module turns the suggestion into a [`Fix`], which is one replacement in the text.
//! 3. It applies the fix and parses the result. The fix is offered only if the error is gone.
//!
//! For the ABE text `1 < 2`, the front end suggests that `<` is the operator [`ForeignOp::Less`] on
//! the operands `1` and `2`. Filling in a template produces `!(2 <= 1)`, which parses.

mod foreign_comment;
mod foreign_op;
mod reparser;
mod suggestion;
mod template;
pub mod typos;

pub use foreign_comment::ForeignComment;
pub use foreign_op::ForeignOp;
pub use reparser::MAX_REPARSE_BYTES;
use reparser::Reparser;
pub use suggestion::{Suggest, Suggestion, help_to_write};

use crate::{Code, Diagnostic, Fix, Span};

/// How deeply errors may be nested in one another's operands, since those are fixed by recursion.
const MAX_DEPTH: usize = 50;

/// Returns `error` with a fix and a help that describes it, or unchanged if no fix works.
pub fn add_fix(front_end: &dyn Suggest, text: &str, error: Diagnostic) -> Diagnostic {
    if text.len() > MAX_REPARSE_BYTES {
        return error;
    }
    match find_fix(&Reparser::new(front_end), text, &error, 0) {
        Some(DescribedFix { fix, help }) => Diagnostic { fix: Some(fix), ..error.help(help) },
        None => error,
    }
}

struct DescribedFix {
    fix: Fix,
    help: String,
}

fn find_fix(
    reparser: &Reparser<'_>,
    text: &str,
    error: &Diagnostic,
    depth: usize,
) -> Option<DescribedFix> {
    let described = match reparser.front_end.suggest(text, error)? {
        Suggestion::Replace { span, replacement, help } => {
            DescribedFix { fix: Fix { span, text: replacement }, help }
        }
        Suggestion::Expression { span, meant } => {
            describe(text, span, fix_all_errors(reparser, &meant, depth)?)
        }
        Suggestion::Operator { span, op, operands, prefix, suffix } => {
            let operands = operands.iter().map(|operand| fix_all_errors(reparser, operand, depth));
            let operands: Vec<String> = operands.collect::<Option<_>>()?;
            let rewritten = template::rewrite(reparser, op, &operands)?;
            describe(text, span, [prefix, &rewritten, suffix].concat())
        }
    };
    removes_error(reparser, text, error, &described.fix).then_some(described)
}

/// Applies fixes to `part` of a program until it parses. Returns `None` if an error has no fix.
fn fix_all_errors(reparser: &Reparser<'_>, part: &str, depth: usize) -> Option<String> {
    if depth >= MAX_DEPTH {
        return None;
    }
    let mut part = part.to_owned();
    while let Err(error) = reparser.parse(&part)? {
        part = find_fix(reparser, &part, &error, depth + 1)?.fix.apply(&part);
    }
    Some(part)
}

fn describe(text: &str, span: Span, replacement: String) -> DescribedFix {
    let old = &text[span.range()];
    let is_whole_program = old == text.trim();
    let help = help_to_write(&replacement, (!is_whole_program).then_some(old));
    DescribedFix { fix: Fix { span, text: replacement }, help }
}

/// Returns whether the fixed text parses, or has an error that is unrelated to `error` and `fix`.
fn removes_error(reparser: &Reparser<'_>, text: &str, error: &Diagnostic, fix: &Fix) -> bool {
    let next_error = match reparser.parse(&fix.apply(text)) {
        None => return false,
        Some(Ok(_)) => return true,
        Some(Err(next_error)) => next_error,
    };
    let overlap = |a: Span, b: Span| a.start() < b.end() && b.start() < a.end();
    // A change away from the error is known to have removed it only if the whole text parses.
    if !overlap(error.span(), fix.span) {
        return false;
    }
    if next_error.unfinished || next_error.code == Code::EmptyProgram {
        return false;
    }
    // Con counts a list's operands at its closing bracket, so this error is a later one.
    if next_error.code == Code::WrongArity {
        return true;
    }
    !overlap(next_error.span(), Span::at(fix.span.start(), fix.text.len()))
}
