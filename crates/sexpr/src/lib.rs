//! The parser and printer of Con, a small subset of Racket with conditionals.
//!
//! [`Con`] implements [`conabe_core::Syntax`]. Its tokens are parsed with nom.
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
//! let fix = con.parse("(ad1 2)").err().and_then(|error| error.fix);
//! assert_eq!(fix.map(|fix| fix.apply("(ad1 2)")).as_deref(), Some("(add1 2)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diagnostics;
mod error;
mod language;
mod lexer;
mod literal;
mod operators;
mod printer;
mod reader;
mod roles;
mod syntax;
mod token;

pub use language::{Con, Level};
