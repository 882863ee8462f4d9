//! The end-to-end suite. `docs/architecture.md` says what is where.

#[cfg(unix)]
mod assignments;
#[cfg(target_os = "linux")]
mod autograder;
mod cases;
#[cfg(unix)]
mod class;
mod compare;
mod derivations;
#[cfg(unix)]
mod faults;
mod files;
mod forms;
mod generated;
#[cfg(unix)]
mod homework;
mod laws;
mod limits;
#[cfg(unix)]
mod loading;
mod outside;
mod printing;
#[cfg(target_os = "linux")]
mod processes;
#[cfg(unix)]
mod projects;
#[cfg(unix)]
mod repl;
mod snapshots;
mod streams;
mod support;
mod translation;
mod trees;
#[cfg(unix)]
mod verdicts;
