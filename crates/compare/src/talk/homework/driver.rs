//! A running driver. We send it one program a line, and it replies with [`Message`]s.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use super::Unfit;
use super::message::Message;
use crate::talk::process::{Ending, Process, Progress};
use crate::{Answer, Error, Question, Watcher};

/// How long a file may take to load.
const LOAD_TIME: Duration = Duration::from_secs(30);
/// What a driver may print while loading, or for one round of programs.
const MOST_BYTES: usize = 256 << 20;

pub struct Driver {
    process: Process,
    input: Sender<String>,
    mark: String,
}

impl Driver {
    /// Starts the `host`, with the arguments that `prepare` gives it for a new mark.
    pub fn start(
        host: &'static str,
        prepare: impl FnOnce(&mut Command, &str),
    ) -> Result<Self, Error> {
        let mark = format!("conabe-{:016x}", RandomState::new().hash_one(()));
        let mut command = Command::new(host);
        if cfg!(target_os = "linux") {
            // A grader's container may have no locale, and then neither host can open `José/p1.hs`.
            command.env("LC_ALL", "C.UTF-8");
        }
        prepare(command.stdin(Stdio::piped()), &mark);
        let mut process = Process::start(command).map_err(|why| match why.kind() {
            io::ErrorKind::NotFound => Error::Homework(Unfit::NoHost(host)),
            _ => Error::Start(why),
        })?;
        // A driver that hangs stops reading, and that must not hang us.
        let (mut stdin, (input, texts)) = (process.take_stdin(), mpsc::channel::<String>());
        let write = move || {
            texts.iter().try_for_each(|text| stdin.as_mut()?.write_all(text.as_bytes()).ok())
        };
        thread::Builder::new().spawn(write).map_err(Error::Start)?;
        Ok(Self { process, input, mark })
    }

    pub fn mark(&self) -> &str {
        &self.mark
    }

    /// A driver that has ended shows that by its silence.
    pub fn send(&self, text: String) {
        let _ = self.input.send(text);
    }

    /// The messages before [`Message::Ready`], or before the driver's end.
    pub fn listen(&mut self, watcher: &dyn Watcher) -> Result<(Vec<Message>, Ending), Error> {
        let mut messages = Vec::new();
        let ending = self.process.follow(LOAD_TIME, MOST_BYTES, watcher, |lines| {
            messages.extend(lines.iter().map(|line| Message::read(&self.mark, line)));
            let is_ready = messages.pop_if(|last| *last == Message::Ready).is_some();
            if is_ready { Progress::Done } else { Progress::None }
        })?;
        match ending {
            Ending::Done | Ending::Exited(_) => Ok((messages, ending)),
            Ending::Hung | Ending::Flooded => Err(Error::Homework(Unfit::Broken(
                "it is still loading after 30 seconds".to_owned(),
            ))),
        }
    }

    /// The answers to the `count` programs that were sent, as far as the driver gets.
    pub fn answers(
        &mut self,
        count: usize,
        question: Question,
        timeout: Duration,
        watcher: &dyn Watcher,
    ) -> Result<(Vec<Answer>, Ending), Error> {
        let mut answers = Vec::new();
        let ending = self.process.follow(timeout, MOST_BYTES, watcher, |lines| {
            let before = answers.len();
            answers.extend(
                lines.iter().filter_map(|line| Message::read(&self.mark, line).answer(question)),
            );
            watcher.answered(answers.len() - before);
            if answers.len() >= count || answers[before..].contains(&Answer::OutOfMemory) {
                Progress::Done
            } else if answers.len() > before {
                Progress::Some
            } else {
                Progress::None
            }
        })?;
        Ok((answers, ending))
    }

    pub fn take_stderr(&mut self) -> String {
        self.process.take_stderr()
    }

    /// All that it wrote to standard error, once it has been told that no more is coming.
    pub fn last_words(self, watcher: &dyn Watcher) -> Result<String, Error> {
        let Self { mut process, input, .. } = self;
        drop(input);
        process.follow(Duration::from_secs(2), MOST_BYTES, watcher, |_| Progress::None)?;
        Ok(process.take_stderr().trim_matches(['\n', '\r']).to_owned())
    }
}
