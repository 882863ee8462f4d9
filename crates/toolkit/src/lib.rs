//! From the text of a Con or ABE program to its value, its translation, or a report of its error.
//!
//! ```
//! use conabe_toolkit::{Code, Lang, Language, Value, miette};
//!
//! let abe = Language::new(Lang::AbePlus);
//! assert_eq!(abe.run("6 * 7")?, Value::from(42));
//! assert_eq!(abe.translate("1 + 2")?, "#lang racket\n(+ 1 2)");
//! assert!(matches!(abe.try_run("1 / 0"), Err(error) if error.code() == Code::DivisionByZero));
//! # Ok::<(), miette::Report>(())
//! ```
//!
//! The default feature `fancy` adds `draw`, which shows an error as the command line does.
//!
//! The command line and the web page do all their work through [`Job::perform`], which answers
//! with data. Nothing here reads or prints.
//!
//! ```
//! use conabe_toolkit::{Answer, Job, Lang, Language, Type};
//!
//! let response = Job::Check.perform(Language::new(Lang::Con), "(zero? (/ 1 0))");
//! assert!(matches!(response.answer, Some(Answer::Type(Type::Bool))));
//! assert_eq!(response.remarks[0].message, "this division fails if it is evaluated");
//! assert_eq!(response.errors.len(), 0);
//! ```

mod choices;
mod derivation_options;
mod job;
mod language;
mod report;
mod response;
mod stats;

pub use choices::{Lang, Named};
pub use conabe_core::print::Width;
pub use conabe_core::{Code, Diagnostic, Fix, Integers, Kind, Type, Value};
pub use conabe_explain::{Plate, Step};
pub use conabe_infix::{Precedence, Truthiness};
pub use derivation_options::{Drawing, Format};
pub use job::Job;
pub use language::Language;
pub use miette;
pub use report::position::{Locator, Position};
#[cfg(feature = "fancy")]
pub use report::render::{Palette, draw};
pub use report::{Error, report};
pub use response::{Answer, Errors, Response};
pub use stats::Stats;
