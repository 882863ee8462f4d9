//! Forms: what an assignment adds to a language, each defined by a program of ours.

pub mod built_in;
mod comments;
mod fill;
pub mod form;
pub mod list;
pub mod read;
