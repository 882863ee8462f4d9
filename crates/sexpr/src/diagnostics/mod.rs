//! Con's syntax errors, from the place where the reader stops to their wording.
//!
//! 1. The reader returns a `SyntaxError`. For a bad token, `invalid_token.rs` says which.
//! 2. `root_cause.rs` may replace that error with one about its real cause.
//! 3. `suggest.rs` works out what the author meant, and `conabe_fix` checks that.
//! 4. `messages.rs` puts the error into words.

pub mod brackets;
mod commas;
mod foreign_tokens;
mod infix_notation;
pub mod invalid_token;
mod list_rewrites;
mod lists;
pub mod messages;
pub mod root_cause;
pub mod suggest;
