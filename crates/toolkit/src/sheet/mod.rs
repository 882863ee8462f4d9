//! A *sheet* is a text of several programs, as `--each` reads it.

pub mod print;
pub mod split;
