//! A homework file as it is handed in, under a driver of ours in `ghc` or `racket`.
//!
//! `file.rs` is the way in. The host loads a copy of the file's folder (`workspace.rs`) beside our
//! driver, and `driver.rs` talks to that. `host.rs` says what the two hosts have in common.

pub mod constructor_map;
mod driver;
pub mod file;
mod find_host;
pub mod function;
mod haskell;
mod host;
mod launch;
pub mod load_config;
mod parse_result;
mod protocol;
mod racket;
pub mod run_as_user;
pub mod under_test;
mod workspace;
