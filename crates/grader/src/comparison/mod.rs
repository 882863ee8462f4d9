//! `compare`: one function or one command, under flags. It is planned here, and worded.

pub mod advice;
pub mod plan;
mod text;
