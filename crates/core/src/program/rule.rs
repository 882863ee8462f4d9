//! The rules by name. `semantics/rules.rs` says what each one does.

/// A rule of the big-step semantics. Each syntax has its own [names](crate::RuleNames) for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is named after the operation and the outcome it covers")]
pub enum Rule {
    Int,
    True,
    False,
    Incr,
    Decr,
    Add,
    Sub,
    Mul,
    Div,
    ZeroTrue,
    ZeroFalse,
    Leq,
    Not,
    And,
    Or,
    AndTrue,
    AndFalse,
    IfTrue,
    IfFalse,
}
