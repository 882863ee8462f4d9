//! A student's submission, and the choice of the homework file within it.

use std::path::{Path, PathBuf};

use conabe_compare::grading::Course;
use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic};

use crate::report::wording;

/// Words in a file's or folder's name that suggest an outdated version.
const STALE_WORDS: [&str; 5] = ["backup", "bak", "old", "copy", "starter"];
/// Folders that tools generate, which hold none of the student's work.
const GENERATED_FOLDERS: [&str; 3] = ["__macosx", "compiled", "dist-newstyle"];
/// The names of files that support the homework, such as those that the courses hand out.
const SUPPORT_FILES: [&str; 7] =
    ["parserutils", "parser", "parse", "ast", "setup", "test", "tests"];
/// Folders that one student's project is divided into.
const PROJECT_FOLDERS: [&str; 5] = ["app", "src", "lib", "test", "tests"];
/// How many other files a message names.
const MAX_FILES_LISTED: usize = 5;

/// What one student handed in: a file, or a folder that contains the homework file.
#[derive(Clone, Debug)]
pub struct Submission {
    pub(crate) path: PathBuf,
    /// For a folder, the relative paths of all its files.
    files: Option<Vec<PathBuf>>,
}

/// The file of a submission that is graded.
#[derive(Debug)]
pub struct ChosenFile {
    pub file: PathBuf,
    /// The submitted folder, or `None` if a single file was submitted.
    pub folder: Option<PathBuf>,
    /// The other sources in that folder.
    pub others: Vec<PathBuf>,
}

impl ChosenFile {
    pub fn alone(file: &Path) -> Self {
        Self { file: file.to_owned(), folder: None, others: Vec::new() }
    }
}

impl Submission {
    /// Creates a submission that is a single file.
    pub fn file(path: PathBuf) -> Self {
        Self { path, files: None }
    }

    /// Creates a submission that is a folder. `files` lists all its files, relative to `path`.
    pub fn folder(path: PathBuf, files: Vec<PathBuf>) -> Self {
        Self { path, files: Some(files) }
    }

    /// Returns whether the folder seems to hold the work of several students, who were each to hand
    /// in `wanted`.
    #[doc(hidden)]
    pub fn looks_like_a_class(&self, wanted: &str) -> bool {
        let is_work = |file: &&PathBuf| {
            (Course::of_file(file).is_some() || is_zip(file))
                && !is_stale(file)
                && !SUPPORT_FILES.contains(&&*stem(file))
        };
        let work: Vec<&PathBuf> = self.own_files().filter(is_work).collect();
        // One student may well have a folder for each of several projects.
        let is_rival =
            |file: &Path| is_zip(file) || has_word(&stem(file), &stem(Path::new(wanted)));
        let in_folders = work.iter().filter(|file| file.iter().count() > 1 && is_rival(file));
        let mut folders: Vec<String> = in_folders.filter_map(|file| names(file).next()).collect();
        folders.retain(|folder| !PROJECT_FOLDERS.contains(&&**folder));
        folders.iter().any(|folder| *folder != folders[0])
            || (work.len() > 1 && self.choose(Some(wanted)).is_err())
    }

    /// Chooses the file to grade: the one called `wanted`, or else the only likely one.
    pub(crate) fn choose(&self, wanted: Option<&str>) -> Result<ChosenFile, Diagnostic> {
        if self.files.is_none() {
            return Ok(ChosenFile::alone(&self.path));
        }
        let course = wanted.and_then(|name| Course::of_file(Path::new(name)));
        let is_source = |file: &&PathBuf| {
            Course::of_file(file).is_some_and(|it| course.is_none_or(|wanted| it == wanted))
        };
        let (mut sources, rest): (Vec<&PathBuf>, Vec<_>) = self.own_files().partition(is_source);
        let rank = |file: &Path| FileRank::about(file, wanted.unwrap_or_default());
        sources.sort_by_key(|file| (rank(file), file.components().count(), *file));
        let is_clear = |file: &&PathBuf| {
            !rank(file).is_misnamed || sources.get(1).is_none_or(|next| rank(file) < rank(next))
        };

        let Some(file) = sources.first().copied().filter(is_clear) else {
            let wanted = wanted.map_or("homework file".to_owned(), quote);
            let mut message = format!("there is no {wanted} in it");
            if !sources.is_empty() {
                message = format!("it has no single {wanted}, but has {}", listed(&sources));
            } else if let Some(course) = course {
                let rest = rest.iter().take(MAX_FILES_LISTED);
                message.extend(rest.map(|file| format!(", and {}", wrong_file_type(file, course))));
            }
            return Err(Diagnostic::new(Code::FileAccess, message));
        };
        let others = sources.into_iter().filter(|other| *other != file).cloned().collect();
        Ok(ChosenFile { file: self.path.join(file), folder: Some(self.path.clone()), others })
    }

    /// Returns the folder's files, except hidden and generated ones.
    fn own_files(&self) -> impl Iterator<Item = &PathBuf> {
        let is_junk = |name: String| name.starts_with('.') || GENERATED_FOLDERS.contains(&&*name);
        self.files.iter().flatten().filter(move |file| !names(file).any(is_junk))
    }
}

/// Returns a message that says that `file`, judging by its name, is not homework for `course`.
pub fn wrong_file_type(file: &Path, course: Course) -> String {
    let zip = if is_zip(file) { "a zip, " } else { "" };
    format!("{} is {zip}not {}", listed(&[file]), course.host_language())
}

fn is_zip(file: &Path) -> bool {
    file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip"))
}

/// How unlikely a file is to be the homework. The fields are compared in order, and the least wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FileRank {
    is_helper: bool,
    is_in_stale_folder: bool,
    /// The name does not resemble the wanted one. `p1 (1).hs` resembles `p1.hs`, unlike `p10.hs`.
    is_unlike: bool,
    is_stale: bool,
    is_misnamed: bool,
}

impl FileRank {
    fn about(file: &Path, wanted: &str) -> Self {
        let (name, wanted_name) = (stem(file), stem(Path::new(wanted)));
        let rest = name.strip_prefix(&wanted_name).filter(|_| !wanted.is_empty());
        let is_unlike = rest.is_none_or(|rest| rest.starts_with(char::is_alphanumeric));
        Self {
            is_helper: is_unlike && SUPPORT_FILES.contains(&&*name),
            is_in_stale_folder: file.parent().is_some_and(is_stale),
            is_unlike,
            is_stale: is_stale(file),
            is_misnamed: file.file_name() != Some(wanted.as_ref()),
        }
    }
}

fn stem(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Returns whether `word` is in `name`, and not as part of a longer word, as `p1` is in `step10`.
fn has_word(name: &str, word: &str) -> bool {
    name.match_indices(word).any(|(at, _)| {
        !name[..at].ends_with(char::is_alphanumeric)
            && !name[at + word.len()..].starts_with(char::is_alphanumeric)
    })
}

fn is_stale(file: &Path) -> bool {
    names(file)
        .any(|name| name.split(|c: char| !c.is_alphabetic()).any(|it| STALE_WORDS.contains(&it)))
}

/// Returns the components of the path `file`, in lower case.
fn names(file: &Path) -> impl Iterator<Item = String> {
    file.iter().map(|name| name.to_string_lossy().to_lowercase())
}

pub fn listed(files: &[impl AsRef<Path>]) -> String {
    let named: Vec<_> = files.iter().map(|file| format!("`{}`", file.as_ref().display())).collect();
    wording::listed(&named, MAX_FILES_LISTED)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder(files: &str) -> Submission {
        Submission::folder("s".into(), files.split('|').map(PathBuf::from).collect())
    }

    #[test]
    fn a_class_is_told_from_one_students_folder() {
        for class in ["a/p1.hs|b/p1.hs", "a/p1.hs|b/work.zip", "a_p1.hs|b_p1.hs", "a.zip|b.zip"] {
            assert!(folder(class).looks_like_a_class("p1.hs"), "{class}");
        }
        for own in [
            "p1.hs|extra.hs|p1.zip",
            "old/p1.hs|new/p1.hs",
            "src/p1.hs|app/Main.hs",
            "first/p0.hs|second/p1.hs",
            "first/p1.hs|last/p10.hs|notes/step1.hs",
            "a/p1.hs|a/b/p1.hs|c/parser.hs|d/notes.txt",
            "p1.zip",
        ] {
            assert!(!folder(own).looks_like_a_class("p1.hs"), "{own}");
        }
    }

    fn choose(files: &str) -> String {
        let folder = folder(files);
        let name = |it: ChosenFile| format!("{} {}", it.file.display(), listed(&it.others));
        folder.choose(Some("p1.hs")).map_or_else(|it| it.message.into(), name).replace('\\', "/")
    }

    #[test]
    fn takes_the_named_file_or_the_only_likely_one() {
        for (files, says) in [
            ("p1 (1).hs|notes.txt", "s/p1 (1).hs "),
            ("P1.HS|__MACOSX/P1.hs|._P1.hs|hw.rkt", "s/P1.HS "),
            ("a/b/p1.hs|z/p1.hs", "s/z/p1.hs `a/b/p1.hs`"),
            ("backup/p1.hs|final/p1.hs", "s/final/p1.hs `backup/p1.hs`"),
            ("old 2/p1.hs|zold/p1.hs", "s/zold/p1.hs `old 2/p1.hs`"),
            ("P1.hs|old/p1.hs", "s/P1.hs `old/p1.hs`"),
            ("p1 (1).hs|starter/p1.hs", "s/p1 (1).hs `starter/p1.hs`"),
            ("parser.hs|old/p1.hs", "s/old/p1.hs `parser.hs`"),
            ("p10.hs|p1.lhs", "s/p1.lhs `p10.hs`"),
            ("parserUtils.hs|mine.hs", "s/mine.hs `parserUtils.hs`"),
            ("parser.hs", "s/parser.hs "),
            ("p1 (1).hs|p1 (2).hs", "it has no single `p1.hs`, but has `p1 (1).hs`, `p1 (2).hs`"),
            (".p1.hs", "there is no `p1.hs` in it"),
            ("p1.hs.txt", "there is no `p1.hs` in it, and `p1.hs.txt` is not Haskell"),
            ("a/p1.ZIP", "there is no `p1.hs` in it, and `a/p1.ZIP` is a zip, not Haskell"),
        ] {
            assert_eq!(choose(files), says);
        }
        assert!(choose("a.hs|b.hs|c.hs|d.hs|e.hs|f.hs|g.hs").ends_with("`e.hs`, and 2 more"));
    }
}
