//! Renders a miette report as text for a terminal.

use std::fmt;

use miette::{GraphicalReportHandler, GraphicalTheme, ThemeStyles};

/// Whether a drawn error has colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Palette {
    /// No colours.
    Plain,
    /// Colours, as ANSI escape codes.
    Ansi,
}

/// Draws `report` as the command line shows it.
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
        // Remove the blank line that miette leaves under the error code.
        Ok(()) => text.replacen("\n\n", "\n", 1).trim_end().to_owned(),
        Err(fmt::Error) => report.to_string(),
    }
}
