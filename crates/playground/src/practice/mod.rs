//! A derivation for a student to build, a move at a time, in the order of evaluation.

mod check;
mod exercise;
mod generate;
#[cfg(test)]
mod tests;
mod view;

pub use check::{StudentEntry, check};
pub use exercise::{Exercise, StudentWork};
pub use generate::generate;
pub use view::{PracticeView, view_after};
