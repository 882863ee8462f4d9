//! Prints syntax trees as text, on one line or laid out over several.
//!
//! The algorithms here serve both languages, each of which gives its spelling as a [`Notation`].

mod abbreviate;
mod attach;
mod comments;
mod flat;
mod layout;
mod line_writer;

#[doc(hidden)]
pub use abbreviate::spell_within;
pub use abbreviate::{abridged, sketch};
pub use flat::{flat, flat_marked, widths};
pub use layout::{Width, lay_out};

use crate::{Code, Diagnostic, Node, Numeral, Op, Radix, Tree};

/// How one language spells operators and literals. All of the text must be ASCII.
pub trait Notation {
    /// Returns the text that goes around and between the operands of `op`.
    fn form(&self, op: Op) -> &'static Form;

    /// Returns the spelling of a boolean literal.
    fn boolean(&self, truth: bool) -> &'static str;

    /// Returns how to write an integer literal: its prefix with any sign, its radix and its suffix.
    fn integer(&self, numeral: Numeral<'_>) -> (&'static str, Radix, &'static str);

    /// Returns whether `operand` needs parentheses or a space, as operand `position` of `parent`.
    fn wrap(&self, _parent: Op, _position: usize, _operand: Node<'_>) -> Wrap {
        Wrap::Bare
    }
}

/// Checks that `language` can print every operation of `tree`. `has_op` says which ones it has.
#[doc(hidden)]
pub fn check_operations(
    tree: &Tree,
    language: &str,
    has_op: impl Fn(Op) -> bool,
) -> Result<(), Diagnostic> {
    match tree.ids().find(|&id| tree.node(id).op().is_some_and(|op| !has_op(op))) {
        None => Ok(()),
        Some(id) => {
            let message = format!("this program has an operation that {language} does not have");
            Err(Diagnostic::new(Code::OtherSyntax, message)
                .label(tree.span(id), format!("not an operation of {language}"))
                .help(format!("translate the program to {language} before formatting it")))
        }
    }
}

/// The concrete syntax of one operation: the text before, between and after its operands.
///
/// For ABE's `if`, `open` is `"if "`, the `joints` are `" then "` and `" else "`, and `close` is
/// empty. For Con's `+`, `open` is `"(+ "`, the joint is a space, and `close` is `")"`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Form {
    /// The operator alone, such as `if`.
    pub spelling: &'static str,
    pub(crate) open: &'static str,
    joints: [&'static str; 2],
    close: &'static str,
    breaks: Breaks,
}

/// Where to break the line when an operation is too wide for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breaks {
    /// Before every operand but the first, aligning them with the first, as Lisp does.
    Aligned,
    /// Before an infix operator, once the line is full.
    Filled,
    /// Before the `else` of an `if`. A chain of `else if`s stays at one indentation.
    Ladder,
}

/// What the printer puts around an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wrap {
    /// Nothing.
    Bare,
    /// Parentheses.
    Parens,
    /// A space before it, to keep two tokens apart.
    Spaced,
}

impl Form {
    /// The placeholder for an operation that only the other language has.
    ///
    /// It prints as `(? …)`, which neither parser accepts.
    pub const FOREIGN: Self = Self::new("?", "(? ", [" ", " "], ")", Breaks::Aligned);

    /// Creates a form. `joints` are the separators after the first and second operands.
    pub const fn new(
        spelling: &'static str,
        open: &'static str,
        joints: [&'static str; 2],
        close: &'static str,
        breaks: Breaks,
    ) -> Self {
        Self { spelling, open, joints, close, breaks }
    }

    /// Returns the operator and any other keywords of the form, such as `if`, `then` and `else`.
    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        let keywords = self.joints.into_iter().map(str::trim);
        let keywords = keywords.filter(|word| word.starts_with(char::is_alphabetic));
        std::iter::once(self.spelling).chain(keywords)
    }

    /// Returns the text before the operand at `position`.
    #[doc(hidden)]
    pub fn before(&self, position: usize) -> &'static str {
        position.checked_sub(1).map_or(self.open, |joint| self.joints[joint])
    }

    /// Returns the text after the last operand.
    #[doc(hidden)]
    pub fn after(&self) -> &'static str {
        self.close
    }
}

#[doc(hidden)]
impl Wrap {
    pub fn open(self) -> &'static str {
        match self {
            Wrap::Bare => "",
            Wrap::Parens => "(",
            Wrap::Spaced => " ",
        }
    }

    pub fn close(self) -> &'static str {
        match self {
            Wrap::Parens => ")",
            Wrap::Bare | Wrap::Spaced => "",
        }
    }

    pub fn width(self) -> usize {
        self.open().len() + self.close().len()
    }
}
