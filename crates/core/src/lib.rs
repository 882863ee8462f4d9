//! What Con and ABE share: one tree, one evaluator, one type analysis and one printer.
//!
//! A front end implements [`Syntax`] and lowers text into a [`Tree`]. Nothing here knows how
//! either language is spelled.
//!
//! ```
//! use conabe_core::{Op, Span, Tree, Type, Types, Value, eval};
//!
//! // 6 * 7: operands first, then their operator.
//! let mut tree = Tree::default();
//! tree.push_value(Value::from(6), Span::new(0, 1));
//! tree.push_value(Value::from(7), Span::new(4, 5));
//! tree.push_op(Op::Mul, Span::new(0, 5));
//!
//! assert_eq!(Types::of(&tree).type_of(tree.root()), Type::Int);
//! assert_eq!(eval(&tree), Ok(Value::from(42)));
//! ```

mod code;
mod diagnostic;
mod eval;
mod failure;
mod integer;
pub mod limits;
mod numeral;
mod op;
pub mod print;
mod program;
mod rules;
mod span;
mod syntax;
mod tree;
mod type_error;
mod types;
mod value;
// For the other Conabe crates only, and no part of the stable interface.
#[doc(hidden)]
pub mod wording;
mod work;

pub use code::{Code, Kind};
pub use diagnostic::{Diagnostic, Label};
pub use eval::{Event, eval, eval_with};
pub use failure::Failure;
pub use integer::Integer;
pub use numeral::{Numeral, Radix};
pub use op::{Op, Test};
pub use program::{Comment, CommentKind, CommentMarks, Program};
pub use rules::Rule;
pub use span::Span;
pub use syntax::{RuleNames, Syntax};
pub use tree::{Node, NodeId, Tree};
pub use type_error::TypeError;
pub use types::Types;
pub use value::{Type, Value};
