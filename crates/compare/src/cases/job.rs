//! The jobs that a function in a homework file can have.

/// What a homework function must do. This is the `job` key of an assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// Return a program's value, and fail wherever the reference interpreter fails.
    Evaluator,
    /// Evaluate well-typed programs. The function is never run on an ill-typed one.
    WellTypedEvaluator,
    /// Return a program's type, or reject the program.
    TypeChecker,
    /// Reject an ill-typed program, even for an error in a branch not run, and evaluate the rest.
    CheckingEvaluator,
    /// Return a term with the same value, for any well-typed program that has a value.
    Optimizer,
    /// Optimize and then evaluate. The function may return a value for a program that fails.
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

    /// Returns the job's name in an assignment file.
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

    /// Returns whether the job specifies the result for an ill-typed program.
    pub(crate) fn specifies_ill_typed(self) -> bool {
        matches!(self, Self::Evaluator | Self::TypeChecker | Self::CheckingEvaluator)
    }
}
