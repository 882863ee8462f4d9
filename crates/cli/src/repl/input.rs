//! Where the REPL's lines come from: a line editor on a terminal, or else a plain stream.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Stdin, Write};

use conabe_core::wording::unreadable;
use conabe_core::{Diagnostic, limits};
use conabe_toolkit::Language;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Editor};

use super::completion::TabCompleter;
use crate::input::lines::{LineEvent, LineReader};

pub enum ReplInput {
    /// With the lines of a paste that are yet to be taken, each as if it had been typed.
    Editor(Box<Editor<TabCompleter, DefaultHistory>>, VecDeque<String>),
    Stream(LineReader<Stdin>),
}

/// Why there is no line.
pub enum ReadError {
    /// Ctrl-C.
    Cancelled,
    /// Ctrl-D, or the end of the stream.
    Ended,
    Failed(Diagnostic),
}

impl ReplInput {
    pub fn open() -> Self {
        let config = Config::builder().completion_type(CompletionType::List).build();
        // The editor draws on standard output, which must hold only answers if it is a file.
        let has_screen = io::stdin().is_terminal() && io::stdout().is_terminal();
        let editor = has_screen.then(|| Editor::with_config(config).ok()).flatten();
        editor.map_or_else(
            || Self::Stream(LineReader::new(io::stdin())),
            |it| Self::Editor(Box::new(it), VecDeque::new()),
        )
    }

    pub fn read_line(&mut self, prompt: &str, language: Language) -> Result<String, ReadError> {
        if matches!(self, Self::Stream(_)) && io::stdin().is_terminal() {
            // A prompt that cannot be shown is no loss.
            let _ = io::stderr().write_all(prompt.as_bytes());
        }
        match self {
            Self::Editor(editor, pasted) => {
                if let Some(line) = pasted.pop_front() {
                    return Ok(line);
                }
                editor.set_helper(Some(TabCompleter(language)));
                let text = editor.readline(prompt).map_err(|why| match why {
                    ReadlineError::Eof => ReadError::Ended,
                    ReadlineError::Interrupted => ReadError::Cancelled,
                    ReadlineError::Io(why) if why.kind() == io::ErrorKind::InvalidData => {
                        ReadError::Cancelled
                    }
                    other => ReadError::Failed(unreadable(&io::Error::other(other))),
                })?;
                pasted.extend(text.lines().map(String::from));
                Ok(pasted.pop_front().unwrap_or_default())
            }
            Self::Stream(lines) => loop {
                match lines.next().map_err(ReadError::Failed)?.0 {
                    LineEvent::Line(line) => return Ok(line.into_owned()),
                    LineEvent::LongLine => {
                        return Err(ReadError::Failed(limits::text_too_long("this line")));
                    }
                    LineEvent::End => return Err(ReadError::Ended),
                    LineEvent::NeedsInput => {}
                }
            },
        }
    }

    /// The next line of a paste.
    pub fn peek_pasted(&self) -> Option<&str> {
        match self {
            Self::Editor(_, pasted) => pasted.front().map(String::as_str),
            Self::Stream(_) => None,
        }
    }

    pub fn add_to_history(&mut self, entry: &str) {
        if let Self::Editor(editor, _) = self {
            // History that is kept in memory cannot fail to be added to.
            let _ = editor.add_history_entry(entry);
        }
    }
}
