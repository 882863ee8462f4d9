//! Con's error messages, and its suggestions for fixes. None of this runs for a valid program.
//!
//! The reader calls `invalid_token.rs` and `arity.rs` to word its errors. `suggest.rs` then works
//! out what the author meant, with help from the other files.

pub mod arity;
mod brackets;
mod commas;
mod foreign_tokens;
mod infix_notation;
pub mod invalid_token;
mod list_rewrites;
mod lists;
pub mod root_cause;
mod suggest;
