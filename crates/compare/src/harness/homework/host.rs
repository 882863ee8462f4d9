//! The interface and the settings that the GHC and Racket hosts share.

use std::path::PathBuf;
use std::time::Duration;

use crate::cases::forms::list::Forms;
use crate::harness::error::Error;
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function_info::{CallingConvention, Function};
use crate::harness::homework::run_as_user::UnprivilegedUser;

/// A GHC or Racket process that has loaded a homework file.
pub trait Host<'w>: Send {
    fn driver(&mut self) -> &mut Driver<'w>;

    /// Selects the function that `expression` denotes, so that later programs are passed to it.
    fn select_function(&mut self, expression: &str) -> Result<CallingConvention, Error>;
}

/// A newly launched host, and the definitions that it found in the file.
pub type LoadedHost<'w> = (Box<dyn Host<'w> + 'w>, Definitions);

/// The functions and constructors that a homework file defines.
#[derive(Clone, Default)]
pub struct Definitions {
    pub functions: Vec<Function>,
    /// The constructors of the type of terms. Only a Haskell file has these.
    pub constructor_map: Option<ConstructorMap>,
}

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
