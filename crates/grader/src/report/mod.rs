//! The report formats. `test` and `compare` share the JSON, Gradescope's results and the wording.

pub mod csv;
pub mod gradescope;
mod group_mistakes;
mod json;
mod notes;
mod text;
pub mod wording;
