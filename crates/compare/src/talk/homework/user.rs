//! Another user of the machine, to run a student's code as.

use std::io;
use std::path::Path;
use std::process::Command;

/// A user of this machine.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(unix), allow(dead_code))]
pub struct User {
    id: u32,
    group: u32,
}

#[cfg(unix)]
impl User {
    /// The user of this `name`, or why code cannot be run as them.
    pub fn named(name: &str) -> Result<Self, &'static str> {
        // A statically linked program cannot ask the system's user database itself.
        let number = |flag: &str| {
            let output = Command::new("id").args([flag, "--", name]).output().ok()?;
            String::from_utf8_lossy(&output.stdout).trim().parse().ok()
        };
        let (id, group) = number("-u").zip(number("-g")).ok_or("there is no such user")?;
        if id == 0 {
            return Err("that user is root, and so kept from nothing");
        }
        if !rustix::process::geteuid().is_root() {
            return Err("only root can run code as another user");
        }
        Ok(Self { id, group })
    }

    /// Gives this user the folder `home`, and has `command` run as them.
    pub(crate) fn take_over(self, home: &Path, command: &mut Command) -> io::Result<()> {
        use std::os::unix::process::CommandExt;

        // The folder itself goes last, so that nobody else can change what is being walked.
        for entry in walkdir::WalkDir::new(home).contents_first(true) {
            std::os::unix::fs::lchown(entry?.path(), Some(self.id), Some(self.group))?;
        }
        command.uid(self.id).gid(self.group).env("HOME", home);
        Ok(())
    }
}

#[cfg(not(unix))]
impl User {
    /// The user of this `name`, or why code cannot be run as them.
    pub fn named(_name: &str) -> Result<Self, &'static str> {
        Err("code can be run as another user only on Unix")
    }

    pub(crate) fn take_over(self, _home: &Path, _command: &mut Command) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
