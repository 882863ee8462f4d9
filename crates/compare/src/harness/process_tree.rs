//! A child process and all its descendants, which are killed together.
//!
//! Windows uses a job object, and Unix a process group. A process that leaves the group, as by
//! `setsid`, is found only on Linux, by a marker in its environment. It is missed if it clears its
//! environment. It is also missed under `--user` in Docker, where root cannot read another user's
//! environment unless the container has `--cap-add SYS_PTRACE`.

use std::io;
use std::process::{Command, ExitStatus};

#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process, kill_process_group};

#[cfg(unix)]
use crate::harness::watchdog::Watchdog;

/// A process and its descendants. Dropping this kills them all, and so does the end of Conabe.
pub struct ProcessTree {
    #[cfg(not(windows))]
    leader: std::process::Child,
    /// Every process in the tree inherits this entry in its environment.
    #[cfg(unix)]
    env_marker: String,
    #[cfg(unix)]
    _watchdog: Option<Watchdog>,
    #[cfg(windows)]
    leader: Box<dyn process_wrap::std::ChildWrapper>,
    has_ended: bool,
}

impl ProcessTree {
    /// Returns the leader's status if it has exited. Its descendants are then killed, so that their
    /// pipes close.
    pub fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        // The job object's own `try_wait` would wait for the descendants too.
        #[cfg(windows)]
        let status = self.leader.inner_mut().try_wait()?;
        #[cfg(not(windows))]
        let status = self.leader.try_wait()?;
        if status.is_some() {
            self.end();
        }
        Ok(status)
    }

    fn end(&mut self) {
        if !std::mem::replace(&mut self.has_ended, true) {
            self.kill();
            let _ = self.leader.wait();
        }
    }
}

impl Drop for ProcessTree {
    fn drop(&mut self) {
        self.end();
    }
}

// Errors from `kill` are ignored: they mean that the process is already gone.
#[cfg(unix)]
impl ProcessTree {
    pub fn start(mut command: Command) -> io::Result<Self> {
        use std::hash::{BuildHasher, RandomState};
        use std::os::unix::process::CommandExt;

        let name = format!("CONABE_{:016X}", RandomState::new().hash_one(()));
        let leader = command.process_group(0).env(&name, "1").spawn()?;
        let _watchdog = Watchdog::for_group(&leader);
        Ok(Self { leader, _watchdog, env_marker: name + "=1", has_ended: false })
    }

    fn kill(&mut self) {
        let _ = kill_process_group(Pid::from_child(&self.leader), Signal::KILL);
        // The leader may have left its own process group.
        let _ = self.leader.kill();
        for escaped in self.escaped_processes() {
            let _ = kill_process(escaped, Signal::KILL);
        }
    }

    /// Finds the descendants that have left the process group, which takes Linux's `/proc`.
    fn escaped_processes(&self) -> Vec<Pid> {
        let has_marker = |id: &u32| {
            let environment = std::fs::read(format!("/proc/{id}/environ")).unwrap_or_default();
            environment.split(|&byte| byte == 0).any(|entry| entry == self.env_marker.as_bytes())
        };
        let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
        let ids = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        let younger = ids.filter(|&id| id > self.leader.id());
        younger.filter(has_marker).filter_map(|id| Pid::from_raw(id.cast_signed())).collect()
    }
}

#[cfg(windows)]
impl ProcessTree {
    pub fn start(command: Command) -> io::Result<Self> {
        use process_wrap::std::{CommandWrap, JobObject, KillOnDrop};

        // With `KillOnDrop`, Windows ends the job when its handle closes, even if Conabe is killed.
        let leader = CommandWrap::from(command).wrap(KillOnDrop).wrap(JobObject).spawn()?;
        Ok(Self { leader, has_ended: false })
    }

    fn kill(&mut self) {
        let _ = self.leader.start_kill();
    }
}

// The web page uses this crate's generator, and a browser has no processes.
#[cfg(not(any(unix, windows)))]
impl ProcessTree {
    pub fn start(mut command: Command) -> io::Result<Self> {
        Ok(Self { leader: command.spawn()?, has_ended: false })
    }

    fn kill(&mut self) {
        let _ = self.leader.kill();
    }
}
