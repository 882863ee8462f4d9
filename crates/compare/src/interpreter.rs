//! The interpreter under test: how it is started, and how programs reach it.

use std::ffi::OsString;
use std::io::{self, Seek, Write};
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{error, fmt};

use conabe_core::Syntax;

use crate::Case;
use crate::process::{self, Allowance, Ending, Run};

/// In an argument, this stands for a file that holds the program.
const PLACEHOLDER: &str = "{}";

/// A command that runs programs. It is started directly, never through a shell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interpreter {
    /// The executable.
    pub program: OsString,
    /// Its arguments. `{}` in any stands for a file of programs; with none, they go to its input.
    pub arguments: Vec<OsString>,
    /// How many programs one process answers.
    pub delivery: Delivery,
    /// How long one answer may take.
    pub timeout: Duration,
    /// How many processes run at once.
    pub jobs: NonZeroUsize,
}

/// How many programs one process answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// One.
    Single,
    /// Many, line for line.
    Batch,
}

/// Follows a comparison as it runs, and can stop it. `()` does neither.
pub trait Watcher: Sync {
    /// So many more cases have been answered.
    fn answered(&self, _cases: usize) {}

    /// The cases are done, and the search for smaller ones begins.
    fn shrinking(&self) {}

    /// Whether to stop now.
    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Watcher for () {}

/// Why a comparison has no report.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The command could not be started.
    Start(io::Error),
    /// The file of programs could not be written.
    TemporaryFile(io::Error),
    /// The [`Watcher`] asked to stop.
    Interrupted,
}

impl Interpreter {
    /// One process at a time, one program for each, and five seconds to answer.
    pub fn new(program: OsString, arguments: Vec<OsString>) -> Self {
        let (timeout, jobs) = (Duration::from_secs(5), NonZeroUsize::MIN);
        Self { program, arguments, delivery: Delivery::Single, timeout, jobs }
    }

    /// Runs one process on `programs`.
    pub(crate) fn run(
        &self,
        syntax: &dyn Syntax,
        programs: &[&Case],
        watcher: &dyn Watcher,
    ) -> Result<Run, Error> {
        let text: String = programs.iter().flat_map(|case| [&case.text, "\n"]).collect();
        let mut command = Command::new(&self.program);
        // Holding the file keeps it on disk until the process has ended.
        let _file = self.deliver(syntax, &text, &mut command).map_err(Error::TemporaryFile)?;
        let lines = if self.delivery == Delivery::Batch { programs.len() } else { 0 };
        // No value is longer than its program, and an error message gets a generous line.
        let bytes = (1 << 20) + 2 * text.len() + 1024 * programs.len();
        let allowance = Allowance { timeout: self.timeout, lines, bytes };
        let run = process::run(command, &allowance, watcher).map_err(Error::Start)?;
        if run.ending == Ending::Interrupted { Err(Error::Interrupted) } else { Ok(run) }
    }

    fn deliver(
        &self,
        syntax: &dyn Syntax,
        text: &str,
        command: &mut Command,
    ) -> io::Result<Option<tempfile::TempDir>> {
        let has_placeholder =
            |argument: &OsString| argument.to_str().is_some_and(|it| it.contains(PLACEHOLDER));
        if !self.arguments.iter().any(has_placeholder) {
            // Unlike a pipe, a file cannot fill up while the process is not reading.
            let mut input = tempfile::tempfile()?;
            input.write_all(text.as_bytes())?;
            input.rewind()?;
            command.args(&self.arguments).stdin(input);
            return Ok(None);
        }
        // A folder of its own also takes away whatever the interpreter writes beside the file.
        let folder = tempfile::Builder::new().prefix("conabe-").tempdir()?;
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
        Ok(Some(folder))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Start(why) => write!(f, "the command cannot be started: {why}"),
            Error::TemporaryFile(why) => write!(f, "a temporary file cannot be written: {why}"),
            Error::Interrupted => f.write_str("the comparison was interrupted"),
        }
    }
}

impl error::Error for Error {}
