//! ABE's error messages, and its suggestions for fixes. None of this runs for a valid program.
//!
//! Start with `parse_error.rs`, which words the error for the place at which the grammar stopped,
//! and `suggest.rs`, which works out what the author meant there.

mod foreign_tokens;
mod invalid_token;
mod operands;
pub mod parse_error;
pub mod root_cause;
mod suggest;
mod tokenizer;
pub mod type_help;
