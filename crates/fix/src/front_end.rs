//! What the search needs from a front end.

use conabe_core::{Code, Diagnostic, Program, Span, Syntax, Type};

use crate::{ForeignOp, Suggestion};

/// A parser that returns its errors as data, and can suggest fixes for them.
pub trait FrontEnd: Syntax {
    type ErrorKind: HasCode;

    /// The language in which the course writes this one's abstract syntax.
    const AST_HOST: Host;

    /// Parses `text`. An error is about the root cause, wherever the parser stopped.
    fn read<'s>(&self, text: &'s str) -> Result<Program<'s>, SyntaxError<Self::ErrorKind>>;

    /// Parses `text` if it is valid, and spends no time on an error's root cause.
    fn read_valid<'s>(&self, text: &'s str) -> Option<Program<'s>>;

    /// Returns the constructors that a literal of type `ty` may have in abstract syntax.
    fn literal_constructors(&self, ty: Type) -> &'static [&'static str];

    /// Returns what the author of `text` probably meant at `error`.
    fn suggest<'t>(
        &self,
        text: &'t str,
        error: &SyntaxError<Self::ErrorKind>,
    ) -> Option<Suggestion<'t>>;

    /// Returns the ways to express `op` in this language, the most readable first.
    ///
    /// `A` and `B` stand for the operands, so `a >= b` has the template `B <= A`.
    fn templates(&self, op: ForeignOp) -> &'static [&'static str];

    /// Puts `error` into words.
    fn describe(&self, text: &str, error: &SyntaxError<Self::ErrorKind>) -> Diagnostic;
}

/// A language in which abstract syntax is written.
#[derive(Clone, Copy, Debug)]
pub enum Host {
    /// Parentheses only group, and every operand needs them.
    Haskell,
    /// Every term has exactly one pair of parentheses.
    Racket,
}

/// A front end's enum of syntax errors.
pub trait HasCode {
    fn code(&self) -> Code;
}

/// A syntax error that has not been put into words.
#[derive(Clone, Debug)]
pub struct SyntaxError<K> {
    pub kind: K,
    /// The text to blame.
    pub span: Span,
    /// Whether the text ended too early.
    pub unfinished: bool,
}

impl<K> SyntaxError<K> {
    pub fn new(kind: K, span: Span) -> Self {
        Self { kind, span, unfinished: false }
    }

    pub fn unfinished(kind: K, span: Span) -> Self {
        Self { kind, span, unfinished: true }
    }
}

/// For the errors that `conabe_core` words itself, such as a literal that is too large.
impl<K: From<Diagnostic>> From<Diagnostic> for SyntaxError<K> {
    fn from(error: Diagnostic) -> Self {
        Self { span: error.span(), unfinished: error.unfinished, kind: error.into() }
    }
}
