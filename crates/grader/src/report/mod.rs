//! Every form of report. `test` and `compare` share the JSON, Gradescope's results and the wording.

pub mod csv;
pub mod gradescope;
mod json;
mod mistakes;
mod screen;
pub mod trouble;
pub mod wording;
