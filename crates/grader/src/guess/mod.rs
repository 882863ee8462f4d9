//! Guesses the assignment that a file was written for.
//!
//! `whole.rs` takes the steps in turn: which functions are exercises (`exercises.rs`), the language
//! (`operators.rs`), its integers (`integers.rs`), and each function's job (`jobs.rs`).
//! Whatever types and names leave open is settled by a short exam under each reading (`quiz.rs`).

pub mod assignment;
mod exercises;
mod integers;
mod jobs;
mod operators;
mod probe;
