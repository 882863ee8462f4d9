//! Tells an answer in an unknown notation, which may well be right, from one that is just wrong.
//!
//! Neither `1/2` for `(/ 1 2)` nor `(oops "no")` for `(/ 1 0)` can be read. The first comes from a
//! function whose integers can be read, so it is wrong. The second may be how the function fails.

use crate::cases::case::Case;
use crate::cases::job::Job;
use crate::cases::options::{Options, Question};

/// The cases whose answers could not be read, each with that answer.
#[derive(Default)]
pub struct UnreadAnswers(Vec<(Case, String)>);

impl UnreadAnswers {
    /// Records an unreadable `answer`, unless it may only be passing on the answer for an operand.
    pub fn add(&mut self, case: &Case, answer: &str, options: Options) {
        if case.is_literal() || case.op_on_literals().is_some() || !returns_values(options) {
            self.0.push((case.clone(), answer.to_owned()));
        }
    }

    /// Returns the first answer that could be right.
    pub fn in_unknown_notation(&self, options: Options) -> Option<&(Case, String)> {
        let all = || self.0.iter();
        all().find(|(case, answer)| {
            if !returns_values(options) {
                true
            } else if case.is_literal() {
                // A placeholder, such as `'todo`, is the same whatever the value.
                all().all(|(other, it)| {
                    !other.is_literal() || it != answer || other.outcome == case.outcome
                })
            } else {
                // An operator that is not implemented is unreadable also where it has a value.
                all().all(|(other, _)| other.root() != case.root() || other.fails())
            }
        })
    }
}

/// Returns whether the function is to return a value, and not a type or a term.
fn returns_values(options: Options) -> bool {
    options.question == Question::Value && options.job != Some(Job::Optimizer)
}
