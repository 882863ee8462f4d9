//! Standard output, standard error and the exit status.
//!
//! All output goes through [`Console`], because `println!` would panic on a closed pipe.

use std::borrow::Cow;
use std::env;
use std::ffi::{OsStr, OsString};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use conabe_core::files::reason;
use conabe_core::wording::printable;
use conabe_toolkit::{Palette, Plate};
use serde::Serialize;
use terminal_size::{Height, Width, terminal_size_of};

use super::interface::Interface;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Color {
    Auto,
    Always,
    Never,
}

/// The exit status. The highest status that is raised during a run becomes the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ExitStatus {
    Success = 0,
    /// The user's program has an error, or a check of it failed.
    ProgramError = 1,
    /// The usage was wrong, or a file or command cannot be used.
    UsageError = 2,
    Interrupted = 130,
}

/// Buffers standard output, keeps it in order with standard error, and tracks the exit status.
pub struct Console {
    out: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    status: ExitStatus,
    pub interface: Interface,
    /// The number of warnings and notes so far for the current source.
    pub(super) remark_count: usize,
    /// How many of those have been drawn.
    pub(super) drawn_remark_count: usize,
    /// Whether the current source has had the note that Racket may give another answer.
    pub(super) noted_racket: bool,
    /// The named drawings of several sources, which [`Self::finish`] combines into one document.
    pub(super) plates: Vec<(String, Plate)>,
    has_printed_diagnostic: bool,
    has_started_paragraph: bool,
}

impl Console {
    pub fn new(color: Color, interface: Interface) -> Self {
        // clap's help and errors follow this global too. It also sets up Windows' console.
        ColorChoice::write_global(match color {
            Color::Auto => ColorChoice::Auto,
            Color::Always => ColorChoice::Always,
            Color::Never => ColorChoice::Never,
        });
        let out = BufWriter::with_capacity(32 << 10, io::stdout().lock());
        Self {
            out,
            is_terminal: io::stdout().is_terminal(),
            status: ExitStatus::Success,
            interface,
            remark_count: 0,
            drawn_remark_count: 0,
            noted_racket: false,
            plates: Vec::new(),
            has_printed_diagnostic: false,
            has_started_paragraph: false,
        }
    }

    /// Writes to standard output. If that is a terminal, control characters are escaped.
    pub fn write(&mut self, text: &str) -> io::Result<()> {
        if !self.is_terminal {
            return self.out.write_all(text.as_bytes());
        }
        text.split_inclusive(['\n', '\t']).try_for_each(|piece| {
            let (piece, separator) = piece.split_at(piece.trim_end_matches(['\n', '\t']).len());
            write!(self.out, "{}{separator}", printable(piece))
        })
    }

    /// Writes `text` and a newline to standard output, as [`Self::write`] does.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.write(text)?;
        self.out.write_all(b"\n")
    }

    /// Writes a blank line to standard output, unless this is the first call.
    pub(super) fn start_paragraph(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.has_started_paragraph, true) {
            self.line("")
        } else {
            Ok(())
        }
    }

    /// Writes a line that may have colours. The caller must have escaped any user text in it.
    pub fn styled_line(&mut self, text: &str) -> io::Result<()> {
        self.out.flush()?;
        writeln!(anstream::stdout(), "{text}")
    }

    /// Writes `object` to standard output as one line of JSON.
    pub fn json(&mut self, object: &impl Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut self.out, object)?;
        self.out.write_all(b"\n")
    }

    /// Writes a line to standard error, after flushing standard output to keep the two in order.
    pub fn eprint(&mut self, text: &str) -> io::Result<()> {
        let flushed = self.out.flush();
        // If standard error cannot be written, there is nowhere to report that.
        let _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
        flushed
    }

    /// Reports that the command line is wrong, and raises the exit status.
    pub fn usage_error(&mut self, why: &str) -> io::Result<()> {
        self.raise_status(ExitStatus::UsageError);
        self.eprint(&format!("error: {why}"))
    }

    /// Writes a rendered diagnostic to standard error, with a blank line after any earlier one.
    pub(super) fn print_diagnostic(&mut self, diagnostic: &str) -> io::Result<()> {
        let gap = if std::mem::replace(&mut self.has_printed_diagnostic, true) { "\n" } else { "" };
        self.eprint(&format!("{gap}{diagnostic}"))
    }

    /// Prints a message from clap, which is either a usage error or the requested help or version.
    pub fn print_clap_message(&mut self, message: &clap::Error) -> io::Result<()> {
        if !message.use_stderr() {
            return message.print();
        }
        self.raise_status(ExitStatus::UsageError);
        // clap quotes the user's arguments, and in coloured text their escape sequences cannot be
        // told from clap's own. So colour is used only if every argument is printable.
        let is_printable =
            |word: OsString| matches!(printable(&word.to_string_lossy()), Cow::Borrowed(_));
        if env::args_os().all(is_printable) {
            return self.eprint(message.render().ansi().to_string().trim_end());
        }
        let message = message.render().to_string();
        self.eprint(&message.lines().map(printable).collect::<Vec<_>>().join("\n"))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Raises the exit status to `status`, unless it is already higher.
    pub fn raise_status(&mut self, status: ExitStatus) {
        self.status = self.status.max(status);
    }

    /// Returns whether no error has been reported.
    pub fn is_ok(&self) -> bool {
        self.status == ExitStatus::Success
    }

    /// Forgets the errors reported so far.
    pub fn reset_status(&mut self) {
        (self.status, self.has_printed_diagnostic) = (ExitStatus::Success, false);
    }

    /// Returns the colours to use on standard error.
    pub fn palette(&self) -> Palette {
        palette(AutoStream::choice(&io::stderr()))
    }

    /// Returns the colours to use on standard output.
    pub fn output_palette(&self) -> Palette {
        palette(AutoStream::choice(&io::stdout()))
    }

    fn write_plates(&mut self) -> io::Result<()> {
        Plate::bind(&self.plates).map_or(Ok(()), |document| self.line(&document))
    }

    /// Writes any remaining output, and returns the exit code.
    ///
    /// `written` is the result of the command's own writes. A broken pipe, as after `| head`, is
    /// not an error.
    pub fn finish(mut self, written: io::Result<()>) -> ExitCode {
        if let Err(why) = written.and_then(|()| self.write_plates()).and_then(|()| self.out.flush())
            && why.kind() != io::ErrorKind::BrokenPipe
        {
            let _ = writeln!(io::stderr(), "error: the output cannot be written: {}", reason(&why));
            self.raise_status(ExitStatus::UsageError);
        }
        ExitCode::from(self.status as u8)
    }
}

fn palette(choice: ColorChoice) -> Palette {
    if choice == ColorChoice::Never { Palette::Plain } else { Palette::Ansi }
}

/// Returns the width to draw in: `$COLUMNS` if it is set, or else the terminal's width, or else 80.
pub fn terminal_columns() -> usize {
    known_columns(terminal_size_of(io::stdout())).unwrap_or(80)
}

/// Returns `$COLUMNS` if it is set, or else the width of a terminal of this `size`.
pub(super) fn known_columns(size: Option<(Width, Height)>) -> Option<usize> {
    let chosen = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    chosen.or(size.map(|(width, _)| width.0.into()))
}

/// Quotes `word` for a POSIX shell, if it needs quoting.
pub fn shell_quote(word: &str) -> String {
    shlex::try_quote(word).unwrap_or_default().into_owned()
}

/// Quotes `word` for a shell and escapes its control characters, for use in a message.
pub fn quote_for_message(word: impl AsRef<OsStr>) -> String {
    printable(&shell_quote(&word.as_ref().to_string_lossy())).into_owned()
}
