//! The names of the evaluation rules. `semantics/rules.rs` says what each one does.

/// An evaluation rule of the big-step semantics.
///
/// Each language has its own [names](crate::RuleNames) for the rules.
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
