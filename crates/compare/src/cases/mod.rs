//! Test case generation: programs, each with its expected outcome and the rules that lead to it.
//!
//! Start with `case.rs`. `oracle.rs` turns any program into a case. `enumerate.rs` lists small
//! programs systematically, and `generate.rs` makes random ones.

pub mod case;
pub mod course;
pub mod distinct;
pub mod enumerate;
pub mod forms;
pub mod generate;
pub mod job;
pub mod node_outcomes;
pub mod operand_context;
pub mod options;
pub mod oracle;
pub mod postfix;
pub mod print;
pub mod rewrite;
pub mod rng;
