//! Con's error messages, and its suggestions for fixes. None of this runs for a valid program.
//!
//! An error passes through three steps:
//!
//! 1. The reader stops, and `invalid_token.rs` or `arity.rs` words the error.
//! 2. `root_cause.rs` may replace that error with one about its real cause.
//! 3. `suggest.rs` takes the resulting error, and works out what the author meant there.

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
