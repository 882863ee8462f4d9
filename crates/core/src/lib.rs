//! The syntax tree, evaluator, type checker and printer that the languages Con and ABE share.
//!
//! A *front end* is the parser and printer of one language. It implements [`Syntax`], and turns
//! text into a [`Tree`]. This crate depends on neither front end. The evaluator and the type
//! checker see only the tree, and the printer asks the front end how each operator is spelled.
//!
//! Every error is a [`Diagnostic`], which is data: this crate does no input or output. It words
//! the errors that both languages have, and those messages name `if`, `and` and `<=` directly.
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
//! assert_eq!(eval(&tree)?, Value::from(42));
//! # Ok::<(), conabe_core::Failure>(())
//! ```

// Hidden items are for the other Conabe crates only, and are not part of the stable interface.
mod errors;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod lines;
pub mod print;
mod program;
mod semantics;

#[doc(hidden)]
pub use errors::advice::{Advice, LanguageName, Phrase};
pub use errors::code::{Code, Kind};
pub use errors::diagnostic::{Diagnostic, Fix, Label};
pub use errors::limits;
pub use errors::runtime_error::Failure;
pub use errors::type_error::TypeError;
#[doc(hidden)]
pub use errors::{syntax_errors, wording};
pub use program::numeral::Numeral;
pub use program::op::{Op, Rule, Test};
pub use program::radix::Radix;
#[doc(hidden)]
pub use program::role::Role;
pub use program::span::Span;
pub use program::syntax::{RuleNames, Syntax};
pub use program::tree::{Node, NodeId, Tree};
pub use program::{Comment, CommentKind, CommentMarks, Program};
pub use semantics::eval::{Event, eval, eval_with};
pub use semantics::integer::Integer;
pub use semantics::integer_mode::Integers;
pub use semantics::typecheck::Types;
pub use semantics::value::{Type, Value};
