//! A progress bar on standard error, if that is a terminal; and an ear for Ctrl-C.
//!
//! indicatif would link the system's maths library, and loading that slows every run's start.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use conabe_compare::Watcher;
use signal_hook::consts::{SIGINT, SIGTERM};

const BAR: usize = 30;
const LINE: usize = 60;

#[derive(Default)]
pub struct Progress {
    is_interrupted: Arc<AtomicBool>,
    cases: AtomicUsize,
    answered: AtomicUsize,
    is_shrinking: AtomicBool,
}

impl Progress {
    pub fn start() -> Self {
        let progress = Self::default();
        for signal in [SIGINT, SIGTERM].into_iter().chain(hang_up()) {
            // Without a handler the comparison still works; it only cannot tidy up afterwards.
            let _ = signal_hook::flag::register(signal, Arc::clone(&progress.is_interrupted));
        }
        progress
    }

    pub fn expect(&self, cases: usize) {
        self.cases.store(cases, Relaxed);
        self.answered(0);
    }

    pub fn clear(&self) {
        draw("");
    }
}

/// The signal of a closed terminal, unless we were started to outlive that, as by `nohup`.
#[cfg(unix)]
fn hang_up() -> Option<i32> {
    use signal_hook::consts::SIGHUP;
    let ignored_on_linux = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        Some(u64::from_str_radix(mask.trim(), 16).ok()? & (1 << (SIGHUP - 1)) != 0)
    };
    // Elsewhere the sign of `nohup` is that it takes the output off the terminal.
    (!ignored_on_linux().unwrap_or_else(|| !io::stderr().is_terminal())).then_some(SIGHUP)
}

#[cfg(not(unix))]
fn hang_up() -> Option<i32> {
    None
}

impl Watcher for Progress {
    fn answered(&self, cases: usize) {
        let done = self.answered.fetch_add(cases, Relaxed) + cases;
        if self.is_shrinking.load(Relaxed) {
            draw(&format!("shrinking: {done} smaller programs tried"));
        } else {
            let cases = self.cases.load(Relaxed).max(done).max(1);
            draw(&format!("{:░<BAR$} {done}/{cases}", "█".repeat(BAR * done / cases)));
        }
    }

    fn shrinking(&self) {
        self.is_shrinking.store(true, Relaxed);
        self.answered.store(0, Relaxed);
    }

    fn is_interrupted(&self) -> bool {
        self.is_interrupted.load(Relaxed)
    }
}

fn draw(line: &str) {
    if io::stderr().is_terminal() {
        // Progress that cannot be shown is no loss.
        let _ = io::stderr().write_all(format!("\r{line:LINE$}\r").as_bytes());
    }
}
