//! ABE's error messages, and its suggestions for fixes. None of this runs for a valid program.
//!
//! An error passes through three steps:
//!
//! 1. `parse_error.rs` words the error for the place at which the grammar stopped.
//! 2. `root_cause.rs` may replace that error with one about its real cause.
//! 3. `suggest.rs` takes the resulting error, and works out what the author meant there.

mod foreign_op_operands;
mod foreign_tokens;
mod invalid_token;
pub mod parse_error;
pub mod root_cause;
mod suggest;
mod tokenizer;
pub mod type_help;
