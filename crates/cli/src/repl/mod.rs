//! The read-eval-print loop.
//!
//! An *entry* is one command or program, and may span several lines. Each program becomes a
//! [`Job`], as it does on the command line.

mod commands;
mod completion;
mod input;

use std::io::{self, IsTerminal};

use conabe_core::limits;
use conabe_core::wording::{closest_name, quote};
use conabe_toolkit::{Job, Lang, Language, Named, split};

use self::commands::{COMMANDS, Command, HELP, lang_names, parse_entry};
use self::input::{ReadError, ReplInput};
use crate::input::holds_no_program;
use crate::output::{Console, Interface, Reporter, terminal_columns};

/// The number of lines after which only an empty line ends an entry.
///
/// Until then the entry is parsed again after each line, which takes quadratic time.
const MAX_REPARSED_LINES: usize = 1_000;

pub fn run(language: Language, console: &mut Console) -> io::Result<()> {
    console.interface = Interface::Repl;
    let input = ReplInput::open();
    if io::stdin().is_terminal() {
        let (version, lang) = (env!("CARGO_PKG_VERSION"), language.lang().name());
        console.eprint(&format!("Conabe {version}, reading {lang}. Type :help for help."))?;
    }
    Repl { input, language, console }.run_loop()
}

struct Repl<'c> {
    input: ReplInput,
    language: Language,
    console: &'c mut Console,
}

impl Repl<'_> {
    fn run_loop(&mut self) -> io::Result<()> {
        loop {
            // An error in one entry must not affect the exit code of the REPL.
            self.console.reset_status();
            self.console.flush()?;
            let entry = match self.read_entry() {
                Ok(entry) => entry,
                Err(ReadError::Cancelled) => continue,
                Err(ReadError::Ended) => return Ok(()),
                Err(ReadError::Failed(error)) => {
                    return Reporter::plain(self.console, "<stdin>", "").error(error);
                }
            };
            match parse_entry(&entry) {
                (Ok(Command::Job(job)), text) => self.perform(job, text)?,
                (Ok(Command::Lang), name) => self.lang(name.trim())?,
                (Ok(Command::Help), _) => self.console.line(HELP)?,
                (Ok(Command::Quit), _) => return Ok(()),
                (Err(unknown), _) => {
                    let guess =
                        closest_name(unknown, COMMANDS.map(|(name, _)| name)).unwrap_or(":help");
                    self.console.eprint(&format!(
                        "there is no command {}; try `{guess}`",
                        quote(unknown)
                    ))?;
                }
            }
        }
    }

    /// Reads lines until the entry is complete, or has an error that more lines cannot fix.
    fn read_entry(&mut self) -> Result<String, ReadError> {
        let prompt = format!("{}> ", self.language.lang().name());
        let more = format!("{:>1$}", "| ", prompt.len());
        let mut entry = self.input.read_line(&prompt, self.language)?;
        let mut lines = 1;
        while lines > MAX_REPARSED_LINES || self.needs_more_lines(&entry) {
            match self.input.read_line(&more, self.language) {
                Ok(line) if !line.trim().is_empty() => entry = entry + "\n" + &line,
                Ok(_) | Err(ReadError::Ended) => break,
                Err(other) => return Err(other),
            }
            if entry.len() > limits::TEXT_BYTES {
                return Err(ReadError::Failed(limits::text_too_long("this entry")));
            }
            lines += 1;
        }
        self.input.add_to_history(&entry);
        Ok(entry)
    }

    /// Returns whether `entry` is unfinished, or the next pasted line continues it.
    ///
    /// A paste is split as `--each` splits a file, so that a line of it may start with an operator.
    fn needs_more_lines(&self, entry: &str) -> bool {
        let (Ok(Command::Job(_)), text) = parse_entry(entry) else { return false };
        let is_unfinished = |text: &str| {
            self.language.syntax().parse_without_fix(text).is_err_and(|it| it.unfinished)
        };
        match self.input.peek_pasted() {
            Some(next) if !split(self.language, text).is_empty() => {
                let both = format!("{text}\n{next}");
                let parts = split(self.language, &both);
                parts.iter().skip(1).all(|part| part.code_offset < text.len())
                    || is_unfinished(&both)
            }
            _ => is_unfinished(text),
        }
    }

    fn perform(&mut self, mut job: Job, text: &str) -> io::Result<()> {
        if let Job::Explain(drawing) = &mut job {
            drawing.columns = terminal_columns();
        }
        let is_blank = || {
            self.language
                .syntax()
                .parse_without_fix(text)
                .is_err_and(|it| holds_no_program(text, &it))
        };
        if matches!(job, Job::Run) && is_blank() {
            return Ok(());
        }
        let mut reporter = Reporter::plain(self.console, "<repl>", text);
        reporter.perform(job, self.language)?;
        reporter.finish()
    }

    /// Runs `:lang`: switches to the language `name`, if one is given, and prints the level in use.
    fn lang(&mut self, name: &str) -> io::Result<()> {
        match Lang::named(name) {
            Some(lang) => self.language = self.language.with(lang),
            None if name.is_empty() => {}
            None => {
                let names = lang_names().join(", ");
                return self
                    .console
                    .eprint(&format!("there is no language {}; try one of {names}", quote(name)));
            }
        }

        self.console.line(self.language.lang().name())
    }
}
