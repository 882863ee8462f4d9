//! Writes a class's CSV file and reports. Nothing is written until every submission is graded.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use conabe_core::wording::printable;
use conabe_grader::command_line::Spreadsheet;
use conabe_grader::{Assignment, Grade};

use super::report_name::report_name;
use crate::output::{replace, stream_at};

/// A file that cannot be written, and why.
type WriteError = (PathBuf, io::Error);

pub struct ClassFiles<'a> {
    csv: Option<(&'a Path, Spreadsheet)>,
    /// Where each submission's report goes, if reports are wanted.
    pub report_paths: Vec<PathBuf>,
    reports: Vec<String>,
    has_marks: bool,
}

impl<'a> ClassFiles<'a> {
    pub fn new(
        csv: Option<&'a Path>,
        reports: Option<&Path>,
        assignment: &Assignment,
        submissions: &[PathBuf],
    ) -> Self {
        let in_folder =
            |folder: &Path| submissions.iter().map(|it| folder.join(report_name(it))).collect();
        Self {
            csv: csv.map(|path| (path, Spreadsheet::new(assignment))),
            report_paths: reports.map(in_folder).unwrap_or_default(),
            reports: Vec::new(),
            has_marks: false,
        }
    }

    pub fn are_wanted(&self) -> bool {
        self.csv.is_some() || !self.report_paths.is_empty()
    }

    /// Checks, before any grading, that the files can be written. No existing file is changed.
    pub fn check(&self) -> Result<(), WriteError> {
        if let Some(folder) = self.report_paths.first().and_then(|it| it.parent()) {
            let tried = fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder));
            tried.map_err(|why| (folder.into(), why))?;
        }
        self.csv
            .iter()
            .try_for_each(|&(path, _)| check_writable(path).map_err(|why| (path.into(), why)))
    }

    pub fn add(&mut self, submission: &Path, grade: &Grade) {
        self.csv.iter_mut().for_each(|(_, sheet)| sheet.add(grade));
        let name = submission.to_string_lossy();
        self.reports.push(format!(
            "Submission: {}\n\n{}\n",
            printable(&name),
            grade.plain_report()
        ));
        self.has_marks |= grade.has_known_points();
    }

    /// Returns whether writing the CSV file would replace an older one with only empty rows.
    pub fn would_lose_marks(&self) -> bool {
        let is_older = |path: &Path| {
            stream_at(path).is_none()
                && path.metadata().is_ok_and(|it| it.is_file() && it.len() > 0)
        };
        !self.has_marks && self.csv.as_ref().is_some_and(|(path, _)| is_older(path))
    }

    pub fn write_csv(&self) -> Result<(), WriteError> {
        let Some((path, sheet)) = &self.csv else { return Ok(()) };
        let write = |bytes: Vec<u8>| match fs::symlink_metadata(path) {
            Err(_) => write_new(path, &bytes),
            Ok(_) if let Some(mut stream) = stream_at(path) => stream.write_all(&bytes),
            Ok(_) if path.is_file() => replace(path, &bytes),
            // A pipe or a terminal has no older contents to protect.
            Ok(_) => fs::write(path, bytes),
        };
        sheet.bytes().and_then(write).map_err(|why| (path.into(), why))
    }

    /// Writes every report that can be written, and returns the first error.
    pub fn write_reports(&self) -> Result<(), WriteError> {
        let write = |(path, text): (&PathBuf, &String)| {
            write_new(path, text.as_bytes()).map_err(|why| (path.clone(), why))
        };
        let results: Vec<_> = self.report_paths.iter().zip(&self.reports).map(write).collect();
        results.into_iter().collect()
    }
}

fn check_writable(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        // Opening a pipe and closing it again would end its reader's input.
        Ok(metadata) if !metadata.is_file() && !metadata.is_dir() => Ok(()),
        Err(why) if why.kind() == io::ErrorKind::NotFound => {
            File::create(path).and_then(|_| fs::canonicalize(path)).and_then(fs::remove_file)
        }
        _ => File::options().read(true).write(true).open(path).map(drop),
    }
}

/// Creates a file at `path` atomically. An existing link is replaced, not followed.
fn write_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    let mut file = tempfile::Builder::new().make_in(folder, |it| File::create_new(it))?;
    file.write_all(bytes)?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
