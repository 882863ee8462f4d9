//! What a function in a homework file is for.

/// What a function must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// Give a program's value, and fail wherever we do.
    Evaluator,
    /// The same, but it may do anything with an ill-typed program.
    WellTypedEvaluator,
    /// Give a program's type, or refuse it.
    TypeChecker,
    /// Refuse an ill-typed program, even where the fault is never run, and evaluate the rest.
    CheckingEvaluator,
    /// Give a term with the same value, for a well-typed program that has one.
    Optimizer,
    /// Optimize and then evaluate, and so perhaps give a value where we fail.
    OptimizingEvaluator,
}

impl Job {
    /// Every job.
    pub const ALL: [Self; 6] = [
        Self::Evaluator,
        Self::WellTypedEvaluator,
        Self::TypeChecker,
        Self::CheckingEvaluator,
        Self::Optimizer,
        Self::OptimizingEvaluator,
    ];

    /// The word for it in an assignment.
    pub fn name(self) -> &'static str {
        match self {
            Self::Evaluator => "evaluator",
            Self::WellTypedEvaluator => "well-typed-evaluator",
            Self::TypeChecker => "type-checker",
            Self::CheckingEvaluator => "checking-evaluator",
            Self::Optimizer => "optimizer",
            Self::OptimizingEvaluator => "optimizing-evaluator",
        }
    }

    /// Whether it says what must become of an ill-typed program.
    pub(crate) fn specifies_ill_typed(self) -> bool {
        matches!(self, Self::Evaluator | Self::TypeChecker | Self::CheckingEvaluator)
    }
}
