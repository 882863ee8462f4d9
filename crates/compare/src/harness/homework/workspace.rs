//! A temporary copy of a student's folder, in which the host runs.
//!
//! In the copy, a file finds its neighbours, anything that it writes is discarded, and there is no
//! compiled code that could be loaded in place of the source. The copy has the same path as the
//! original, under a temporary root. A module that was not copied is still read from the original.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use conabe_core::files::{TextEncoding, sniff};

use crate::cases::course::Course;
use crate::harness::watchdog::TempFolder;

/// The limits on how much is copied, breadth first, of a folder that may be a whole home directory.
const MAX_ENTRIES: usize = 1_000;
const MAX_BYTES: u64 = 8 << 20;
/// The size of the largest homework file.
const MAX_SOURCE_BYTES: u64 = 16 << 20;

/// Folders of compiled code.
const BUILD_FOLDERS: [&str; 3] = ["compiled", "dist-newstyle", "dist"];

/// A temporary folder, which is removed when this is dropped.
pub struct Workspace {
    root: TempFolder,
}

impl Workspace {
    pub fn new() -> io::Result<Self> {
        Ok(Self { root: TempFolder::new()? })
    }

    /// Returns the temporary root, where the driver's own files go.
    pub fn root(&self) -> &Path {
        self.root.path()
    }

    /// Returns the path in the copy that corresponds to the absolute path `original`.
    pub fn path_in_copy(&self, original: &Path) -> PathBuf {
        let names = original.components().filter(|it| matches!(it, Component::Normal(_)));
        self.root().join("copy").join(names.collect::<PathBuf>())
    }

    /// Writes `bytes` as the copy of `original`.
    pub fn write(&self, original: &Path, bytes: &[u8]) -> io::Result<()> {
        let copy = self.path_in_copy(original);
        fs::create_dir_all(copy.parent().unwrap_or(self.root()))?;
        fs::write(copy, bytes)
    }

    /// Copies the regular files in and under `folder`, and returns their original paths. Links are
    /// skipped, because Conabe may be able to read files that the student's user may not.
    pub fn copy_folder(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let (mut entries_left, mut bytes_left) = (MAX_ENTRIES, MAX_BYTES);
        let (mut folders, mut copied) = (VecDeque::from([folder.to_owned()]), Vec::new());
        while let Some(folder) = folders.pop_front() {
            fs::create_dir_all(self.path_in_copy(&folder))?;
            for entry in folder.read_dir().into_iter().flatten().flatten().take(entries_left) {
                entries_left -= 1;
                let (path, Ok(metadata)) = (entry.path(), entry.metadata()) else { continue };
                if metadata.is_dir() && holds_sources(&entry.file_name()) {
                    folders.push_back(path);
                } else if metadata.is_file()
                    && metadata.len() <= bytes_left
                    && let Ok(bytes) = read_source(&path)
                {
                    bytes_left -= metadata.len();
                    self.write(&path, &bytes)?;
                    copied.push(path);
                }
            }
        }
        Ok(copied)
    }

    /// Replaces the paths of copies in a host's `message` with the original paths.
    pub fn restore_paths(&self, message: &str) -> String {
        message.replace(&*self.root().join("copy").to_string_lossy(), "")
    }
}

fn holds_sources(folder: &OsStr) -> bool {
    let name = folder.to_string_lossy().to_lowercase();
    !name.starts_with('.') && !name.starts_with("conabe-") && !BUILD_FOLDERS.contains(&&*name)
}

/// Reads `file`. Source code in UTF-16, or with lines that end in CR, is converted so that a host
/// can read it.
pub fn read_source(file: &Path) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(file)?;
    if metadata.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if !metadata.is_file() || metadata.len() > MAX_SOURCE_BYTES {
        return Err(io::Error::other("it is not a plain file of at most 16 MiB"));
    }
    let bytes = fs::read(file)?;
    Ok(if Course::of_file(file).is_some() { with_line_feeds(without_utf16(bytes)) } else { bytes })
}

fn without_utf16(bytes: Vec<u8>) -> Vec<u8> {
    let encoding = match sniff(&bytes).0 {
        TextEncoding::Utf16Le => encoding_rs::UTF_16LE,
        TextEncoding::Utf16Be => encoding_rs::UTF_16BE,
        TextEncoding::Utf8 | TextEncoding::Windows1252 => return bytes,
    };
    encoding.decode(&bytes).0.into_owned().into_bytes()
}

/// Converts each lone carriage return, which ends a line for an editor but not for a host.
fn with_line_feeds(mut bytes: Vec<u8>) -> Vec<u8> {
    for at in 0..bytes.len() {
        if bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
            bytes[at] = b'\n';
        }
    }
    bytes
}
