//! The report formats. `test` and `compare` share the JSON, Gradescope's results and the wording.

pub mod csv;
pub mod gradescope;
mod group_mistakes;
mod json;
pub mod notes;
mod review;
mod text;
pub mod wording;
