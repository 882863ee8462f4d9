//! The notes that tell the user why an expression was not translated word for word.

use conabe_core::{Advice, Code, Diagnostic, Span};

/// Why an expression had to be rewritten. Each variant shows a program that causes it.
#[derive(Clone, Copy)]
pub enum RewriteReason {
    /// `(if 0 1 2)`
    IntegerIsTrue,
    /// `(and #f (zero? (/ 1 0)))`
    MayBeSkipped,
    /// `(and #t 5)`
    AndReturnsOperand,
    /// `if 0 then 1 else 2`
    IntegerMustFail,
    /// `if 0 then 1 else 2`, with nonzero truthiness
    ZeroIsFalse,
    /// `false && isZero (1 / 0)`
    AlwaysEvaluated,
}

impl RewriteReason {
    /// Returns the note for a rewritten expression at `span` of the source.
    pub fn note(self, span: Span) -> Diagnostic {
        let (why, what) = match self {
            RewriteReason::IntegerIsTrue => (
                "every integer counts as true in Con, but ABE needs a boolean",
                "this integer condition is translated as always true",
            ),
            RewriteReason::MayBeSkipped => (
                "`and` skips its second operand after `#f`, but `&&` always evaluates it",
                "this may fail, so it goes in a branch of an `if`",
            ),
            RewriteReason::AndReturnsOperand => (
                "`and` can return an integer, but `&&` needs two booleans",
                "this may be an integer, so it goes in a branch of an `if`",
            ),
            RewriteReason::IntegerMustFail => (
                "ABE fails on an integer here, but Con would count it as true",
                "wrapped in `(<= … #t)`, so that it fails in Con too",
            ),
            RewriteReason::ZeroIsFalse => {
                let why = vec![
                    "`0` is false ".into(),
                    Advice::UnderNonzeroTruthiness.into(),
                    ", but true in Con".into(),
                ];
                return Diagnostic::with_advice(Code::Rewritten, why)
                    .label(span, "this integer condition is compared with zero");
            }
            RewriteReason::AlwaysEvaluated => (
                "`&&` and `||` always evaluate and check both operands, but Con's `and` and `if` do not",
                "this may fail, so both operands are counted with `+`",
            ),
        };
        Diagnostic::new(Code::Rewritten, why).label(span, what)
    }
}
