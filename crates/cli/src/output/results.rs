//! Writes Gradescope's results file, and checks the paths of output files.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use conabe_core::files::reason;
use conabe_core::{Code, Diagnostic};
use conabe_grader::command_line::GradescopeResults;
use same_file::Handle;

use super::console::Console;
use super::reporter::Reporter;

/// Where Gradescope's results go, if anywhere.
#[derive(Clone, Copy)]
pub struct ResultsFile<'a>(Option<&'a Path>);

impl<'a> ResultsFile<'a> {
    /// Overwrites the file with placeholder results, so that older ones cannot be mistaken for this
    /// run's, however it ends. A failure is ignored here, and reported by [`Self::save`].
    pub fn clear(path: Option<&'a Path>) -> Self {
        // A stream has no older results, and would keep the placeholder beside the real ones.
        let is_replaced = |it: &&Path| !it.exists() || (it.is_file() && stream_at(it).is_none());
        if let Some(path) = path.filter(is_replaced) {
            let why = "The comparison did not run to its end; its log says why.";
            let _ = write(path, &GradescopeResults::untested(&[], why));
        }
        Self(path)
    }

    pub fn save(
        self,
        results: impl FnOnce() -> GradescopeResults,
        console: &mut Console,
    ) -> io::Result<()> {
        let Some(path) = self.0 else { return Ok(()) };
        write(path, &results()).or_else(|why| unwritable(path, &why, console))
    }
}

fn write(path: &Path, results: &GradescopeResults) -> io::Result<()> {
    let text = serde_json::to_string_pretty(results)? + "\n";
    match stream_at(path) {
        Some(mut stream) => stream.write_all(text.as_bytes()),
        None => fs::write(path, text),
    }
}

/// Reports that `path` cannot be written.
pub fn unwritable(path: &Path, why: &io::Error, console: &mut Console) -> io::Result<()> {
    let error = Diagnostic::new(Code::FileAccess, format!("cannot be written: {}", reason(why)));
    Reporter::plain(console, &path.to_string_lossy(), "").error(error)
}

/// Returns whether writing `output` would overwrite one of `inputs`.
pub fn is_among<'p>(output: &Path, mut inputs: impl Iterator<Item = &'p Path>) -> bool {
    let Ok(output) = output.canonicalize() else { return false };
    output.is_file() && inputs.any(|input| input.canonicalize().is_ok_and(|it| it == output))
}

/// Returns a writer that appends to `path`, if that is one of this process's open streams.
///
/// Replacing the file behind a path such as `/dev/stdout` would erase earlier output.
pub fn stream_at(path: &Path) -> Option<Box<dyn Write>> {
    // Opening a pipe would block until its other end is opened.
    let file = path.is_file().then(|| Handle::from_path(path))?.ok()?;
    if Handle::stdout().is_ok_and(|stream| stream == file) {
        Some(Box::new(io::stdout()))
    } else if Handle::stderr().is_ok_and(|stream| stream == file) {
        Some(Box::new(io::stderr()))
    } else if ["/dev/fd", "/proc/self/fd"].iter().any(|folder| path.starts_with(folder)) {
        Some(Box::new(File::options().append(true).open(path).ok()?))
    } else {
        None
    }
}
