//! Guesses the assignment that a file was written for.
//!
//! `assignment.rs` runs the steps in order: which functions are exercises (`exercises.rs`), the
//! operators (`operators.rs`), the integer mode (`integers.rs`), and each function's job
//! (`jobs.rs`). Whatever names and types leave open is decided by running a short test suite under
//! each candidate (`probe.rs`).

pub mod assignment;
mod exercises;
mod integers;
mod jobs;
mod negative_literals;
mod operators;
mod probe;
