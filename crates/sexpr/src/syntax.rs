//! What the rest of the toolkit sees of Con.

use conabe_core::fix::mend;
use conabe_core::fix::typos::blame_comment;
use conabe_core::print::{Notation, Width, flat, lay_out};
use conabe_core::{
    CommentMarks, Diagnostic, Integers, NodeId, Op, Program, Rule, RuleNames, Syntax, Tree,
};

use crate::diagnostics::bracket_repair;
use crate::operators::COMMENT_MARKS;
use crate::{Con, operators, printer, reader};

impl Syntax for Con {
    fn name(&self) -> &'static str {
        "Con"
    }

    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.parse_without_fix(text).map_err(|error| mend(self, text, error))
    }

    fn parse_without_fix<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        reader::read(text, *self).map_err(|error| match bracket_repair::one_astray(text) {
            Some((mut astray, mended)) if reader::read(&mended, *self).is_ok() => {
                astray.unfinished = error.unfinished;
                astray
            }
            _ => blame_comment(text, error, &COMMENT_MARKS),
        })
    }

    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic> {
        Ok(lay_out(self, &COMMENT_MARKS, program, width))
    }

    fn ast(&self, tree: &Tree) -> String {
        flat(&printer::AstNotation(self.level), tree, tree.root())
    }

    fn constructor(&self, op: Op) -> &'static str {
        printer::AstNotation(self.level).form(op).spelling
    }

    fn ops(&self) -> Vec<Op> {
        operators::TABLE.iter().filter(|row| row.level <= self.level).map(|row| row.op).collect()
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

    fn header(&self) -> Option<&'static str> {
        Some("#lang racket")
    }

    fn type_help(&self, program: &Program<'_>, at: NodeId, position: usize) -> Option<String> {
        let operand = program.snippet(program.tree.operand(at, position));
        Some(match program.tree.node(at).op()? {
            Op::IsZero => ["to test for `#f`, write `(if ", operand, " #f #t)`"].concat(),
            _ => ["to count a boolean as 1 or 0, write `(if ", operand, " 1 0)`"].concat(),
        })
    }
}
