//! Recognizes output paths such as `/dev/stdout`. Replacing the file behind one would erase earlier
//! output.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use same_file::Handle;

/// Returns a writer that appends to `path`, if that file is already open as one of this process's
/// streams.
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
