//! The output of one process, under a limit of time and one of size.

use std::io::{self, Read};
use std::process::{Command, ExitStatus};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::harness::error::Error;
use crate::harness::process_tree::ProcessTree;
use crate::harness::watcher::Watcher;

/// How often a silent process, and the user, are looked at.
const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// A longer gap between two looks means that we were suspended, which is not the process's fault.
const MAX_POLL_GAP: Duration = Duration::from_millis(100);

/// It ends, with all that it started, when this is dropped.
pub struct Process {
    tree: ProcessTree,
    chunks: Receiver<Chunk>,
    /// The output since the last line end.
    unfinished: Vec<u8>,
    stderr: Vec<u8>,
}

/// Where standard error goes.
#[derive(Clone, Copy)]
pub enum StderrMode {
    Separate,
    /// Among the lines of standard output, in the order that they were written.
    Merged,
}

/// What the latest output comes to.
pub enum OutputProgress {
    Stalled,
    /// The process's time starts anew.
    Advanced,
    /// Nothing more is awaited.
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StopReason {
    Exited(ExitStatus),
    Hung,
    Flooded,
    /// It is still running, and has said all that was awaited.
    Done,
}

enum Chunk {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
}

impl Process {
    pub fn start(mut command: Command, stderr: StderrMode) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(16);
        let (output, output_end) = io::pipe()?;
        match stderr {
            StderrMode::Merged => command.stderr(output_end.try_clone()?),
            StderrMode::Separate => {
                let (errors, errors_end) = io::pipe()?;
                forward(errors, Chunk::Stderr, sender.clone())?;
                command.stderr(errors_end)
            }
        };
        forward(output, Chunk::Stdout, sender)?;
        command.stdout(output_end);
        let tree = ProcessTree::start(command)?;
        Ok(Self { tree, chunks, unfinished: Vec::new(), stderr: Vec::new() })
    }

    /// Shows `look` the lines that are not blank, as they come, until the process ends, makes no
    /// progress for `timeout`, or has printed `most_bytes`.
    pub fn read_output(
        &mut self,
        timeout: Duration,
        max_bytes: usize,
        watcher: &dyn Watcher,
        mut on_lines: impl FnMut(Vec<String>) -> OutputProgress,
    ) -> Result<StopReason, Error> {
        let (mut waited, mut last_poll) = (Duration::ZERO, Instant::now());
        let (mut printed, mut status) = (0, None);
        loop {
            let chunk = self.chunks.recv_timeout(POLL_INTERVAL);
            let mut lines = Vec::new();
            match &chunk {
                Ok(Chunk::Stdout(bytes)) => {
                    printed += bytes.len();
                    lines = self.finish_lines(bytes);
                }
                Ok(Chunk::Stderr(bytes)) if self.stderr.len() < max_bytes => {
                    self.stderr.extend(bytes)
                }
                Ok(Chunk::Stderr(_)) | Err(_) => {}
            }
            waited += std::mem::replace(&mut last_poll, Instant::now()).elapsed().min(MAX_POLL_GAP);
            match on_lines(lines) {
                OutputProgress::Stalled => {}
                OutputProgress::Advanced => waited = Duration::ZERO,
                OutputProgress::Done => return Ok(StopReason::Done),
            }
            if status.is_none() {
                status = self.tree.try_wait().map_err(Error::Start)?;
            }
            let pipes_closed = matches!(chunk, Err(RecvTimeoutError::Disconnected));
            match status {
                _ if watcher.is_interrupted() => return Err(Error::Interrupted),
                _ if printed > max_bytes => return Ok(StopReason::Flooded),
                Some(status) if pipes_closed => return Ok(StopReason::Exited(status)),
                _ if waited > timeout => {
                    return Ok(status.map_or(StopReason::Hung, StopReason::Exited));
                }
                None if pipes_closed => thread::sleep(Duration::from_micros(200)),
                _ => {}
            }
        }
    }

    pub fn unfinished_line(&mut self) -> Option<String> {
        self.finish_lines(b"\n").pop()
    }

    pub fn take_stderr(&mut self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.stderr)).into_owned()
    }

    fn finish_lines(&mut self, bytes: &[u8]) -> Vec<String> {
        let Some(end) = bytes.iter().rposition(|&byte| byte == b'\n') else {
            self.unfinished.extend(bytes);
            return Vec::new();
        };
        self.unfinished.extend(&bytes[..end]);
        let whole = std::mem::replace(&mut self.unfinished, bytes[end + 1..].to_vec());
        let text = String::from_utf8_lossy(&whole);
        let lines = text.lines().map(|line| line.trim_start_matches('\u{FEFF}').trim_end());
        lines.filter(|line| !line.is_empty()).map(String::from).collect()
    }
}

impl StopReason {
    pub fn is_success(self) -> bool {
        matches!(self, StopReason::Exited(status) if status.success())
    }

    /// Whether it got `SIGKILL` or `SIGTERM`. A shell that wraps it adds 128 to their numbers.
    pub fn is_kill_signal(self) -> bool {
        let StopReason::Exited(status) = self else { return false };
        let signal = status.code().map(|code| code.wrapping_sub(128));
        #[cfg(unix)]
        let signal = signal.or(std::os::unix::process::ExitStatusExt::signal(&status));
        matches!(signal, Some(9 | 15))
    }
}

/// Sends what `pipe` yields until either end closes. The thread is never joined, since a process
/// that left the group could keep it waiting.
fn forward(
    mut pipe: io::PipeReader,
    wrap: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let pump = move || {
        let mut buffer = [0; 16 << 10];
        for nth in 0_u64.. {
            let Ok(length @ 1..) = pipe.read(&mut buffer) else { break };
            if sender.send(wrap(buffer[..length].to_vec())).is_err() {
                break;
            }
            // To be woken for each short line of a long run would take longer than all else.
            if nth > 8 && length < 4096 {
                thread::sleep(Duration::from_micros(500));
            }
        }
    };
    thread::Builder::new().spawn(pump).map(drop)
}
