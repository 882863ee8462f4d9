//! The `compare` command, which tests one function or one command: its plan and its report.

pub mod advice;
pub mod plan;
mod text;
