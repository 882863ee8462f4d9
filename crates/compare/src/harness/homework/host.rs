//! What `ghc` and `racket` both do for us.

use crate::harness::error::Error;
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function::{CallingConvention, Function};

/// A host that has loaded a file.
pub trait Host<'w>: Send {
    fn driver(&mut self) -> &mut Driver<'w>;

    /// Has the driver give each later program to the function that `expression` stands for.
    fn call(&mut self, expression: &str) -> Result<CallingConvention, Error>;
}

/// A host that has just started, and what it found.
pub type LoadedHost<'w> = (Box<dyn Host<'w> + 'w>, Definitions);

/// What a file turned out to hold.
#[derive(Clone, Default)]
pub struct Definitions {
    pub functions: Vec<Function>,
    /// Only Haskell's data types can be looked at.
    pub constructor_map: Option<ConstructorMap>,
}
