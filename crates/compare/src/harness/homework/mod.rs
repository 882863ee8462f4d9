//! Runs the functions of a homework file in GHC or Racket.
//!
//! The *host* is the `ghc` or `racket` process. It loads a copy of the file's folder
//! (`workspace.rs`) together with the *driver*, a small Haskell or Racket program that calls the
//! student's function on each line of input.
//!
//! `file.rs` is the entry point. `driver.rs` communicates with the driver, using the messages in
//! `protocol.rs`, and `host.rs` is the interface that both hosts implement.

pub mod constructor_map;
pub mod defined_names;
mod driver;
pub mod file;
mod find_host;
pub mod function_info;
mod haskell;
pub mod host;
pub mod launch;
mod names;
mod parse_result;
mod protocol;
mod racket;
pub mod run_as_user;
mod type_names;
pub mod under_test;
mod unread_answers;
mod workspace;
