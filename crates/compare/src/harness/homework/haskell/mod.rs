//! Runs a Haskell file in GHCi.
//!
//! `load.rs` loads the file, `scope.rs` parses GHCi's listing of its definitions, and `codegen.rs`
//! generates the Haskell that connects its data types to `ConabeDriver.hs`. `host.rs` runs them.

mod codegen;
mod ghci;
pub mod host;
mod load;
mod prepare_sources;
mod scope;
mod signature;
