//! Errors and warnings as data, with their messages. The `conabe-toolkit` crate draws them.

pub mod advice;
pub mod code;
pub mod diagnostic;
pub mod limits;
pub mod runtime_error;
pub mod syntax_errors;
pub mod type_error;
pub mod wording;
