//! Prints the results and diagnostics of one program, as text or as JSON.

use std::cell::RefCell;
use std::io;
use std::iter::once;

use conabe_core::wording::printable;
use conabe_core::{Diagnostic, Kind, limits};
use conabe_toolkit::{Error, Locator, Plate, Position, draw};
use terminal_size::terminal_size_of;

use super::console::known_columns;
use super::json::{self, ErrorList, Record};
use super::{Console, ExitStatus};
use crate::input::lines::LineInfo;

/// The maximum number of errors shown as text for one program. JSON lists them all.
const MAX_ERRORS: usize = 50;

/// Prints the output for one program, which is a whole source or one line of a source.
pub struct Reporter<'a> {
    console: &'a mut Console,
    style: OutputStyle,
    name: &'a str,
    text: &'a str,
    /// The position of `text` in its source, if `text` is a single line of it.
    line: Option<LineInfo>,
    /// Whether the encoding of `text` is only a guess.
    pub is_guessed: bool,
    /// Whether the command accepts `--lines` and the user did not pass it.
    pub can_suggest_lines: bool,
}

/// The format in which a [`Reporter`] prints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutputStyle {
    Plain,
    /// Text, with the source's name before each result.
    Named,
    Json,
    /// Text, with every error on standard error, even the error of a single line.
    ///
    /// This is for commands whose standard output is not one result for each line.
    ErrorsOnStderr,
}

impl<'a> Reporter<'a> {
    pub fn new(console: &'a mut Console, style: OutputStyle, name: &'a str, text: &'a str) -> Self {
        Self { console, style, name, text, line: None, is_guessed: false, can_suggest_lines: false }
    }

    pub fn plain(console: &'a mut Console, name: &'a str, text: &'a str) -> Self {
        Self::new(console, OutputStyle::Plain, name, text)
    }

    /// Returns a reporter for one line of this reporter's source.
    pub fn for_line<'l>(&'l mut self, line: LineInfo, text: &'l str) -> Reporter<'l> {
        Reporter {
            line: Some(line),
            is_guessed: line.is_guessed,
            ..Reporter::new(self.console, self.style, self.name, text)
        }
    }

    pub fn is_single_line(&self) -> bool {
        self.line.is_some()
    }

    pub fn is_json(&self) -> bool {
        self.style == OutputStyle::Json
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Prints LaTeX, SVG or JSON without the source's name, which would make it invalid.
    pub(super) fn markup(&mut self, text: &str) -> io::Result<()> {
        self.console.line(text)
    }

    /// Prints a drawing as a document. With several sources, saves it for one combined document.
    pub(super) fn plate(&mut self, plate: Plate) -> io::Result<()> {
        if self.style != OutputStyle::Named {
            return self.markup(&plate.document());
        }
        self.console.plates.push((self.name.to_owned(), plate));
        Ok(())
    }

    pub fn error(&mut self, error: Diagnostic) -> io::Result<()> {
        self.errors(once(error))
    }

    /// Prints `errors` and raises the exit status, unless there are none.
    pub fn errors(&mut self, errors: impl ExactSizeIterator<Item = Diagnostic>) -> io::Result<()> {
        let interface = self.console.interface;
        let mut errors = errors.map(|error| error.worded_by(|advice| interface.word(advice)));
        let Some(first) = errors.next() else { return Ok(()) };
        let is_input = first.code.kind() == Kind::Input;
        self.console.raise_status(if is_input {
            ExitStatus::UsageError
        } else {
            ExitStatus::ProgramError
        });

        let mut locator = self.locator();
        if self.is_json() {
            let base = self.line.map_or(0, |line| line.offset);
            let errors =
                once(first).chain(errors).map(|error| json::Error::new(error, &mut locator, base));
            return self.record(ErrorList { errors: RefCell::new(errors) });
        }
        if self.is_single_line() && self.style != OutputStyle::ErrorsOnStderr {
            let Position { line, column } = locator.locate(first.span().start());
            let (line, column) = (line.to_string(), column.to_string());
            return self.result(&["error: ", &line, ":", &column, ": ", &first.message].concat());
        }
        once(first)
            .chain(errors.by_ref())
            .take(MAX_ERRORS)
            .try_for_each(|error| self.draw(error, &mut locator))?;
        match errors.len() {
            0 => Ok(()),
            more => {
                self.console.eprint(&format!("… and {more} more; `check --json` lists every error"))
            }
        }
    }

    /// Prints warnings or notes on standard error. There are `count` in all, starting with `first`.
    pub fn remarks(&mut self, first: &[Diagnostic], count: usize) -> io::Result<()> {
        for remark in first.iter().take(limits::REMARKS.saturating_sub(self.console.remark_count)) {
            let remark = remark.clone().worded_by(|advice| self.console.interface.word(advice));
            self.draw(remark, &mut self.locator())?;
        }
        self.console.remark_count += count;
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.console.flush()
    }

    /// Ends the report on a source, by saying how many remarks were not shown.
    pub fn finish(&mut self) -> io::Result<()> {
        match std::mem::take(&mut self.console.remark_count).saturating_sub(limits::REMARKS) {
            0 => Ok(()),
            more => self.console.eprint(&format!("… and {more} more like these")),
        }
    }

    /// Prints a result as text, after the source's name if there are several sources.
    pub(super) fn result(&mut self, text: &str) -> io::Result<()> {
        if self.style == OutputStyle::Named {
            self.console.write(&printable(self.name))?;
            self.console.write(if text.contains('\n') { ":\n" } else { ": " })?;
        }
        self.console.line(text)
    }

    /// Prints one line of JSON, with the fields of `body` after the program's location.
    pub(super) fn record(&mut self, body: impl serde::Serialize) -> io::Result<()> {
        self.console.json(&Record {
            file: self.name,
            line: self.line.map(|line| line.number),
            body,
        })
    }

    fn draw(&mut self, diagnostic: Diagnostic, locator: &mut Locator<'_>) -> io::Result<()> {
        let columns = known_columns(terminal_size_of(io::stderr()));
        let report = Error::new(diagnostic, self.name, locator, columns).into();
        self.console.print_diagnostic(&draw(&report, self.console.palette()))
    }

    fn locator(&self) -> Locator<'a> {
        Locator::new(self.text, self.line.map_or(1, |line| line.number))
    }
}
