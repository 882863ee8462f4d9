//! An error, warning or note, ready to be shown in any form.

use std::borrow::Cow;
use std::fmt;

use crate::{Code, Span};

/// A message about a program, in the spelling of its language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What it is about.
    pub code: Code,
    /// One sentence that can stand alone.
    pub message: Cow<'static, str>,
    /// The places involved, the primary one first.
    pub labels: Vec<Label>,
    /// How to fix it, where that is known.
    pub help: Option<Cow<'static, str>>,
    /// The text ended too early, so more of it may cure the error.
    pub unfinished: bool,
    /// What was plainly meant. It has been tried, and removes this error.
    pub fix: Option<Fix>,
}

/// One replacement in a program's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What is replaced. It is empty for an insertion.
    pub span: Span,
    /// What takes its place.
    pub text: String,
}

impl Fix {
    /// The mended `text`, which must be the one that the error was found in.
    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start()], &self.text, &text[self.span.end()..]].concat()
    }
}

/// A few words on a place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The words.
    pub text: Cow<'static, str>,
}

impl Diagnostic {
    /// A diagnostic with no labels or help yet.
    pub fn new(code: Code, message: impl Into<Cow<'static, str>>) -> Self {
        let message = message.into();
        Self { code, message, labels: Vec::new(), help: None, unfinished: false, fix: None }
    }

    /// Adds a label. The first one added is the primary one.
    pub fn label(mut self, span: Span, text: impl Into<Cow<'static, str>>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Says how to fix it.
    pub fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Records that the text ended too early.
    pub fn unfinished(mut self) -> Self {
        self.unfinished = true;
        self
    }

    /// The primary label's place, or else the start of the text.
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
