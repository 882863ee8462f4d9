//! Talking to an interpreter: a command of the user's, or a homework file under our own driver.
//!
//! Start with `examinee.rs`, which is all that a verdict knows of either.

pub mod answer;
pub mod command;
pub mod error;
pub mod homework;
pub mod homework_error;
pub mod parallel;
mod process;
mod process_tree;
pub mod under_test;
pub mod watcher;
