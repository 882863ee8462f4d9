//! Differential testing of Con and ABE interpreters against Conabe's reference interpreter.
//!
//! The crate generates programs, runs them on the interpreter under test, traces each wrong answer
//! to one rule of the language, and shrinks it to the smallest program that shows the bug.
//!
//! [`Generator`] makes random programs:
//!
//! ```
//! use conabe_compare::{Generator, Options};
//! use conabe_core::eval;
//! use conabe_sexpr::Con;
//!
//! // Unless errors are asked for, every generated program has a value.
//! let con = Con::default();
//! for tree in Generator::new(&con, Options::default(), 7).take(100) {
//!     eval(&tree)?;
//! }
//! # Ok::<(), conabe_core::Failure>(())
//! ```
//!
//! [`compare`] tests any command, and [`Homework`] tests one function of a Haskell or Racket file:
//!
//! ```no_run
//! use conabe_compare::{Case, Interpreter, Options, compare};
//! use conabe_sexpr::Con;
//!
//! let (con, options) = (Con::default(), Options::default());
//! let cases: Vec<Case> = Case::suite(&con, options, 7).take(200).collect();
//! let racket = Interpreter::new("racket".into(), vec!["{}".into()]);
//! let report = compare(&con, &cases, options, &racket, &())?;
//! for difference in report.differences {
//!     println!("{} is wrong in {}", difference.case.rule, difference.case.text);
//! }
//! # Ok::<(), conabe_compare::Error>(())
//! ```
//!
//! # Terms
//!
//! - A *case* is a program with its expected outcome.
//! - A *form* is a construct that an assignment adds to the language, defined by what it expands
//!   to, as in `(or $a $b) means (if $a $a $b)`.
//! - A *rewrite* is a simplification that an optimizer must make, as in `$x + 0 means $x`.
//! - A *mark* is the verdict on one rule, form or rewrite.
//! - A *job* is what a homework function must do: evaluate, check types, optimize, and so on.
//! - The *host* is the GHC or Racket process that has a homework file loaded.
//!
//! # Source layout
//!
//! `cases/` makes the test cases, `harness/` runs the interpreter under test, and `verdict/` turns
//! its answers into marks. Each depends only on those before it.

mod cases;
mod comparison;
mod detect_operators;
mod harness;
mod test_suite;
mod verdict;

pub use cases::case::Case;
pub use cases::forms::list::Forms;
pub use cases::generate::Generator;
pub use cases::node_outcomes::Outcome;
pub use cases::options::{Options, Question};
pub use comparison::{Choice, Homework, Loaded, compare};
pub use harness::answer::Answer;
pub use harness::command::interpreter::{Delivery, Interpreter};
pub use harness::error::{Error, Unfit};
pub use harness::homework::function_info::Input;
pub use harness::under_test::{Breakdown, Note, Watcher};
pub use verdict::marks::{Mark, Verdict};
pub use verdict::report::{Cause, Difference, Report};

/// Internal items shared with `conabe-grader`. They are not part of the stable interface.
#[doc(hidden)]
pub mod grading {
    pub use crate::cases::course::Course;
    pub use crate::cases::distinct::distinct;
    pub use crate::cases::forms::built_in::BuiltInForm;
    pub use crate::cases::job::Job;
    pub use crate::cases::rewrite::Rewrite;
    pub use crate::detect_operators::detect_operators;
    pub use crate::harness::homework::constructor_map::ConstructorMap;
    pub use crate::harness::homework::defined_names::defined_names;
    pub use crate::harness::homework::file::HomeworkFile;
    pub use crate::harness::homework::function_info::{
        CallingConvention, Function, ReturnKind, choose,
    };
    pub use crate::harness::homework::host::LoadConfig;
    pub use crate::harness::homework::launch::load_empty_file;
    pub use crate::harness::homework::run_as_user::UnprivilegedUser;
    pub use crate::harness::parallel::parallel_map;
    pub use crate::test_suite::TestSuite;
    pub use crate::verdict::best_fit::{FitScore, best_fit};
    pub use crate::verdict::marks::{Credit, RewriteSamples, UntriedReason};
}
