//! The errors that the type checker finds, and their messages.

use std::fmt;

use crate::errors::runtime_error::Operand;
use crate::{Code, Diagnostic, NodeId, Program, Syntax, Tree, Type};

/// A place where a program breaks the typing rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeError(pub(crate) TypeErrorKind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TypeErrorKind {
    /// `1 + true`
    Operand { operand: Operand, found: Type },
    /// `if true then 1 else false`
    Branches { at: NodeId, then: Type, otherwise: Type },
}

impl TypeError {
    /// Returns the node of the operation that breaks its typing rule.
    #[doc(hidden)]
    pub fn node(&self) -> NodeId {
        match self.0 {
            TypeErrorKind::Operand { operand, .. } => operand.at,
            TypeErrorKind::Branches { at, .. } => at,
        }
    }

    /// Builds the full error message, in the terms of `syntax` and with labels on `program`.
    pub fn diagnose(&self, program: &Program<'_>, syntax: &dyn Syntax) -> Diagnostic {
        let tree = &program.tree;
        let has_type = |ty: Type| ["this has type `", ty.name(), "`"].concat();
        match self.0 {
            TypeErrorKind::Operand { operand, found: Type::Either } => operand
                .type_mismatch("may be a boolean", has_type(Type::Either), program, syntax)
                .help("make every branch of its `if` or `and` return an integer"),
            TypeErrorKind::Operand { operand, found: ty } => {
                operand.type_mismatch(&["is ", ty.noun()].concat(), has_type(ty), program, syntax)
            }
            TypeErrorKind::Branches { at, then, otherwise } => {
                let message = format!(
                    "the branches of this `if` have different types: `{then}` and `{otherwise}`"
                );
                Diagnostic::new(Code::UnlikeBranches, message)
                    .label(tree.span(tree.operand(at, 2)), has_type(otherwise))
                    .label(tree.span(tree.operand(at, 1)), has_type(then))
                    .help("give both branches the same type, even if only one can run")
            }
        }
    }
}

/// A short description that needs no source text. [`TypeError::diagnose`] says more.
impl fmt::Display for TypeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            TypeErrorKind::Operand { .. } => "an operand has the wrong type",
            TypeErrorKind::Branches { .. } => "the branches of an `if` have different types",
        })
    }
}

impl std::error::Error for TypeError {}

impl TypeErrorKind {
    /// Returns the expression that the primary label points at.
    pub fn culprit(self, tree: &Tree) -> NodeId {
        match self {
            TypeErrorKind::Operand { operand: Operand { at, position, .. }, .. } => {
                tree.operand(at, position)
            }
            TypeErrorKind::Branches { at, .. } => tree.operand(at, 2),
        }
    }
}
