//! The benchmark: `cargo bench --bench speed`. See `docs/performance.md`.

mod homework;
mod measure;
mod workloads;

use std::fs;
use std::process::Command;

use measure::{Measurement, measure};
use workloads::Workload;

const BENCH_DIR: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/bench");
const SCRATCH: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/bench");
const BINARIES: [&str; 2] = [env!("CARGO_BIN_EXE_con"), env!("CARGO_BIN_EXE_abe")];
/// Con's index in [`BINARIES`] and in [`Workload::texts`]. [`ABE`] is the other index.
const CON: usize = 0;
const ABE: usize = 1;

fn main() {
    fs::create_dir_all(SCRATCH).expect("the scratch folder can be made");
    let large = workloads::balanced("balanced", 3_500_000);
    let (tiny, chain) = (workloads::tiny(), workloads::chain());
    let (good, failing) =
        (workloads::good_lines("good lines", 100_000), workloads::failing_lines());
    let (nest, huge) = (workloads::nest(), workloads::huge_integers());
    compare_with_other_interpreters(&[&tiny, &large, &chain, &nest, &good, &failing, &huge]);
    compare_with_baselines(
        &tiny,
        &large,
        [&good, &failing, &workloads::good_lines("more lines", 1_000_000)],
    );
    other_commands(&large, &workloads::balanced("small balanced", 350_000));
    growth_of_hard_shapes();
    homework::compare_against_loading();
    homework::test_against_loading();
    homework::a_class();
}

/// Prints each other interpreter's time and memory as a ratio to Conabe's.
fn compare_with_other_interpreters(workloads: &[&Workload]) {
    let [scheme, racket, haskell] = build_other_interpreters();
    println!("| workload | Chez ÷ `con` | Racket ÷ `con` | Parsec ÷ `abe` |\n|---|---|---|---|");
    for workload in workloads {
        let [con, abe, chez, racket, parsec] = measure([
            conabe(CON, "run", workload),
            conabe(ABE, "run", workload),
            words(&[
                "chezscheme",
                "--optimize-level",
                "2",
                "--script",
                &scheme,
                &write_workload(CON, workload),
            ]),
            words(&["racket", &racket, &write_workload(CON, workload)]),
            words(&[&haskell, &write_workload(ABE, workload)]),
        ]);
        let [con, abe] = [con, abe].map(expect_finished);
        for other in [&chez, &racket, &parsec].into_iter().flatten().chain([&abe]) {
            assert!(answers(&con).eq(answers(other)), "the answers to {} differ", workload.name);
        }
        let cells = [(chez, &con), (racket, &con), (parsec, &abe)].map(|(other, conabe)| {
            other.map_or("cut off".to_owned(), |other| ratios(&other, conabe))
        });
        println!("| {} | {} |", workload.name, cells.join(" | "));
    }
}

/// Prints Conabe's costs as ratios to `true`, to `wc -w` and to its own runs on other workloads.
fn compare_with_baselines(
    tiny: &Workload,
    large: &Workload,
    [good, failing, more]: [&Workload; 3],
) {
    let [con, abe] = [CON, ABE].map(|syntax| {
        let size = |workload: &Workload| workload.texts[syntax].len() as f64;
        let run = |workload| conabe(syntax, "run", workload);
        let [start, nothing] = measure([run(tiny), words(&["/bin/true"])]).map(expect_finished);
        let count = words(&["wc", "-w", &write_workload(syntax, large)]);
        let [on_large, counted, on_good, on_failing, on_more] =
            measure([run(large), count, run(good), run(failing), run(more)]).map(expect_finished);
        let for_each_byte = |lines: &Measurement, workload| {
            (lines.seconds / size(workload)) / (on_large.seconds / size(large))
        };
        [
            ("tiny: time ÷ `true`", start.seconds / nothing.seconds),
            ("balanced: file size in megabytes", size(large) / 1e6),
            ("balanced: time ÷ `wc -w`", on_large.seconds / counted.seconds),
            ("balanced: memory ÷ file", on_large.peak_bytes / size(large)),
            ("good lines: time per byte ÷ balanced", for_each_byte(&on_good, good)),
            ("failing lines: time per byte ÷ balanced", for_each_byte(&on_failing, failing)),
            ("10 × good lines: time ÷ good lines", on_more.seconds / on_good.seconds),
            ("10 × good lines: memory ÷ good lines", on_more.peak_bytes / on_good.peak_bytes),
        ]
    });
    println!("\n| measure | `con` | `abe` |\n|---|---|---|");
    for ((name, con), (_, abe)) in con.into_iter().zip(abe) {
        println!("| {name} | {con:.1} | {abe:.1} |");
    }
}

/// Prints each command's time as a ratio to `run`, and its growth with ten times the input.
fn other_commands(large: &Workload, small: &Workload) {
    println!(
        "\n| command | time ÷ `con run` | time ÷ `abe run` | `con`, 10 × input | `abe`, 10 × input |"
    );
    println!("|---|---|---|---|---|");
    for command in ["run", "check", "translate", "fmt", "ast", "stats"] {
        let [(con, con_growth), (abe, abe_growth)] = [CON, ABE].map(|syntax| {
            let commands = [
                conabe(syntax, "run", large),
                conabe(syntax, command, large),
                conabe(syntax, command, small),
            ];
            let [run, on_large, on_small] = measure(commands).map(expect_finished);
            (on_large.seconds / run.seconds, ratios(&on_large, &on_small))
        });
        println!("| `{command}` | {con:.1} | {abe:.1} | {con_growth} | {abe_growth} |");
    }
}

/// Checks that time is linear for a text on which a careless grammar takes quadratic time.
fn growth_of_hard_shapes() {
    let small = workloads::conditionals_before_comment("small conditionals", 5_000);
    let large = workloads::conditionals_before_comment("large conditionals", 50_000);
    let [con, abe] = [CON, ABE].map(|syntax| {
        let commands = [conabe(syntax, "run", &large), conabe(syntax, "run", &small)];
        let [on_large, on_small] = measure(commands).map(expect_finished);
        ratios(&on_large, &on_small)
    });
    println!("| `run`, on conditionals before a comment | | | {con} | {abe} |");
}

/// Compiles the Racket and Haskell interpreters, and returns the paths for Chez, Racket and GHC.
fn build_other_interpreters() -> [String; 3] {
    let (racket, haskell) = (format!("{SCRATCH}/interpreter.rkt"), format!("{SCRATCH}/parsec"));
    let source = format!("{BENCH_DIR}/Interpreter.hs");
    fs::copy(format!("{BENCH_DIR}/interpreter.rkt"), &racket)
        .expect("the scratch folder is writable");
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
    [format!("{BENCH_DIR}/interpreter.ss"), racket, haskell]
}

/// Returns the command line that runs Conabe's `command` on `workload`, in the given syntax.
fn conabe(syntax: usize, command: &str, workload: &Workload) -> Vec<String> {
    words(
        &[&[BINARIES[syntax], command, &write_workload(syntax, workload)], workload.flags].concat(),
    )
}

fn words(words: &[&str]) -> Vec<String> {
    words.iter().copied().map(String::from).collect()
}

fn expect_finished(measurement: Option<Measurement>) -> Measurement {
    measurement.expect("it finishes before the cutoff")
}

/// Writes `workload` to a file in the given syntax, and returns the path.
fn write_workload(syntax: usize, workload: &Workload) -> String {
    let path = format!("{SCRATCH}/{}.{}", workload.name.replace(' ', "-"), ["rkt", "abe"][syntax]);
    fs::write(&path, &workload.texts[syntax]).expect("the scratch folder is writable");
    path
}

/// Returns the output's lines, with each error reduced to "error", since wordings differ.
///
/// Every workload's value is an integer, which all the interpreters print alike.
fn answers(measurement: &Measurement) -> impl Iterator<Item = &str> {
    assert!(!measurement.output.is_empty(), "there is no answer");
    measurement.output.lines().map(|line| if line.starts_with("error") { "error" } else { line })
}

/// Formats the ratio of times, followed by the ratio of peak memory in parentheses.
fn ratios(numerator: &Measurement, denominator: &Measurement) -> String {
    format!(
        "{:.1} ({:.1})",
        numerator.seconds / denominator.seconds,
        numerator.peak_bytes / denominator.peak_bytes
    )
}
