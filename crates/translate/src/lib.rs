//! Translates between Con and ABE without changing a program's outcome.
//!
//! The translated program has the same value as the original, or fails if the original fails. An
//! expression is translated word for word wherever its types show that this is correct, and is
//! *rewritten* elsewhere, with a note that says why. No operand is evaluated or duplicated.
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
mod racket;
mod to_abe;
mod to_con;
mod translator;

use conabe_core::{Diagnostic, Program};
pub use translator::Translation;

/// Translates a Con program to ABE. The [crate's documentation](crate) has an example.
///
/// # Errors
///
/// Returns an error if the result is too large to print within [`conabe_core::limits::TEXT_BYTES`].
pub fn to_abe(program: Program<'_>) -> Result<Translation<'_>, Diagnostic> {
    translator::translate(program, to_abe::expand)
}

/// Translates an ABE program to Con.
///
/// ```
/// use conabe_core::{Syntax, print::Width};
/// use conabe_infix::Abe;
/// use conabe_sexpr::Con;
///
/// let translation = conabe_translate::to_con(Abe::default().parse("true || false")?)?;
/// let text = Con::default().format(&translation.program, Width::OneLine)?;
/// assert_eq!(text, "(if #t #t #f)");
/// # Ok::<(), conabe_core::Diagnostic>(())
/// ```
///
/// # Errors
///
/// Returns an error if the result is too large to print within [`conabe_core::limits::TEXT_BYTES`].
pub fn to_con(program: Program<'_>) -> Result<Translation<'_>, Diagnostic> {
    let racket_note = racket::note(&program.tree);
    Ok(Translation { racket_note, ..translator::translate(program, to_con::expand)? })
}
