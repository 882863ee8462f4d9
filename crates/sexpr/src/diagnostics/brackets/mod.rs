//! Brackets that are missing, extra or misplaced.
//!
//! `repair.rs` finds the only brackets that would give every operator the right number of operands.
//! `evidence.rs` decides whether the author meant those, with help from `indentation.rs`, and
//! `messages.rs` says what to change.

pub mod evidence;
mod indentation;
pub mod messages;
pub mod repair;
