//! Making cases: programs to try, each with the right outcome and the rules that lead to it.
//!
//! Start with `case.rs`. `oracle.rs` makes a case of any program, and `table.rs` chooses the programs.

pub mod case;
pub mod course;
pub mod enumerate;
pub mod forms;
pub mod generate;
pub mod job;
pub mod operand_context;
pub mod options;
pub mod oracle;
pub mod outcomes;
pub mod postfix;
pub mod print;
pub mod rewrite;
pub mod rng;
