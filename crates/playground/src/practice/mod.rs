//! Practice mode, in which a student builds a derivation one move at a time, in evaluation order.

mod check;
mod exercise;
mod goal;
#[cfg(test)]
mod tests;
mod view;

use conabe_compare::{Generator, Options, Question};
use conabe_core::print::flat;

use crate::settings::{JudgementKind, Settings};

pub use check::{StudentEntry, check};
pub use exercise::{Exercise, StudentWork};
pub use view::{PracticeView, view_after};

/// Returns a small random program. Some of these get stuck, so that no rule applies.
pub fn generate(settings: &Settings, seed: u32) -> Option<String> {
    let language = settings.language();
    let (syntax, mut options) = (language.syntax(), Options::default());
    (options.size, options.errors) = (7, true);
    options.question =
        if settings.of == JudgementKind::Type { Question::Type } else { Question::Value };
    let programs =
        Generator::new(syntax, options, seed.into()).map(|it| flat(syntax, &it, it.root()));
    // The exercise is about rules and not arithmetic, so literals have at most two digits.
    let is_easy =
        |text: &String| text.split(|c: char| !c.is_ascii_digit()).all(|digits| digits.len() <= 2);
    programs.take(1000).find(is_easy)
}
