//! Paths such as `/dev/stdout`. To replace the file behind one would erase what is there already.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use same_file::Handle;

/// The way to add to the file at `path`, if that is open as one of our streams.
pub fn stream_at(path: &Path) -> Option<Box<dyn Write>> {
    // To open a pipe would wait for its other end.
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
