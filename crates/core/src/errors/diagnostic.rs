//! Errors, warnings and notes as data, independent of how they are displayed.

use std::borrow::Cow;
use std::fmt;

use crate::{Advice, Code, Phrase, Span};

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
    /// One line of advice on how to correct the program, if any. It may name a command-line flag.
    pub help: Option<Cow<'static, str>>,
    /// Whether the text ended too early. A REPL then reads another line.
    pub unfinished: bool,
    /// An edit that corrects the program, if the intent is clear. Applying it removes this error.
    pub fix: Option<Fix>,
    /// Whether the help quotes the whole fixed program, so that a preview would add nothing.
    #[doc(hidden)]
    pub help_shows_fix: bool,
    phrases: Option<Box<Phrases>>,
}

/// What the message and the help are made of. Each list is empty unless it has an [`Advice`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Phrases {
    message: Vec<Phrase>,
    help: Vec<Phrase>,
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
        let (message, labels) = (message.into(), Vec::new());
        Self {
            code,
            message,
            labels,
            help: None,
            unfinished: false,
            fix: None,
            help_shows_fix: false,
            phrases: None,
        }
    }

    /// Adds a label. The first one added is the primary one.
    pub fn label(mut self, span: Span, text: impl Into<Cow<'static, str>>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Sets the advice on how to correct the program.
    pub fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.help = Some(help.into());
        self.phrases.iter_mut().for_each(|phrases| phrases.help.clear());
        self
    }

    /// Creates a diagnostic whose message depends on the interface.
    #[doc(hidden)]
    pub fn with_advice(code: Code, message: Vec<Phrase>) -> Self {
        let phrases = Some(Box::new(Phrases { message, help: Vec::new() }));
        Self { phrases, ..Self::new(code, "") }.worded_by(Advice::to_string)
    }

    /// Extends the help with phrases that depend on the interface.
    #[doc(hidden)]
    pub fn advise(mut self, more: impl IntoIterator<Item = Phrase>) -> Self {
        let help = &mut self.phrases.get_or_insert_default().help;
        if help.is_empty() {
            help.extend(self.help.take().map(Phrase::from));
        }
        help.extend(more);
        self.worded_by(Advice::to_string)
    }

    /// Writes the message and the help as an `interface` words each [`Advice`] in them.
    #[doc(hidden)]
    pub fn worded_by(mut self, interface: impl Fn(&Advice) -> String) -> Self {
        let word = |phrase: &Phrase| match phrase {
            Phrase::Words(words) => words.clone(),
            Phrase::Advice(advice) => interface(advice),
        };
        let write =
            |parts: &[Phrase]| (!parts.is_empty()).then(|| parts.iter().map(word).collect());
        if let Some(Phrases { message, help }) = self.phrases.as_deref() {
            self.message = write(message).unwrap_or(self.message);
            self.help = write(help).or(self.help);
        }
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
