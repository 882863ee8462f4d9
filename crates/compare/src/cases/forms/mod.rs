//! Forms: what an assignment adds to a language, each defined by a program of ours.

pub mod built_in;
pub mod list;
pub mod parse;
mod strip_comments;
