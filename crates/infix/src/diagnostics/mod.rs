//! ABE's syntax errors, from the place where the parser stops to their wording.
//!
//! 1. `parse_error.rs` makes a `SyntaxError` of what the grammar expected and what it found.
//! 2. `root_cause.rs` may replace that error with one about its real cause.
//! 3. `suggest.rs` works out what the author meant, and `conabe_fix` checks that.
//! 4. `messages.rs` puts the error into words.

mod foreign_op_operands;
mod foreign_tokens;
pub mod messages;
pub mod parse_error;
pub mod root_cause;
pub mod suggest;
pub mod type_help;
pub mod warnings;
