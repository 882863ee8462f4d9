//! Looks into a submission that is a folder.

use std::path::{Path, PathBuf};

use conabe_grader::Submission;

/// How many files of a folder are looked at.
const MOST_FILES: usize = 10_000;

/// What is at `path`.
pub fn submission(path: &Path) -> Submission {
    if path.is_dir() {
        Submission::folder(path.to_owned(), files_in(path))
    } else {
        Submission::file(path.to_owned())
    }
}

/// The paths within `folder`. Links are passed over, since they may lead to others' work.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let is_hidden = |entry: &walkdir::DirEntry| {
        entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter();
    let entries = entries.filter_entry(|entry| !is_hidden(entry)).flatten().take(MOST_FILES);
    let files = entries.filter(|entry| entry.file_type().is_file());
    files.filter_map(|entry| Some(entry.path().strip_prefix(folder).ok()?.to_owned())).collect()
}
