//! What can go wrong, as data and as words. Drawing it is the toolkit's job.

pub mod code;
pub mod diagnostic;
pub mod limits;
pub mod runtime_error;
pub mod type_error;
pub mod wording;
