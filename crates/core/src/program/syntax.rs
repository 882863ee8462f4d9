//! All that the rest of the toolkit asks of a front end.

use std::fmt;

use crate::print::{Notation, Width};
use crate::{CommentMarks, Diagnostic, Integers, NodeId, Op, Program, Rule, Tree, Value};

/// A language at one of its levels: how it is read, printed and spoken of.
pub trait Syntax: Notation + Sync {
    /// `Con` or `ABE`.
    fn name(&self) -> &'static str;

    /// Reads one program.
    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic>;

    /// The same, but an error has no [fix](Diagnostic::fix), which takes more readings to find.
    fn parse_without_fix<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.parse(text)
    }

    /// Prints a program whose operations are this syntax's, with its comments and no final
    /// newline. It fails if the result would be nested too deep to be read back.
    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic>;

    /// The abstract syntax, in the notation of the course notes.
    fn ast(&self, tree: &Tree) -> String;

    /// What the abstract syntax calls `op`, such as `Plus`.
    fn constructor(&self, op: Op) -> &'static str {
        self.form(op).spelling
    }

    /// The operations that this level has.
    fn ops(&self) -> Vec<Op>;

    /// What the course notes call `rule` and its typing counterpart.
    fn rule_names(&self, rule: Rule) -> RuleNames;

    /// The integers that its programs compute with.
    fn integers(&self) -> Integers {
        Integers::Exact
    }

    /// How its comments are marked, if it has any.
    fn comment_marks(&self) -> Option<&'static CommentMarks> {
        None
    }

    /// The line that a file in this syntax starts with, if any.
    fn header(&self) -> Option<&'static str> {
        None
    }

    /// The fix, if one is known, for a wrong type in the operand at `position` of the node `at`.
    fn type_help(&self, program: &Program<'_>, at: NodeId, position: usize) -> Option<String>;

    /// Whether this level has booleans.
    fn has_booleans(&self) -> bool {
        self.ops().contains(&Op::IsZero)
    }

    /// A value as this syntax spells it.
    fn spell(&self, value: &Value) -> String {
        match value {
            Value::Int(n) => n.to_string(),
            Value::Bool(truth) => self.boolean(*truth).to_owned(),
        }
    }
}

/// The names of a rule in one syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleNames {
    /// Such as `E-Add`.
    pub evaluation: &'static str,
    /// Such as `T-Add`.
    pub typing: &'static str,
}

impl RuleNames {
    /// Stands in for a rule of the other language.
    pub const FOREIGN: Self = Self::new("?", "?");

    /// The names for evaluation and for typing.
    pub const fn new(evaluation: &'static str, typing: &'static str) -> Self {
        Self { evaluation, typing }
    }
}

impl fmt::Debug for dyn Syntax + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
