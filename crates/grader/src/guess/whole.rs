//! The steps of a guess, and what is done with one.

use std::path::Path;

use conabe_compare::grading::{BuiltIn, Course, HomeworkFile, Job};
use conabe_compare::{Error, Unfit, Watcher};
use conabe_core::{Code, Diagnostic, Integers};
use conabe_toolkit::{Lang, Language};

use crate::assignment::language::language_of_file;
use crate::assignment::model::{Assignment, Part, USUAL_SEED};
use crate::grade::Grade;
use crate::guess::quiz::{Quiz, with_integers};
use crate::guess::{exercises, integers, operators};
use crate::marker::{Conditions, Marker};
use crate::points::Points;
use crate::report::trouble::diagnose;
use crate::report::wording;
use crate::submission::{Chosen, Submission};

/// What is not to be guessed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    /// The level.
    pub lang: Option<Lang>,
    /// The integers.
    pub integers: Option<Integers>,
    /// The seed.
    pub seed: Option<u64>,
}

struct Guess {
    marker: Marker,
    /// The course's forms that the file does not have.
    absent_forms: Vec<String>,
}

/// Loads `submission` once, guesses its assignment, and marks it against that.
pub fn guess_and_mark(
    submission: &Submission,
    overrides: Overrides,
    conditions: Conditions,
    watcher: &dyn Watcher,
) -> Result<Grade, Diagnostic> {
    let chosen = submission.choose(None)?;
    let whole = whole_language(&chosen.file, overrides)?;
    let mut file = load(&chosen, &whole, conditions, watcher).map_err(diagnose_guess)?;
    let Guess { marker, absent_forms } =
        guess(&mut file, &chosen.file, whole, overrides).map_err(diagnose_guess)?;
    let mut grade = marker.mark_loaded(&mut file, &submission.path).map_err(diagnose_guess)?;

    let first_notes = chosen.note.into_iter().chain([assumed(&marker.assignment)]);
    grade.opening.splice(..0, first_notes);
    // A Haskell file's forms can be read off its data type. A Racket file's are only tried.
    if marker.assignment.course() == Course::Con {
        let heading = "Not tested, since they never give a value";
        grade.closing.extend(wording::sentence(heading, &absent_forms));
    }
    Ok(Grade { file: chosen.file, ..grade })
}

/// The assignment that [`guess_and_mark`] would use, as a file.
pub fn describe(
    submission: &Submission,
    overrides: Overrides,
    conditions: Conditions,
    watcher: &dyn Watcher,
) -> Result<String, Diagnostic> {
    let chosen = submission.choose(None)?;
    let whole = whole_language(&chosen.file, overrides)?;
    let mut file = load(&chosen, &whole, conditions, watcher).map_err(diagnose_guess)?;
    let marker = guess(&mut file, &chosen.file, whole, overrides).map_err(diagnose_guess)?.marker;
    let mut assignment = marker.assignment.clone();
    for (part, (_, exam)) in assignment.parts.iter_mut().zip(marker.parts()) {
        part.points = Some(Points::whole(exam.no_marks(assignment.language.syntax()).len()));
    }
    Ok(assignment.to_toml())
}

fn whole_language(file: &Path, overrides: Overrides) -> Result<Language, Diagnostic> {
    let whole = language_of_file(file).map(Language::new).ok_or_else(|| {
        Diagnostic::new(Code::CannotStart, "it is neither Haskell (.hs) nor Racket (.rkt)")
            .help("`compare -- COMMAND` tests an interpreter in any other language")
    })?;
    match overrides.lang.map(Language::new) {
        Some(level) if level.whole().lang() != whole.lang() => {
            let (theirs, ours) = (whole.syntax().name(), level.syntax().name());
            let message = format!("it is tested on {theirs}, but --lang names a level of {ours}");
            Err(Diagnostic::new(Code::CannotStart, message))
        }
        _ => Ok(whole),
    }
}

fn load<'a>(
    chosen: &Chosen,
    whole: &'a Language,
    conditions: Conditions,
    watcher: &'a dyn Watcher,
) -> Result<HomeworkFile<'a>, Error> {
    let built_in = BuiltIn::all(Course::of(whole.syntax())).iter();
    let forms = built_in.map(|form| form.forms(whole.syntax())).collect();
    HomeworkFile::load(conditions.for_file(chosen, forms), whole.syntax(), watcher)
}

fn guess(
    file: &mut HomeworkFile<'_>,
    path: &Path,
    whole: Language,
    overrides: Overrides,
) -> Result<Guess, Error> {
    let course = Course::of(whole.syntax());
    let exercises = exercises::find(file, course)?;
    let evaluator = exercises.iter().find(|it| it.can_be_called).map(|it| &*it.name);

    let language = overrides.lang.map_or(whole, |lang| whole.with(lang));
    let options = file.vocabulary().map(|it| operators::of_data_type(it, language));
    let mut quiz = Quiz { file, language, options: options.unwrap_or_default() };
    let integers = match overrides.integers {
        Some(integers) => integers,
        None => integers::guess(&mut quiz, &exercises)?,
    };
    quiz.language = with_integers(language, integers);
    if overrides.lang.is_none() {
        if let (Course::Con, Some(function)) = (course, evaluator) {
            quiz.options = operators::of_interpreter(&mut quiz, function)?;
        }
        quiz.language = operators::lowest_level(quiz.language, quiz.options);
    }
    let (forms, absent_forms) = operators::forms(&mut quiz, evaluator)?;

    let mut assignment = Assignment {
        file: path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        language: quiz.language,
        options: quiz.options,
        seed: overrides.seed.unwrap_or(USUAL_SEED),
        forms,
        parts: Vec::new(),
    };
    for exercise in &exercises {
        if exercises.len() > 1 && exercises::is_helper(&mut quiz, exercise)? {
            continue;
        }
        let job = exercises::job(&mut quiz, exercise)?;
        let rewrites = if job == Job::Optimizer { assignment.usual_rewrites() } else { Vec::new() };
        let (function, takes) = (exercise.name.clone(), exercise.takes);
        assignment.parts.push(Part { function, job, takes, points: None, rewrites });
    }
    if assignment.parts.is_empty() {
        return Err(quiz.file.nothing_to_test().into());
    }
    Ok(Guess { marker: Marker::new(assignment), absent_forms })
}

/// What was guessed, in a line. Each function's own line gives its job.
fn assumed(assignment: &Assignment) -> String {
    let integers = match assignment.language.syntax().integers() {
        Integers::Natural => "natural numbers",
        Integers::Int8 => "8-bit integers",
        _ => "exact integers",
    };
    let lists = [assignment.operators().0, assignment.forms.names()];
    let lists =
        lists.iter().filter(|list| !list.is_empty()).map(|list| format!("`{}`", list.join(" ")));
    match lists.collect::<Vec<_>>().join(" and ") {
        lists if lists.is_empty() => format!("Assumed {integers}, and no operators."),
        lists => format!("Assumed {integers}, {lists}."),
    }
}

fn diagnose_guess(error: Error) -> Diagnostic {
    match &error {
        Error::Homework(Unfit::NoFunction(names)) if !names.is_empty() => {
            diagnose(&error).help("call it `eval` or `interp`, or use `compare --function NAME`")
        }
        _ => diagnose(&error),
    }
}
