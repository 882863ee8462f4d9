//! Forms: constructs that an assignment adds to a language, each defined by what it expands to.

pub mod built_in;
pub mod list;
pub mod parse;
mod strip_comments;
