//! A file to load, and how.

use std::path::PathBuf;
use std::time::Duration;

use crate::cases::forms::list::Forms;
use crate::harness::homework::run_as_user::UnprivilegedUser;

/// A homework file, and all that it takes to load it as often as need be.
#[derive(Clone, Debug)]
pub struct LoadConfig {
    /// Where it is.
    pub file: PathBuf,
    /// The folder that holds all that was handed in. With none, the file may lean on its sister
    /// folders for a parser.
    pub folder: Option<PathBuf>,
    /// The forms that it may be given, beside our own programs.
    pub forms: Forms,
    /// How long one answer may take.
    pub timeout: Duration,
    /// Who runs it, if not we.
    pub user: Option<UnprivilegedUser>,
}
