//! The test harness, which runs the interpreter under test: a command, or a homework function.
//!
//! Start with `under_test.rs`. Its trait is all that `verdict/` knows about either kind.

pub mod answer;
pub mod command;
pub mod error;
pub mod homework;
pub mod parallel;
mod process;
mod process_tree;
pub mod under_test;
mod watchdog;
