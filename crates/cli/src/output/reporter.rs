//! Reports on one program: as text or JSON, for a whole source or for one line of it.

use std::cell::RefCell;
use std::io;

use conabe_core::wording::printable;
use conabe_core::{Diagnostic, Kind};

use super::json::{self, Answer, Errors, Record};
use super::position::{Locator, Position};
use super::render::render;
use super::{Console, Status};
use crate::input::lines::Line;

/// The most errors drawn for one program. JSON lists them all.
const MOST_ERRORS: usize = 50;

pub struct Reporter<'a> {
    console: &'a mut Console,
    style: Style,
    name: &'a str,
    text: &'a str,
    /// Where `text` is in its source, if it is only one line of it.
    line: Option<Line>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// Text, with the source's name before each result.
    Named,
    Json,
    /// Text, with even a line's error drawn on standard error, as the results are not its own.
    Aside,
}

impl<'a> Reporter<'a> {
    /// The most warnings and notes drawn for one source.
    pub const MOST_REMARKS: usize = 3;

    pub fn new(console: &'a mut Console, style: Style, name: &'a str, text: &'a str) -> Self {
        Self { console, style, name, text, line: None }
    }

    pub fn plain(console: &'a mut Console, name: &'a str, text: &'a str) -> Self {
        Self::new(console, Style::Plain, name, text)
    }

    pub fn for_line<'l>(&'l mut self, line: Line, text: &'l str) -> Reporter<'l> {
        Reporter { line: Some(line), ..Reporter::new(self.console, self.style, self.name, text) }
    }

    pub fn is_for_a_line(&self) -> bool {
        self.line.is_some()
    }

    pub fn is_json(&self) -> bool {
        self.style == Style::Json
    }

    pub fn answer(&mut self, answer: Answer<'_>) -> io::Result<()> {
        match answer {
            _ if self.is_json() => self.record(answer),
            Answer::Stats(stats) => {
                self.result(&stats.text(if self.is_for_a_line() { ", " } else { "\n" }))
            }
            Answer::Value { value: text, .. }
            | Answer::Type { r#type: text }
            | Answer::Program { program: text }
            | Answer::Step { term: text, .. }
            | Answer::Text(text) => self.result(text),
        }
    }

    /// Prints a result in a format of its own, which a name before it would spoil.
    pub fn document(&mut self, text: &str) -> io::Result<()> {
        self.console.line(text)
    }

    pub fn error(&mut self, error: Diagnostic) -> io::Result<()> {
        self.errors(std::iter::once(error))
    }

    pub fn errors(&mut self, errors: impl ExactSizeIterator<Item = Diagnostic>) -> io::Result<()> {
        let mut errors = errors.peekable();
        let Some(first) = errors.peek() else { return Ok(()) };
        let is_input = first.code.kind() == Kind::Input;
        self.console.raise(if is_input { Status::Unusable } else { Status::ProgramAtFault });

        let mut locator = self.locator();
        if self.is_json() {
            let base = self.line.map_or(0, |line| line.offset);
            let errors = errors.map(|error| json::Error::new(error, &mut locator, base));
            return self.record(Errors { errors: RefCell::new(errors) });
        }
        if self.is_for_a_line() && self.style != Style::Aside {
            let Position { line, column } = locator.locate(first.span().start());
            let (mut line_digits, mut column_digits) = (itoa::Buffer::new(), itoa::Buffer::new());
            let (line, column) = (line_digits.format(line), column_digits.format(column));
            return self.result(&["error: ", line, ":", column, ": ", &first.message].concat());
        }
        errors.by_ref().take(MOST_ERRORS).try_for_each(|error| self.draw(&error, &mut locator))?;
        match errors.len() {
            0 => Ok(()),
            more => {
                self.console.tell(&format!("… and {more} more; `check --json` lists every error"))
            }
        }
    }

    /// Draws warnings or notes on standard error. `first` are the first of `count`.
    pub fn remarks(&mut self, first: &[Diagnostic], count: usize) -> io::Result<()> {
        for remark in first.iter().take(Self::MOST_REMARKS.saturating_sub(self.console.remarks)) {
            self.draw(remark, &mut self.locator())?;
        }
        self.console.remarks += count;
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.console.flush()
    }

    /// Ends the report on a source.
    pub fn finish(&mut self) -> io::Result<()> {
        match std::mem::take(&mut self.console.remarks).saturating_sub(Self::MOST_REMARKS) {
            0 => Ok(()),
            more => self.console.tell(&format!("… and {more} more like these")),
        }
    }

    fn result(&mut self, text: &str) -> io::Result<()> {
        if self.style == Style::Named {
            self.console.write(&printable(self.name))?;
            self.console.write(if text.contains('\n') { ":\n" } else { ": " })?;
        }
        self.console.line(text)
    }

    fn record(&mut self, body: impl serde::Serialize) -> io::Result<()> {
        self.console.json(&Record {
            file: self.name,
            line: self.line.map(|line| line.number),
            body,
        })
    }

    fn draw(&mut self, diagnostic: &Diagnostic, locator: &mut Locator<'_>) -> io::Result<()> {
        let colored = self.console.colors_errors();
        self.console.draw(&render(diagnostic, self.name, self.text, locator, colored))
    }

    fn locator(&self) -> Locator<'a> {
        Locator::new(self.text, self.line.map_or(1, |line| line.number))
    }
}
