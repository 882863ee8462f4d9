//! Grades a whole homework file against an assignment, and formats the reports. It prints nothing.
//!
//! ```no_run
//! use conabe_grader::{Assignment, Conditions, Marker, Submission};
//!
//! let assignment = Assignment::read(&std::fs::read_to_string("project1.toml")?)?;
//! let submission = Submission::file("p1.hs".into());
//! let grade = Marker::new(assignment).mark(&submission, Conditions::default(), &())?;
//! println!("{} of {}", grade.score(), grade.max_score());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An [`Assignment`] has one *part* for each function to write. A part has one *mark* for each
//! rule, form and rewrite that is tested, and its points are shared among those marks by weight.
//!
//! An assignment is either read from a file (`assignment/`) or guessed from a submission
//! (`guess/`). A [`Marker`] grades against either kind, and its test programs and total never
//! depend on the submission that it grades. If the marker does not understand a function, that
//! function's points are unknown, and the grade [needs review](Grade::needs_review).

mod assignment;
mod comparison;
mod error;
mod function_trial;
mod grade;
mod guess;
mod marker;
mod points;
mod report;
mod review;
mod submission;

pub use assignment::model::Assignment;
pub use grade::Grade;
pub use marker::{Conditions, Marker};
pub use points::Points;
pub use submission::Submission;

/// Internal items shared with the command line. They are not part of the stable interface.
#[doc(hidden)]
pub mod command_line {
    pub use conabe_compare::grading::{Course, UnprivilegedUser, parallel_map};

    pub use crate::assignment::language::{
        LanguageMismatch, language_of_file, level_for_file, without,
    };
    pub use crate::assignment::write::describe;
    pub use crate::comparison::plan::{
        ComparisonPlan, ComparisonResult, ComparisonTarget, ProgramSource,
    };
    pub use crate::error::diagnose;
    pub use crate::guess::assignment::{GuessOverrides, GuessPurpose, guess_and_mark};
    pub use crate::report::csv::Spreadsheet;
    pub use crate::report::gradescope::GradescopeResults;
}
