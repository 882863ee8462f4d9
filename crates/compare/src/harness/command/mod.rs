//! A command of the user's as the interpreter under test.
//!
//! `session.rs` is the way in. It has `runner.rs` give a program a process of its own, or
//! `batch.rs` give many programs one.

mod batch;
mod extra_lines;
pub mod interpreter;
pub mod runner;
mod sentinel;
pub mod under_test;
