//! Making cases: programs to try, each with the right outcome and the rules that lead to it.
//!
//! Start with `case.rs`, and then `oracle.rs`, which makes them.

pub mod case;
pub mod construct;
pub mod course;
pub mod dice;
pub mod forms;
pub mod generate;
pub mod job;
pub mod loose;
pub mod options;
pub mod oracle;
pub mod outcomes;
pub mod rewrite;
pub mod samples;
pub mod targeted;
