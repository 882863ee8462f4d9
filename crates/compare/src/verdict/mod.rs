//! Reaching a verdict: try every case, then trace the wrong answers to the rules at fault.
//!
//! Take an interpreter that has `<` for `<=`, and follow one wrong answer to its mark.
//!
//! 1. `rubric.rs` lists what gets a mark, before anything is asked: `PlusE`, `LeqE`, `IfTrueE`…
//! 2. `inquiry.rs` asks the cases. For `if 2 <= 2 then 1 else 0` it gets `0`, and not `1`.
//!    `transcript.rs` keeps that, with every other reply.
//! 3. `blame.rs` looks at the operands. `2 <= 2` was answered wrongly too, so the `if` is not at
//!    fault. The operands of `2 <= 2` were answered rightly, so `LeqE` is.
//! 4. The first program may still hide a second mistake, so it is asked again with a right operand
//!    in place of the wrong one: `if true then 1 else 0`.
//! 5. `shrink.rs` offers smaller programs, and the inquiry asks them. The blame is read anew after
//!    each round, and settles on `0 <= 0`.
//! 6. `marks.rs` fails `LeqE` and passes the rest, and `report.rs` shows `0 <= 0`.
//!
//! `judge.rs` runs these steps. `excuses.rs` keeps a fault in reading or printing from costing
//! every rule, and `mistyped.rs` does so for a wrong type that never shows. `rewrites.rs` marks an
//! optimizer's rewrites. `hints.rs` and `readings.rs` find that the interpreter was written for
//! another language, or for other integers.

pub mod best_fit;
mod blame;
mod hints;
pub mod judge;
pub mod marks;
mod mistyped;
pub mod report;
pub mod rewrite_marks;
mod rubric;
mod search;
mod shrink;
mod systematic_faults;
#[cfg(test)]
mod tests;
mod transcript;
