//! The interface between a front end and the rest of Conabe.

use std::fmt;

use crate::print::{Notation, Width};
use crate::{
    CommentMarks, Diagnostic, Integers, LanguageName, NodeId, Op, Program, Role, Rule, Span, Tree,
    Value,
};

/// The parser, printer and terminology of one language, at one language level.
///
/// A *level* is a subset of the language. For example, ABE's level `ae` has only `+` and `-`.
pub trait Syntax: Notation + Sync {
    /// Returns the language's name: `Con` or `ABE`.
    fn name(&self) -> &'static str;

    /// Returns which of the two languages this is.
    #[doc(hidden)]
    fn language(&self) -> LanguageName {
        LanguageName::Abe
    }

    /// Parses `text` as one program.
    ///
    /// # Errors
    ///
    /// Returns the first syntax error, with a [fix](Diagnostic::fix) if the intent is clear, or an
    /// error for a text that is past one of the [limits](crate::limits).
    fn parse<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic>;

    /// Parses `text` like [`parse`](Self::parse), but saves the time of searching for a fix.
    ///
    /// # Errors
    ///
    /// Returns the same error as [`parse`](Self::parse), without a [fix](Diagnostic::fix).
    fn parse_without_fix<'s>(&self, text: &'s str) -> Result<Program<'s>, Diagnostic> {
        self.parse(text)
    }

    /// Returns the role and the span of every token of `text`, in order.
    #[doc(hidden)]
    fn roles(&self, _text: &str) -> Vec<(Role, Span)> {
        Vec::new()
    }

    /// Prints `program` as source text, with its comments and without a final newline.
    ///
    /// # Errors
    ///
    /// Fails if the program has an operation that only the other language has, in which case it
    /// must be translated first. Also fails if the result would be nested too deeply to parse.
    fn format(&self, program: &Program<'_>, width: Width) -> Result<String, Diagnostic>;

    /// Prints the abstract syntax of `tree` as the course notes write it: `Plus (Num 1) (Num 2)`.
    fn ast(&self, tree: &Tree) -> String;

    /// Returns the name of `op` in the abstract syntax, such as `Plus`.
    fn constructor(&self, op: Op) -> &'static str {
        self.form(op).spelling
    }

    /// Returns the operations that this language level has.
    fn ops(&self) -> Vec<Op>;

    /// Returns this language's names for the evaluation rule `rule` and for its typing rule.
    fn rule_names(&self, rule: Rule) -> RuleNames;

    /// Returns which integers this language's programs compute with.
    fn integers(&self) -> Integers {
        Integers::Exact
    }

    /// Returns the language's comment delimiters, if it has comments.
    fn comment_marks(&self) -> Option<&'static CommentMarks> {
        None
    }

    /// Returns the line that starts a file in this language, such as `#lang racket`, if any.
    fn header(&self) -> Option<&'static str> {
        None
    }

    /// Returns advice for when the operand at `position` of the node `at` has the wrong type.
    fn type_help(&self, program: &Program<'_>, at: NodeId, position: usize) -> Option<String>;

    /// Returns whether this language level has booleans.
    fn has_booleans(&self) -> bool {
        self.ops().contains(&Op::IsZero)
    }

    /// Prints `value` as this language writes it, such as `#t` or `true`.
    fn spell(&self, value: &Value) -> String {
        match value {
            Value::Int(n) => n.to_string(),
            Value::Bool(truth) => self.boolean(*truth).to_owned(),
        }
    }
}

/// The names that one language gives to an evaluation rule and to its typing rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleNames {
    /// The name of the evaluation rule, such as `E-Add`.
    pub evaluation: &'static str,
    /// The name of the typing rule, such as `T-Add`.
    pub typing: &'static str,
}

impl RuleNames {
    /// The placeholder names for a rule that only the other language has.
    pub const FOREIGN: Self = Self::new("?", "?");

    /// Creates the pair of names.
    pub const fn new(evaluation: &'static str, typing: &'static str) -> Self {
        Self { evaluation, typing }
    }
}

impl fmt::Debug for dyn Syntax + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
