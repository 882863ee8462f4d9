//! Reads the REPL's lines, with a line editor on a terminal and from a plain stream otherwise.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Stdin, Write};

use conabe_core::files::unreadable;
use conabe_core::{Diagnostic, limits};
use conabe_toolkit::Language;
use rustyline::config::Configurer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Editor};

use super::completion::TabCompleter;
use crate::input::lines::{LineEvent, LineReader};

/// The source of the REPL's lines.
pub enum ReplInput {
    /// A line editor. Pasted lines wait in `pasted`, and are returned as if each had been typed.
    Editor {
        editor: Box<Editor<TabCompleter, DefaultHistory>>,
        pasted: VecDeque<String>,
    },
    Stream(LineReader<Stdin>),
}

/// Why no line was read.
pub enum ReadError {
    /// The user pressed Ctrl-C.
    Cancelled,
    /// The user pressed Ctrl-D, or the stream ended.
    Ended,
    Failed(Diagnostic),
}

impl ReplInput {
    pub fn open() -> Self {
        let mut config = Config::builder().completion_type(CompletionType::List);
        // By default the editor keeps only 100 entries.
        config.set_max_history_size(usize::MAX).ok();
        let config = config.build();
        // The editor draws on standard output, which must hold only answers if it is a file.
        let has_screen = io::stdin().is_terminal() && io::stdout().is_terminal();
        if has_screen && let Ok(editor) = Editor::with_config(config) {
            return Self::Editor { editor: Box::new(editor), pasted: VecDeque::new() };
        }
        Self::Stream(LineReader::new(io::stdin()))
    }

    /// Shows `prompt` and reads one line. Tab completes the keywords of `language`.
    pub fn read_line(&mut self, prompt: &str, language: Language) -> Result<String, ReadError> {
        if matches!(self, Self::Stream(_)) && io::stdin().is_terminal() {
            // The line can still be read if the prompt cannot be shown.
            let _ = io::stderr().write_all(prompt.as_bytes());
        }
        match self {
            Self::Editor { editor, pasted } => {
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

    /// Returns the next pasted line, if there is one, without consuming it.
    pub fn peek_pasted(&self) -> Option<&str> {
        match self {
            Self::Editor { pasted, .. } => pasted.front().map(String::as_str),
            Self::Stream(_) => None,
        }
    }

    pub fn add_to_history(&mut self, entry: &str) {
        if let Self::Editor { editor, .. } = self {
            // The history is kept in memory, so adding to it cannot fail.
            let _ = editor.add_history_entry(entry);
        }
    }
}
