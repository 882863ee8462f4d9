//! The parser that pest generates from `abe.pest`.
//!
//! This folder is a crate so that the grammar is packaged with the code that needs it. Its rules
//! are not a stable interface. To parse ABE, use `conabe-infix`.
//!
//! ```
//! use conabe_grammars::{AbeParser, Rule};
//! use pest::Parser;
//!
//! let pairs = AbeParser::parse(Rule::program, "1 + (2)")?;
//! let rules: Vec<Rule> = pairs.map(|pair| pair.as_rule()).collect();
//! assert_eq!(rules, [Rule::decimal, Rule::add, Rule::group, Rule::EOI]);
//! # Ok::<(), pest::error::Error<Rule>>(())
//! ```

#![allow(missing_docs, reason = "the generated rules are described in the grammar")]

#[doc(hidden)]
#[derive(Debug, pest_derive::Parser)]
#[grammar = "abe.pest"]
pub struct AbeParser;
