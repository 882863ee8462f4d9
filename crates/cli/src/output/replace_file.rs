//! Replaces a file's contents with no change to its metadata, and no risk of losing the old text.
//!
//! Where possible, a temporary file is written and then renamed over the original, which is atomic.
//! That needs a new file with the same permissions, owner, group, links and extended attributes.
//! Failing that, and always on Windows, the original is overwritten in place, which keeps them all.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use conabe_core::files::reason;
use tempfile::NamedTempFile;

/// Replaces the contents of the existing regular file at `path` with `bytes`.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Replace the target of a symbolic link, and not the link itself.
    let path = fs::canonicalize(path)?;
    let old = fs::metadata(&path)?;
    let Some(folder) = path.parent().filter(|_| old.is_file()) else {
        return Err(io::Error::other("it is not a regular file"));
    };
    // Renaming needs only the folder's permission. Opening the file protects a read-only one.
    let file = File::options().read(true).write(true).open(&path)?;
    let Some(mut replacement) = replacement_for(&file, &old, folder) else {
        return overwrite(file, bytes);
    };
    replacement.write_all(bytes)?;
    replacement.as_file().sync_all()?;
    replacement.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// Creates an empty file in `folder` with the same owner, permissions and attributes as `file`.
///
/// Returns `None` if that is impossible, or if `file` has other hard links.
#[cfg(unix)]
fn replacement_for(file: &File, old: &Metadata, folder: &Path) -> Option<NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};
    if old.nlink() != 1 {
        return None;
    }
    let replacement = NamedTempFile::new_in(folder).ok()?;
    fchown(replacement.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    replacement.as_file().set_permissions(old.permissions()).ok()?;
    // Access control lists and security labels are extended attributes, and a new file may inherit
    // different ones.
    (extended_attributes(file)? == extended_attributes(replacement.as_file())?)
        .then_some(replacement)
}

/// Returns the extended attributes of `file`, or `None` if they cannot be read.
#[cfg(unix)]
fn extended_attributes(
    file: &File,
) -> Option<std::collections::BTreeMap<std::ffi::OsString, Vec<u8>>> {
    use xattr::FileExt;
    match file.list_xattr() {
        Ok(names) => names.map(|name| Some((name.clone(), file.get_xattr(name).ok()??))).collect(),
        Err(why) => (why.kind() == io::ErrorKind::Unsupported).then(Default::default),
    }
}

/// Returns `None`, because a file's owner and links can be inspected only on Unix.
#[cfg(not(unix))]
fn replacement_for(_: &File, _: &Metadata, _: &Path) -> Option<NamedTempFile> {
    None
}

/// Overwrites `file` in place, and restores its old contents if that fails.
///
/// A crash could leave the file half written. So a backup named `conabe-…` is kept in the system's
/// temporary folder until the write has succeeded, or the old contents are back.
fn overwrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    let (mut old, mut backup) = (Vec::new(), NamedTempFile::with_prefix("conabe-")?);
    file.read_to_end(&mut old)?;
    backup.write_all(&old)?;
    backup.as_file().sync_all()?;

    let mut set_contents = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        file.sync_all()
    };
    let Err(why) = set_contents(bytes) else { return Ok(()) };
    if set_contents(&old).is_ok() {
        return Err(why);
    }
    let (_, kept) = backup.keep().map_err(|failure| failure.error)?;
    Err(io::Error::other(format!("{}; its old text is in {}", reason(&why), kept.display())))
}
