//! The language that a file is tested on, from flags or from an assignment's keys.

use std::path::Path;

use conabe_compare::Options;
use conabe_compare::grading::Course;
use conabe_core::wording::quote;
use conabe_toolkit::{Lang, Language};

/// The whole language of the course that `file` is for, if its ending says.
pub fn language_of_file(file: &Path) -> Option<Lang> {
    Course::of_file(file).map(|course| match course {
        Course::Con => Lang::Con,
        Course::Abe => Lang::AbePlus,
    })
}

/// `options` without the operator that is spelled `word`, or else why there is no such operator.
pub fn without(options: Options, language: Language, word: &str) -> Result<Options, String> {
    let whole = language.whole();
    let (ops, spelling) = (whole.syntax().ops(), |op| whole.syntax().form(op).spelling);
    match ops.iter().find(|&&op| spelling(op).eq_ignore_ascii_case(word.trim())) {
        Some(&op) => Ok(options.without(op)),
        None => {
            let all: Vec<&str> = ops.iter().map(|&op| spelling(op)).collect();
            let (name, all) = (whole.syntax().name(), all.join(" "));
            Err(format!("{name} has no operator {}; it has `{all}`", quote(word)))
        }
    }
}
