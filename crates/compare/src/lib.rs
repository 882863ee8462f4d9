//! Tests another interpreter against ours, and finds the smallest program that shows each mistake.
//!
//! ```
//! use conabe_compare::{Generator, Options};
//! use conabe_core::eval;
//! use conabe_sexpr::Con;
//!
//! // Unless errors are asked for, every generated program has a value.
//! let con = Con::default();
//! for tree in Generator::new(&con, Options::default(), 7).take(100) {
//!     assert!(eval(&tree).is_ok());
//! }
//! ```
//!
//! ```no_run
//! use conabe_compare::{Case, Interpreter, Options, compare};
//! use conabe_sexpr::Con;
//!
//! let (con, options) = (Con::default(), Options::default());
//! let cases: Vec<Case> = Case::suite(&con, options, 7).take(200).collect();
//! let racket = Interpreter::new("racket".into(), vec!["{}".into()]);
//! let report = compare(&con, &cases, options, &racket, &()).expect("racket starts");
//! for difference in report.differences {
//!     println!("{} is wrong in {}", difference.case.rule, difference.case.text);
//! }
//! ```

mod answer;
mod case;
mod generate;
mod interpreter;
mod marks;
mod pointed;
mod process;
mod report;
mod session;
mod shrink;
mod trees;

pub use answer::Answer;
pub use case::Case;
pub use generate::{Generator, Options};
pub use interpreter::{Delivery, Error, Interpreter, Watcher};
pub use marks::Mark;
pub use report::{Difference, Report, compare};
