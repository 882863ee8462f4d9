//! The listing that `step` prints.

use std::io;

use conabe_core::{Program, Syntax};
use conabe_explain::{Step, Trace};

use crate::output::{Answer, Reporter, terminal_columns};

pub fn show(program: &Program<'_>, syntax: &dyn Syntax, out: &mut Reporter<'_>) -> io::Result<()> {
    let trace = match Trace::of(syntax, &program.tree) {
        Ok(trace) => trace,
        Err(error) => return out.error(error),
    };
    if out.is_json() {
        trace
            .steps()
            .try_for_each(|step| out.answer(Answer::Step { term: &step.term, rule: step.rule }))?;
    } else {
        let (digits, columns) = ((trace.steps().len() - 1).to_string().len(), terminal_columns());
        let entry = |(number, step)| entry(&format!("{number:digits$}  "), &step, columns);
        out.answer(Answer::Text(
            &trace.steps().enumerate().map(entry).collect::<Vec<_>>().join("\n"),
        ))?;
    }
    trace.failure().map_or(Ok(()), |failure| out.error(failure.diagnose(program, syntax)))
}

/// The term, and under it the part that reduces next.
fn entry(number: &str, Step { term, next, .. }: &Step, columns: usize) -> String {
    let Some((part, rule)) = next else { return format!("{number}{term}") };
    let margin = " ".repeat(number.len());
    if number.len() + term.len() <= columns {
        let (before, carets) = (" ".repeat(part.start), "^".repeat(part.len()));
        return format!("{number}{term}\n{margin}{before}{carets} {rule}");
    }
    // Carets would not line up under a term that wraps.
    let (before, after) = (&term[..part.start], &term[part.end..]);
    format!("{number}{before}⟦{}⟧{after}\n{margin}⟦…⟧ {rule}", &term[part.clone()])
}
