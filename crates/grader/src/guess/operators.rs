//! The operators and the forms that a file has.

use conabe_compare::grading::{BuiltIn, Course, Job, Vocabulary, knows_forms};
use conabe_compare::{Error, Forms, Options};
use conabe_core::{Op, Type};
use conabe_toolkit::{Lang, Language};

use crate::guess::quiz::Quiz;

/// A form that no interpreter has, to show what one makes of those that it does not know.
const NONSENSE: &str = "(frobnicate $a) means $a\n(frobnicate $a $b) means $a";

/// What of `language` a Haskell file's data type has. If that is nothing but literals, it is all of
/// the lowest level, since to test only literals would be no test.
pub fn of_data_type(vocabulary: &Vocabulary, language: Language) -> Options {
    let options = vocabulary.narrow(Options::default());
    if language.syntax().ops().into_iter().any(|op| options.allows(op)) {
        return options;
    }
    only(language, &language.with(Lang::Ae).syntax().ops()).without_booleans()
}

/// What of Con a Racket `function` has. One with any booleans is meant to have it all, and one with
/// `add1` or `sub1` all of Arithmetic, so what those lack is a mistake.
pub fn of_interpreter(quiz: &mut Quiz<'_, '_>, function: &str) -> Result<Options, Error> {
    let report = quiz.sit(function, Job::WellTypedEvaluator, quiz.integers())?;
    let mut working = quiz.language.syntax().ops();
    working.retain(|op| !report.unsupported.contains(op));
    let has_booleans = working.iter().any(|op| op.gives() != Some(Type::Int));
    Ok(if has_booleans || working.is_empty() {
        Options::default()
    } else if working.contains(&Op::Add1) || working.contains(&Op::Sub1) {
        Options::default().without_booleans()
    } else {
        only(quiz.language, &working).without_booleans()
    })
}

fn only(language: Language, ops: &[Op]) -> Options {
    let others = language.syntax().ops().into_iter().filter(|op| !ops.contains(op));
    others.fold(Options::default(), Options::without)
}

/// The lowest level of `language` that has all that `options` allow.
pub fn lowest_level(language: Language, options: Options) -> Language {
    let needed: Vec<Op> =
        language.syntax().ops().into_iter().filter(|&op| options.allows(op)).collect();
    let has_it_all = |level: &Language| {
        needed.iter().all(|op| level.syntax().ops().contains(op))
            && (level.syntax().has_booleans() || !options.allows_booleans())
    };
    std::iter::successors(Some(language), |it| it.lower())
        .take_while(has_it_all)
        .last()
        .unwrap_or(language)
}

/// The built-in forms that the file has, and the names of the rest.
pub fn forms(
    quiz: &mut Quiz<'_, '_>,
    evaluator: Option<&str>,
) -> Result<(Forms, Vec<String>), Error> {
    let whole = quiz.language.whole();
    let (syntax, mut present, mut absent) = (whole.syntax(), Vec::new(), Vec::new());
    for built_in in BuiltIn::all(Course::of(syntax)) {
        let forms = built_in.forms(syntax);
        let is_present = match (Course::of(syntax), evaluator) {
            (Course::Abe, _) => {
                quiz.file.vocabulary().is_some_and(|it| it.lacking_for(&forms).is_empty())
            }
            (Course::Con, None) => false,
            (Course::Con, Some(function)) => {
                let nonsense = Forms::read(syntax, NONSENSE).unwrap_or_default();
                knows_forms(syntax, quiz.file, function, &forms, &nonsense)?
            }
        };
        if is_present {
            present.push(forms);
        } else {
            absent.push(built_in.name.to_owned());
        }
    }
    Ok((present.into_iter().collect(), absent))
}
