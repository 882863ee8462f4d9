//! What a program means: values, the evaluation rules, the evaluator and the type checker.

mod arithmetic_budget;
pub mod eval;
mod failure_analysis;
pub mod integer;
pub mod integer_mode;
mod literal_range;
pub mod rules;
pub mod typecheck;
pub mod value;
