//! Con's implementation of [`Syntax`], through which the rest of Conabe uses this crate.

use conabe_core::print::{Notation, Width, check_operations, flat, lay_out};
use conabe_core::{
    CommentMarks, Diagnostic, Integers, LanguageName, NodeId, Op, Program, Role, Rule, RuleNames,
    Span, Syntax, Tree, Type,
};
use conabe_fix::{ForeignOp, FrontEnd, Host, Suggestion, describe_with_fix};

use crate::diagnostics::{messages, root_cause, suggest};
use crate::error::{ErrorKind, SyntaxError};
use crate::operators::COMMENT_MARKS;
use crate::{Con, operators, printer, reader};

impl Syntax for Con {
    fn name(&self) -> &'static str {
        "Con"
    }

    fn language(&self) -> LanguageName {
        LanguageName::Con
    }

    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.read(text).map_err(|error| describe_with_fix(self, text, &error))
    }

    fn parse_without_fix<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.read(text).map_err(|error| self.describe(text, &error))
    }

    fn roles(&self, text: &str) -> Vec<(Role, Span)> {
        crate::roles::roles(text)
    }

    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic> {
        check_operations(&program.tree, self.name(), |op| operators::by_op(op).is_some())?;
        Ok(lay_out(self, &COMMENT_MARKS, program, width))
    }

    fn ast(&self, tree: &Tree) -> String {
        flat(&printer::AstNotation(self.level), tree, tree.root())
    }

    fn constructor(&self, op: Op) -> &'static str {
        printer::AstNotation(self.level).form(op).spelling
    }

    fn ops(&self) -> Vec<Op> {
        operators::TABLE
            .iter()
            .filter(|operator| operator.level <= self.level)
            .map(|operator| operator.op)
            .collect()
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

#[doc(hidden)]
impl FrontEnd for Con {
    type ErrorKind = ErrorKind;

    const AST_HOST: Host = Host::Racket;

    fn read<'s>(&self, text: &'s str) -> Result<Program<'s>, SyntaxError> {
        reader::read(text, *self).map_err(|error| root_cause::find(*self, text, error))
    }

    fn read_valid<'s>(&self, text: &'s str) -> Option<Program<'s>> {
        reader::read(text, *self).ok()
    }

    fn literal_constructors(&self, ty: Type) -> &'static [&'static str] {
        match ty {
            // `Int` is from the levels without booleans.
            Type::Int => &["Val", "Int"],
            _ => &["Val"],
        }
    }

    fn suggest<'t>(&self, text: &'t str, error: &SyntaxError) -> Option<Suggestion<'t>> {
        suggest::suggest(text, *self, error)
    }

    fn templates(&self, op: ForeignOp) -> &'static [&'static str] {
        suggest::templates(op)
    }

    fn describe(&self, text: &str, error: &SyntaxError) -> Diagnostic {
        messages::describe(text, self.level, error)
    }
}

#[cfg(test)]
mod tests {
    use conabe_core::Code;

    use super::*;

    #[test]
    fn formatting_rejects_the_operations_that_only_abe_has() {
        for op in [Op::Not, Op::And, Op::Or, Op::If(conabe_core::Test::Boolean)] {
            let mut program = Program::new("", &COMMENT_MARKS);
            (0..op.arity()).for_each(|_| program.tree.push_decimal(1, Span::default()));
            program.tree.push_op(op, Span::default());
            let error = Con::default().format(&program, Width::OneLine).unwrap_err();
            assert_eq!(error.code, Code::OtherSyntax, "{op:?}");
        }
    }
}
