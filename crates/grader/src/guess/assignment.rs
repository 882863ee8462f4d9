//! Guesses a whole assignment from one file, and grades the file against it.

use conabe_compare::grading::{Course, HomeworkFile, Job, distinct};
use conabe_compare::{Error, Options, Unfit, Watcher};
use conabe_core::{Code, Diagnostic, Integers};
use conabe_toolkit::{Lang, Language};

use crate::assignment::language::{LanguageMismatch, level_for_file, lowest_level};
use crate::assignment::model::{Assignment, DEFAULT_SEED, Part};
use crate::error::{diagnose, retry_if_killed};
use crate::grade::{Grade, GuessNotes};
use crate::guess::probe::Probe;
use crate::guess::{exercises, integers, jobs, negative_literals, operators};
use crate::marker::{Conditions, Marker};
use crate::submission::{ChosenFile, Submission};

/// Settings from flags, which replace the corresponding guesses.
#[derive(Clone, Copy, Debug, Default)]
pub struct GuessOverrides {
    /// The language level.
    pub lang: Option<Lang>,
    /// The integer mode.
    pub integers: Option<Integers>,
    /// The seed of the random programs.
    pub seed: Option<u64>,
}

/// What a guessed assignment is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuessPurpose {
    /// Grading the file that it was guessed from.
    Grade,
    /// Writing an assignment file, which takes a few more tests to suggest optional keys.
    Describe,
}

/// Loads `submission` once, guesses its assignment, and grades it against that.
///
/// # Errors
///
/// Fails if there is no homework file, if it does not load or has no exercise, if the machine is at
/// fault, or if `watcher` interrupts the run.
pub fn guess_and_mark(
    submission: &Submission,
    overrides: GuessOverrides,
    purpose: GuessPurpose,
    conditions: Conditions,
    watcher: &dyn Watcher,
) -> Result<Grade, Diagnostic> {
    let chosen = submission.only_candidate()?;
    let language = Language::new(level_for_file(&chosen.file, overrides.lang).map_err(mismatch)?);
    let whole = language.whole();
    let mark = || {
        let config = conditions.for_file(&chosen, operators::built_in(whole).collect());
        let mut file = HomeworkFile::load(config, whole.syntax(), watcher)?;
        let (assignment, mut guess) = guess(&mut file, &chosen, language, overrides)?;
        if purpose == GuessPurpose::Describe {
            guess.negative_literals = negative_literals::test(&mut file, &assignment)?;
        }
        let mut grade = Marker::new(assignment).mark_loaded(&mut file, &submission.path)?;
        // A Haskell function's type shows that it could be an exercise, whatever its name.
        if grade.assignment.course() == Course::Abe {
            let is_tested = |name: &str| grade.parts.iter().any(|it| it.spec.function == name);
            let fitting =
                file.functions().iter().filter(|it| it.fits_a_job() && !is_tested(&it.name));
            let names = grade.untested.iter().chain(fitting.map(|it| &it.name));
            grade.untested = distinct(names.cloned());
        }
        grade.untested.retain(|name| guess.left_out.iter().all(|it| it.0 != *name));
        guess.integers = integers::doubt(&grade).filter(|_| overrides.integers.is_none());
        Ok(Grade { guess: Some(guess), ..grade })
    };
    let grade = retry_if_killed(mark).map_err(diagnose_guess)?;
    Ok(Grade { chosen, ..grade })
}

fn guess(
    file: &mut HomeworkFile<'_>,
    chosen: &ChosenFile,
    language: Language,
    overrides: GuessOverrides,
) -> Result<(Assignment, GuessNotes), Error> {
    let (course, mut guess) = (Course::of(language.syntax()), GuessNotes::default());
    let exercises = exercises::find(file, course, &mut guess)?;
    let Some(first) = exercises.first() else { return Err(no_function_error(file, &guess)) };
    let (mut options, forms) = operators::of_file(file, language, &first.function.name)?;
    let language = match overrides.lang {
        Some(_) if course == Course::Con => {
            options = Options::default();
            language
        }
        Some(_) => language,
        None => lowest_level(language, |op| options.allows(op), options.allows_booleans()),
    };
    let mut probe = Probe { file, language, options };
    let integers =
        overrides.integers.map_or_else(|| integers::guess(&mut probe, &exercises), Ok)?;
    probe.set_integers(integers);

    let mut assignment = Assignment {
        file: chosen.file.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        language: probe.language,
        options,
        seed: overrides.seed.unwrap_or(DEFAULT_SEED),
        forms,
        parts: Vec::new(),
    };
    for exercise in &exercises {
        if exercises.len() > 1 && jobs::is_helper(&mut probe, exercise)? {
            continue;
        }
        let job = jobs::job(&mut probe, exercise)?;
        assignment.parts.push(Part {
            function: exercise.function.name.clone(),
            job,
            takes: exercise.function.input.unwrap_or_default(),
            points: None,
            weights: Default::default(),
            rewrites: if job == Job::Optimizer {
                assignment.default_rewrites()
            } else {
                Vec::new()
            },
            returns_only_numbers: exercise.returns_only_numbers() && assignment.has_booleans(),
        });
    }
    if assignment.parts.is_empty() {
        return Err(no_function_error(probe.file, &guess));
    }
    guess.is_trivial = overrides.lang.is_none()
        && assignment.operators().is_empty()
        && assignment.forms.names().is_empty();
    Ok((assignment, guess))
}

fn no_function_error(file: &HomeworkFile<'_>, guess: &GuessNotes) -> Error {
    if guess.left_out.is_empty() {
        return file.no_function_error().into();
    }
    let reasons = guess.left_out.iter().map(|(name, why)| format!("`{name}`: {why}"));
    Unfit::WrongFunction(reasons.collect::<Vec<_>>().join("\n")).into()
}

fn mismatch(why: LanguageMismatch) -> Diagnostic {
    let error = Diagnostic::new(Code::CannotStart, format!("it {why}"));
    match why {
        LanguageMismatch::Ending => {
            error.help("`compare -- COMMAND` tests an interpreter in any other language")
        }
        LanguageMismatch::Level { .. } => error,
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
