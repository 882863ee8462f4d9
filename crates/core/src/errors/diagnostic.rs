//! Errors, warnings and notes as data, independent of how they are displayed.

use std::borrow::Cow;
use std::fmt;

use crate::{Code, Span};

/// An error, a warning or a note about a program, worded in the terms of the program's language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The stable identifier of this kind of problem.
    pub code: Code,
    /// The problem, in one sentence that makes sense without the labels.
    pub message: Cow<'static, str>,
    /// The places in the source that are involved. The first is the primary one.
    pub labels: Vec<Label>,
    /// One line of advice on how to correct the program, if there is any.
    pub help: Option<Cow<'static, str>>,
    /// Whether the text ended too early. A REPL then reads another line before it reports the
    /// error.
    pub unfinished: bool,
    /// An edit that corrects the program, if the intent is clear. Applying it removes this error.
    pub fix: Option<Fix>,
}

/// A suggested correction: a span of the program's text, and what to replace it with.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// The span to replace. It is empty for an insertion.
    pub span: Span,
    /// The replacement. It is empty for a deletion.
    pub text: String,
}

impl Fix {
    #[doc(hidden)]
    pub fn new(span: Span, text: String) -> Self {
        Self { span, text }
    }

    /// Returns `text` with the fix applied.
    ///
    /// # Panics
    ///
    /// May panic if `text` is not the text in which the error was found.
    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start()], &self.text, &text[self.span.end()..]].concat()
    }
}

/// A short note attached to a span of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The span that is underlined.
    pub span: Span,
    /// The note that is shown under it.
    pub text: Cow<'static, str>,
}

impl Diagnostic {
    /// Creates a diagnostic with no labels or help.
    pub fn new(code: Code, message: impl Into<Cow<'static, str>>) -> Self {
        let message = message.into();
        Self { code, message, labels: Vec::new(), help: None, unfinished: false, fix: None }
    }

    /// Adds a label. The first one added is the primary one.
    pub fn label(mut self, span: Span, text: impl Into<Cow<'static, str>>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Sets the advice on how to correct the program.
    pub fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Records that the text ended too early.
    pub fn unfinished(mut self) -> Self {
        self.unfinished = true;
        self
    }

    /// Returns the span of the primary label, or an empty span at offset 0 if there is no label.
    pub fn span(&self) -> Span {
        self.labels.first().map_or_else(Span::default, |label| label.span)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}
