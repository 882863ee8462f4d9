//! A running host with our driver in it. We send it lines, and it replies with [`Message`]s.

use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use conabe_core::wording::reason;

use crate::harness::error::Error;
use crate::harness::homework::find_host;
use crate::harness::homework::protocol::Message;
use crate::harness::homework::run_as_user::User;
use crate::harness::homework::workspace::Workspace;
use crate::harness::homework_error::Unfit;
use crate::harness::process::{Ending, Process, Progress, Stderr};
use crate::harness::watcher::Watcher;

/// How long a file may take to load.
const LOAD_TIME: Duration = Duration::from_secs(30);
/// What may be printed between one message of ours and the next.
const MOST_BYTES: usize = 16 << 20;
/// How many of those lines are kept.
const MOST_LINES: usize = 50_000;
/// How GHC and Racket end a line when they catch the signal to terminate.
const LAST_WORDS: [&str; 3] = ["signal: 15", "user break", "terminate break"];

pub struct Driver<'w> {
    process: Process,
    input: Sender<String>,
    tag: String,
    /// Messages that have come and are yet to be taken.
    inbox: VecDeque<Message>,
    watcher: &'w dyn Watcher,
    /// It is dropped last, since Windows cannot remove a folder that a process works in.
    workspace: Workspace,
}

/// What came next from a driver.
pub enum Next {
    Message(Message),
    /// It has stopped, or must be.
    End(Ending),
}

impl<'w> Driver<'w> {
    /// A command for the `host`, which is `ghc` or `racket`.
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
        user: Option<User>,
        watcher: &'w dyn Watcher,
    ) -> Result<Self, Error> {
        // A host that is killed cannot clear away its own temporary files.
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, workspace.root())));
        if let Some(user) = user {
            user.take_over(workspace.root(), &mut command).map_err(Error::TemporaryFile)?;
        }
        let (commands, mut stdin) = io::pipe().map_err(Error::Start)?;
        command.stdin(commands);
        let (host, temporary) = (Path::new(command.get_program()), workspace.root().parent());
        let who = if user.is_some() { " as the other user" } else { "" };
        let attempt =
            format!("{}{who}, in {}", host.display(), temporary.unwrap_or(host).display());
        let process = Process::start(command, Stderr::Merged).map_err(|why| {
            Error::Start(io::Error::other(format!("{attempt}: {}", reason(&why))))
        })?;
        // A driver that hangs stops reading, and that must not hang us.
        let (input, texts) = mpsc::channel::<String>();
        let write = move || texts.iter().try_for_each(|text| stdin.write_all(text.as_bytes()));
        thread::Builder::new().spawn(write).map_err(Error::Start)?;
        let tag = format!("conabe-{:016x}", RandomState::new().hash_one(()));
        Ok(Self { process, input, tag, inbox: VecDeque::new(), watcher, workspace })
    }

    pub fn tag(&self) -> &str {
        &self.tag
    }

    /// A driver that has ended shows that by its silence.
    pub fn send(&self, text: String) {
        let _ = self.input.send(text);
    }

    /// The messages before [`Message::Ready`]. It fails if the driver does not get that far.
    pub fn until_ready(&mut self) -> Result<Vec<Message>, Error> {
        let mut messages = Vec::new();
        let why = loop {
            match self.next(LOAD_TIME, |line| messages.push(Message::Untagged(line)))? {
                Next::Message(Message::Ready) => return Ok(messages),
                Next::Message(Message::OutOfMemory) => break "it runs out of memory".to_owned(),
                Next::Message(message) => messages.push(message),
                Next::End(Ending::Flooded) => break "it prints without end".to_owned(),
                Next::End(Ending::Exited(status)) => {
                    break format!("{}\n{status}", self.words_of(&messages));
                }
                Next::End(_) => break "it is still loading after 30 seconds".to_owned(),
            }
        };
        Err(Unfit::Broken(why.trim().to_owned()).into())
    }

    /// Waits for the next tagged message, and shows `overhear` the lines before it.
    pub fn next(
        &mut self,
        timeout: Duration,
        mut overhear: impl FnMut(String),
    ) -> Result<Next, Error> {
        let is_tagged = |message: &Message| !matches!(message, Message::Untagged(_));
        let (mut ending, mut is_killed) = (Ending::Done, false);
        if !self.inbox.iter().any(is_tagged) {
            ending = self.process.follow(timeout, MOST_BYTES, self.watcher, |lines| {
                let before = self.inbox.len();
                is_killed |=
                    lines.iter().any(|line| LAST_WORDS.iter().any(|it| line.ends_with(it)));
                self.inbox.extend(lines.iter().map(|line| Message::read(&self.tag, line)));
                let is_done = self.inbox.range(before..).any(is_tagged);
                self.inbox.drain(..self.inbox.len().min(before).saturating_sub(MOST_LINES));
                if is_done { Progress::Done } else { Progress::None }
            })?;
        }
        if is_killed || ending.is_a_kill() {
            return Err(Error::Killed);
        }
        while let Some(message) = self.inbox.pop_front() {
            match message {
                Message::Untagged(line) => overhear(line),
                tagged => return Ok(Next::Message(tagged)),
            }
        }
        Ok(Next::End(ending))
    }

    /// What the host and the driver had to say in `messages`, to be shown to the student.
    pub fn words_of(&self, messages: &[Message]) -> String {
        let lines = messages.iter().filter_map(|message| match message {
            Message::Untagged(text) | Message::Trouble(text) => Some(&**text),
            _ => None,
        });
        self.in_own_terms(&lines.collect::<Vec<_>>().join("\n"))
    }

    pub fn in_own_terms(&self, message: &str) -> String {
        self.workspace.in_own_terms(message)
    }
}
