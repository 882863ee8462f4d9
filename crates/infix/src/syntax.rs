//! What the rest of the toolkit sees of ABE.

use conabe_core::fix::typos::blame_comment;
use conabe_core::fix::{MAX_REPARSE_BYTES, mend};
use conabe_core::print::{Notation, Width, flat, lay_out};
use conabe_core::{
    Code, CommentMarks, Diagnostic, Integers, NodeId, Op, Program, Rule, RuleNames, Syntax, Tree,
    wording,
};

use crate::diagnostics::type_help;
use crate::operators::COMMENT_MARKS;
use crate::{Abe, lower, nesting_limit, operators, printer};

impl Syntax for Abe {
    fn name(&self) -> &'static str {
        "ABE"
    }

    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.parse_without_fix(text).map_err(|error| mend(self, text, error))
    }

    fn parse_without_fix<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        lower::parse(text, *self).map_err(|error| {
            surplus_bracket(*self, text, &error)
                .unwrap_or_else(|| blame_comment(text, error, &COMMENT_MARKS))
        })
    }

    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic> {
        nesting_limit::check_printable(&program.tree)?;
        Ok(lay_out(self, &COMMENT_MARKS, program, width))
    }

    fn ast(&self, tree: &Tree) -> String {
        flat(&printer::AstNotation, tree, tree.root())
    }

    fn constructor(&self, op: Op) -> &'static str {
        printer::AstNotation.form(op).spelling
    }

    fn ops(&self) -> Vec<Op> {
        let operators = operators::TABLE.iter().filter(|row| row.level <= self.level);
        let conditional = (operators::IF_LEVEL <= self.level).then_some(self.conditional());
        operators.map(|row| row.op).chain(conditional).collect()
    }

    fn rule_names(&self, rule: Rule) -> RuleNames {
        operators::rule_names(rule)
    }

    fn comment_marks(&self) -> Option<&'static CommentMarks> {
        Some(&COMMENT_MARKS)
    }

    fn integers(&self) -> Integers {
        self.integers
    }

    fn type_help(&self, program: &Program<'_>, at: NodeId, position: usize) -> Option<String> {
        type_help::help(*self, program, at, position)
    }
}

/// The true error, if `error` is at a parenthesis, or at a sign before one, that is all that is wrong.
fn surplus_bracket(abe: Abe, text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    let rest = text[error.span().start()..].trim_start_matches(['+', '-']).trim_start();
    let (at, after) = (text.len() - rest.len(), rest.strip_prefix(['(', ')'])?);
    let is_blamed = matches!(error.code, Code::StrayBracket | Code::UnclosedBracket);
    let is_surplus = !is_blamed
        && text.len() <= MAX_REPARSE_BYTES
        && lower::parse(&[&text[..at], " ", after].concat(), abe).is_ok();
    is_surplus.then(|| wording::surplus_bracket(text, at))
}
