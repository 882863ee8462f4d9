//! Prints the results and diagnostics of one program, as text or as JSON.

use std::cell::RefCell;
use std::io;
use std::iter::once;
use std::ops::Range;

use conabe_core::lines::line_start;
use conabe_core::wording::printable;
use conabe_core::{Code, Diagnostic, Kind, Span, limits};
use conabe_toolkit::{Error, Language, Locator, Part, Plate, Position, draw};
use terminal_size::terminal_size_of;

use super::console::known_columns;
use super::json::{self, ErrorList, Record};
use super::{Console, ExitStatus};
use crate::input::lines::LineInfo;

/// The maximum number of errors drawn for one source, and of its programs that get a warning.
const MAX_ERRORS: usize = 50;

/// Prints the output for a whole source, for one line of it, or for each part of it in turn.
pub struct Reporter<'a> {
    pub(super) console: &'a mut Console,
    style: OutputStyle,
    pub(super) name: &'a str,
    /// The text that errors are drawn in: the whole source, or under `--lines`, one line.
    text: &'a str,
    scope: Scope<'a>,
    error_count: usize,
    /// Whether the current program has had a warning or a note.
    has_remark: bool,
    /// Whether the latest result had several lines, if there has been a result.
    was_tall: Option<bool>,
    /// Whether the encoding of `text` is only a guess.
    pub is_guessed: bool,
}

/// Where the current program is in its source.
#[derive(Clone, Copy)]
enum Scope<'a> {
    Whole,
    /// The whole source, once `--each` has gone through its programs.
    Sheet,
    Line(LineInfo),
    /// One program under `--each`, whose first token is on `line`. `locator` is at its start.
    Part {
        part: Part<'a>,
        line: u64,
        locator: Locator<'a>,
    },
}

/// The format in which a [`Reporter`] prints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutputStyle {
    Plain,
    /// Text, with the source's name before each result.
    Named,
    /// Text, with each program before its result, and its errors on standard output too.
    Echo,
    Json,
    /// Text, with every error on standard error, even the error of a single line.
    ///
    /// This is for commands whose standard output is not one result for each line.
    ErrorsOnStderr,
}

impl<'a> Reporter<'a> {
    pub fn new(console: &'a mut Console, style: OutputStyle, name: &'a str, text: &'a str) -> Self {
        Self {
            console,
            style,
            name,
            text,
            scope: Scope::Whole,
            error_count: 0,
            has_remark: false,
            was_tall: None,
            is_guessed: false,
        }
    }

    pub fn plain(console: &'a mut Console, name: &'a str, text: &'a str) -> Self {
        Self::new(console, OutputStyle::Plain, name, text)
    }

    /// Returns a reporter for one line of this reporter's source.
    pub fn for_line<'l>(&'l mut self, line: LineInfo, text: &'l str) -> Reporter<'l> {
        Reporter {
            scope: Scope::Line(line),
            is_guessed: line.is_guessed,
            ..Reporter::new(self.console, self.style, self.name, text)
        }
    }

    /// Makes `part` the current program. One `locator` must serve every part, to keep time linear.
    pub fn enter(&mut self, part: Part<'a>, locator: &mut Locator<'a>) {
        locator.locate(part.offset);
        let line = locator.clone().locate(part.code_offset).line;
        self.scope = Scope::Part { part, line, locator: *locator };
        self.has_remark = false;
    }

    /// Goes back from the last part to the whole source.
    pub fn leave_parts(&mut self) {
        self.scope = Scope::Sheet;
    }

    pub fn is_whole_source(&self) -> bool {
        matches!(self.scope, Scope::Whole)
    }

    pub fn is_single_line(&self) -> bool {
        matches!(self.scope, Scope::Line(_))
    }

    pub fn has_errors(&self) -> bool {
        self.error_count > 0
    }

    pub fn has_remarks(&self) -> bool {
        self.console.remark_count > 0
    }

    /// Tells `language` where the current program starts, and not to seek a fix that is not shown.
    pub fn adapt(&self, mut language: Language) -> Language {
        if let Scope::Part { part, mut locator, .. } = self.scope {
            language = language.starting_at(locator.locate(part.offset));
        }
        let is_hidden = self.is_single_line() || self.error_count >= MAX_ERRORS;
        if is_hidden && !self.is_json() { language.without_fixes() } else { language }
    }

    pub fn is_json(&self) -> bool {
        self.style == OutputStyle::Json
    }

    pub fn is_echo(&self) -> bool {
        self.style == OutputStyle::Echo
    }

    /// Returns the text of the current program.
    pub fn text(&self) -> &'a str {
        if let Scope::Part { part, .. } = self.scope { part.text } else { self.text }
    }

    /// Returns the lines of [`Self::text`] that hold the program: in a sheet, those with its code.
    pub(super) fn body(&self) -> Range<usize> {
        if let Scope::Part { part, .. } = self.scope {
            return part.body.start() - part.offset..part.body.end() - part.offset;
        }
        let end = self.text.trim_end().len();
        line_start(self.text.as_bytes(), end - self.text.trim().len())..end
    }

    /// Prints LaTeX, SVG or JSON without the source's name, which would make it invalid.
    pub(super) fn markup(&mut self, text: &str) -> io::Result<()> {
        self.console.line(text)
    }

    /// Prints a drawing as a document. With several programs, saves it for one combined document.
    pub(super) fn plate(&mut self, plate: Plate) -> io::Result<()> {
        let title = match self.scope {
            Scope::Part { line, .. } => format!("{}:{line}", self.name),
            _ if self.style == OutputStyle::Named => self.name.to_owned(),
            _ => return self.markup(&plate.document()),
        };
        self.console.plates.push((title, plate));
        Ok(())
    }

    pub fn error(&mut self, error: Diagnostic) -> io::Result<()> {
        self.errors(once(error))
    }

    /// Prints `errors` and raises the exit status, unless there are none.
    pub fn errors(&mut self, errors: impl ExactSizeIterator<Item = Diagnostic>) -> io::Result<()> {
        let (scope, interface) = (self.scope, self.console.interface);
        let room = MAX_ERRORS.saturating_sub(self.error_count);
        self.error_count += errors.len();
        let mut errors = errors.map(|error| scope.place(error).worded_by(|it| interface.word(it)));
        let Some(first) = errors.next() else { return Ok(()) };
        let is_input = first.code.kind() == Kind::Input;
        self.console.raise_status(if is_input {
            ExitStatus::UsageError
        } else {
            ExitStatus::ProgramError
        });

        let mut locator = self.locator();
        if self.is_json() {
            let base = if let Scope::Line(line) = scope { line.offset } else { 0 };
            let errors =
                once(first).chain(errors).map(|error| json::Error::new(error, &mut locator, base));
            return self.record(ErrorList { errors: RefCell::new(errors) });
        }
        // Past the limit, an echoed program still gets one line, which is not counted as hidden.
        let is_past_limit = self.is_echo() && room == 0;
        if is_past_limit || (self.is_single_line() && self.style != OutputStyle::ErrorsOnStderr) {
            self.error_count -= usize::from(is_past_limit);
            let Position { line, column } = locator.locate(first.span().start());
            let (line, column) = (line.to_string(), column.to_string());
            return self.result(&["error: ", &line, ":", &column, ": ", &first.message].concat());
        }
        once(first).chain(errors).take(room).try_for_each(|error| self.draw(error, &mut locator))
    }

    /// Prints warnings or notes on standard error. There are `count` in all, starting with `first`.
    pub fn remarks(&mut self, first: &[Diagnostic], count: usize) -> io::Result<()> {
        // The note on Racket is about the whole output. It is shown once, beyond the limit.
        let racket = first.iter().find(|it| it.code == Code::RacketDiffers);
        let is_new = racket.is_some() && !std::mem::replace(&mut self.console.noted_racket, true);
        let others = first.iter().filter(|it| it.code != Code::RacketDiffers);
        let drawn = self.console.drawn_remark_count;
        let is_owed_one =
            matches!(self.scope, Scope::Part { .. }) && !self.has_remark && drawn < MAX_ERRORS;
        let others = others.take(limits::REMARKS.saturating_sub(drawn).max(is_owed_one.into()));
        let shown = others.clone().count();
        self.has_remark |= shown > 0;
        self.console.drawn_remark_count += shown;
        for remark in racket.filter(|_| is_new).into_iter().chain(others) {
            let remark = remark.clone().worded_by(|advice| self.console.interface.word(advice));
            self.draw(self.scope.place(remark), &mut self.locator())?;
        }
        self.console.remark_count += count - usize::from(racket.is_some());
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.console.flush()
    }

    /// Ends the report on a source, by saying how many errors and remarks were not shown.
    pub fn finish(&mut self) -> io::Result<()> {
        if self.error_count > MAX_ERRORS && !self.is_json() {
            let more = self.error_count - MAX_ERRORS;
            self.aside(&match self.scope {
                Scope::Sheet => format!("… and {more} more errors"),
                _ => format!("… and {more} more; `check --json` lists every error"),
            })?;
        }
        self.console.noted_racket = false;
        let drawn = std::mem::take(&mut self.console.drawn_remark_count);
        match std::mem::take(&mut self.console.remark_count).saturating_sub(drawn) {
            0 => Ok(()),
            more => self.aside(&format!("… and {more} more like these")),
        }
    }

    /// Prints a line on the stream that errors go to.
    fn aside(&mut self, text: &str) -> io::Result<()> {
        if self.is_echo() { self.console.line(text) } else { self.console.eprint(text) }
    }

    /// Prints a result as text, after the source's name if there are several sources.
    pub(super) fn result(&mut self, text: &str) -> io::Result<()> {
        if self.style == OutputStyle::Named {
            self.console.write(&printable(self.name))?;
            self.console.write(if text.contains('\n') { ":\n" } else { ": " })?;
        }
        self.console.line(text)
    }

    /// Prints a result, after a blank line if it or the one before it has several lines.
    pub(super) fn paragraph(&mut self, text: &str) -> io::Result<()> {
        let is_tall = text.contains('\n');
        let needs_gap = self.was_tall.replace(is_tall).is_some_and(|was_tall| was_tall || is_tall);
        if needs_gap && !self.is_echo() {
            self.console.line("")?;
        }
        self.result(text)
    }

    /// Prints the verdict of `fmt --check` on a source that is not formatted.
    pub fn would_be_reformatted(&mut self) -> io::Result<()> {
        self.console.raise_status(ExitStatus::ProgramError);
        self.console.line(&format!("{}: would be reformatted", printable(self.name)))
    }

    /// Says that `fmt --write` has left the source alone, so as not to hide a warning.
    pub fn left_alone(&mut self) -> io::Result<()> {
        self.console.raise_status(ExitStatus::ProgramError);
        let why = "not rewritten, since formatting would erase what the warning is about";
        self.console.print_diagnostic(&format!("error: {}: {why}", printable(self.name)))
    }

    /// Prints one line of JSON, with the fields of `body` after the program's location.
    pub(super) fn record(&mut self, body: impl serde::Serialize) -> io::Result<()> {
        self.console.json(&Record { file: self.name, line: self.scope.line(), body })
    }

    fn draw(&mut self, diagnostic: Diagnostic, locator: &mut Locator<'_>) -> io::Result<()> {
        // A file that cannot be read has no program to echo.
        let is_echoed = self.is_echo() && diagnostic.code.kind() != Kind::Input;
        let size =
            if is_echoed { terminal_size_of(io::stdout()) } else { terminal_size_of(io::stderr()) };
        let report = Error::new(diagnostic, self.name, locator, known_columns(size)).into();
        if is_echoed {
            return self.console.styled_line(&draw(&report, self.console.output_palette()));
        }
        self.console.print_diagnostic(&draw(&report, self.console.palette()))
    }

    fn locator(&self) -> Locator<'a> {
        match self.scope {
            Scope::Part { locator, .. } => locator,
            scope => Locator::new(self.text, scope.line().unwrap_or(1)),
        }
    }
}

impl Scope<'_> {
    /// Returns the line on which the program starts, unless it is the whole source.
    fn line(self) -> Option<u64> {
        match self {
            Self::Whole | Self::Sheet => None,
            Self::Line(LineInfo { number: line, .. }) | Self::Part { line, .. } => Some(line),
        }
    }

    /// Moves the spans of `diagnostic` from the program's own text to the reporter's.
    fn place(self, mut diagnostic: Diagnostic) -> Diagnostic {
        if let Self::Part { part, .. } = self {
            let labels = diagnostic.labels.iter_mut().map(|label| &mut label.span);
            for span in labels.chain(diagnostic.fix.as_mut().map(|fix| &mut fix.span)) {
                *span = Span::new(part.offset + span.start(), part.offset + span.end());
            }
        }
        diagnostic
    }
}
