//! The two courses, and where their own interpreters disagree.

use std::path::Path;

use conabe_core::{Integers, Op, Syntax, Value};

use crate::cases::postfix::eval_op;

/// The course that a syntax comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// Homework is in Racket.
    Con,
    /// Homework is in Haskell.
    Abe,
}

impl Course {
    /// Only Con's programs are Racket files, and so start with a header.
    pub fn of(syntax: &dyn Syntax) -> Self {
        if syntax.header().is_some() { Self::Con } else { Self::Abe }
    }

    /// The course whose homework has the ending of `file`, in any letter case.
    pub fn of_file(file: &Path) -> Option<Self> {
        match &*file.extension()?.to_str()?.to_ascii_lowercase() {
            "hs" | "lhs" => Some(Self::Abe),
            "rkt" => Some(Self::Con),
            _ => None,
        }
    }

    /// The language that its homework is written in.
    pub fn host_language(self) -> &'static str {
        match self {
            Self::Con => "Racket",
            Self::Abe => "Haskell",
        }
    }

    /// The program that runs its homework.
    pub(crate) fn host(self) -> &'static str {
        match self {
            Self::Con => "racket",
            Self::Abe => "ghc",
        }
    }

    /// Whether the course's own interpreters differ on `op` of `operands`: Con's on `zero?` of a
    /// boolean, and ABE's on which way a negative quotient is rounded.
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
