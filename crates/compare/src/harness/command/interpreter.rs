//! The configuration of a command under test, and how programs are delivered to it.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Seek, Write};
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::time::Duration;

use conabe_core::Syntax;

use crate::harness::error::Error;
use crate::harness::process::{OutputAssessment, Process, StderrMode, StopReason};
use crate::harness::under_test::Watcher;
use crate::harness::watchdog::TempFolder;

/// In an argument, this is replaced by the path of a file that holds the programs.
const PLACEHOLDER: &str = "{}";

/// A command to test as an interpreter. It is started directly, never through a shell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interpreter {
    /// The executable.
    pub program: OsString,
    /// The arguments. `{}` in any of them stands for a file of programs. Without `{}`, programs go
    /// to standard input.
    pub arguments: Vec<OsString>,
    /// How many programs one process answers.
    pub delivery: Delivery,
    /// The time limit for one program.
    pub timeout: Duration,
    /// How many processes run at once, when each answers one program.
    pub jobs: NonZeroUsize,
}

/// How many programs one process answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// Each process answers one program.
    Single,
    /// Each process answers many programs, one on each line.
    Batch,
}

/// Everything that one process printed, and how it stopped.
pub struct ProcessOutput {
    /// The nonblank lines of standard output, trimmed.
    pub lines: Vec<String>,
    pub stderr: String,
    pub stop_reason: StopReason,
}

/// Where a process finds its programs.
enum ProgramInput {
    Stdin(File),
    /// A file named in the arguments. Holding its folder keeps it until the process has ended.
    Named {
        _folder: TempFolder,
    },
}

impl Interpreter {
    /// Creates the default settings: one process at a time, one program each, and 5 seconds for it.
    pub fn new(program: OsString, arguments: Vec<OsString>) -> Self {
        let (timeout, jobs) = (Duration::from_secs(5), NonZeroUsize::MIN);
        Self { program, arguments, delivery: Delivery::Single, timeout, jobs }
    }

    /// Runs one process on `programs`. The timeout restarts whenever the process reads further in
    /// its input, or prints a line that `ends_an_answer`.
    pub(crate) fn run(
        &self,
        syntax: &dyn Syntax,
        programs: &[&str],
        ends_an_answer: impl Fn(&str) -> bool,
        watcher: &dyn Watcher,
    ) -> Result<ProcessOutput, Error> {
        let text: String = programs.iter().flat_map(|program| [program, "\n"]).collect();
        let mut command = Command::new(&self.program);
        let mut input = self.deliver(syntax, &text, &mut command).map_err(Error::temporary_file)?;
        let mut process = Process::start(command, StderrMode::Separate).map_err(Error::Start)?;
        // The output limit is 1 MiB plus an allowance for each program. No value is longer than its
        // program, and an error message gets 1 KiB.
        let max_bytes = (1 << 20) + 2 * text.len() + 1024 * programs.len();
        let (mut lines, mut answers, mut offset) = (Vec::new(), 0, 0);
        let stop_reason = process.read_output(self.timeout, max_bytes, watcher, |new_lines| {
            let before = (answers, offset);
            let new_lines: Vec<String> = new_lines.iter().map(|line| line.trim().into()).collect();
            let ends = new_lines.iter().filter(|line| ends_an_answer(line)).count();
            answers = programs.len().min(answers + ends);
            lines.extend(new_lines);
            if let ProgramInput::Stdin(file) = &mut input {
                offset = file.stream_position().unwrap_or(0).clamp(offset, text.len() as u64);
            }
            if programs.len() > 1 && (answers, offset) != before {
                OutputAssessment::Advanced
            } else {
                OutputAssessment::Stalled
            }
        })?;
        lines.extend(process.unfinished_line().map(|line| line.trim().into()));
        Ok(ProcessOutput { lines, stderr: process.take_stderr(), stop_reason })
    }

    fn deliver(
        &self,
        syntax: &dyn Syntax,
        text: &str,
        command: &mut Command,
    ) -> io::Result<ProgramInput> {
        let has_placeholder =
            |argument: &OsString| argument.to_str().is_some_and(|it| it.contains(PLACEHOLDER));
        if !self.arguments.iter().any(has_placeholder) {
            // Unlike a pipe, a file cannot fill up while the process is not reading.
            let mut input = tempfile::tempfile()?;
            input.write_all(text.as_bytes())?;
            input.rewind()?;
            command.args(&self.arguments).stdin(input.try_clone()?);
            return Ok(ProgramInput::Stdin(input));
        }
        // Removing a whole folder also removes whatever the interpreter writes beside the file.
        let folder = TempFolder::new()?;
        let (name, text) = match syntax.header() {
            Some(header) => ("program.rkt", format!("{header}\n{text}")),
            None => ("program.abe", text.to_owned()),
        };
        let path = folder.path().join(name);
        std::fs::write(&path, text)?;
        let path = path.to_string_lossy();
        let fill = |argument: &OsString| match argument.to_str() {
            Some(argument) => argument.replace(PLACEHOLDER, &path).into(),
            None => argument.clone(),
        };
        command.args(self.arguments.iter().map(fill)).stdin(Stdio::null());
        Ok(ProgramInput::Named { _folder: folder })
    }
}
