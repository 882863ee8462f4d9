//! A class's table and reports. They are held back until every submission is marked.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use conabe_grader::command_line::Spreadsheet;
use conabe_grader::{Assignment, Grade};

use super::replace::replace;

/// How much of a submission's path goes into a name, of which most systems allow 255 bytes.
const MOST_NAME_BYTES: usize = 200;

/// A file that cannot be written, and why.
type Unwritable = (PathBuf, io::Error);

pub struct ClassFiles<'a> {
    table: Option<(&'a Path, Spreadsheet)>,
    /// Where each submission's report goes, if reports are wanted.
    pub report_paths: Vec<PathBuf>,
    reports: Vec<String>,
}

impl<'a> ClassFiles<'a> {
    pub fn new(
        table: Option<&'a Path>,
        reports: Option<&Path>,
        assignment: &Assignment,
        submissions: &[PathBuf],
    ) -> Self {
        let in_folder =
            |folder: &Path| report_names(submissions).map(|it| folder.join(it)).collect();
        Self {
            table: table.map(|path| (path, Spreadsheet::new(assignment))),
            report_paths: reports.map(in_folder).unwrap_or_default(),
            reports: Vec::new(),
        }
    }

    pub fn are_wanted(&self) -> bool {
        self.table.is_some() || !self.report_paths.is_empty()
    }

    /// Finds out before any marking whether they can be written, and changes no file.
    pub fn check(&self) -> Result<(), Unwritable> {
        if let Some(folder) = self.report_paths.first().and_then(|it| it.parent()) {
            let tried = fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder));
            tried.map_err(|why| (folder.into(), why))?;
        }
        self.table.iter().try_for_each(|&(path, _)| try_out(path).map_err(|why| (path.into(), why)))
    }

    pub fn add(&mut self, grade: &Grade) {
        self.table.iter_mut().for_each(|(_, sheet)| sheet.add(grade));
        self.reports.push(grade.page() + "\n");
    }

    pub fn write_table(&self) -> Result<(), Unwritable> {
        let Some((path, sheet)) = &self.table else { return Ok(()) };
        let write = |bytes: Vec<u8>| match fs::symlink_metadata(path) {
            Err(_) => put(path, &bytes),
            Ok(_) if path.is_file() => replace(path, &bytes),
            // A pipe or a terminal holds no older table.
            Ok(_) => fs::write(path, bytes),
        };
        sheet.bytes().and_then(write).map_err(|why| (path.into(), why))
    }

    pub fn write_reports(&self) -> Result<(), Unwritable> {
        let mut all = self.report_paths.iter().zip(&self.reports);
        all.try_for_each(|(path, text)| {
            put(path, text.as_bytes()).map_err(|why| (path.into(), why))
        })
    }
}

fn try_out(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        // To open a pipe and close it again would end its reader's input.
        Ok(about) if !about.is_file() && !about.is_dir() => Ok(()),
        Err(why) if why.kind() == io::ErrorKind::NotFound => {
            File::create(path).and_then(|_| fs::canonicalize(path)).and_then(fs::remove_file)
        }
        _ => File::options().read(true).write(true).open(path).map(drop),
    }
}

/// Makes a new file at `path`, in one step. A link that is there is replaced, and not followed.
fn put(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    let mut file = tempfile::Builder::new().make_in(folder, |it| File::create_new(it))?;
    file.write_all(bytes)?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A name for each submission, made of the words in its path. They differ by more than letter case.
fn report_names(submissions: &[PathBuf]) -> impl Iterator<Item = String> {
    let mut taken: HashMap<String, usize> = HashMap::new();
    submissions.iter().map(move |path| {
        let path = path.to_string_lossy();
        let words = path.split(|c: char| !c.is_alphanumeric() && c != '_');
        let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        let name = &name[name.ceil_char_boundary(name.len().saturating_sub(MOST_NAME_BYTES))..];
        match *taken.entry(name.to_uppercase()).and_modify(|count| *count += 1).or_insert(1) {
            1 => format!("report-{name}.txt"),
            count => format!("report-{name}+{count}.txt"),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_apart_and_in_their_folder() {
        let long = "é".repeat(200) + "x";
        let paths = ["../José/p1.hs", "a/b", "A b", "a-b+2", "/..", &long].map(PathBuf::from);
        let names: Vec<String> = report_names(&paths).collect();
        let short = ["José-p1-hs", "a-b", "A-b+2", "a-b-2", ""];
        assert_eq!(names[..5], short.map(|it| format!("report-{it}.txt")));
        assert_eq!(names[5], format!("report-{}x.txt", "é".repeat(99)));
    }
}
