//! A homework file as it is handed in, under a driver of ours in `ghc` or `racket`.
//!
//! `file.rs` is the way in. The host loads a copy of the file's folder (`workspace.rs`) beside our
//! driver, and `driver.rs` talks to that. `host.rs` says what the two hosts have in common.

pub mod callee;
mod driver;
pub mod file;
pub mod function;
mod haskell;
mod host;
mod installed;
mod message;
mod racket;
mod results;
mod start;
pub mod submitted;
pub mod user;
pub mod vocabulary;
mod workspace;
