//! New programs to practise on.

use conabe_compare::{Generator, Options, Question};
use conabe_core::print::flat;

use crate::settings::{JudgementKind, Settings};

/// A small program to practise on. Now and then no rule fits it.
pub fn generate(settings: &Settings, seed: u32) -> Option<String> {
    let language = settings.language();
    let (syntax, mut options) = (language.syntax(), Options::default());
    (options.size, options.errors) = (7, true);
    options.question =
        if settings.of == JudgementKind::Type { Question::Type } else { Question::Value };
    let programs =
        Generator::new(syntax, options, seed.into()).map(|it| flat(syntax, &it, it.root()));
    // The arithmetic is not the exercise.
    let is_easy =
        |text: &String| text.split(|c: char| !c.is_ascii_digit()).all(|digits| digits.len() <= 2);
    programs.take(1000).find(is_easy)
}
