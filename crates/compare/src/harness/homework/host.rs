//! The interface that the GHC and Racket hosts share.

use crate::harness::error::Error;
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function_info::{CallingConvention, Function};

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
