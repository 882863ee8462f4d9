//! The connection to the driver in a running host. Lines go in, and [`DriverMessage`]s come out.
//!
//! A host that is killed from outside is recognized by its exit status alone, never by its output,
//! which a student's code can imitate. GHC and Racket normally catch signals such as `SIGTERM` and
//! only print a message, so each host is first set up to exit on them: see `haskell/load.rs` and
//! the end of `driver.rkt`.

use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use crate::harness::error::{Error, Unfit, in_context};
use crate::harness::homework::find_host;
use crate::harness::homework::protocol::DriverMessage;
use crate::harness::homework::run_as_user::UnprivilegedUser;
use crate::harness::homework::workspace::Workspace;
use crate::harness::process::{OutputAssessment, Process, StderrMode, StopReason};
use crate::harness::under_test::Watcher;

/// How long a file may take to load.
const LOAD_TIMEOUT: Duration = Duration::from_secs(30);
/// How much may be printed between two of the driver's messages.
const MAX_BYTES_PER_MESSAGE: usize = 16 << 20;
/// How many lines of that output are kept.
const MAX_UNTAGGED_LINES: usize = 50_000;

pub struct Driver<'w> {
    process: Process,
    input: Sender<String>,
    tag: String,
    /// Messages that have arrived and have not been consumed.
    inbox: VecDeque<DriverMessage>,
    watcher: &'w dyn Watcher,
    /// This field is dropped last, because Windows cannot remove a process's working folder.
    workspace: Workspace,
}

/// The next thing that a driver did.
pub enum DriverEvent {
    Message(DriverMessage),
    /// The host has exited, or must be killed.
    End(StopReason),
}

impl<'w> Driver<'w> {
    /// Creates the command that launches `host`, which is `ghc` or `racket`.
    pub fn command(host: &'static str) -> Result<Command, Unfit> {
        let mut command = Command::new(find_host::find(host).ok_or(Unfit::NoHost(host))?);
        if cfg!(target_os = "linux") {
            // A grader's container may have no locale, and then neither host can open `José/p1.hs`.
            command.env("LC_ALL", "C.UTF-8");
        }
        Ok(command)
    }

    pub fn start(
        mut command: Command,
        workspace: Workspace,
        user: Option<UnprivilegedUser>,
        watcher: &'w dyn Watcher,
    ) -> Result<Self, Error> {
        // A killed host cannot remove its temporary files, so they go into the workspace.
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, workspace.root())));
        if let Some(user) = user {
            user.apply_to(workspace.root(), &mut command).map_err(Error::temporary_file)?;
        }
        let (commands, mut stdin) = io::pipe().map_err(Error::Start)?;
        command.stdin(commands);
        let (host, temporary) = (Path::new(command.get_program()), workspace.root().parent());
        let who = if user.is_some() { " as the other user" } else { "" };
        let attempt =
            format!("{}{who}, in {}", host.display(), temporary.unwrap_or(host).display());
        let process = Process::start(command, StderrMode::Merged)
            .map_err(|why| Error::Start(in_context(&attempt, why)))?;
        // Input is written from another thread, because a driver that hangs stops reading.
        let (input, texts) = mpsc::channel::<String>();
        let write = move || texts.iter().try_for_each(|text| stdin.write_all(text.as_bytes()));
        thread::Builder::new().spawn(write).map_err(Error::Start)?;
        let tag = format!("conabe-{:016x}", RandomState::new().hash_one(()));
        Ok(Self { process, input, tag, inbox: VecDeque::new(), watcher, workspace })
    }

    pub fn tag(&self) -> &str {
        &self.tag
    }

    /// Sends `text` to the driver. If the host has exited, the next read reports that.
    pub fn send(&self, text: String) {
        let _ = self.input.send(text);
    }

    /// Returns the messages before [`DriverMessage::Ready`], or an error if that never comes.
    pub fn wait_until_ready(&mut self) -> Result<Vec<DriverMessage>, Error> {
        let mut messages = Vec::new();
        let why = loop {
            match self.next(LOAD_TIMEOUT, |line| messages.push(DriverMessage::Untagged(line)))? {
                DriverEvent::Message(DriverMessage::Ready) => return Ok(messages),
                DriverEvent::Message(DriverMessage::OutOfMemory) => {
                    break "it runs out of memory".to_owned();
                }
                DriverEvent::Message(message) => messages.push(message),
                DriverEvent::End(StopReason::Flooded) => break "it prints without end".to_owned(),
                DriverEvent::End(StopReason::Exited(status)) => {
                    break format!("{}\n{status}", self.text_of(&messages));
                }
                DriverEvent::End(_) => break "it is still loading after 30 seconds".to_owned(),
            }
        };
        Err(Unfit::Broken(why.trim().to_owned()).into())
    }

    /// Waits for the next tagged message, and passes the lines before it to `on_untagged`.
    pub fn next(
        &mut self,
        timeout: Duration,
        mut on_untagged: impl FnMut(String),
    ) -> Result<DriverEvent, Error> {
        let stop_reason = self.fill_inbox(timeout)?;
        if stop_reason.is_killed() {
            return Err(Error::Killed);
        }
        while let Some(message) = self.inbox.pop_front() {
            match message {
                DriverMessage::Untagged(line) => on_untagged(line),
                tagged => return Ok(DriverEvent::Message(tagged)),
            }
        }
        Ok(DriverEvent::End(stop_reason))
    }

    /// Reads output until the inbox has a tagged message, or the host stops.
    fn fill_inbox(&mut self, timeout: Duration) -> Result<StopReason, Error> {
        let is_tagged = |message: &DriverMessage| !matches!(message, DriverMessage::Untagged(_));
        if self.inbox.iter().any(is_tagged) {
            return Ok(StopReason::Done);
        }
        self.process.read_output(timeout, MAX_BYTES_PER_MESSAGE, self.watcher, |lines| {
            self.inbox.drain(..self.inbox.len().saturating_sub(MAX_UNTAGGED_LINES));
            let first_new = self.inbox.len();
            self.inbox.extend(lines.iter().map(|line| DriverMessage::read(&self.tag, line)));
            let is_done = self.inbox.range(first_new..).any(is_tagged);
            if is_done { OutputAssessment::Done } else { OutputAssessment::Stalled }
        })
    }

    /// Returns the output and the error messages in `messages`, as text to show to the student.
    pub fn text_of(&self, messages: &[DriverMessage]) -> String {
        let lines = messages.iter().filter_map(|message| match message {
            DriverMessage::Untagged(text) | DriverMessage::Error(text) => Some(&**text),
            _ => None,
        });
        self.restore_paths(&lines.collect::<Vec<_>>().join("\n"))
    }

    pub fn restore_paths(&self, message: &str) -> String {
        self.workspace.restore_paths(message)
    }
}

/// Calls `start`, which launches a host and loads no file yet, a second time if the host fails.
///
/// A signal that arrives before the host is set up to exit on it looks like an ordinary failure. A
/// real failure happens again.
pub fn start_with_retry<T>(start: impl Fn() -> Result<T, Error>) -> Result<T, Error> {
    match start() {
        Err(Error::Homework(Unfit::Broken(_))) => start(),
        result => result,
    }
}
