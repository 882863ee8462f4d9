//! Lists the files of a submission that is a folder.

use std::path::{Path, PathBuf};

use conabe_core::wording::{printable, unreadable};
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

/// Returns an error if a link or an unreadable subfolder may hide the homework in `folder`.
///
/// `marked` is the file that was graded and the name that was wanted. If it is given, only a link
/// with that name to a different file counts.
pub fn hidden_homework_error(folder: &Path, marked: Option<(&Path, &str)>) -> Option<Diagnostic> {
    let hides = |link: &Path| match marked {
        Some((file, wanted)) => {
            link.ends_with(wanted)
                && (!file.ends_with(wanted)
                    || link.components().count() < file.components().count())
                && link.canonicalize().ok() != file.canonicalize().ok()
        }
        None => link.is_dir() || language_of_file(link).is_some(),
    };
    let name = |path: &Path| printable(&path.to_string_lossy()).into_owned();
    let why = folder.is_dir().then(|| entries(folder))?.find_map(|entry| match entry {
        Ok(entry) if entry.depth() > 0 && entry.path_is_symlink() && hides(entry.path()) => {
            Some(format!("`{}` is a link, and links are not followed", name(entry.path())))
        }
        Err(error) if marked.is_none() => {
            Some(format!("`{}` {}", name(error.path()?), unreadable(error.io_error()?)))
        }
        _ => None,
    })?;
    Some(Diagnostic::new(Code::FileAccess, why))
}

fn entries(folder: &Path) -> impl Iterator<Item = walkdir::Result<DirEntry>> {
    let is_hidden = |entry: &DirEntry| {
        entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    entries.filter_entry(move |entry| !is_hidden(entry)).take(MAX_FILES)
}
