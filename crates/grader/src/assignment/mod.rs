//! Assignments, and their TOML files. `docs/assignments.md` defines the format.

pub mod language;
pub mod model;
mod read;
mod toml_fields;
pub mod write;
