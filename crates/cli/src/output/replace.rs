//! Gives a file new contents, keeping all else about it, and never losing the old ones on the way.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use conabe_core::wording::reason;
use tempfile::NamedTempFile;

pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Replace what a link points to, and not the link.
    let path = fs::canonicalize(path)?;
    let old = fs::metadata(&path)?;
    let Some(folder) = path.parent().filter(|_| old.is_file()) else {
        return Err(io::Error::other("it is not a regular file"));
    };
    // Renaming needs only the folder's permission, so the file's own is asked for here.
    let file = File::options().read(true).write(true).open(&path)?;
    let Some(mut replacement) = replacement_for(&file, &old, folder) else {
        return overwrite(file, bytes);
    };
    replacement.write_all(bytes)?;
    replacement.as_file().sync_all()?;
    replacement.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// An empty file that could take the place of `old` in one step, with nobody the worse for it.
#[cfg(unix)]
fn replacement_for(file: &File, old: &Metadata, folder: &Path) -> Option<NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let replacement = (old.nlink() == 1).then(|| NamedTempFile::new_in(folder))?.ok()?;
    fchown(replacement.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    replacement.as_file().set_permissions(old.permissions()).ok()?;
    // Access lists and labels are extended attributes too, and a new file may get some of its own.
    (extended_attributes(file)? == extended_attributes(replacement.as_file())?)
        .then_some(replacement)
}

/// The extended attributes of `file`, unless they cannot be read.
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

/// Elsewhere a file's owner and links cannot be looked at.
#[cfg(not(unix))]
fn replacement_for(_: &File, _: &Metadata, _: &Path) -> Option<NamedTempFile> {
    None
}

/// Writes into the file itself, with a copy of the old contents on disk until that is done.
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
