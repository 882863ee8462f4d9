//! A progress bar on standard error, if that is a terminal; and an ear for Ctrl-C.
//!
//! indicatif would link the system's maths library, and loading that slows every run's start.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use conabe_compare::Watcher;

const BAR: usize = 30;
const LINE: usize = 60;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub struct Progress {
    cases: usize,
    answered: AtomicUsize,
    is_shrinking: AtomicBool,
}

impl Progress {
    pub fn start(cases: usize) -> Self {
        // Without a handler the comparison still works; it only cannot tidy up after Ctrl-C.
        let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Relaxed));
        let progress = Self { cases, answered: 0.into(), is_shrinking: false.into() };
        progress.answered(0);
        progress
    }

    pub fn clear(self) {
        draw("");
    }
}

impl Watcher for Progress {
    fn answered(&self, cases: usize) {
        let done = self.answered.fetch_add(cases, Relaxed) + cases;
        if self.is_shrinking.load(Relaxed) {
            draw(&format!("shrinking: {done} smaller programs tried"));
        } else {
            draw(&format!("{:░<BAR$} {done}/{}", "█".repeat(BAR * done / self.cases), self.cases));
        }
    }

    fn shrinking(&self) {
        self.is_shrinking.store(true, Relaxed);
        self.answered.store(0, Relaxed);
    }

    fn is_interrupted(&self) -> bool {
        INTERRUPTED.load(Relaxed)
    }
}

fn draw(line: &str) {
    if io::stderr().is_terminal() {
        // Progress that cannot be shown is no loss.
        let _ = io::stderr().write_all(format!("\r{line:LINE$}\r").as_bytes());
    }
}
