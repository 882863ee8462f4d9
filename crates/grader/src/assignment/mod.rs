//! What is asked of a class, and its file in TOML. `docs/assignments.md` defines the format.

mod fields;
pub mod language;
pub mod model;
mod read;
pub mod write;
