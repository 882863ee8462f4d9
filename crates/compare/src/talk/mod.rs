//! Talking to an interpreter: a command of the user's, or a homework file under our own driver.
//!
//! Start with `examinee.rs`, which is all that a verdict knows of either.

pub mod answer;
pub mod command;
pub mod error;
pub mod examinee;
pub mod homework;
pub mod jobs;
mod process;
mod process_tree;
pub mod unfit;
pub mod watcher;
