//! Cleans up after Conabe is killed, as by `SIGKILL`, when none of its own code can run.
//!
//! A watchdog is a shell that reads a pipe which only Conabe holds. The pipe closes however Conabe
//! ends, and the shell then runs its script. Windows needs none to end a job object's processes,
//! and leaves the temporary folder behind.

use std::io;
use std::path::Path;
#[cfg(unix)]
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

/// A waiting shell. Dropping this ends the shell before it can run its script.
#[cfg(unix)]
pub struct Watchdog(Child);

#[cfg(unix)]
impl Watchdog {
    /// Starts a watchdog that kills the process group of `leader`. It joins that group, so that the
    /// group's number cannot have passed to another.
    pub fn for_group(leader: &Child) -> Option<Self> {
        Self::start(leader.id().cast_signed(), "kill -s KILL 0", Path::new(""))
    }

    /// Starts a watchdog that removes `folder`. It has its own group, which Ctrl-\ does not reach.
    fn for_folder(folder: &Path) -> Option<Self> {
        Self::start(0, "command -p rm -rf -- \"$1\"", folder)
    }

    /// Returns `None` if there is no shell. That is no reason to stop a run.
    fn start(group: i32, script: &str, argument: &Path) -> Option<Self> {
        use std::os::unix::process::CommandExt;

        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &format!("read -r line; {script}"), "conabe-watchdog"]).arg(argument);
        shell.env_clear().current_dir("/").process_group(group);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        shell.spawn().ok().map(Self)
    }
}

#[cfg(unix)]
impl Drop for Watchdog {
    fn drop(&mut self) {
        // An error means that the shell is already gone.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// A temporary folder, which is removed when this is dropped or Conabe is killed.
pub struct TempFolder {
    folder: TempDir,
    #[cfg(unix)]
    _watchdog: Option<Watchdog>,
}

impl TempFolder {
    pub fn new() -> io::Result<Self> {
        // A host reports canonical paths, with no `..` or `//`, so this must be one too.
        let parent = dunce::canonicalize(std::env::temp_dir())?;
        let folder = tempfile::Builder::new().prefix("conabe-").tempdir_in(parent)?;
        Ok(Self {
            #[cfg(unix)]
            _watchdog: Watchdog::for_folder(folder.path()),
            folder,
        })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}
