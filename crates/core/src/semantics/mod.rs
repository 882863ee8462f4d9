//! What a program means: the rules, the evaluator that drives them, values and types.

mod arithmetic_budget;
pub mod eval;
pub mod integer;
pub mod integer_mode;
mod literal_range;
pub mod rules;
pub mod typecheck;
pub mod value;
