//! The report formats. `test` and `compare` share the JSON, Gradescope's results and the wording.

pub mod csv;
pub mod gradescope;
mod json;
mod mistakes;
mod notes;
mod text;
pub mod wording;
