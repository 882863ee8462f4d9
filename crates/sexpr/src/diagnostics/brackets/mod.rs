//! Brackets that are missing, extra or misplaced.
//!
//! `repair.rs` finds the only brackets that would give every operator the right number of operands.
//! `indentation.rs` checks brackets against the layout, and can place a missing `)` from the layout
//! alone. `evidence.rs` decides which brackets the author meant, and `messages.rs` says what to
//! change.

pub mod evidence;
mod indentation;
pub mod messages;
pub mod repair;
