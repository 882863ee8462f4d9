//! The settings for loading a homework file.

use std::path::PathBuf;
use std::time::Duration;

use crate::cases::forms::list::Forms;
use crate::harness::homework::run_as_user::UnprivilegedUser;

/// Everything that is needed to load a homework file, and to load it again after a crash.
#[derive(Clone, Debug)]
pub struct LoadConfig {
    /// The path of the file.
    pub file: PathBuf,
    /// The folder that was submitted. With `None`, a parser may also come from a sibling folder.
    pub folder: Option<PathBuf>,
    /// The forms that the file's functions may be run on.
    pub forms: Forms,
    /// The time limit for one program.
    pub timeout: Duration,
    /// The user who runs the file, or `None` for the current user.
    pub user: Option<UnprivilegedUser>,
}
