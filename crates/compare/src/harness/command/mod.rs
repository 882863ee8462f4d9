//! Runs an arbitrary command as the interpreter under test.
//!
//! `under_test.rs` is the entry point. It uses `runner.rs` to launch one process for each program,
//! or `batch.rs` to send many programs to one process.
//!
//! Under `--batch`, a correct interpreter is launched twice: once to learn its output for the
//! sentinel, and once for the batch. One that prints extra lines takes 3 launches, one that cannot
//! start takes 4, and one with wrong rules up to 40. One that exits or hangs takes more, which the
//! report mentions, and so does trying other integers for a hint.

mod batch;
mod extra_lines;
pub mod interpreter;
pub mod runner;
mod sentinel;
pub mod under_test;
