//! Runs one process under a time and an output limit, and leaves none of its group behind.

use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::Watcher;

/// How much standard error is kept, in bytes.
const STDERR_KEPT: usize = 4 << 10;
/// How often a silent process, and the user, are looked at.
const POLL: Duration = Duration::from_millis(10);

pub struct Allowance {
    /// The time for each of the first `lines` lines of output, and then for exiting.
    pub timeout: Duration,
    pub lines: usize,
    pub bytes: usize,
}

pub struct Run {
    pub stdout: String,
    pub stderr: String,
    pub ending: Ending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Exited(ExitStatus),
    Hung,
    Flooded,
    Interrupted,
}

enum Chunk {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
}

pub fn run(mut command: Command, allowance: &Allowance, watcher: &dyn Watcher) -> io::Result<Run> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut group = Group(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?);
    let (sender, chunks) = mpsc::sync_channel(16);
    forward(group.0.stdout.take(), Chunk::Stdout, sender.clone())?;
    forward(group.0.stderr.take(), Chunk::Stderr, sender)?;

    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let (mut lines, mut since, mut status) = (0, Instant::now(), None);
    let ending = loop {
        let chunk = chunks.recv_timeout(POLL);
        match &chunk {
            Ok(Chunk::Stdout(bytes)) => {
                let new_lines = bytes.iter().filter(|&&byte| byte == b'\n').count();
                if new_lines > 0 && lines < allowance.lines {
                    since = Instant::now();
                }
                lines += new_lines;
                stdout.extend(bytes);
            }
            Ok(Chunk::Stderr(bytes)) => {
                stderr.extend(bytes.iter().take(STDERR_KEPT - stderr.len()))
            }
            Err(_) => {}
        }
        if status.is_none() {
            status = group.0.try_wait()?;
            // What it left running would keep the pipes open.
            status.inspect(|_| group.kill());
        }
        let pipes_closed = matches!(chunk, Err(RecvTimeoutError::Disconnected));
        match status {
            _ if watcher.is_interrupted() => break Ending::Interrupted,
            _ if stdout.len() > allowance.bytes => break Ending::Flooded,
            Some(status) if pipes_closed => break Ending::Exited(status),
            _ if since.elapsed() > allowance.timeout => {
                break status.map_or(Ending::Hung, Ending::Exited);
            }
            None if pipes_closed => thread::sleep(Duration::from_micros(200)),
            _ => {}
        }
    };
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ok(Run { stdout: text(&stdout), stderr: text(&stderr), ending })
}

/// Sends what `pipe` yields until either end closes. The thread is never joined, since a process
/// that left the group could keep it waiting.
fn forward(
    pipe: Option<impl Read + Send + 'static>,
    wrap: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let Some(mut pipe) = pipe else { return Ok(()) };
    let pump = move || {
        let mut buffer = [0; 16 << 10];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send(wrap(buffer[..length].to_vec())).is_ok()
        {}
    };
    thread::Builder::new().spawn(pump).map(drop)
}

/// A child that leads a process group, all of which ends when this is dropped.
struct Group(Child);

impl Group {
    // Failing to kill means that nothing is left to kill.
    fn kill(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
        let _ = self.0.wait();
    }
}
