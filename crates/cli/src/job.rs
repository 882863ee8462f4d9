//! What can be done with one program. Files, `-e`, `--lines` and the REPL all come through here.

use std::io;

use conabe_core::print::Width;
use conabe_core::{Code, Diagnostic, Program, Syntax, Types, eval};
use conabe_explain::Derivation;

use crate::args::{Drawing, Format};
use crate::language::Language;
use crate::output::{Answer, Reporter, terminal_columns};
use crate::stats::Stats;
use crate::steps;

#[derive(Clone, Copy)]
pub enum Job {
    Run,
    Check,
    Translate(Width),
    Format(Width),
    Ast,
    Stats,
    Explain(Drawing),
    Step,
}

impl Job {
    pub fn perform(self, language: Language, text: &str, out: &mut Reporter<'_>) -> io::Result<()> {
        let program = match language.parse(text, self.verb()) {
            Ok(program) => program,
            Err(error) if out.is_for_a_line() && holds_no_program(text, &error) => return Ok(()),
            Err(error) => return out.error(error),
        };
        out.remarks(&program.warnings, program.warnings.len())?;
        let syntax = language.syntax();
        match self {
            Job::Run => match eval(&program.tree) {
                Ok(value) => out.answer(Answer::Value {
                    value: &syntax.spell(&value),
                    r#type: value.ty().name(),
                }),
                Err(failure) => out.error(failure.diagnose(&program, syntax)),
            },
            Job::Check => check(&program, syntax, out),
            Job::Translate(width) => translate(program, language, width, out),
            Job::Format(width) => match syntax.format(&program, width) {
                Ok(text) => out.answer(Answer::Program { program: &text }),
                Err(error) => out.error(error),
            },
            Job::Ast => out.answer(Answer::Text(&syntax.ast(&program.tree))),
            Job::Stats => out.answer(Answer::Stats(&Stats::of(&program.tree, syntax))),
            Job::Explain(drawing) => explain(&program, syntax, drawing, out),
            Job::Step => steps::show(&program, syntax, out),
        }
    }

    fn verb(self) -> &'static str {
        match self {
            Job::Run => "run",
            Job::Check => "check",
            Job::Translate(_) => "translate",
            Job::Format(_) => "fmt",
            Job::Ast => "ast",
            Job::Stats => "stats",
            Job::Explain(_) => "explain",
            Job::Step => "step",
        }
    }
}

/// Whether a `line` that failed with `error` is only blank, comments or a `#lang`.
pub fn holds_no_program(line: &str, error: &Diagnostic) -> bool {
    error.code == Code::EmptyProgram
        || (line.trim_start().starts_with("#lang ") && line.split_whitespace().count() == 2)
}

fn check(program: &Program<'_>, syntax: &dyn Syntax, out: &mut Reporter<'_>) -> io::Result<()> {
    let tree = &program.tree;
    let types = Types::of(tree);
    let warn = |&divisor| {
        Diagnostic::new(Code::ZeroDivisor, "this division fails if it is evaluated")
            .label(tree.span(divisor), "the divisor is `0`")
    };
    let warnings: Vec<_> =
        types.zero_divisors().iter().take(Reporter::MOST_REMARKS).map(warn).collect();
    out.remarks(&warnings, types.zero_divisors().len())?;
    if types.is_well_typed(tree, tree.root()) {
        out.answer(Answer::Type { r#type: types.type_of(tree.root()).name() })
    } else {
        type_errors(&types, program, syntax, out)
    }
}

fn type_errors(
    types: &Types,
    program: &Program<'_>,
    syntax: &dyn Syntax,
    out: &mut Reporter<'_>,
) -> io::Result<()> {
    out.errors(types.errors(&program.tree).iter().map(|error| error.diagnose(program, syntax)))
}

fn translate(
    program: Program<'_>,
    from: Language,
    width: Width,
    out: &mut Reporter<'_>,
) -> io::Result<()> {
    let to = from.other();
    let printed = from.translate(program).and_then(|translation| {
        Ok((to.syntax().format(&translation.program, width)?, translation))
    });
    let (mut text, translation) = match printed {
        Ok(both) => both,
        Err(error) => return out.error(error),
    };
    if let Some(header) = to.syntax().header().filter(|_| width != Width::OneLine) {
        text.insert_str(0, &format!("{header}\n"));
    }
    out.remarks(&translation.notes, translation.rewrites)?;
    out.answer(Answer::Program { program: &text })
}

fn explain(
    program: &Program<'_>,
    syntax: &dyn Syntax,
    drawing: Drawing,
    out: &mut Reporter<'_>,
) -> io::Result<()> {
    let derive = if drawing.types { Derivation::of_type } else { Derivation::of_value };
    let derivation = match derive(syntax, &program.tree, drawing.depth) {
        Ok(derivation) => derivation,
        Err(error) => return out.error(error),
    };
    match drawing.format {
        Format::Text => out.answer(Answer::Text(&derivation.text(terminal_columns())))?,
        Format::Latex if drawing.standalone => out.document(&derivation.latex_document())?,
        Format::Latex => out.document(&derivation.latex())?,
        Format::Svg => out.document(&derivation.svg())?,
        Format::Json => match derivation.json() {
            Ok(json) => out.document(&json)?,
            Err(error) => return out.error(error),
        },
    }
    match derivation.failure() {
        Some(failure) => out.error(failure.diagnose(program, syntax)),
        None if drawing.types => type_errors(&Types::of(&program.tree), program, syntax, out),
        None => Ok(()),
    }
}
