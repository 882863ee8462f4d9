//! Brackets that are missing, extra or misplaced.
//!
//! `polish_notation.rs` places brackets by counting operands, and `indentation.rs` by the layout.
//! `evidence.rs` decides which brackets the author meant, and `messages.rs` says what to change.

pub mod evidence;
mod indentation;
pub mod messages;
pub mod polish_notation;
pub mod repair;
