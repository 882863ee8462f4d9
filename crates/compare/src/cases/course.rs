//! The two courses, and the programs on which their own interpreters disagree.

use std::path::Path;

use conabe_core::{Integers, LanguageName, Op, Syntax, Value};

use crate::cases::postfix::eval_op;

/// The course that a syntax comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// Con, whose homework is in Racket.
    Con,
    /// ABE, whose homework is in Haskell.
    Abe,
}

impl Course {
    /// Returns the course of `syntax`.
    pub fn of(syntax: &dyn Syntax) -> Self {
        match syntax.language() {
            LanguageName::Con => Self::Con,
            LanguageName::Abe => Self::Abe,
        }
    }

    /// Returns the course that the extension of `file` belongs to, ignoring letter case.
    pub fn of_file(file: &Path) -> Option<Self> {
        match &*file.extension()?.to_str()?.to_ascii_lowercase() {
            "hs" | "lhs" => Some(Self::Abe),
            "rkt" => Some(Self::Con),
            _ => None,
        }
    }

    /// Returns the name of the language that the course's homework is written in.
    pub fn host_language(self) -> &'static str {
        match self {
            Self::Con => "Racket",
            Self::Abe => "Haskell",
        }
    }

    /// Returns the integers that the course's homework uses. Con's has exact ones in some years.
    pub fn integers(self) -> Integers {
        match self {
            Self::Con => Integers::Int8,
            Self::Abe => Integers::Natural,
        }
    }

    /// Returns the name of the executable that runs the course's homework.
    pub(crate) fn host(self) -> &'static str {
        match self {
            Self::Con => "racket",
            Self::Abe => "ghc",
        }
    }

    /// Returns whether the course's own interpreters disagree on `op` applied to `operands`.
    ///
    /// Con's disagree on `zero?` of a boolean, and ABE's on how a negative quotient is rounded.
    pub(crate) fn is_unspecified(self, op: Op, operands: &[Value]) -> bool {
        match (self, op, operands) {
            (Course::Con, Op::IsZero, [Value::Bool(_)]) => true,
            (Course::Abe, Op::Div, [dividend @ Value::Int(a), divisor @ Value::Int(b)]) => {
                let exactly = |op, operands: &[Value]| eval_op(op, operands, Integers::Exact);
                let signs_differ = Integers::Natural.contains(a) != Integers::Natural.contains(b);
                let multiplied_back = exactly(Op::Div, operands)
                    .and_then(|quotient| exactly(Op::Mul, &[quotient, divisor.clone()]));
                signs_differ && multiplied_back.is_some_and(|product| product != *dividend)
            }
            _ => false,
        }
    }
}
