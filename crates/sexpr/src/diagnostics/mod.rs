//! Con's error messages, and its suggestions for fixes. None of this runs for a valid program.
//!
//! The reader calls `invalid_token.rs` and `arity.rs` to word its errors. `suggest.rs` then works
//! out what the author meant.

pub mod arity;
mod bracket_repair;
mod foreign_tokens;
pub mod invalid_token;
mod lists;
pub mod root_cause;
mod suggest;
