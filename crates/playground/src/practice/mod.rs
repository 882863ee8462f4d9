//! A derivation for a student to build, a move at a time, in the order of evaluation.

mod check;
mod exercise;
mod generate;
mod progress;
#[cfg(test)]
mod tests;

pub use check::{Entry, check};
pub use exercise::{Exercise, Work};
pub use generate::generate;
pub use progress::{Practice, after};
