//! Con, the Racket-style language: its reader, built on nom, and its printer.
//!
//! ```
//! use conabe_core::{Syntax, eval, print::Width};
//! use conabe_sexpr::Con;
//!
//! let con = Con::default();
//! let program = con.parse("[if (zero? 0)   #xFF 2]")?;
//! assert_eq!(con.spell(&eval(&program.tree)?), "255");
//! assert_eq!(con.format(&program, Width::Columns(80))?, "(if (zero? 0) #xFF 2)");
//!
//! let help = con.parse("(ad1 2)").err().and_then(|error| error.help);
//! assert_eq!(help.as_deref(), Some("did you mean `add1`?"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arity;
mod language;
mod lexer;
mod literal;
mod mistakes;
mod notation;
mod operators;
mod reader;
mod syntax;
mod token;

pub use language::{Con, Level};
