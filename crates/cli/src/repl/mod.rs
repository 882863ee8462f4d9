//! The read-eval-print loop.
//!
//! Its text is split into programs as under `--each`, and each program becomes a [`Job`], as it
//! does on the command line.

mod commands;
mod completion;
mod entry;
mod history;
mod input;

use std::io::{self, IsTerminal};

use conabe_core::lines::line_end;
use conabe_core::wording::{closest_name, quote};
use conabe_toolkit::{Job, Lang, Language, Named, split};

use self::commands::{COMMANDS, Command, HELP, lang_names, parse_entry};
use self::input::{ReadError, ReplInput};
use crate::output::{Console, Interface, Reporter, terminal_columns};

pub fn run(language: Language, console: &mut Console) -> io::Result<()> {
    console.interface = Interface::Repl;
    let input = ReplInput::open(language);
    if io::stdin().is_terminal() {
        let (version, lang) = (env!("CARGO_PKG_VERSION"), language.lang().name());
        console.eprint(&format!("Conabe {version}, reading {lang}. Type :help for help."))?;
    }
    Repl { input, language, console, last_program: None }.run_loop()
}

struct Repl<'c> {
    input: ReplInput,
    language: Language,
    console: &'c mut Console,
    /// The program for a command that is given none.
    last_program: Option<String>,
}

impl Repl<'_> {
    fn run_loop(&mut self) -> io::Result<()> {
        loop {
            self.console.flush()?;
            let entry = match entry::read(&mut self.input, self.language) {
                Ok(entry) => entry,
                Err(ReadError::Cancelled) => continue,
                Err(ReadError::Ended) => return Ok(()),
                Err(ReadError::Failed(error)) => {
                    return Reporter::plain(self.console, "<stdin>", "").error(error);
                }
            };
            self.input.add_to_history(&entry);
            match parse_entry(&entry) {
                (Ok(Command::Job(job)), text) => self.answer(job, text)?,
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

    /// Performs `job` on the programs that start on the first line of `sheet`, and runs the rest.
    fn answer(&mut self, job: Job, sheet: &str) -> io::Result<()> {
        let parts = split(self.language, sheet);
        let first_line_end = line_end(sheet.as_bytes(), 0).0;
        let on_first_line = parts.partition_point(|part| part.body.start() < first_line_end);
        if on_first_line == 0 && !matches!(job, Job::Run) {
            match self.last_program.clone() {
                Some(program) => self.perform(job, &program)?,
                None => {
                    self.console.eprint("there is no program yet; type one after the command")?
                }
            }
        }
        for (index, part) in parts.iter().enumerate() {
            self.perform(if index < on_first_line { job } else { Job::Run }, part.text)?;
        }
        if let Some(last) = parts.last() {
            self.last_program = Some(last.text.to_owned());
        }
        Ok(())
    }

    fn perform(&mut self, mut job: Job, program: &str) -> io::Result<()> {
        if let Job::Explain(drawing) = &mut job {
            drawing.columns = terminal_columns();
        }
        let mut reporter = Reporter::plain(self.console, "<repl>", program);
        reporter.perform(job, self.language)?;
        reporter.finish()?;
        // An error in a program must not affect the exit code of the REPL.
        self.console.reset_status();
        Ok(())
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
