//! Practice mode, in which a student builds a derivation one move at a time, in evaluation order.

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
