//! A *sheet* is a text of several programs, as `--each` and the REPL read it.
//!
//! It is split in linear time, in three passes:
//!
//! 1. `tokens.rs` notes the layout of each token.
//! 2. `pieces.rs` cuts the tokens wherever an expression ends. For valid programs that is enough.
//! 3. `blocks.rs` joins the pieces of a broken program again. Around a mistake tokens are poor
//!    evidence, so it goes by indentation, as Haskell's offside rule does.

mod blocks;
mod pieces;
pub mod print;
pub mod split;
mod tokens;
