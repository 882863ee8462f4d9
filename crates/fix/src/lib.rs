//! Finds the fix for a syntax error.
//!
//! The work has three steps:
//!
//! 1. The front end looks at the error and returns a [`Suggestion`]: what the author probably
//!    meant.
//! 2. This module turns the suggestion into a `Fix`, which is one replacement in the text.
//! 3. It applies the fix and parses the result. The fix is offered only if the error is gone.
//!
//! For the ABE text `1 < 2`, the front end suggests that `<` is the operator [`ForeignOp::Less`] on
//! the operands `1` and `2`. Filling in a template produces `!(2 <= 1)`, which parses.

#![allow(missing_docs, reason = "only Conabe's own front ends use this crate")]

mod edit;
mod foreign_comment;
mod foreign_op;
mod plausibility;
mod reparser;
mod search;
mod suggestion;
mod template;
pub mod typos;

pub use edit::{Edit, apply_edits};
pub use foreign_comment::ForeignComment;
pub use foreign_op::ForeignOp;
pub use reparser::{MAX_EVAL_BYTES, MAX_REPARSE_BYTES};
pub use search::add_fix;
pub use suggestion::{Suggest, Suggestion, quote_code};
