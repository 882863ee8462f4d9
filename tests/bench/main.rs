//! The benchmark: `cargo bench --bench speed`. See `docs/performance.md`.

mod measure;
mod workloads;

use std::fs;
use std::process::Command;

use measure::{Measure, measure};
use workloads::Workload;

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/bench");
const SCRATCH: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/bench");
const CON: &str = env!("CARGO_BIN_EXE_con");
const ABE: &str = env!("CARGO_BIN_EXE_abe");

fn main() {
    fs::create_dir_all(SCRATCH).expect("the scratch folder can be made");
    let large = workloads::balanced("balanced", 3_500_000);
    let good = workloads::good_lines("good lines", 100_000);
    let failing = workloads::failing_lines();
    let (tiny, chain) = (workloads::tiny(), workloads::chain("chain", 1_000_000));
    against_others(&[
        &tiny,
        &large,
        &chain,
        &workloads::nest(),
        &good,
        &failing,
        &workloads::huge_integers(),
    ]);
    start_up(&tiny);
    line_by_line(
        &large,
        &[&good, &failing, &workloads::good_lines("ten times the good lines", 1_000_000)],
    );
    other_commands(&large, &workloads::balanced("small balanced", 350_000));
}

fn against_others(workloads: &[&Workload]) {
    let [scheme, racket, haskell] = build_others();
    println!("| workload | Chez ÷ `con` | Racket ÷ `con` | Parsec ÷ `abe` |\n|---|---|---|---|");
    for workload in workloads {
        let [con_file, abe_file] = files(workload);
        let [con, abe] = ours("run", workload);
        assert!(answers(&con).eq(answers(&abe)), "con and abe differ on {}", workload.name);
        let cell = |ours: &Measure, words: &[&str]| {
            measure(words).map_or("cut off".to_owned(), |other| {
                assert!(
                    answers(ours).eq(answers(&other)),
                    "{} differs on {}",
                    words[0],
                    workload.name
                );
                ratios(&other, ours)
            })
        };
        let chez =
            cell(&con, &["chezscheme", "--optimize-level", "2", "--script", &scheme, &con_file]);
        let racket = cell(&con, &["racket", &racket, &con_file]);
        println!(
            "| {} | {chez} | {racket} | {} |",
            workload.name,
            cell(&abe, &[&haskell, &abe_file])
        );
    }
}

fn start_up(tiny: &Workload) {
    let ([con, abe], nothing) = (ours("run", tiny), finished(&["/bin/true"]));
    println!("\n| measure | `con` | `abe` |\n|---|---|---|");
    row("tiny: time ÷ `true`", [con, abe].map(|it| it.seconds / nothing.seconds));
}

fn line_by_line(large: &Workload, streams: &[&Workload]) {
    let (whole, sizes) = (ours("run", large), bytes(large));
    let counted = files(large).map(|file| finished(&["wc", "-w", &file]));
    row("balanced: megabytes", sizes.map(|size| size / 1e6));
    row("balanced: time ÷ `wc -w`", [0, 1].map(|i| whole[i].seconds / counted[i].seconds));
    row("balanced: memory ÷ file", [0, 1].map(|i| whole[i].peak_bytes / sizes[i]));
    let measures: Vec<[Measure; 2]> = streams.iter().map(|stream| ours("run", stream)).collect();
    for (stream, lines) in streams.iter().zip(&measures) {
        let for_each_byte =
            |i: usize| (lines[i].seconds / bytes(stream)[i]) / (whole[i].seconds / sizes[i]);
        row(&format!("{}: time a byte ÷ balanced", stream.name), [0, 1].map(for_each_byte));
    }
    let growth = |i: usize| measures[measures.len() - 1][i].peak_bytes / measures[0][i].peak_bytes;
    row("ten times the good lines: memory ÷ good lines", [0, 1].map(growth));
}

fn other_commands(large: &Workload, small: &Workload) {
    println!(
        "\n| command | time ÷ `con run` | time ÷ `abe run` | `con`, 10 × input | `abe`, 10 × input |"
    );
    println!("|---|---|---|---|---|");
    let run = ours("run", large);
    for command in ["run", "check", "translate", "fmt", "ast", "stats"] {
        let (on_large, on_small) = (ours(command, large), ours(command, small));
        let [con, abe] = [0, 1].map(|i| on_large[i].seconds / run[i].seconds);
        let [con_growth, abe_growth] = [0, 1].map(|i| ratios(&on_large[i], &on_small[i]));
        println!("| `{command}` | {con:.1} | {abe:.1} | {con_growth} | {abe_growth} |");
    }
}

/// The files that run the interpreters for Chez Scheme, Racket and GHC, compiled where that helps.
fn build_others() -> [String; 3] {
    let (racket, haskell) = (format!("{SCRATCH}/interpreter.rkt"), format!("{SCRATCH}/parsec"));
    let source = format!("{HERE}/Interpreter.hs");
    fs::copy(format!("{HERE}/interpreter.rkt"), &racket).expect("the scratch folder is writable");
    let ghc = [
        "ghc",
        "-v0",
        "-O2",
        "-main-is",
        "Interpreter",
        "-outputdir",
        SCRATCH,
        "-o",
        &haskell,
        &source,
    ];
    for words in [&["raco", "make", &racket][..], &ghc] {
        let status = Command::new(words[0]).args(&words[1..]).status();
        assert!(status.is_ok_and(|status| status.success()), "`{}` is missing or failed", words[0]);
    }
    [format!("{HERE}/interpreter.ss"), racket, haskell]
}

fn ours(command: &str, workload: &Workload) -> [Measure; 2] {
    let [con, abe] = files(workload);
    [(CON, con), (ABE, abe)]
        .map(|(binary, file)| finished(&[&[binary, command, &file], workload.flags].concat()))
}

fn finished(words: &[&str]) -> Measure {
    measure(words).expect("it finishes before the cutoff")
}

fn files(workload: &Workload) -> [String; 2] {
    [("rkt", &workload.con), ("abe", &workload.abe)].map(|(extension, text)| {
        let path = format!("{SCRATCH}/{}.{extension}", workload.name.replace(' ', "-"));
        fs::write(&path, text).expect("the scratch folder is writable");
        path
    })
}

fn bytes(workload: &Workload) -> [f64; 2] {
    [workload.con.len() as f64, workload.abe.len() as f64]
}

/// The output, less the wording of errors. Every workload's value is an integer.
fn answers(measure: &Measure) -> impl Iterator<Item = &str> {
    assert!(!measure.output.is_empty(), "there is no answer");
    measure.output.lines().map(|line| if line.starts_with("error") { "error" } else { line })
}

/// Time, and memory in parentheses.
fn ratios(above: &Measure, below: &Measure) -> String {
    format!("{:.1} ({:.1})", above.seconds / below.seconds, above.peak_bytes / below.peak_bytes)
}

fn row(name: &str, [con, abe]: [f64; 2]) {
    println!("| {name} | {con:.1} | {abe:.1} |");
}
