//! Draws a diagnostic with miette.

use std::fmt::{self, Display};

use conabe_core::wording::printable;
use conabe_core::{Diagnostic, Kind};
use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, Severity, SourceCode, ThemeStyles,
};

use super::excerpt::Excerpt;
use super::position::Locator;

pub fn render(
    diagnostic: &Diagnostic,
    name: &str,
    source: &str,
    locator: &mut Locator<'_>,
    colored: bool,
) -> String {
    let styles = if colored { ThemeStyles::ansi() } else { ThemeStyles::none() };
    let theme = GraphicalTheme { styles, ..GraphicalTheme::unicode_nocolor() };
    let handler =
        GraphicalReportHandler::new_themed(theme).with_context_lines(1).with_wrap_lines(false);
    let report =
        Report { diagnostic, name, excerpt: Excerpt::new(name, source, locator, diagnostic) };
    let mut text = String::new();
    match handler.render_report(&mut text, &report) {
        // miette leaves a blank line under the code, where it parts nothing from anything.
        Ok(()) => text.replacen("\n\n", "\n", 1).trim_end().to_owned(),
        Err(fmt::Error) => report.to_string(),
    }
}

struct Report<'a> {
    diagnostic: &'a Diagnostic,
    name: &'a str,
    excerpt: Excerpt,
}

impl Report<'_> {
    fn weight(&self) -> (Severity, &'static str) {
        match self.diagnostic.code.kind() {
            Kind::Warning => (Severity::Warning, "warning"),
            Kind::Note => (Severity::Advice, "note"),
            _ => (Severity::Error, "error"),
        }
    }
}

impl miette::Diagnostic for Report<'_> {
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

impl Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // With no excerpt, nothing else would say which file is meant.
        if self.diagnostic.labels.is_empty() {
            write!(f, "{}: ", printable(self.name))?;
        }
        self.diagnostic.fmt(f)
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Report<'_> {}
