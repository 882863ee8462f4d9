//! Shows why a program has its value: as a derivation tree, or as a run of reductions.
//!
//! Both are built from the events of the one evaluator.
//!
//! ```
//! use conabe_core::Syntax;
//! use conabe_explain::{Derivation, Trace};
//! use conabe_sexpr::Con;
//!
//! let con = Con::default();
//! let tree = con.parse("(add1 (* 2 3))")?.tree;
//!
//! let drawing = Derivation::of_value(&con, &tree, None)?.text(80);
//! assert!(drawing.ends_with("(add1 (* 2 3)) ⇓ 7"));
//!
//! let terms: Vec<String> = Trace::of(&con, &tree)?.steps().map(|step| step.term).collect();
//! assert_eq!(terms, ["(add1 (* 2 3))", "(add1 6)", "7"]);
//! # Ok::<(), conabe_core::Diagnostic>(())
//! ```

mod ast_diagram;
mod derivation;
mod document;
mod json;
mod judgement;
mod latex;
mod layout;
mod recorder;
mod svg;
mod svg_image;
mod text;
mod trace;

pub use derivation::{Derivation, Line};
pub use document::Plate;
pub use trace::{Step, Trace};

/// The most judgements to draw, and the most nodes to draw or to step through.
const MAX_SIZE: usize = 2_000;

/// The label of the judgement, or the term, at which evaluation is stuck.
const STUCK_LABEL: &str = "no rule fits";
