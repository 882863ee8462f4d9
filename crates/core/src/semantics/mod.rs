//! What a program means: the rules, the evaluator that drives them, values and types.

pub mod eval;
pub mod integer;
pub mod integers;
mod literals;
pub mod rules;
pub mod types;
pub mod value;
mod work;
