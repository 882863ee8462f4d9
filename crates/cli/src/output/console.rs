//! The two output streams and the exit status. `println!` would panic on a closed pipe.

use std::borrow::Cow;
use std::env;
use std::ffi::{OsStr, OsString};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use conabe_core::wording::{printable, reason};
use conabe_toolkit::{Palette, Plate};
use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Color {
    Auto,
    Always,
    Never,
}

/// How a run went. The worst status met is the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    ProgramAtFault = 1,
    /// Wrong usage, or a file or command that cannot be used.
    Unusable = 2,
    Interrupted = 130,
}

pub struct Console {
    out: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    status: Status,
    /// The warnings and notes met in the source being read.
    pub(super) remark_count: usize,
    /// The drawings of several sources, which make one document in the end.
    pub(super) plates: Vec<(String, Plate)>,
    has_printed_diagnostic: bool,
}

impl Console {
    pub fn new(color: Color) -> Self {
        // clap's help and errors follow this too, and on Windows it switches the console to colour.
        ColorChoice::write_global(match color {
            Color::Auto => ColorChoice::Auto,
            Color::Always => ColorChoice::Always,
            Color::Never => ColorChoice::Never,
        });
        let out = BufWriter::with_capacity(32 << 10, io::stdout().lock());
        Self {
            out,
            is_terminal: io::stdout().is_terminal(),
            status: Status::Success,
            remark_count: 0,
            plates: Vec::new(),
            has_printed_diagnostic: false,
        }
    }

    /// Writes to standard output. A comment's control characters do not reach a terminal raw.
    pub fn write(&mut self, text: &str) -> io::Result<()> {
        if !self.is_terminal {
            return self.out.write_all(text.as_bytes());
        }
        text.split_inclusive(['\n', '\t']).try_for_each(|piece| {
            let (piece, separator) = piece.split_at(piece.trim_end_matches(['\n', '\t']).len());
            write!(self.out, "{}{separator}", printable(piece))
        })
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.write(text)?;
        self.out.write_all(b"\n")
    }

    /// Writes a line that is already safe for a terminal, and may have colours.
    pub fn styled_line(&mut self, text: &str) -> io::Result<()> {
        self.out.flush()?;
        writeln!(anstream::stdout(), "{text}")
    }

    pub fn json(&mut self, object: &impl Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut self.out, object)?;
        self.out.write_all(b"\n")
    }

    /// Writes a line to standard error, after any results that came before it.
    pub fn eprint(&mut self, text: &str) -> io::Result<()> {
        let flushed = self.out.flush();
        // If this fails there is nowhere left to say so.
        let _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
        flushed
    }

    /// Says why the command cannot be carried out as it was given.
    pub fn usage_error(&mut self, why: &str) -> io::Result<()> {
        self.raise_status(Status::Unusable);
        self.eprint(&format!("error: {why}"))
    }

    /// Writes a drawn diagnostic to standard error, apart from any before it.
    pub(super) fn print_diagnostic(&mut self, diagnostic: &str) -> io::Result<()> {
        let gap = if std::mem::replace(&mut self.has_printed_diagnostic, true) { "\n" } else { "" };
        self.eprint(&format!("{gap}{diagnostic}"))
    }

    /// Shows what clap has to say, which may be the help that was asked for.
    pub fn print_clap_message(&mut self, message: &clap::Error) -> io::Result<()> {
        if !message.use_stderr() {
            return message.print();
        }
        self.raise_status(Status::Unusable);
        // It quotes arguments, and once it has colours their escapes cannot be told from its own.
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

    pub fn raise_status(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Whether there has been no error.
    pub fn is_ok(&self) -> bool {
        self.status == Status::Success
    }

    /// Forgets the errors so far.
    pub fn reset_status(&mut self) {
        (self.status, self.has_printed_diagnostic) = (Status::Success, false);
    }

    pub fn palette(&self) -> Palette {
        palette(AutoStream::choice(&io::stderr()))
    }

    pub fn output_palette(&self) -> Palette {
        palette(AutoStream::choice(&io::stdout()))
    }

    fn write_plates(&mut self) -> io::Result<()> {
        Plate::bind(&self.plates).map_or(Ok(()), |document| self.line(&document))
    }

    /// The exit code, given how writing went. A reader that has had enough is no error.
    pub fn finish(mut self, written: io::Result<()>) -> ExitCode {
        if let Err(why) = written.and_then(|()| self.write_plates()).and_then(|()| self.out.flush())
            && why.kind() != io::ErrorKind::BrokenPipe
        {
            let _ = writeln!(io::stderr(), "error: the output cannot be written: {}", reason(&why));
            self.raise_status(Status::Unusable);
        }
        ExitCode::from(self.status as u8)
    }
}

fn palette(choice: ColorChoice) -> Palette {
    if choice == ColorChoice::Never { Palette::Plain } else { Palette::Ansi }
}

/// The width to draw for: `COLUMNS`, or the terminal's, or 80.
pub fn terminal_columns() -> usize {
    let of_terminal =
        || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
    env::var("COLUMNS")
        .ok()
        .and_then(|columns| columns.parse().ok())
        .or_else(of_terminal)
        .unwrap_or(80)
}

/// `word`, quoted as a shell needs it.
pub fn shell_word(word: &str) -> String {
    shlex::try_quote(word).unwrap_or_default().into_owned()
}

/// `word`, quoted for a shell and safe to show in a message.
pub fn shown_word(word: impl AsRef<OsStr>) -> String {
    printable(&shell_word(&word.as_ref().to_string_lossy())).into_owned()
}
