//! The steps of a guess, and what is done with one.

use conabe_compare::grading::{BuiltIn, Course, HomeworkFile, Job};
use conabe_compare::{Error, Options, Unfit, Watcher};
use conabe_core::{Code, Diagnostic, Integers, Op};
use conabe_toolkit::{Lang, Language};

use crate::assignment::language::{Mismatch, level_for_file};
use crate::assignment::model::{Assignment, Part, USUAL_SEED};
use crate::grade::{Grade, Guess};
use crate::guess::quiz::{Quiz, with_integers};
use crate::guess::{exercises, integers, jobs, operators};
use crate::marker::{Conditions, Marker};
use crate::submission::{Chosen, Submission};
use crate::trouble::diagnose;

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

/// Loads `submission` once, guesses its assignment, and marks it against that.
pub fn guess_and_mark(
    submission: &Submission,
    overrides: Overrides,
    conditions: Conditions,
    watcher: &dyn Watcher,
) -> Result<(Assignment, Grade), Diagnostic> {
    let chosen = submission.choose(None)?;
    let language = Language::new(level_for_file(&chosen.file, overrides.lang).map_err(mismatch)?);
    let whole = language.whole();
    let mark = || {
        let submitted = conditions.for_file(&chosen, operators::built_in(whole).collect());
        let mut file = HomeworkFile::load(submitted, whole.syntax(), watcher)?;
        let (assignment, guess) = guess(&mut file, &chosen, language, overrides)?;
        let marker = Marker::new(assignment);
        let mut grade = marker.mark_loaded(&mut file, &submission.path)?;
        grade.untested.retain(|name| guess.left_out.iter().all(|it| it.0 != *name));
        Ok((marker.assignment, Grade { guess: Some(guess), ..grade }))
    };
    let (assignment, grade) = mark().map_err(diagnose_guess)?;
    Ok((assignment, Grade { chosen, ..grade }))
}

fn guess(
    file: &mut HomeworkFile<'_>,
    chosen: &Chosen,
    language: Language,
    overrides: Overrides,
) -> Result<(Assignment, Guess), Error> {
    let (course, mut guess) = (Course::of(language.syntax()), Guess::default());
    let exercises = exercises::find(file, course, &mut guess)?;
    let Some(first) = exercises.first() else { return Err(nothing_to_test(file, &guess)) };
    let (mut options, forms) = operators::of_file(file, language, &first.name)?;
    let language = match overrides.lang {
        Some(_) if course == Course::Con => {
            options = Options::default();
            language
        }
        Some(_) => language,
        None => operators::lowest_level(language, options),
    };
    let mut quiz = Quiz { file, language, options };
    let integers = overrides.integers.map_or_else(|| integers::guess(&mut quiz, &exercises), Ok)?;
    quiz.language = with_integers(language, integers);

    let mut assignment = Assignment {
        file: chosen.file.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        language: quiz.language,
        options,
        seed: overrides.seed.unwrap_or(USUAL_SEED),
        forms,
        parts: Vec::new(),
    };
    for exercise in &exercises {
        if exercises.len() > 1 && jobs::is_helper(&mut quiz, exercise)? {
            continue;
        }
        let job = jobs::job(&mut quiz, exercise)?;
        assignment.parts.push(Part {
            function: exercise.name.clone(),
            job,
            takes: exercise.takes,
            points: None,
            weights: Default::default(),
            rewrites: if job == Job::Optimizer { assignment.usual_rewrites() } else { Vec::new() },
            gives_only_numbers: exercise.gives_only_numbers() && assignment.has_booleans(),
        });
    }
    if assignment.parts.is_empty() {
        return Err(nothing_to_test(quiz.file, &guess));
    }
    let guess = summed_up(&assignment, overrides, guess);
    Ok((assignment, guess))
}

/// `guess`, with what is to be said of the `assignment` that came of it.
fn summed_up(assignment: &Assignment, overrides: Overrides, guess: Guess) -> Guess {
    let (whole, course) = (assignment.language.whole(), assignment.course());
    let (operators, forms) = (assignment.operators().0, assignment.forms.names());
    let ops = whole.syntax().ops().into_iter().filter(|&op| !assignment.options.allows(op));
    let absent_forms =
        BuiltIn::all(course).iter().map(|it| it.name).filter(|it| !forms.contains(it));
    // The course's `-` of one operand must not be taken for the operator.
    let absent_forms = absent_forms.map(|name| if name == "-" { "(- a)" } else { name });
    let lacking = ops.map(|op| whole.syntax().form(op).spelling).chain(absent_forms);
    Guess {
        lacking: lacking.filter(|_| course == Course::Con).collect(),
        ignores_negatives: course == Course::Abe
            && overrides.integers.is_none()
            && assignment.language.syntax().integers() == Integers::Exact
            && assignment.options.allows(Op::Sub),
        is_trivial: operators.is_empty() && forms.is_empty() && overrides.lang.is_none(),
        forms: forms.into_iter().map(String::from).collect(),
        operators,
        ..guess
    }
}

fn nothing_to_test(file: &HomeworkFile<'_>, guess: &Guess) -> Error {
    let reasons: Vec<String> =
        guess.left_out.iter().map(|(name, why)| format!("`{name}`: {why}")).collect();
    if reasons.is_empty() {
        file.nothing_to_test()
    } else {
        Unfit::WrongFunction(reasons.join("\n"))
    }
    .into()
}

fn mismatch(why: Mismatch) -> Diagnostic {
    let error = Diagnostic::new(Code::CannotStart, format!("it {why}"));
    match why {
        Mismatch::Ending => {
            error.help("`compare -- COMMAND` tests an interpreter in any other language")
        }
        Mismatch::Level { .. } => error,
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
