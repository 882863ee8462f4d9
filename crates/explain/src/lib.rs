//! Shows why a program has its value or type, as a derivation tree or as a list of reduction steps.
//!
//! A [`Derivation`] is a big-step proof tree, and can be rendered as text, LaTeX, SVG or JSON. A
//! [`Trace`] is the small-step view. Evaluation is not implemented again here: both are built from
//! the events of the evaluator in `conabe-core`.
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
mod figure;
mod formula;
mod json;
mod judgement;
mod latex;
mod layout;
mod names;
mod outline;
mod recorder;
mod repeats;
mod side_condition;
mod svg;
mod svg_image;
mod text;
mod trace;
mod transcript;

pub use derivation::{Derivation, Line};
pub use document::Plate;
pub use trace::{Step, Trace};
// Hidden items are for the web page only, and are not part of the stable interface.
#[doc(hidden)]
pub use {formula::Formula, names::Names, side_condition::SideCondition};

/// The maximum number of judgements in a derivation, and of nodes in a diagram or a trace.
const MAX_SIZE: usize = 2_000;

/// The label shown in place of a rule's name where evaluation or type checking is stuck.
const STUCK_LABEL: &str = "no rule fits";

/// The label shown with the side condition on which evaluation is stuck.
const FAILED_LABEL: &str = "fails";

/// Limits the width that a caller asks for. Little can be drawn in fewer columns, and with more, the
/// output would grow with the square of a deep program's size.
fn usable_width(columns: usize) -> usize {
    columns.clamp(20, 1_000)
}
