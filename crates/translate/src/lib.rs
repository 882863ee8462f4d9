//! Translates between Con and ABE, keeping each program's outcome: the same value, or a failure
//! where it failed.
//!
//! A translation is word for word wherever types show that this is right. Nothing is evaluated,
//! and no operand is written twice.
//!
//! ```
//! use conabe_core::{Syntax, print::Width};
//! use conabe_infix::Abe;
//! use conabe_sexpr::Con;
//!
//! let program = Con::default().parse("(if 0 (add1 5) 2)")?;
//! let translation = conabe_translate::to_abe(program)?;
//! let text = Abe::default().format(&translation.program, Width::OneLine)?;
//! assert_eq!(text, "if true then 5 + 1 else 2");
//! assert_eq!(translation.rewrites, 1);
//! # Ok::<(), conabe_core::Diagnostic>(())
//! ```

mod note;
mod to_abe;
mod to_con;
mod translation;
mod translator;

use conabe_core::{Diagnostic, Program};
pub use translation::Translation;

/// Translates a Con program. It fails only if the result is past the limit on a text's size.
pub fn to_abe(program: Program<'_>) -> Result<Translation<'_>, Diagnostic> {
    translator::translate(program, to_abe::expand)
}

/// Translates an ABE program. It fails only if the result is past the limit on a text's size.
pub fn to_con(program: Program<'_>) -> Result<Translation<'_>, Diagnostic> {
    translator::translate(program, to_con::expand)
}
