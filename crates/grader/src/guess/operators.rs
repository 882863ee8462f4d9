//! Guesses which operators and forms a file implements.

use conabe_compare::grading::{BuiltInForm, Course, HomeworkFile, detect_operators};
use conabe_compare::{Error, Forms, Options};
use conabe_core::Type;
use conabe_toolkit::{Lang, Language};

/// Returns all the built-in forms of the course whose full language is `whole`.
pub fn built_in(whole: Language) -> impl Iterator<Item = Forms> {
    BuiltInForm::all(Course::of(whole.syntax())).iter().map(move |form| form.forms(whole.syntax()))
}

/// Returns the operators of `language`, and the built-in forms, that `file` implements. A Haskell
/// file's data type shows them, and a Racket file's `evaluator` is run to find them.
///
/// What a file lacks is taken not to have been assigned, so only an assignment file can require it.
pub fn of_file(
    file: &mut HomeworkFile<'_>,
    language: Language,
    evaluator: &str,
) -> Result<(Options, Forms), Error> {
    let (whole, ops) = (language.whole(), language.syntax().ops());
    if Course::of(whole.syntax()) == Course::Con {
        let (options, forms) =
            detect_operators(whole.syntax(), file, evaluator, &built_in(whole).collect())?;
        let has_booleans =
            ops.iter().any(|&op| options.allows(op) && op.gives() != Some(Type::Int));
        return Ok((if has_booleans { options } else { options.without_booleans() }, forms));
    }
    let Some(constructor_map) = file.constructor_map() else { return Ok(Default::default()) };
    let forms = built_in(whole)
        .filter(|forms| constructor_map.missing_for_forms(forms).is_empty())
        .collect();
    let options = constructor_map.narrow(Options::default());
    if ops.iter().any(|&op| options.allows(op)) {
        return Ok((options, forms));
    }
    // No operator was recognized. The file may just use unknown names, so test the lowest level.
    let others = ops.into_iter().filter(|op| !whole.with(Lang::Ae).syntax().ops().contains(op));
    Ok((others.fold(Options::default(), Options::without).without_booleans(), forms))
}
