//! Where the REPL's lines come from: a line editor on a terminal, or else a plain stream.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Stdin, Write};

use conabe_core::wording::unreadable;
use conabe_core::{Diagnostic, limits};
use conabe_toolkit::Language;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Editor};

use super::words::Words;
use crate::input::lines::{Event, Lines};

pub enum Keyboard {
    /// With the lines of a paste that are yet to be taken, each as if it had been typed.
    Editor(Box<Editor<Words, DefaultHistory>>, VecDeque<String>),
    Stream(Lines<Stdin>),
}

/// Why there is no line.
pub enum Stop {
    /// Ctrl-C.
    Cancelled,
    /// Ctrl-D, or the end of the stream.
    Ended,
    Failed(Diagnostic),
}

impl Keyboard {
    pub fn open() -> Self {
        let config = Config::builder().completion_type(CompletionType::List).build();
        // The editor draws on standard output, which must hold only answers if it is a file.
        let has_screen = io::stdin().is_terminal() && io::stdout().is_terminal();
        let editor = has_screen.then(|| Editor::with_config(config).ok()).flatten();
        editor.map_or_else(
            || Self::Stream(Lines::new(io::stdin())),
            |it| Self::Editor(Box::new(it), VecDeque::new()),
        )
    }

    pub fn line(&mut self, prompt: &str, language: Language) -> Result<String, Stop> {
        if matches!(self, Self::Stream(_)) && io::stdin().is_terminal() {
            // A prompt that cannot be shown is no loss.
            let _ = io::stderr().write_all(prompt.as_bytes());
        }
        match self {
            Self::Editor(editor, pasted) => {
                if let Some(line) = pasted.pop_front() {
                    return Ok(line);
                }
                editor.set_helper(Some(Words(language)));
                let text = editor.readline(prompt).map_err(|why| match why {
                    ReadlineError::Eof => Stop::Ended,
                    ReadlineError::Interrupted => Stop::Cancelled,
                    ReadlineError::Io(why) if why.kind() == io::ErrorKind::InvalidData => {
                        Stop::Cancelled
                    }
                    other => Stop::Failed(unreadable(&io::Error::other(other))),
                })?;
                pasted.extend(text.lines().map(String::from));
                Ok(pasted.pop_front().unwrap_or_default())
            }
            Self::Stream(lines) => loop {
                match lines.next().map_err(Stop::Failed)?.0 {
                    Event::Line(line) => return Ok(line.into_owned()),
                    Event::LongLine => {
                        return Err(Stop::Failed(limits::text_too_long("this line")));
                    }
                    Event::End => return Err(Stop::Ended),
                    Event::Drained => {}
                }
            },
        }
    }

    /// The next line of a paste.
    pub fn pasted(&self) -> Option<&str> {
        match self {
            Self::Editor(_, pasted) => pasted.front().map(String::as_str),
            Self::Stream(_) => None,
        }
    }

    pub fn remember(&mut self, entry: &str) {
        if let Self::Editor(editor, _) = self {
            // History that is kept in memory cannot fail to be added to.
            let _ = editor.add_history_entry(entry);
        }
    }
}
