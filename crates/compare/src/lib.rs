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

mod cases;
mod talk;
mod verdict;

pub use cases::Case;
pub use cases::facts::Outcome;
pub use cases::forms::Forms;
pub use cases::generate::Generator;
pub use cases::options::{Options, Question};
pub use talk::answer::Answer;
pub use talk::homework::{Choice, Homework, Input, Loaded, Unfit};
pub use talk::interpreter::{Delivery, Interpreter};
pub use talk::{Breakdown, Error, Note, Watcher};
pub use verdict::marks::{Mark, Verdict};
pub use verdict::{Cause, Difference, Report, compare};
