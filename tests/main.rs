//! The end-to-end suite. `docs/architecture.md` says what is where.

mod cases;
mod compare;
mod derivations;
mod files;
mod forms;
mod generated;
#[cfg(unix)]
mod homework;
mod laws;
mod limits;
mod outside;
mod printing;
#[cfg(unix)]
mod repl;
mod snapshots;
mod streams;
mod support;
mod translation;
mod trees;
#[cfg(unix)]
mod verdicts;
