//! A Haskell file in GHCi.
//!
//! `load.rs` gets it loaded, `scope.rs` reads GHCi's listing of what it defines, and `glue.rs`
//! writes the Haskell that joins its data types to `ConabeDriver.hs`. `session.rs` does each in turn.

mod codegen;
mod ghci;
pub mod host;
mod load;
mod prepare_sources;
mod scope;
mod signature;
