//! Reaches a verdict: runs every case, and then traces the wrong answers to the rules at fault.
//!
//! Take an interpreter that has `<` for `<=`, and follow one wrong answer to its mark.
//!
//! 1. `rubric.rs` lists what gets a mark, before anything is run: `PlusE`, `LeqE`, `IfTrueE`…
//! 2. `search.rs` runs the cases. For `if 2 <= 2 then 1 else 0` it gets `0`, and not `1`.
//!    `transcript.rs` records that, with every other reply.
//! 3. `blame.rs` looks at the operands. `2 <= 2` was answered wrongly too, so the `if` is not at
//!    fault. The operands of `2 <= 2` were answered correctly, so `LeqE` is.
//! 4. The first program may still hide a second bug, so it is run again with a correct operand in
//!    place of the wrong one: `if true then 1 else 0`.
//! 5. `shrink.rs` proposes smaller programs, and the search runs them. The blame is recomputed
//!    after each round, and settles on `0 <= 0`.
//! 6. `marks.rs` fails `LeqE` and passes the rest, and `report.rs` shows `0 <= 0`.
//!
//! `build_report.rs` runs these steps. `systematic_faults.rs` keeps one bug in parsing or printing
//! from failing every rule, and `mistyped_operators.rs` does the same for a type that is never
//! printed. `optimizer_credit.rs` marks an optimizer's rewrites. `settings_mismatch.rs` and
//! `best_fit.rs` detect an interpreter that was written for another language level or integer mode.

pub mod best_fit;
mod blame;
pub mod build_report;
pub mod marks;
mod mistyped_operators;
pub mod optimizer_credit;
pub mod report;
mod rubric;
mod search;
mod settings_mismatch;
mod shrink;
mod systematic_faults;
#[cfg(test)]
mod tests;
mod transcript;
