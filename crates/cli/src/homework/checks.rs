//! Checks the arguments of `test`, to prevent overwritten inputs and wrongly attributed grades.

use std::path::{Path, PathBuf};

use conabe_core::files::unreadable;
use conabe_core::{Code, Diagnostic};
use conabe_grader::command_line::language_of_file;
use conabe_grader::{Assignment, Grade, Marker, Submission};

use super::submission_files::{
    GradedFileAndRequiredName, files_in, hidden_homework_error, submission,
};
use crate::args::TestArgs;
use crate::output::{is_among, quote_for_message};

/// Rejects flags that conflict, or that would overwrite an input.
pub fn flags(args: &TestArgs) -> Result<(), String> {
    for (flag, output) in [("--csv", &args.csv), ("--gradescope", &args.gradescope)] {
        let Some(output) = output else { continue };
        // If its value was forgotten, the flag has consumed the first submission.
        if language_of_file(output).is_some() {
            return Err(format!("{flag} names a homework file, which it would replace"));
        }
        if is_among(output, inputs(args)) {
            return Err(also_read(flag, output));
        }
    }
    match (args.submissions.len(), &args.assignment, &args.gradescope) {
        (2.., None, _) => Err("several submissions need an --assignment, so that all are marked \
                               alike; `test --describe FILE` prints one"
            .into()),
        (2.., _, Some(_)) => Err("--gradescope takes the results of only one submission".into()),
        _ => Ok(()),
    }
}

/// Finds a submission that does not exist. That is the instructor's typo, and must not become a
/// student's row.
pub fn missing(submissions: &[PathBuf]) -> Option<(&Path, Diagnostic)> {
    submissions.iter().find_map(|path| {
        let why = path.symlink_metadata().err()?;
        Some((path.as_path(), unreadable(&why)))
    })
}

/// Rejects a command that would grade a class as one student, or put `reports` among their work.
pub fn class(args: &TestArgs, assignment: &Assignment, reports: &[PathBuf]) -> Result<(), String> {
    // What Gradescope passes is one student's, however it looks.
    let may_be_a_class = args.gradescope.is_none() || args.csv.is_some() || args.reports.is_some();
    if let [only] = &args.submissions[..]
        && may_be_a_class
        && submission(only).looks_like_a_class(assignment)
    {
        return Err(several_students(only));
    }
    let Some(folder) = &args.reports else { return Ok(()) };
    let outputs = args.csv.iter().chain(&args.gradescope);
    if let Some(taken) = reports.iter().find(|it| outputs.clone().any(|other| other == *it)) {
        return Err(format!(
            "--reports would write `{}`, which another flag names",
            quote_for_message(taken)
        ));
    }
    let Ok(place) = folder.canonicalize() else { return Ok(()) };
    let inputs: Vec<PathBuf> = inputs(args).flat_map(Path::canonicalize).collect();
    let is_read = |path: &&PathBuf| path.canonicalize().is_ok_and(|it| inputs.contains(&it));
    if let Some(path) = reports.iter().chain([folder]).find(is_read) {
        return Err(also_read("--reports", path));
    }
    // If its value was forgotten, the flag has consumed the first student's folder.
    if args.submissions[0].parent() == folder.parent()
        && !inputs.iter().any(|input| input.starts_with(&place))
        && files_in(folder).iter().any(|file| language_of_file(file).is_some())
    {
        return Err(format!(
            "--reports names `{}`, which holds homework",
            quote_for_message(folder)
        ));
    }
    Ok(())
}

/// Returns `grade`, unless the graded file may not be this student's homework. The grade is then
/// replaced by one with no score. `count` is the number of submissions in the run.
pub fn verify_grade(
    marker: &Marker,
    path: &Path,
    submission: &Submission,
    grade: Grade,
    count: usize,
) -> Grade {
    let (wanted, was_found) =
        (marker.assignment().file(), grade.is_marked() || grade.needs_review());
    if count > 1 && was_found && submission.looks_like_a_class(marker.assignment()) {
        let error = Diagnostic::new(Code::FileAccess, several_students(path));
        return marker.untested_grade(path, error);
    }
    let graded = was_found.then(|| GradedFileAndRequiredName { path: grade.file(), wanted });
    match hidden_homework_error(path, graded) {
        Some(error) => marker.untested_grade(path, error),
        None => grade,
    }
}

fn several_students(folder: &Path) -> String {
    let name = quote_for_message(folder.components().as_path());
    format!("`{name}` seems to hold several students' work; write `{name}/*`")
}

fn inputs(args: &TestArgs) -> impl Iterator<Item = &Path> {
    args.submissions.iter().chain(&args.assignment).map(Path::new)
}

fn also_read(flag: &str, path: &Path) -> String {
    format!(
        "{flag} would write `{}`, which is also to be read; write it outside the class's folder, \
         or leave it out of the submissions",
        quote_for_message(path)
    )
}
