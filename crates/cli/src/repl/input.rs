//! Reads the REPL's lines, with a line editor on a terminal and from a plain stream otherwise.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Stdin, Write};
use std::path::PathBuf;

use conabe_core::files::unreadable;
use conabe_core::{Diagnostic, limits};
use conabe_toolkit::Language;
use rustyline::config::Configurer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::completion::TabCompleter;
use super::history;
use crate::input::lines::{LineEvent, LineReader};

/// How many entries the history keeps.
const HISTORY_ENTRIES: usize = 10_000;

/// The REPL's lines.
pub struct ReplInput {
    source: LineSource,
    /// What has arrived but has not been returned, such as the later lines of a paste.
    waiting: VecDeque<Result<String, ReadError>>,
}

enum LineSource {
    Editor { editor: Box<Editor<TabCompleter, FileHistory>>, history_file: Option<PathBuf> },
    Stream(Box<LineReader<Stdin>>),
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
    /// Opens standard input. A terminal gets the history of earlier runs that began in `language`.
    pub fn open(language: Language) -> Self {
        let stream = || LineSource::Stream(Box::new(LineReader::new(io::stdin())));
        Self { source: open_editor(language).unwrap_or_else(stream), waiting: VecDeque::new() }
    }

    /// Returns the next line, and shows `prompt` if it must wait for one.
    ///
    /// Tab completes the keywords of `language`.
    pub fn read_line(&mut self, prompt: &str, language: Language) -> Result<String, ReadError> {
        if let Some(line) = self.waiting.pop_front() {
            return line;
        }
        match &mut self.source {
            LineSource::Editor { editor, .. } => {
                editor.set_helper(Some(TabCompleter(language)));
                let text = editor.readline(prompt).map_err(|why| match why {
                    ReadlineError::Eof => ReadError::Ended,
                    ReadlineError::Interrupted => ReadError::Cancelled,
                    ReadlineError::Io(why) if why.kind() == io::ErrorKind::InvalidData => {
                        ReadError::Cancelled
                    }
                    other => ReadError::Failed(unreadable(&io::Error::other(other))),
                })?;
                self.waiting.extend(text.lines().map(|line| Ok(line.to_owned())));
                self.waiting.pop_front().unwrap_or(Ok(String::new()))
            }
            LineSource::Stream(lines) => {
                if io::stdin().is_terminal() {
                    // The line can still be read if the prompt cannot be shown.
                    let _ = io::stderr().write_all(prompt.as_bytes());
                }
                next_line(lines, |_| true).unwrap_or(Err(ReadError::Ended))
            }
        }
    }

    /// Returns the next line without consuming it, if it was pasted or piped with the one before.
    pub fn peek(&mut self) -> Option<&str> {
        if let (LineSource::Stream(lines), true) = (&mut self.source, self.waiting.is_empty()) {
            self.waiting.extend(next_line(lines, |lines| lines.is_in_line() || stdin_has_more()));
        }
        self.waiting.front()?.as_deref().ok()
    }

    /// Makes `text` the next line.
    pub fn put_back(&mut self, text: String) {
        self.waiting.push_front(Ok(text));
    }

    /// Adds `entry` to the history, and to its file at once, in case the REPL is killed.
    pub fn add_to_history(&mut self, entry: &str) {
        if let LineSource::Editor { editor, history_file } = &mut self.source {
            let _ = editor.add_history_entry(entry.trim_end());
            if let Some(path) = history_file {
                // Without the file, the history still lasts for this run.
                let _ = editor.append_history(path);
            }
        }
    }
}

fn open_editor(language: Language) -> Option<LineSource> {
    // The editor draws on standard output, which must hold only answers if it is a file.
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return None;
    }
    let mut config = Config::builder().completion_type(CompletionType::List);
    config.set_max_history_size(HISTORY_ENTRIES).ok()?;
    let mut editor = Box::new(Editor::with_config(config.build()).ok()?);
    let history_file = history::file(language);
    if let Some(path) = &history_file {
        let _ = editor.load_history(path);
    }
    Some(LineSource::Editor { editor, history_file })
}

/// Returns the next of `lines`, or `None` if that needs a read and `may_read` forbids it.
fn next_line(
    lines: &mut LineReader<Stdin>,
    may_read: fn(&LineReader<Stdin>) -> bool,
) -> Option<Result<String, ReadError>> {
    loop {
        match lines.next() {
            Ok((LineEvent::NeedsInput, _)) => may_read(lines).then_some(())?,
            Ok((LineEvent::Line(line), _)) => return Some(Ok(line.into_owned())),
            Ok((LineEvent::End, _)) => return Some(Err(ReadError::Ended)),
            Ok((LineEvent::LongLine, _)) => {
                return Some(Err(ReadError::Failed(limits::text_too_long("this line"))));
            }
            Err(error) => return Some(Err(ReadError::Failed(error))),
        }
    }
}

/// Returns whether more input comes without a pause. A writer that pauses may await an answer.
#[cfg(unix)]
fn stdin_has_more() -> bool {
    use std::os::fd::AsFd;

    use nix::poll::{PollFd, PollFlags, poll};

    const PAUSE_MILLISECONDS: u8 = 20;
    let stdin = io::stdin();
    let mut polled = [PollFd::new(stdin.as_fd(), PollFlags::POLLIN)];
    poll(&mut polled, PAUSE_MILLISECONDS).is_ok()
        && polled[0].revents().is_some_and(|events| events.contains(PollFlags::POLLIN))
}

/// Returns whether standard input is a file, which never pauses. A pipe cannot be polled here.
#[cfg(not(unix))]
fn stdin_has_more() -> bool {
    let stdin = same_file::Handle::stdin();
    stdin.and_then(|it| it.as_file().metadata()).is_ok_and(|it| it.is_file())
}
