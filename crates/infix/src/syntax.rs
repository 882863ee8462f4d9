//! ABE's implementation of [`Syntax`], through which the rest of Conabe uses this crate.

use conabe_core::print::{Notation, Width, check_operations, flat, lay_out};
use conabe_core::{
    CommentMarks, Diagnostic, Integers, NodeId, Op, Program, Role, Rule, RuleNames, Span, Syntax,
    Tree, Type,
};
use conabe_fix::{ForeignOp, FrontEnd, Host, Suggestion, describe_with_fix};

use crate::diagnostics::{messages, root_cause, suggest, type_help, warnings};
use crate::error::{ErrorKind, SyntaxError};
use crate::operators::COMMENT_MARKS;
use crate::{Abe, lower, nesting_limit, operators, printer};

impl Syntax for Abe {
    fn name(&self) -> &'static str {
        "ABE"
    }

    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.read(text)
            .map(|it| self.with_warnings(it))
            .map_err(|error| describe_with_fix(self, text, &error))
    }

    fn parse_without_fix<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.read(text)
            .map(|it| self.with_warnings(it))
            .map_err(|error| self.describe(text, &error))
    }

    fn roles(&self, text: &str) -> Vec<(Role, Span)> {
        crate::roles::roles(text)
    }

    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic> {
        check_operations(&program.tree, self.name(), operators::has_op)?;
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
        let operators = operators::TABLE.iter().filter(|operator| operator.level <= self.level);
        let conditional = (operators::IF_LEVEL <= self.level).then_some(self.if_op());
        operators.map(|operator| operator.op).chain(conditional).collect()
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

impl Abe {
    fn with_warnings(self, mut program: Program<'_>) -> Program<'_> {
        program.warnings = warnings::find(self, &program);
        program
    }
}

#[doc(hidden)]
impl FrontEnd for Abe {
    type ErrorKind = ErrorKind;

    const AST_HOST: Host = Host::Haskell;

    fn read<'s>(&self, text: &'s str) -> Result<Program<'s>, SyntaxError> {
        lower::parse(text, *self).map_err(|error| root_cause::find(*self, text, error))
    }

    fn read_valid<'s>(&self, text: &'s str) -> Option<Program<'s>> {
        lower::parse(text, *self).ok()
    }

    fn literal_constructors(&self, ty: Type) -> &'static [&'static str] {
        match ty {
            Type::Int => &["Num"],
            _ => &["Boolean"],
        }
    }

    fn suggest<'t>(&self, text: &'t str, error: &SyntaxError) -> Option<Suggestion<'t>> {
        suggest::suggest(text, self.level, error)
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
    fn formatting_rejects_the_operations_that_only_con_has() {
        for op in [Op::Add1, Op::Sub1, Op::AndThen, Op::If(conabe_core::Test::NotFalse)] {
            let mut program = Program::new("", &COMMENT_MARKS);
            (0..op.arity()).for_each(|_| program.tree.push_decimal(1, Span::default()));
            program.tree.push_op(op, Span::default());
            let error = Abe::default().format(&program, Width::OneLine).unwrap_err();
            assert_eq!(error.code, Code::OtherSyntax, "{op:?}");
        }
    }
}
