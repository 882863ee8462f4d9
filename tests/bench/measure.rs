//! Measures the running time and the peak memory of whole processes.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, iter, thread};

/// The number of rounds. Commands take turns, so that a slow period affects all of them alike.
const ROUNDS: usize = 10;
/// In each turn, a command is run repeatedly for this long, and at least once.
const TURN_DURATION: Duration = Duration::from_millis(100);
/// A command that is slower than this takes a turn only in every fifth round.
const SLOW_SECONDS: f64 = 3.0;
/// A command that takes longer than this is not measured.
const TIMEOUT_SECONDS: &str = "20";

pub struct Measurement {
    /// The time of the fastest run, which is the one least disturbed by other work.
    pub seconds: f64,
    pub peak_bytes: f64,
    pub output: String,
}

/// Measures each command. The result is `None` for a command that times out.
pub fn measure<const N: usize>(commands: [Vec<String>; N]) -> [Option<Measurement>; N] {
    let mut measurements = commands.each_ref().map(|words| first_run(words));
    for round in 0..ROUNDS {
        for (words, measurement) in commands.iter().zip(&mut measurements) {
            let has_turn = |it: &&mut Measurement| it.seconds < SLOW_SECONDS || round % 5 == 4;
            let Some(measurement) = measurement.as_mut().filter(has_turn) else { continue };
            let turn = Instant::now();
            while turn.elapsed() < TURN_DURATION {
                measurement.seconds = measurement.seconds.min(time(words));
            }
        }
    }
    measurements
}

fn time(words: &[String]) -> f64 {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    command.status().expect("it started before");
    start.elapsed().as_secs_f64()
}

/// Runs a command once to record its output and peak memory. Returns `None` if it times out.
fn first_run(words: &[String]) -> Option<Measurement> {
    let start = Instant::now();
    let run =
        Command::new("timeout").args([TIMEOUT_SECONDS, "time", "-f", "%M"]).args(words).output();
    let run = run.expect("GNU `timeout` and `time` are installed");
    if run.status.code() == Some(124) {
        return None;
    }
    assert!(matches!(run.status.code(), Some(0 | 1)), "{words:?} failed: {run:?}");
    let stderr = String::from_utf8_lossy(&run.stderr);
    let kilobytes = stderr.lines().last().and_then(|line| line.parse::<f64>().ok());
    Some(Measurement {
        seconds: start.elapsed().as_secs_f64(),
        peak_bytes: kilobytes.expect("`time` ends with the peak memory") * 1024.0,
        output: String::from_utf8_lossy(&run.stdout).into_owned(),
    })
}

/// Measures a single run of a slow command.
///
/// The memory is read from `/proc` and is that of the process alone, whereas `time` would report
/// that of its largest child.
pub fn measure_once(words: &[String]) -> Measurement {
    let start = Instant::now();
    let child = Command::new(&words[0]).args(&words[1..]).stdout(Stdio::piped()).spawn();
    let child = child.expect("it starts");
    let status = format!("/proc/{}/status", child.id());
    let peak_so_far = move || {
        let status = fs::read_to_string(&status).ok()?;
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
        thread::sleep(TURN_DURATION);
        line.trim_end_matches("kB").trim().parse::<f64>().ok()
    };
    let watcher = thread::spawn(|| iter::from_fn(peak_so_far).last());
    let output = child.wait_with_output().expect("it ends");
    Measurement {
        seconds: start.elapsed().as_secs_f64(),
        peak_bytes: watcher.join().ok().flatten().expect("Linux shows its memory") * 1024.0,
        output: String::from_utf8_lossy(&output.stdout).into_owned(),
    }
}
