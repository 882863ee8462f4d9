//! ABE, the infix language: its parser, built on pest, and its printer.
//!
//! ```
//! use conabe_core::{Syntax, eval, print::Width};
//! use conabe_infix::{Abe, Precedence};
//!
//! let abe = Abe::default();
//! let program = abe.parse("1 <= 2 && isZero 0")?;
//! assert_eq!(abe.spell(&eval(&program.tree)?), "true");
//!
//! // What is printed reads the same under both precedence tables.
//! let printed = abe.format(&program, Width::Columns(80))?;
//! assert_eq!(printed, "(1 <= 2) && (isZero 0)");
//! assert_eq!(abe.with_precedence(Precedence::Chapter).parse(&printed)?.tree, program.tree);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diagnostics;
mod language;
mod lower;
mod nesting_limit;
mod operators;
mod printer;
mod syntax;

pub use language::{Abe, Level, Precedence, Truthiness};
