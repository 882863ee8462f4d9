//! The errors that evaluation can end with, and their messages.

use std::fmt;

use crate::print::abridged;
use crate::{Advice, Code, Diagnostic, Node, NodeId, Op, Program, Syntax, Test, Value, limits};

/// A run-time error: the operation at which evaluation stopped, and the reason.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// `1 + true`
    #[non_exhaustive]
    WrongType {
        /// The operation's node.
        at: NodeId,
        /// The operation.
        op: Op,
        /// Which operand is at fault, counting from 0.
        position: usize,
        /// What that operand evaluated to.
        found: Value,
    },
    /// `1 / 0`
    #[non_exhaustive]
    DivisionByZero {
        /// The division's node.
        at: NodeId,
    },
    /// A result past [`limits::INTEGER_BITS`].
    #[non_exhaustive]
    TooLarge {
        /// The operation's node.
        at: NodeId,
    },
    /// More arithmetic on huge integers than one evaluation is allowed.
    #[non_exhaustive]
    TooMuchWork {
        /// The node of the operation that passed the limit.
        at: NodeId,
    },
    /// `0 - 1`, with [natural](crate::Integers::Natural) integers.
    #[non_exhaustive]
    OutOfRange {
        /// The operation's node.
        at: NodeId,
        /// The result that exact integers would have had.
        exact: Value,
    },
}

impl Failure {
    /// Returns the node of the operation that failed.
    pub fn node(&self) -> NodeId {
        match *self {
            Self::WrongType { at, .. }
            | Self::DivisionByZero { at }
            | Self::TooLarge { at }
            | Self::TooMuchWork { at }
            | Self::OutOfRange { at, .. } => at,
        }
    }

    /// Returns the error code that [`diagnose`](Self::diagnose) would use.
    pub fn code(&self) -> Code {
        match self {
            Self::WrongType { .. } => Code::WrongType,
            Self::DivisionByZero { .. } => Code::DivisionByZero,
            Self::TooLarge { .. } => Code::IntegerTooLarge,
            Self::TooMuchWork { .. } => Code::TooMuchWork,
            Self::OutOfRange { .. } => Code::OutOfRange,
        }
    }

    /// Builds the full error message, in the terms of `syntax` and with labels on `program`.
    pub fn diagnose(&self, program: &Program<'_>, syntax: &dyn Syntax) -> Diagnostic {
        let tree = &program.tree;
        match *self {
            Self::WrongType { at, op, position, ref found } => {
                let (value, noun) = (abridged(syntax, found, 40), found.ty().noun());
                let verb = match tree.node(tree.operand(at, position)) {
                    Node::Apply(_) => "this evaluates to `",
                    Node::Int(_) | Node::Bool(_) => "this is `",
                };
                let operand = Operand { at, op, position };
                let label = [verb, &value, "`, ", noun].concat();
                operand.type_mismatch(&["is `", &value, "`"].concat(), label, program, syntax)
            }
            Self::DivisionByZero { at } => {
                Diagnostic::new(Code::DivisionByZero, "division by zero")
                    .label(tree.span(tree.operand(at, 1)), "this evaluates to `0`")
                    .label(program.operator_span(at, syntax), "needs a divisor other than `0`")
            }
            Self::TooLarge { at } => limits::integer_too_large(tree.span(at)),
            Self::TooMuchWork { at } => {
                let message =
                    "this arithmetic takes more than the limit of 2^32 operations on 64-bit words";
                Diagnostic::new(Code::TooMuchWork, message)
                    .label(program.operator_span(at, syntax), "the limit is passed here")
                    .help("group small factors first, so that a huge integer is used fewer times")
            }
            Self::OutOfRange { at, ref exact } => {
                let message = "this result is out of range: `natural` integers start at 0";
                let help = if syntax.has_booleans() {
                    "test with `<=` before subtracting, or "
                } else {
                    "to allow negative results, "
                };
                Diagnostic::new(Code::OutOfRange, message)
                    .label(tree.span(at), format!("would be `{}`", abridged(syntax, exact, 40)))
                    .advise([help.into(), Advice::ChooseExactIntegers.into()])
            }
        }
    }
}

/// A short description that needs no source text. [`Failure::diagnose`] says more.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::WrongType { .. } => "an operand has the wrong type",
            Self::DivisionByZero { .. } => "division by zero",
            Self::TooLarge { .. } => "an integer is larger than the limit",
            Self::TooMuchWork { .. } => "the arithmetic takes more work than the limit",
            Self::OutOfRange { .. } => "a result is out of range",
        })
    }
}

impl std::error::Error for Failure {}

/// The operand at `position` of the operation `op`, whose node is `at`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operand {
    pub at: NodeId,
    pub op: Op,
    pub position: usize,
}

impl Operand {
    /// Builds the error for an operand of the wrong type, for the evaluator or the type checker.
    ///
    /// `predicate` ends the message, as "is a boolean" ends "… but its operand is a boolean".
    pub fn type_mismatch(
        self,
        predicate: &str,
        label: String,
        program: &Program<'_>,
        syntax: &dyn Syntax,
    ) -> Diagnostic {
        let Self { at, op, position } = self;
        let wants_integers = op.needs(position) == Some(crate::Type::Int);
        let needs = match (op.arity(), wants_integers) {
            (2, true) => "needs two integers",
            (2, false) => "needs two booleans",
            (_, true) => "needs an integer",
            (_, false) => "needs a boolean",
        };
        let role = match (op.arity(), position) {
            (1, _) => "operand",
            (2, 0) => "first operand",
            (2, _) => "second operand",
            _ => "condition",
        };
        let message =
            ["`", syntax.form(op).spelling, "` ", needs, ", but its ", role, " ", predicate];
        let mut error = Diagnostic::new(Code::WrongType, message.concat())
            .label(program.tree.span(program.tree.operand(at, position)), label)
            .label(program.operator_span(at, syntax), needs);
        error.help = syntax.type_help(program, at, position).map(Into::into);
        if op == Op::If(Test::Boolean) && error.help.is_some() {
            return error.advise([", or ".into(), Advice::ChooseNonzeroTruthiness.into()]);
        }
        error
    }
}
