//! Gives a file new contents, keeping all else about it, and never losing the old ones on the way.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::reason;

pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Replace what a link points to, and not the link.
    let path = fs::canonicalize(path)?;
    let old = fs::metadata(&path)?;
    let Some(folder) = path.parent().filter(|_| old.is_file()) else {
        return Err(io::Error::other("it is not a regular file"));
    };
    // Renaming needs only the folder's permission, so the file's own is asked for here.
    let file = File::options().read(true).write(true).open(&path)?;
    let Some(mut twin) = twin(&old, folder) else { return overwrite(file, bytes) };
    twin.write_all(bytes)?;
    twin.as_file().sync_all()?;
    twin.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// An empty file that could take the place of `old` in one step, with nobody the worse for it.
#[cfg(unix)]
fn twin(old: &Metadata, folder: &Path) -> Option<NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let twin = (old.nlink() == 1).then(|| NamedTempFile::new_in(folder))?.ok()?;
    fchown(twin.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    twin.as_file().set_permissions(old.permissions()).ok()?;
    Some(twin)
}

/// Elsewhere a file's owner and links cannot be looked at.
#[cfg(not(unix))]
fn twin(_: &Metadata, _: &Path) -> Option<NamedTempFile> {
    None
}

/// Writes into the file itself, with a copy of the old contents on disk until that is done.
fn overwrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    let (mut old, mut copy) = (Vec::new(), NamedTempFile::with_prefix("conabe-")?);
    file.read_to_end(&mut old)?;
    copy.write_all(&old)?;
    copy.as_file().sync_all()?;

    let mut fill = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        file.sync_all()
    };
    let Err(why) = fill(bytes) else { return Ok(()) };
    if fill(&old).is_ok() {
        return Err(why);
    }
    let (_, kept) = copy.keep().map_err(|failure| failure.error)?;
    Err(io::Error::other(format!("{}; its old text is in {}", reason(&why), kept.display())))
}
