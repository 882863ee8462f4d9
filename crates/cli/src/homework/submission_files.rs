//! Lists the files of a submission that is a folder.

use std::path::{Path, PathBuf};

use conabe_core::files::unreadable;
use conabe_core::wording::printable;
use conabe_core::{Code, Diagnostic};
use conabe_grader::Submission;
use conabe_grader::command_line::language_of_file;
use walkdir::{DirEntry, WalkDir};

/// The limit on how many entries of a folder are examined.
const MAX_FILES: usize = 10_000;

/// Creates the submission for the file or folder at `path`.
pub fn submission(path: &Path) -> Submission {
    if path.is_dir() {
        Submission::folder(path.to_owned(), files_in(path))
    } else {
        Submission::file(path.to_owned())
    }
}

/// Returns the relative paths of the files in `folder`. Links are skipped, because they may lead to
/// another student's work.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let files = entries(folder).flatten().filter(|entry| entry.file_type().is_file());
    files.filter_map(|entry| Some(entry.path().strip_prefix(folder).ok()?.to_owned())).collect()
}

/// The file of a folder that was graded, and the name that the assignment asks for.
#[derive(Clone, Copy)]
pub struct GradedFileAndRequiredName<'a> {
    pub path: &'a Path,
    pub wanted: &'a str,
}

/// Returns an error if a link or an unreadable subfolder may hide the homework in `folder`.
///
/// If a file was `graded`, only a link with the wanted name that leads to a different file counts.
pub fn hidden_homework_error(
    folder: &Path,
    graded: Option<GradedFileAndRequiredName<'_>>,
) -> Option<Diagnostic> {
    if !folder.is_dir() {
        return None;
    }
    let name = |path: &Path| printable(&path.to_string_lossy()).into_owned();
    let why = entries(folder).find_map(|entry| match entry {
        Ok(entry) if entry.depth() > 0 && entry.path_is_symlink() => {
            let why = format!("`{}` is a link, and links are not followed", name(entry.path()));
            may_hide_homework(entry.path(), graded).then_some(why)
        }
        Err(error) if graded.is_none() => {
            Some(format!("`{}` {}", name(error.path()?), unreadable(error.io_error()?)))
        }
        _ => None,
    })?;
    Some(Diagnostic::new(Code::FileAccess, why))
}

fn may_hide_homework(link: &Path, graded: Option<GradedFileAndRequiredName<'_>>) -> bool {
    let Some(GradedFileAndRequiredName { path, wanted }) = graded else {
        return link.is_dir() || language_of_file(link).is_some();
    };
    let is_better_match =
        !path.ends_with(wanted) || link.components().count() < path.components().count();
    link.ends_with(wanted)
        && is_better_match
        && link.canonicalize().ok() != path.canonicalize().ok()
}

fn entries(folder: &Path) -> impl Iterator<Item = walkdir::Result<DirEntry>> {
    let is_hidden = |entry: &DirEntry| {
        entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    entries.filter_entry(move |entry| !is_hidden(entry)).take(MAX_FILES)
}
