//! The search for the fix of a syntax error, which Con's and ABE's front ends share.
//!
//! An error stays data until the last step:
//!
//! 1. The [`FrontEnd`] reads the text, and returns a [`SyntaxError`].
//! 2. From that error it makes a [`Suggestion`]: what the author probably meant.
//! 3. This crate turns the suggestion into one replacement in the text, applies it, and parses the
//!    result. The fix is offered only if the error is gone.
//! 4. The front end words the error.
//!
//! For the ABE text `1 < 2`, the front end suggests that `<` is the operator [`ForeignOp::Less`] on
//! the operands `1` and `2`. Filling in a template produces `!(2 <= 1)`, which parses.
//!
//! Only the other Conabe crates should use this one. It is not a stable interface.

#![doc(hidden)]
#![allow(missing_docs, clippy::missing_errors_doc)]

mod abstract_syntax;
mod edit;
mod foreign_comment;
mod foreign_op;
mod front_end;
mod reparser;
mod search;
mod suggestion;
mod template;
pub mod typos;
mod wrapper;

pub use abstract_syntax::AbstractSyntax;
pub use edit::{Edit, apply_edits};
pub use foreign_comment::ForeignComment;
pub use foreign_op::ForeignOp;
pub use front_end::{FrontEnd, HasCode, Host, SyntaxError};
pub use reparser::{MAX_EVAL_BYTES, MAX_REPARSE_BYTES};
pub use search::describe_with_fix;
pub use suggestion::{Suggestion, quote_code};
pub use wrapper::Wrapper;
