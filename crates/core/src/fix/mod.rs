//! Fixes. A front end says what it takes a slip to be; the fix is made and tried here.

mod foreign_op;
mod reparser;
mod suggestion;
mod template;
pub mod typos;

pub use foreign_op::ForeignOp;
pub use reparser::MAX_REPARSE_BYTES;
use reparser::Reparser;
pub use suggestion::{Suggest, Suggestion, advice};

use crate::{Code, Diagnostic, Fix};

/// How deep in one another habits are mended, which is by recursion.
const MAX_DEPTH: usize = 50;

/// `error`, with a fix if one is found that works.
pub fn mend(syntax: &dyn Suggest, text: &str, error: Diagnostic) -> Diagnostic {
    let trial = Reparser { syntax, bytes_left: (4 * MAX_REPARSE_BYTES).into() };
    let found = (text.len() <= MAX_REPARSE_BYTES).then(|| fix(&trial, text, &error, 0));
    let Some((fix, help)) = found.flatten() else { return error };
    Diagnostic { fix: Some(fix), ..error.help(help) }
}

fn fix(
    trial: &Reparser<'_>,
    text: &str,
    error: &Diagnostic,
    depth: usize,
) -> Option<(Fix, String)> {
    let mended = |part: &str| {
        let mut part = part.to_owned();
        while let Err(error) = trial.read(&part).filter(|_| depth < MAX_DEPTH)? {
            part = fix(trial, &part, &error, depth + 1)?.0.apply(&part);
        }
        Some(part)
    };
    let (span, new, help) = match trial.syntax.slip(text, error)? {
        Suggestion::Text(span, new, help) => (span, new, Some(help)),
        Suggestion::Expression(span, meant) => (span, mended(&meant)?, None),
        Suggestion::ForeignOp(span, habit, operands, [before, after]) => {
            let operands: Vec<String> = operands.into_iter().map(mended).collect::<Option<_>>()?;
            (span, [before, &template::rewrite(trial, habit, &operands)?, after].concat(), None)
        }
    };
    let old = Some(&text[span.range()]).filter(|&old| old != text.trim());
    let (help, end) = (help.unwrap_or_else(|| advice(&new, old)), span.start() + new.len());
    let fix = Fix { span, text: new };
    let works = match trial.read(&fix.apply(text))? {
        Ok(_) => true,
        // Only a whole program shows that a change elsewhere removed the error.
        Err(_) if error.span().end() <= span.start() || span.end() <= error.span().start() => false,
        Err(next) if next.unfinished || next.code == Code::EmptyProgram => false,
        // A list's arity is judged only after all that is in it has been read.
        Err(next) if next.code == Code::WrongArity => true,
        Err(next) => next.span().end() <= span.start() || end <= next.span().start(),
    };
    works.then_some((fix, help))
}
