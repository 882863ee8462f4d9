//! Runs a student's code as another, unprivileged user. This implements `--user`.

use std::io;
use std::path::Path;
use std::process::Command;

/// A user other than root, as whom students' code can be run.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(unix), allow(dead_code))]
pub struct UnprivilegedUser {
    id: u32,
    group: u32,
}

#[cfg(unix)]
impl UnprivilegedUser {
    /// Looks up the user called `name`.
    ///
    /// # Errors
    ///
    /// Fails if there is no such user, if that user is root, or if the current user is not root.
    pub fn named(name: &str) -> Result<Self, &'static str> {
        // A statically linked program cannot ask the system's user database itself.
        let number = |flag: &str| {
            let output = Command::new("id").args([flag, "--", name]).output().ok()?;
            String::from_utf8_lossy(&output.stdout).trim().parse().ok()
        };
        let (id, group) = number("-u").zip(number("-g")).ok_or("there is no such user")?;
        if id == 0 {
            return Err("that user is root, so running as it would protect nothing");
        }
        if !rustix::process::geteuid().is_root() {
            return Err("only root can run code as another user");
        }
        Ok(Self { id, group })
    }

    /// Gives `home` to this user, and makes `command` run as this user with a minimal environment.
    pub(crate) fn apply_to(self, home: &Path, command: &mut Command) -> io::Result<()> {
        use std::ffi::OsStr;
        use std::os::unix::process::CommandExt;

        /// The environment variables that a host needs. Racket's own, which start with `PLT`, are
        /// kept too.
        const NEEDED: [&str; 4] =
            ["PATH", "LD_LIBRARY_PATH", "GHC_PACKAGE_PATH", "GHC_ENVIRONMENT"];

        // The folder itself changes owner last, so that the user cannot alter it during the walk.
        for entry in walkdir::WalkDir::new(home).contents_first(true) {
            std::os::unix::fs::lchown(entry?.path(), Some(self.id), Some(self.group))?;
        }
        let is_needed = |name: &OsStr| {
            NEEDED.iter().any(|it| name == *it) || name.as_encoded_bytes().starts_with(b"PLT")
        };
        for (name, _) in std::env::vars_os().filter(|(name, _)| !is_needed(name)) {
            if command.get_envs().all(|(set_by_us, _)| set_by_us != name) {
                command.env_remove(name);
            }
        }
        command.uid(self.id).gid(self.group).env("HOME", home);
        Ok(())
    }
}

#[cfg(not(unix))]
impl UnprivilegedUser {
    /// Looks up the user called `name`.
    ///
    /// # Errors
    ///
    /// Always fails, because only Unix can run code as another user.
    pub fn named(_name: &str) -> Result<Self, &'static str> {
        Err("code can be run as another user only on Unix")
    }

    pub(crate) fn apply_to(self, _home: &Path, _command: &mut Command) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
