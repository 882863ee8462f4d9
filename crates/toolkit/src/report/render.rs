//! Renders a miette report as text for a terminal.

use std::fmt;

use conabe_core::lines::TAB_WIDTH;
use miette::{GraphicalReportHandler, GraphicalTheme, ThemeStyles};
use unicode_width::UnicodeWidthStr;

use super::Error;
use super::fix_preview::{FixPreview, PreviewLine};

const RED: &str = "\x1b[1;31m";
const GREEN: &str = "\x1b[1;32m";
const RESET: &str = "\x1b[0m";

/// Whether a drawn error has colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Palette {
    /// No colours.
    Plain,
    /// Colours, as ANSI escape codes.
    Ansi,
}

/// Draws `report` as the command line shows it, with the lines that its fix changes, if it has one.
pub fn draw(report: &miette::Report, palette: Palette) -> String {
    let styles = match palette {
        Palette::Plain => ThemeStyles::none(),
        Palette::Ansi => ThemeStyles::ansi(),
    };
    let theme = GraphicalTheme { styles, ..GraphicalTheme::unicode_nocolor() };
    let handler = GraphicalReportHandler::new_themed(theme)
        .with_context_lines(1)
        .with_wrap_lines(false)
        .tab_width(TAB_WIDTH);
    let mut text = String::new();
    if let Err(fmt::Error) = handler.render_report(&mut text, report.as_ref()) {
        return report.to_string();
    }
    // Remove the blank line that miette leaves under the error code.
    let mut text = text.replacen("\n\n", "\n", 1).trim_end().to_owned();
    if let Some(preview) = report.downcast_ref::<Error>().and_then(|it| it.fix_preview.as_ref()) {
        text += &draw_fix(preview, palette);
    }
    text
}

/// Draws the lines before and after a fix, in a frame like miette's:
///
/// ```text
///    ╭─ before
///  2 │     (add1 1))
///    ·             ^
///  3 │     2
///    ├─ after
///  2 │     (add1 1)
///  3 │     2)
///    ·      ^
///    ╰────
/// ```
fn draw_fix(FixPreview { before, after }: &FixPreview, palette: Palette) -> String {
    let last_number = before.iter().chain(after).map(|line| line.number).max().unwrap_or(1);
    let digits = last_number.to_string().len();
    let margin = " ".repeat(digits + 2);

    let mut rows = Vec::new();
    for (heading, lines, colour) in [("╭─ before", before, RED), ("├─ after", after, GREEN)]
    {
        let colour = (palette == Palette::Ansi).then_some(colour);
        rows.push(format!("{margin}{heading}"));
        for (index, line) in lines.iter().enumerate() {
            if index > 0 && lines[index - 1].number + 1 < line.number {
                rows.push(format!("{margin}⋮"));
            }
            let (code, marks) = code_and_marks(line, colour);
            rows.push(format!(" {:>digits$} │ {code}", line.number));
            if line.segments.iter().any(|segment| segment.is_changed) {
                rows.push(format!("{margin}· {marks}"));
            }
        }
    }
    rows.push(format!("{margin}╰────"));
    rows.iter().flat_map(|row| ["\n", row.trim_end()]).collect()
}

/// Returns the text of `line`, and the row of `^` marks to put under it.
fn code_and_marks(line: &PreviewLine, colour: Option<&str>) -> (String, String) {
    let highlight = |text: &str| match colour {
        Some(colour) => [colour, text, RESET].concat(),
        None => text.to_owned(),
    };
    let (mut code, mut marks) = (String::new(), String::new());
    for segment in &line.segments {
        let width = segment.text.width();
        if segment.is_changed {
            code += &highlight(&segment.text);
            marks += &highlight(&"^".repeat(width));
        } else {
            code += &segment.text;
            marks += &" ".repeat(width);
        }
    }
    (code, marks)
}
