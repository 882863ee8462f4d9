//! Draws a progress bar on standard error, if that is a terminal, and handles Ctrl-C.
//!
//! `indicatif` is not used because it links the system's maths library, which slows the start of
//! every command.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use conabe_compare::Watcher;
use signal_hook::consts::{SIGINT, SIGTERM};

const BAR_WIDTH: usize = 30;
const LINE_WIDTH: usize = 60;

/// How long to wait before drawing again, and before the first time.
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

pub struct Progress {
    is_interrupted: Arc<AtomicBool>,
    state: Mutex<State>,
}

struct State {
    stage: ProgressStage,
    /// How many programs or submissions are done in this stage.
    done: usize,
    drawn_at: Instant,
}

#[derive(Clone, Copy)]
enum ProgressStage {
    /// The total number of programs is not known in advance.
    Testing,
    Programs(usize),
    Shrinking,
    Submissions(usize),
}

impl Progress {
    pub fn start() -> Self {
        let is_interrupted = Arc::default();
        for signal in [SIGINT, SIGTERM].into_iter().chain(hang_up()) {
            // Without a handler the run still works, but cannot clean up after a signal.
            let _ = signal_hook::flag::register(signal, Arc::clone(&is_interrupted));
        }
        let state = State { stage: ProgressStage::Testing, done: 0, drawn_at: Instant::now() };
        Self { is_interrupted, state: Mutex::new(state) }
    }

    pub fn expect(&self, programs: usize) {
        self.update(|state| (state.stage, state.done) = (ProgressStage::Programs(programs), 0));
    }

    pub fn expect_submissions(&self, count: usize) {
        self.update(|state| (state.stage, state.done) = (ProgressStage::Submissions(count), 0));
    }

    /// Records that one more submission has been graded.
    pub fn marked(&self) {
        self.update(|state| state.done += 1);
    }

    /// Clears the line, and keeps it clear long enough for something else to be written.
    pub fn clear(&self) {
        if let Ok(mut state) = self.state.lock() {
            state.drawn_at = Instant::now();
            draw("");
        }
    }

    fn update(&self, change: impl FnOnce(&mut State)) {
        let Ok(mut state) = self.state.lock() else { return };
        change(&mut state);
        if state.drawn_at.elapsed() >= REDRAW_INTERVAL {
            state.drawn_at = Instant::now();
            draw(&state.line());
        }
    }
}

impl State {
    fn line(&self) -> String {
        let done = self.done;
        match self.stage {
            ProgressStage::Testing if done == 0 => "loading".to_owned(),
            ProgressStage::Testing => format!("testing: {done} programs tried"),
            ProgressStage::Shrinking => format!("shrinking: {done} smaller programs tried"),
            ProgressStage::Programs(all) | ProgressStage::Submissions(all) => {
                let all = all.max(done).max(1);
                format!("{:░<BAR_WIDTH$} {done}/{all}", "█".repeat(BAR_WIDTH * done / all))
            }
        }
    }
}

/// Returns `SIGHUP`, unless the process was started to survive a closed terminal, as by `nohup`.
#[cfg(unix)]
fn hang_up() -> Option<i32> {
    use signal_hook::consts::SIGHUP;
    let ignored_on_linux = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        Some(u64::from_str_radix(mask.trim(), 16).ok()? & (1 << (SIGHUP - 1)) != 0)
    };
    // Without `/proc`, the only sign of `nohup` is that standard error is not a terminal.
    (!ignored_on_linux().unwrap_or_else(|| !io::stderr().is_terminal())).then_some(SIGHUP)
}

#[cfg(not(unix))]
fn hang_up() -> Option<i32> {
    None
}

impl Watcher for Progress {
    fn answered(&self, programs: usize) {
        self.update(|state| {
            if !matches!(state.stage, ProgressStage::Submissions(_)) {
                state.done += programs;
            }
        });
    }

    fn shrinking(&self) {
        self.update(|state| {
            if let ProgressStage::Programs(_) = state.stage {
                (state.stage, state.done) = (ProgressStage::Shrinking, 0);
            }
        });
    }

    // This is polled while a process is silent, so it is also a good time to redraw.
    fn is_interrupted(&self) -> bool {
        self.update(|_| {});
        self.is_interrupted.load(Relaxed)
    }
}

fn draw(line: &str) {
    if io::stderr().is_terminal() {
        // A failure to draw the bar is harmless.
        let _ = io::stderr().write_all(format!("\r{line:LINE_WIDTH$}\r").as_bytes());
    }
}
