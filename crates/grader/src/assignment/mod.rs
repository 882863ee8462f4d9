//! What is asked of a class, and its file in TOML. `docs/assignments.md` defines the format.

pub mod language;
pub mod model;
mod read;
mod toml_fields;
pub mod write;
