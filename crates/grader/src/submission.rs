//! A student's submission, and the choice of the homework file within it.

use std::path::{Path, PathBuf};

use conabe_compare::grading::{Course, Function, defined_names};
use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic};

use crate::assignment::model::Assignment;
use crate::report::wording;

/// Words in a folder's name that say that the student has set its files aside.
const SET_ASIDE_WORDS: [&str; 5] = ["backup", "bak", "old", "copy", "starter"];
/// Folders that tools generate, which hold none of the student's work.
const GENERATED_FOLDERS: [&str; 3] = ["__macosx", "compiled", "dist-newstyle"];
/// Folders that one student's project is divided into.
const PROJECT_FOLDERS: [&str; 5] = ["app", "src", "lib", "test", "tests"];
/// How many versions of one student's homework are graded. More are likelier to be a class's.
const MAX_CANDIDATES: usize = 3;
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

    /// Returns the path of the file within the submitted folder.
    pub fn name(&self) -> &Path {
        self.folder.as_ref().and_then(|it| self.file.strip_prefix(it).ok()).unwrap_or(&self.file)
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

    /// Returns whether the folder seems to hold several students' work for `assignment`.
    #[doc(hidden)]
    pub fn looks_like_a_class(&self, assignment: &Assignment) -> bool {
        let is_work = |file: &&PathBuf| {
            (Course::of_file(file).is_some() || is_zip(file)) && !is_set_aside(file)
        };
        let work: Vec<&PathBuf> = self.own_files().filter(is_work).collect();
        // One student may well have a folder for each of several projects.
        let wanted = stem(Path::new(&assignment.file));
        let is_rival = |file: &Path| is_zip(file) || has_word(&stem(file), &wanted);
        let in_folders = work.iter().filter(|file| file.iter().count() > 1 && is_rival(file));
        let mut folders: Vec<String> = in_folders.filter_map(|file| names(file).next()).collect();
        folders.retain(|folder| !PROJECT_FOLDERS.contains(&&**folder));
        folders.iter().any(|folder| *folder != folders[0])
            || (work.len() > 1 && self.candidates_for(assignment).is_err())
    }

    /// Returns the files that could be the homework for `assignment`. There is at least one.
    pub(crate) fn candidates_for(
        &self,
        assignment: &Assignment,
    ) -> Result<Vec<ChosenFile>, Diagnostic> {
        self.candidates(Some(&assignment.file), |name| assignment.asks_for(name), MAX_CANDIDATES)
    }

    /// Returns the only file that could be homework, when there is no assignment to go by.
    pub(crate) fn only_candidate(&self) -> Result<ChosenFile, Diagnostic> {
        let defining = |is_exercise: fn(&Function) -> bool| {
            self.candidates(None, |name| is_exercise(&Function::named(name)), 1)
        };
        let only = defining(Function::has_standard_name)
            .or_else(|_| defining(Function::has_exercise_like_name));
        Ok(only?.swap_remove(0))
    }

    /// Returns from 1 to `most` files: those called `wanted` that are nearest the top, or else
    /// those that define an exercise, or else all the sources.
    fn candidates(
        &self,
        wanted: Option<&str>,
        is_exercise: impl Fn(&str) -> bool,
        most: usize,
    ) -> Result<Vec<ChosenFile>, Diagnostic> {
        if self.files.is_none() {
            return Ok(vec![ChosenFile::alone(&self.path)]);
        }
        let course = wanted.and_then(|name| Course::of_file(Path::new(name)));
        let is_source = |file: &&PathBuf| {
            Course::of_file(file).is_some_and(|it| course.is_none_or(|wanted| it == wanted))
        };
        let (sources, rest): (Vec<&PathBuf>, Vec<_>) = self.own_files().partition(is_source);
        let evidence = |file: &Path| match wanted {
            Some(name) if file.file_name().is_some_and(|it| it.eq_ignore_ascii_case(name)) => {
                Evidence::Name { depth: file.iter().count() }
            }
            _ if defined_names(&self.path.join(file)).iter().any(|it| is_exercise(it)) => {
                Evidence::Definition
            }
            _ => Evidence::None,
        };
        let rank = |file: &&PathBuf| {
            let evidence = evidence(file);
            (evidence == Evidence::None, is_set_aside(file), evidence)
        };
        let ranks: Vec<_> = sources.iter().map(rank).collect();
        let Some(best) = ranks.iter().min() else {
            let mut message = format!("there is no {} in it", name_of(wanted));
            if let Some(course) = course {
                let rest = rest.iter().take(MAX_FILES_LISTED);
                message.extend(rest.map(|file| format!(", and {}", wrong_file_type(file, course))));
            }
            return Err(Diagnostic::new(Code::FileAccess, message));
        };
        let files: Vec<&PathBuf> =
            sources.iter().zip(&ranks).filter(|(_, rank)| *rank == best).map(|it| *it.0).collect();
        if files.len() > most {
            return Err(no_single_file(wanted, &files));
        }
        let choose = |file: &PathBuf| ChosenFile {
            file: self.path.join(file),
            folder: Some(self.path.clone()),
            others: sources
                .iter()
                .filter(|other| **other != file)
                .map(|it| it.to_path_buf())
                .collect(),
        };
        Ok(files.into_iter().map(choose).collect())
    }

    /// Returns the folder's files, except hidden and generated ones.
    fn own_files(&self) -> impl Iterator<Item = &PathBuf> {
        let is_junk = |name: String| name.starts_with('.') || GENERATED_FOLDERS.contains(&&*name);
        self.files.iter().flatten().filter(move |file| !names(file).any(is_junk))
    }
}

/// What shows a file to be the homework, the strongest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// It has the name that the assignment asks for.
    Name {
        depth: usize,
    },
    /// It defines one of the exercises.
    Definition,
    None,
}

/// Returns the error for a folder in which any of `files` could be the one that is `wanted`.
pub fn no_single_file(wanted: Option<&str>, files: &[impl AsRef<Path>]) -> Diagnostic {
    let message = format!("it has no single {}, but has {}", name_of(wanted), listed(files));
    Diagnostic::new(Code::FileAccess, message)
}

fn name_of(wanted: Option<&str>) -> String {
    wanted.map_or("homework file".to_owned(), quote)
}

/// Returns a message that says that `file`, judging by its name, is not homework for `course`.
pub fn wrong_file_type(file: &Path, course: Course) -> String {
    let zip = if is_zip(file) { "a zip, " } else { "" };
    format!("{} is {zip}not {}", listed(&[file]), course.host_language())
}

fn is_zip(file: &Path) -> bool {
    file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip"))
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

fn is_set_aside(file: &Path) -> bool {
    let says_so = |name: String| {
        name.split(|c: char| !c.is_alphabetic()).any(|it| SET_ASIDE_WORDS.contains(&it))
    };
    file.parent().is_some_and(|folder| names(folder).any(says_so))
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

    const ASSIGNMENT: &str = "file = 'p1.hs'\npart = [{ function = 'evalM', job = 'evaluator' }]";

    /// Creates a folder with `files`. Those that are marked with `*` define the exercise.
    fn folder(files: &str) -> (Submission, tempfile::TempDir) {
        let root = tempfile::tempdir().unwrap();
        let create = |name: &str| {
            let path = root.path().join(name.trim_start_matches('*'));
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            let text = if name.starts_with('*') { "eval_m _ = 1" } else { "main = evalM" };
            std::fs::write(path, text).unwrap();
            PathBuf::from(name.trim_start_matches('*'))
        };
        (Submission::folder(root.path().into(), files.split('|').map(create).collect()), root)
    }

    #[test]
    fn a_class_is_told_from_one_students_folder() {
        let assignment = Assignment::read(ASSIGNMENT).unwrap();
        for class in
            ["a/p1.hs|b/p1.hs", "a/p1.hs|b/work.zip", "*a.hs|*b.hs|*c.hs|*d.hs", "a.zip|b.zip"]
        {
            assert!(folder(class).0.looks_like_a_class(&assignment), "{class}");
        }
        for own in [
            "p1.hs|extra.hs|p1.zip",
            "old/p1.hs|new/p1.hs",
            "src/p1.hs|app/Main.hs",
            "first/p0.hs|second/p1.hs",
            "first/p1.hs|last/p10.hs|notes/step1.hs",
            "a/p1.hs|a/b/p1.hs|c/parser.hs|d/notes.txt",
            "*mine.hs|a.hs|b.hs|c.hs|d.hs",
            "p1.zip",
        ] {
            assert!(!folder(own).0.looks_like_a_class(&assignment), "{own}");
        }
    }

    fn candidates(files: &str) -> String {
        match folder(files).0.candidates_for(&Assignment::read(ASSIGNMENT).unwrap()) {
            Ok(all) => {
                all.iter().map(|it| it.name().to_str().unwrap()).collect::<Vec<_>>().join("|")
            }
            Err(error) => error.message.into(),
        }
    }

    #[test]
    fn the_name_decides_and_then_what_a_file_defines() {
        for (files, says) in [
            ("p1 (1).hs|notes.txt", "p1 (1).hs"),
            ("P1.HS|__MACOSX/P1.hs|._P1.hs|hw.rkt", "P1.HS"),
            ("*a/b/p1.hs|z/p1.hs|*mine.hs", "z/p1.hs"),
            ("*backup/p1.hs|*p1.hs", "p1.hs"),
            ("*backup/p1.hs|*final/p1.hs", "final/p1.hs"),
            ("*old 2/p1.hs|*zold/p1.hs", "zold/p1.hs"),
            ("*P1.hs|*old/p1.hs", "P1.hs"),
            ("*p1 (1).hs|*starter/p1.hs", "p1 (1).hs"),
            ("parser.hs|*old/p1.hs", "old/p1.hs"),
            ("Utils.hs|*ada_p1.hs", "ada_p1.hs"),
            ("*parser.hs|p1 (1).hs", "parser.hs"),
            ("*Project1.hs|*p1_template.hs|Utils.hs", "Project1.hs|p1_template.hs"),
            ("a.hs|b.hs", "a.hs|b.hs"),
            (".p1.hs", "there is no `p1.hs` in it"),
            ("p1.hs.txt", "there is no `p1.hs` in it, and `p1.hs.txt` is not Haskell"),
            ("a/p1.ZIP", "there is no `p1.hs` in it, and `a/p1.ZIP` is a zip, not Haskell"),
        ] {
            assert_eq!(candidates(files), says);
        }
        assert!(candidates("a.hs|b.hs|c.hs|d.hs|e.hs|f.hs|g.hs").ends_with("`e.hs`, and 2 more"));
    }
}
