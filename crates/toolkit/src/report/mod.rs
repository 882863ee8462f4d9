//! Diagnostics as miette's reports, and those as text.

mod excerpt;
pub mod position;

use std::fmt::{self, Display};

use conabe_core::wording::printable;
use conabe_core::{Diagnostic, Kind};
use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, Severity, SourceCode, ThemeStyles,
};

use self::excerpt::Excerpt;
use self::position::Locator;

/// Whether a drawing has colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Palette {
    /// None.
    Plain,
    /// A terminal's, as escape codes.
    Ansi,
}

/// `diagnostic`, with the lines that it points at in the text of `locator`, under this `name`.
pub fn report(diagnostic: Diagnostic, name: &str, locator: &mut Locator<'_>) -> miette::Report {
    let excerpt = Excerpt::new(name, locator, &diagnostic);
    miette::Report::new(Report { diagnostic, name: printable(name).into_owned(), excerpt })
}

/// `report` as the command line shows it.
pub fn draw(report: &miette::Report, palette: Palette) -> String {
    let styles = match palette {
        Palette::Plain => ThemeStyles::none(),
        Palette::Ansi => ThemeStyles::ansi(),
    };
    let theme = GraphicalTheme { styles, ..GraphicalTheme::unicode_nocolor() };
    let handler =
        GraphicalReportHandler::new_themed(theme).with_context_lines(1).with_wrap_lines(false);
    let mut text = String::new();
    match handler.render_report(&mut text, report.as_ref()) {
        // miette leaves a blank line under the code, where it parts nothing from anything.
        Ok(()) => text.replacen("\n\n", "\n", 1).trim_end().to_owned(),
        Err(fmt::Error) => report.to_string(),
    }
}

struct Report {
    diagnostic: Diagnostic,
    name: String,
    excerpt: Excerpt,
}

impl Report {
    fn weight(&self) -> (Severity, &'static str) {
        match self.diagnostic.code.kind() {
            Kind::Warning => (Severity::Warning, "warning"),
            Kind::Note => (Severity::Advice, "note"),
            _ => (Severity::Error, "error"),
        }
    }
}

impl miette::Diagnostic for Report {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(format!("{}[{}]", self.weight().1, self.diagnostic.code.name())))
    }

    fn severity(&self) -> Option<Severity> {
        Some(self.weight().0)
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.diagnostic.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpt.labels.iter().cloned()))
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // With no excerpt, nothing else would say which file is meant.
        if self.diagnostic.labels.is_empty() {
            write!(f, "{}: ", self.name)?;
        }
        self.diagnostic.fmt(f)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
