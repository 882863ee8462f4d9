//! Reaches a verdict: runs every case, and then traces the wrong answers to the rules at fault.
//!
//! There is one rule of blame: **a wrong answer is the fault of the rule at its root, unless an
//! operand is at fault.** An operand is at fault if it is answered wrongly by itself, or, where its
//! answer does not show all that it passes on, if others like it put the program right.
//!
//! Take a checking evaluator with two bugs: it has `<` for `<=`, and does not check the type of the
//! second operand of `+`. `build_report.rs` takes it through these steps.
//!
//! 1. `rubric.rs` lists what gets a mark, before anything is run: `PlusE`, `LeqE`, `IfTrueE`…
//! 2. `search.rs` runs the cases, and `transcript.rs` records each reply. Among the wrong ones,
//!    `if 2 <= 2 then 1 else 0` gets `0`, and `if true then 1 else 1 + true` is not rejected.
//! 3. `blame.rs` looks at the operands of the first. `2 <= 2` was answered wrongly too, so the `if`
//!    is not at fault. The operands of `2 <= 2` were answered correctly, so `LeqE` is.
//! 4. In the second, `1 + true` fails by itself, as it should, but that does not show whether the
//!    type checker rejected it. So `hidden_faults.rs` puts others like it in its place, such as
//!    `1 - true` and `!1`. Those programs are rejected, so the `if` works, and `PlusE` is at fault.
//! 5. Either program may still hide a bug in `if`, so it is run again with a correct operand in
//!    place of the faulty one, as in `if true then 1 else 0`.
//! 6. `shrink.rs` proposes smaller programs, and the search runs them. The blame is recomputed
//!    after each round, and for `LeqE` it settles on `0 <= 0`.
//! 7. `marks.rs` fails `LeqE` and `PlusE` and passes the rest, and `report.rs` shows the programs.
//!
//! Before blame, `systematic_faults.rs` sets aside the answers that one bug in parsing or printing
//! explains. After it, `optimizer_credit.rs` marks an optimizer's rewrites, and `best_fit.rs` and
//! `settings_mismatch.rs` detect an interpreter for another language level or integer mode.

pub mod best_fit;
mod blame;
pub mod build_report;
mod hidden_faults;
pub mod marks;
pub mod optimizer_credit;
pub mod report;
mod rubric;
mod search;
mod settings_mismatch;
mod shrink;
mod substitutes;
mod systematic_faults;
#[cfg(test)]
mod tests;
mod transcript;
