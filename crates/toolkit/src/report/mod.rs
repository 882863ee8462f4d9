//! Turns diagnostics into reports for miette, the crate that draws errors with their source lines.

mod crop;
mod excerpt;
pub mod fix_preview;
pub mod position;
#[cfg(feature = "fancy")]
pub mod render;

use std::fmt::{self, Display};

use conabe_core::wording::printable;
use conabe_core::{Code, Diagnostic, Kind};
use miette::{LabeledSpan, Severity, SourceCode};

use self::excerpt::Excerpt;
use self::fix_preview::FixPreview;
use self::position::Locator;

/// The columns to the left of a source line, for its number and the frame.
const MARGIN_COLUMNS: usize = 8;

/// Builds the miette report for `diagnostic`, with the source lines that its labels point at.
///
/// `name` is the file name to show, and `locator` holds the text in which the error was found.
pub fn report(diagnostic: Diagnostic, name: &str, locator: &mut Locator<'_>) -> miette::Report {
    Error::new(diagnostic, name, locator, None).into()
}

/// An error in a program: a [`Diagnostic`] with the source lines needed to draw it.
///
/// miette's handlers are given a cropped copy of those lines. So the offsets from its JSON handler,
/// and the columns from its narrating handler, are positions in that copy. For the true position,
/// use the [`diagnostic`](Self::diagnostic):
///
/// ```
/// use conabe_toolkit::{Lang, Language, Locator};
///
/// let text = "1 + ".repeat(50) + "true";
/// let error = Language::new(Lang::AbePlus).try_run(&text).unwrap_err();
/// assert_eq!(Locator::new(&text, 1).locate(error.diagnostic().span().start()).column, 201);
/// ```
pub struct Error {
    diagnostic: Box<Diagnostic>,
    name: String,
    excerpt: Box<Excerpt>,
    /// miette has no way to show a fix, so `draw` adds this under its report.
    #[cfg_attr(not(feature = "fancy"), expect(dead_code))]
    fix_preview: Option<Box<FixPreview>>,
}

impl Error {
    /// Returns the error's code.
    pub fn code(&self) -> Code {
        self.diagnostic.code
    }

    /// Returns the error's message, labels and fix. Their spans point into the whole program.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    pub(crate) fn in_text(diagnostic: Diagnostic, text: &str) -> Self {
        Self::new(diagnostic, "<program>", &mut Locator::new(text, 1), None)
    }

    /// Creates the error as [`report`] does, with its source lines cropped to fit in `columns`.
    #[doc(hidden)]
    pub fn new(
        diagnostic: Diagnostic,
        name: &str,
        locator: &mut Locator<'_>,
        columns: Option<usize>,
    ) -> Self {
        let room = columns.map_or(usize::MAX, |it| it.saturating_sub(MARGIN_COLUMNS));
        let fix_preview = FixPreview::of(&diagnostic, locator, room).map(Box::new);
        let excerpt = Box::new(Excerpt::new(name, locator, &diagnostic, room));
        let name = printable(name).into_owned();
        Self { diagnostic: Box::new(diagnostic), name, excerpt, fix_preview }
    }

    fn severity_and_name(&self) -> (Severity, &'static str) {
        match self.diagnostic.code.kind() {
            Kind::Warning => (Severity::Warning, "warning"),
            Kind::Note => (Severity::Advice, "note"),
            _ => (Severity::Error, "error"),
        }
    }
}

impl miette::Diagnostic for Error {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(format!("{}[{}]", self.severity_and_name().1, self.diagnostic.code.name())))
    }

    fn severity(&self) -> Option<Severity> {
        Some(self.severity_and_name().0)
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.diagnostic.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&*self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpt.labels.iter().cloned()))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // With no excerpt, nothing else would say which file is meant.
        if self.diagnostic.labels.is_empty() {
            write!(f, "{}: ", self.name)?;
        }
        self.diagnostic.fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
