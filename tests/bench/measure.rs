//! Times a whole process, and finds its peak memory.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A command is run again and again for this long, and at least once.
const PATIENCE: Duration = Duration::from_millis(1500);
/// A command that takes longer than this many seconds is given up on.
const CUTOFF: &str = "20";

pub struct Measure {
    /// Of the fastest run, which is the one least disturbed.
    pub seconds: f64,
    pub peak_bytes: f64,
    pub output: String,
}

/// `None` if the command passes the cutoff.
pub fn measure(words: &[&str]) -> Option<Measure> {
    let started = Instant::now();
    let watched = Command::new("timeout").args([CUTOFF, "time", "-f", "%M"]).args(words).output();
    let watched = watched.expect("GNU `timeout` and `time` are installed");
    let mut fastest = started.elapsed();
    if watched.status.code() == Some(124) {
        return None;
    }
    assert!(matches!(watched.status.code(), Some(0 | 1)), "{words:?} failed: {watched:?}");
    let kilobytes = String::from_utf8_lossy(&watched.stderr)
        .lines()
        .last()
        .and_then(|it| it.parse::<f64>().ok());

    while started.elapsed() < PATIENCE {
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        command.status().expect("it started before");
        fastest = fastest.min(start.elapsed());
    }
    Some(Measure {
        seconds: fastest.as_secs_f64(),
        peak_bytes: kilobytes.expect("`time` ends with the peak memory") * 1024.0,
        output: String::from_utf8_lossy(&watched.stdout).into_owned(),
    })
}
