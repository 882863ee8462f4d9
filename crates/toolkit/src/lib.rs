//! Runs, checks, translates and explains programs in the teaching languages Con and ABE.
//!
//! This is the one crate that a user of the library needs. It does no I/O. Start from a
//! [`Language`], and pick one of three entry points:
//!
//! | use | when you want | it returns |
//! |---|---|---|
//! | [`Language::run`] | a value, and to pass any error on with `?` | a `miette::Result` |
//! | [`Language::try_run`] | a value, and to inspect the error's code, span or fix | an [`Error`] on failure |
//! | [`Job::perform`] | anything else that the command line does, or the warnings too | a [`Response`] |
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
//! A [`Job`] is one of the command line's commands, such as `check` or `explain`:
//!
//! ```
//! use conabe_toolkit::{Answer, Job, Lang, Language, Type};
//!
//! let response = Job::Check.perform(Language::new(Lang::Con), "(zero? (/ 1 0))");
//! assert!(matches!(response.answer, Some(Answer::Type(Type::Bool))));
//! assert_eq!(response.remarks[0].message, "this division fails if it is evaluated");
//! assert_eq!(response.errors.len(), 0);
//! ```
//!
//! To work with the syntax tree itself, call [`Language::parse_program`] and then [`eval`]. Their
//! errors do not hold the text, so use [`report()`] to pass them on in a `miette::Result`:
//!
//! ```
//! use conabe_toolkit::{Lang, Language, Locator, Value, eval, miette, report};
//!
//! let (abe, text) = (Language::new(Lang::AbePlus), "6 * 7");
//! let in_text = |error| report(error, "answer.abe", &mut Locator::new(text, 1));
//! let program = abe.parse_program(text).map_err(in_text)?;
//! let value = eval(&program.tree).map_err(|it| in_text(it.diagnose(&program, abe.syntax())))?;
//! assert_eq!(value, Value::from(42));
//! # Ok::<(), miette::Report>(())
//! ```
//!
//! The default Cargo feature `fancy` adds `draw`, which shows an error as the command line does.
//! It needs miette's graphical handler, which miette then makes its default in the whole
//! application. An application that uses miette without `fancy` can turn the feature off here too.

mod check;
mod choices;
mod drawing;
mod job;
mod language;
mod report;
mod response;
mod sheet;

pub use choices::{Format, Lang, Named};
pub use conabe_core::print::{Breaks, Form, Notation, Width, Wrap};
pub use conabe_core::{
    Code, Comment, CommentKind, CommentMarks, Diagnostic, Failure, Fix, Integer, Integers, Kind,
    Label, Node, NodeId, Numeral, Op, Program, Radix, Rule, RuleNames, Span, Syntax, Test, Tree,
    Type, Value, eval,
};
pub use conabe_explain::{Plate, Step};
#[doc(hidden)]
pub use conabe_infix::first_too_deep;
pub use conabe_infix::{Precedence, Truthiness};
pub use drawing::Drawing;
pub use job::Job;
pub use language::Language;
pub use miette;
#[doc(hidden)]
pub use report::fix_preview::{FixPreview, PreviewLine, Segment};
pub use report::position::{Locator, Position};
#[cfg(feature = "fancy")]
pub use report::render::{Palette, draw};
pub use report::{Error, report};
pub use response::{Answer, Errors, Response, Stats};
#[doc(hidden)]
pub use sheet::print::SheetPrinter;
#[doc(hidden)]
pub use sheet::split::{Part, is_unfinished, split};
