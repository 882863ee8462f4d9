//! Reads programs from files, standard input or an argument, either whole or line by line.

pub mod decode;
pub mod lines;
pub mod wildcards;

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use conabe_core::files::unreadable;
use conabe_core::{Code, Diagnostic, limits};

use self::decode::{Decoded, Encoding};
use self::lines::{LineEvent, LineReader};
use crate::args::InputArgs;
use crate::output::{Console, OutputStyle, Reporter, quote_for_message};
use crate::usage_errors::is_a_program;

/// Where the text of a program comes from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    File(&'a Path),
    Stdin,
    Argument(&'a str),
}

/// Calls `perform` on each line of `source`, with a reporter for that line.
pub fn for_each_line(
    source: Source<'_>,
    reporter: &mut Reporter<'_>,
    mut perform: impl FnMut(&mut Reporter<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let mut lines = match source.open() {
        Ok(reader) => LineReader::new(reader),
        Err(why) => return reporter.error(source.unreadable(&why)),
    };
    loop {
        match lines.next() {
            Ok((LineEvent::Line(text), line)) => perform(&mut reporter.for_line(line, &text))?,
            Ok((LineEvent::LongLine, line)) => {
                reporter.for_line(line, "").error(limits::text_too_long("this line"))?;
            }
            Ok((LineEvent::NeedsInput, _)) => reporter.flush()?,
            Ok((LineEvent::End, _)) => return reporter.finish(),
            Err(error) => return reporter.error(error),
        }
    }
}

impl<'a> Source<'a> {
    /// Returns the sources that `input` names.
    ///
    /// If it names none and standard input is a terminal, this reports a usage error and returns no
    /// sources, so that the command does not appear to hang.
    pub fn all(input: &'a InputArgs, console: &mut Console) -> io::Result<Vec<Self>> {
        Ok(match (&input.expression, input.files.as_slice()) {
            (Some(text), _) => vec![Self::Argument(text)],
            (None, []) if io::stdin().is_terminal() => {
                console.usage_error(
                    "no program was given; name a FILE, use -e TEXT, or use - to type one",
                )?;
                Vec::new()
            }
            (None, []) => vec![Self::Stdin],
            (None, files) => files.iter().map(|path| Self::from_path(path)).collect(),
        })
    }

    /// Returns the source that a path argument names, where `-` means standard input.
    pub fn from_path(path: &'a Path) -> Self {
        if path.as_os_str() == "-" { Self::Stdin } else { Self::File(path) }
    }

    pub fn name(self) -> Cow<'a, str> {
        match self {
            Self::File(path) => path.to_string_lossy(),
            Self::Stdin => "<stdin>".into(),
            Self::Argument(_) => "<expression>".into(),
        }
    }

    /// Reads and decodes the whole source.
    ///
    /// Reading stops just past the size limit, so even an endless stream ends.
    pub fn read(self) -> Result<Decoded, Diagnostic> {
        let read = || {
            let mut reader = self.open()?.take(limits::TEXT_BYTES as u64 + 4);
            let mut bytes = Vec::new();
            reader.read_to_end(&mut bytes)?;
            // UTF-16 takes up to twice the bytes of the text that it holds.
            if reader.limit() == 0 && Encoding::sniff(&bytes).utf16().is_some() {
                reader.set_limit(limits::TEXT_BYTES as u64);
                reader.read_to_end(&mut bytes)?;
            }
            Ok((bytes, reader.limit() == 0))
        };
        let (bytes, is_too_long) = read().map_err(|why| self.unreadable(&why))?;
        if is_too_long {
            return Err(limits::text_too_long("this program"));
        }
        decode::decode(bytes)
    }

    /// Reads the source and applies `parse`. If either fails, reports the error and returns `None`.
    pub fn parse<T>(
        self,
        style: OutputStyle,
        console: &mut Console,
        parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> io::Result<Option<T>> {
        let (error, text) = match self.read() {
            Ok(Decoded { text, .. }) => match parse(&text) {
                Ok(parsed) => return Ok(Some(parsed)),
                Err(error) => (error, text),
            },
            Err(error) => (error, String::new()),
        };
        Reporter::new(console, style, &self.name(), &text).error(error)?;
        Ok(None)
    }

    /// Returns the error for a failed read, suggesting `-e` if the file's name is itself a program.
    fn unreadable(self, why: &io::Error) -> Diagnostic {
        let (error, name) = (unreadable(why), self.name());
        if why.kind() == io::ErrorKind::PermissionDenied || !is_a_program(&name) {
            return error;
        }
        error.help(format!(
            "if this is the program itself, write `-e {}`",
            quote_for_message(&*name)
        ))
    }

    fn open(self) -> io::Result<Box<dyn Read + 'a>> {
        Ok(match self {
            Self::File(path) => Box::new(File::open(path)?),
            Self::Stdin => Box::new(io::stdin()),
            Self::Argument(text) => Box::new(text.as_bytes()),
        })
    }
}

/// Returns whether `line`, which failed with `error`, holds only spaces, comments or a `#lang`.
pub fn holds_no_program(line: &str, error: &Diagnostic) -> bool {
    error.code == Code::EmptyProgram
        || (line.trim_start().starts_with("#lang ") && line.split_whitespace().count() == 2)
}
