//! Chooses the language that a file is tested on, from flags or from an assignment's keys.

use std::iter::successors;
use std::path::Path;

use conabe_compare::Options;
use conabe_compare::grading::Course;
use conabe_core::Op;
use conabe_core::wording::quote;
use conabe_toolkit::{Lang, Language};

/// Returns the full language of the course that the extension of `file` belongs to.
pub fn language_of_file(file: &Path) -> Option<Lang> {
    Course::of_file(file).map(|course| match course {
        Course::Con => Lang::Con,
        Course::Abe => Lang::AbePlus,
    })
}

/// Why a file cannot be tested on the requested language. The message follows the file's name.
#[derive(Debug, thiserror::Error)]
pub enum LanguageMismatch {
    /// The file's extension is not that of a homework file.
    #[error("is neither Haskell (.hs) nor Racket (.rkt)")]
    Ending,
    /// `--lang` names a level of the other language.
    #[error("is tested on {of_file}, but --lang names a level of {of_flag}")]
    Level {
        /// The language that the file is tested on.
        of_file: &'static str,
        /// The language of the level.
        of_flag: &'static str,
    },
}

/// Returns the level to test `file` on: the one in `flag`, or else the full language of its course.
///
/// # Errors
///
/// Fails if `file` is neither Haskell nor Racket, or if `flag` is a level of the other language.
pub fn level_for_file(file: &Path, flag: Option<Lang>) -> Result<Lang, LanguageMismatch> {
    let whole = language_of_file(file).ok_or(LanguageMismatch::Ending)?;
    let level = flag.unwrap_or(whole);
    let [of_file, of_flag] = [whole, level].map(|lang| Language::new(lang).syntax().name());
    if of_file == of_flag { Ok(level) } else { Err(LanguageMismatch::Level { of_file, of_flag }) }
}

/// Returns the lowest level of `language` that has every needed operator, and booleans if needed.
pub fn lowest_level(
    language: Language,
    is_needed: impl Fn(Op) -> bool,
    needs_booleans: bool,
) -> Language {
    let syntax = language.syntax();
    let has_it_all = |level: &Language| {
        syntax.ops().into_iter().all(|op| level.syntax().ops().contains(&op) || !is_needed(op))
            && (level.syntax().has_booleans() == syntax.has_booleans() || !needs_booleans)
    };
    successors(language.previous_level(), |it| it.previous_level())
        .filter(has_it_all)
        .last()
        .unwrap_or(language)
}

/// Returns `options` without the operator that is spelled `word`.
///
/// # Errors
///
/// If `language` has no such operator, returns a message that lists the operators it has.
pub fn without(options: Options, language: Language, word: &str) -> Result<Options, String> {
    let whole = language.whole();
    let is_it = |&op: &Op| whole.syntax().form(op).spelling.eq_ignore_ascii_case(word.trim());
    whole.syntax().ops().into_iter().find(is_it).map(|op| options.without(op)).ok_or_else(|| {
        let (name, all) = (whole.syntax().name(), spellings(whole, |_| true).join(" "));
        format!("{name} has no operator {}; it has `{all}`", quote(word))
    })
}

/// Returns the spelling of each operator of `language` that `suits` accepts.
pub fn spellings(language: Language, suits: impl Fn(Op) -> bool) -> Vec<&'static str> {
    let ops = language.syntax().ops().into_iter().filter(|&op| suits(op));
    ops.map(|op| language.syntax().form(op).spelling).collect()
}
