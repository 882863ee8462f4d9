//! Reads a child process's output, with limits on time and size.

use std::io::{self, Read};
use std::process::{Command, ExitStatus};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::harness::error::Error;
use crate::harness::process_tree::ProcessTree;
use crate::harness::under_test::Watcher;

/// How often a silent process is polled, and the watcher asked whether to stop.
const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// A longer gap between two polls means that Conabe was suspended. The excess does not count
/// against the process.
const MAX_POLL_GAP: Duration = Duration::from_millis(100);

/// A running child process. Dropping this kills the process and its descendants.
pub struct Process {
    tree: ProcessTree,
    chunks: Receiver<Chunk>,
    /// The output since the last line end.
    unfinished: Vec<u8>,
    stderr: Vec<u8>,
}

/// Whether standard error is captured separately.
#[derive(Clone, Copy)]
pub enum StderrMode {
    Separate,
    /// Standard error is interleaved with standard output, in the order written.
    Merged,
}

/// A caller's assessment of the latest lines of output.
pub enum OutputAssessment {
    Stalled,
    /// The process made progress, so its timeout restarts.
    Advanced,
    /// The caller has all the output that it was waiting for.
    Done,
}

/// The reason why [`Process::read_output`] returned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StopReason {
    Exited(ExitStatus),
    Hung,
    Flooded,
    /// The process is still running, and the caller has all the output that it was waiting for.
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

    /// Passes nonblank lines to `on_lines` as they arrive. Stops when the process exits, makes no
    /// progress for `timeout`, or prints more than `max_bytes`.
    pub fn read_output(
        &mut self,
        timeout: Duration,
        max_bytes: usize,
        watcher: &dyn Watcher,
        mut on_lines: impl FnMut(Vec<String>) -> OutputAssessment,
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
                OutputAssessment::Stalled => {}
                OutputAssessment::Advanced => waited = Duration::ZERO,
                OutputAssessment::Done => return Ok(StopReason::Done),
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

    /// Returns whether the process was ended from outside, or by a limit of the machine.
    ///
    /// A wrapper shell reports a signal as its number plus 128, and so does the Racket driver.
    /// Windows has no signals, so there a killed process looks like a crash.
    pub fn is_killed(self) -> bool {
        /// `SIGHUP`, `SIGINT`, `SIGKILL` and `SIGTERM`.
        const SENT: [i32; 4] = [1, 2, 9, 15];
        /// `SIGABRT`, which Racket raises if it is refused memory, `SIGXCPU` and `SIGXFSZ`.
        const LIMITS: [i32; 3] = [6, 24, 25];
        /// GHC's exit code if it is refused memory. Its own limit on the heap throws instead.
        const GHC_OUT_OF_MEMORY: i32 = 251;

        let StopReason::Exited(status) = self else { return false };
        let signal = status.code().map(|code| code.wrapping_sub(128));
        #[cfg(unix)]
        let signal = signal.or(std::os::unix::process::ExitStatusExt::signal(&status));
        signal.is_some_and(|it| SENT.contains(&it) || LIMITS.contains(&it))
            || status.code() == Some(GHC_OUT_OF_MEMORY)
    }
}

/// Starts a thread that forwards `pipe` to `sender` until either closes. The thread is never
/// joined, because a process that left the process group could keep the pipe open.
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
            // Let short lines accumulate. Waking the reader for each one would dominate a long run.
            if nth > 8 && length < 4096 {
                thread::sleep(Duration::from_micros(500));
            }
        }
    };
    thread::Builder::new().spawn(pump).map(drop)
}
