//! Turns trees into text. A syntax describes itself as a [`Notation`]; the walks live here.

mod abbreviate;
mod comments;
mod flat;
mod layout;
mod line_writer;

pub use abbreviate::{abridged, sketch};
pub use flat::{flat, flat_marked, widths};
pub use layout::{Width, lay_out};

use crate::{Node, Numeral, Op, Radix};

/// How nodes are spelled. All of it is ASCII.
pub trait Notation {
    /// The text around and between the operands of `op`.
    fn form(&self, op: Op) -> &'static Form;

    /// A boolean literal.
    fn boolean(&self, truth: bool) -> &'static str;

    /// What stands before an integer's digits, sign included; their radix; and what follows.
    fn integer(&self, numeral: Numeral<'_>) -> (&'static str, Radix, &'static str);

    /// What surrounds `operand` when it stands at `position` under `parent`.
    fn wrap(&self, _parent: Op, _position: usize, _operand: Node<'_>) -> Wrap {
        Wrap::Bare
    }
}

/// An operation's text on one line: `open`, the operands with `joints` between them, `close`.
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

/// Where an operation that does not fit its line is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breaks {
    /// Before every operand but the first, which they line up with.
    Aligned,
    /// Before an infix operator, once the line is full.
    Filled,
    /// Before the last joint. A ladder after that joint continues this one.
    Ladder,
}

/// What surrounds an operand.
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
    /// Stands in for an operation of the other language, which has to be translated first.
    /// No parser accepts it, so it cannot be taken for a program.
    pub const FOREIGN: Self = Self::new("?", "(? ", [" ", " "], ")", Breaks::Aligned);

    /// A form of these parts.
    pub const fn new(
        spelling: &'static str,
        open: &'static str,
        joints: [&'static str; 2],
        close: &'static str,
        breaks: Breaks,
    ) -> Self {
        Self { spelling, open, joints, close, breaks }
    }

    /// Its operator, and any other keywords that it has.
    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        let keywords = self.joints.into_iter().map(str::trim);
        let keywords = keywords.filter(|word| word.starts_with(char::is_alphabetic));
        std::iter::once(self.spelling).chain(keywords)
    }
}

impl Wrap {
    fn open(self) -> &'static str {
        match self {
            Wrap::Bare => "",
            Wrap::Parens => "(",
            Wrap::Spaced => " ",
        }
    }

    fn close(self) -> &'static str {
        match self {
            Wrap::Parens => ")",
            Wrap::Bare | Wrap::Spaced => "",
        }
    }

    fn width(self) -> usize {
        self.open().len() + self.close().len()
    }
}
