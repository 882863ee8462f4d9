//! Reaching a verdict: try every case, then trace the wrong answers to the rules at fault.
//!
//! Take an interpreter that has `<` for `<=`, and follow one wrong answer to its mark.
//!
//! 1. `rubric.rs` lists what gets a mark, before anything is asked: `PlusE`, `LeqE`, `IfTrueE`…
//! 2. `inquiry.rs` asks the cases. For `if 2 + 3 <= 5 then 1 else 0` it gets `0`, and not `1`.
//!    `transcript.rs` keeps that, with every other reply.
//! 3. `blame.rs` takes the smallest wrong answer and blames its root. If that program were the
//!    smallest, `IfTrueE` would be blamed, for now.
//! 4. `shrink.rs` offers smaller programs, and the inquiry asks them. `5 <= 5` is wrong too, and in
//!    the next round so is `0 <= 0`. The blame is read anew each time, and moves to `LeqE`. Nothing
//!    smaller is wrong, so there it stays.
//! 5. The first program may still hide a second mistake. `faults.rs` works around the blamed part,
//!    which gives `if true then 1 else 0` and `2 + 3`. Both are answered rightly.
//! 6. `evidence.rs` sees that each other rule has right answers, to small and to large programs
//!    with no `<=` in them, and makes up more programs where one is short.
//! 7. `marks.rs` fails `LeqE` and passes the rest, and `report.rs` shows `0 <= 0`.
//!
//! `judge.rs` runs these steps. `literals.rs` keeps a fault that all literals share from costing
//! every rule, and `rewrites.rs` marks an optimizer's rewrites. `hints.rs` and `readings.rs` find
//! that the interpreter was written for another language, or for other integers.

mod blame;
mod evidence;
mod faults;
mod hints;
mod inquiry;
pub mod judge;
mod literals;
pub mod marks;
pub mod readings;
pub mod report;
pub mod rewrites;
mod rubric;
mod shrink;
#[cfg(test)]
mod tests;
mod transcript;
