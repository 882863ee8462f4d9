//! Benchmarks the testing of homework files, relative to the time that GHC or Racket takes just to
//! load them.

use std::fs;

use crate::measure::{measure, measure_once};
use crate::{ABE, BENCH_DIR, BINARIES, SCRATCH, expect_finished, words};

struct Homework {
    file: &'static str,
    integers: &'static str,
    loader: &'static [&'static str],
    /// Each is the text to replace in the file, and its replacement.
    mistakes: [(&'static str, &'static str); 3],
}

const FILES: [Homework; 2] = [
    Homework {
        file: "p1.hs",
        integers: "natural",
        loader: &["ghc", "-e", "()"],
        mistakes: [("(a + b)", "(a + a)"), ("(a <= b)", "(a < b)"), ("(p || q)", "(p /= q)")],
    },
    Homework {
        file: "hw2.rkt",
        integers: "int8",
        loader: &["racket"],
        mistakes: [("(wrap (add1", "(values (add1"), ("(quotient", "(modulo"), ("(<= (", "(< (")],
    },
];

pub fn compare_against_loading() {
    println!(
        "\n| `compare`, 1,000 programs | a correct file ÷ loading | a file with three bugs ÷ loading |\n|---|---|---|"
    );
    for Homework { file, integers, loader, mistakes } in FILES {
        let (right, wrong) =
            (format!("{BENCH_DIR}/../grading/homework/{file}"), format!("{SCRATCH}/{file}"));
        let text = fs::read_to_string(&right).expect("the homework is there");
        let text = mistakes.iter().fold(text, |text, (old, new)| text.replacen(old, new, 1));
        fs::write(&wrong, text).expect("the scratch folder is writable");

        let compare =
            |path| words(&[BINARIES[ABE], "compare", "--seed", "1", "--integers", integers, path]);
        let load = words(&[loader, &[&right]].concat());
        let [load, right, wrong] =
            measure([load, compare(&right), compare(&wrong)]).map(expect_finished);
        assert!(right.output.contains("All 1000") && wrong.output.matches("Rule ").count() == 3);
        let [right, wrong] = [right, wrong].map(|it| it.seconds / load.seconds);
        println!("| `{file}` | {right:.1} | {wrong:.1} |");
    }
}

pub fn test_against_loading() {
    println!("\n| `test`, with no flags | functions | time ÷ loading |\n|---|---|---|");
    let (ghc, racket) = (FILES[0].loader, FILES[1].loader);
    for (file, loader) in [("first.hs", ghc), ("second.hs", ghc), ("hw2.rkt", racket)] {
        let path = format!("{BENCH_DIR}/../grading/homework/{file}");
        let commands =
            [words(&[loader, &[&path]].concat()), words(&[BINARIES[ABE], "test", &path])];
        let [load, test] = measure(commands).map(expect_finished);
        let functions = test.output.matches('✓').count();
        assert!(functions > 0 && !test.output.contains('×'), "{}", test.output);
        println!("| `{file}` | {functions} | {:.1} |", test.seconds / load.seconds);
    }
}

/// Benchmarks a class of 100, in which every other student has a mistake.
pub fn a_class() {
    let right = fs::read_to_string(format!("{BENCH_DIR}/../grading/homework/second.hs"))
        .expect("it is there");
    let texts = [right.replacen("a <= b", "a < b", 1), right];
    let hand_in = |student: usize| {
        let path = format!("{SCRATCH}/student{student}.hs");
        fs::write(&path, &texts[student % 2]).expect("the scratch folder is writable");
        path
    };
    let class: Vec<String> = (0..100).map(hand_in).collect();
    let assignment = format!("{BENCH_DIR}/../../docs/examples/project2.toml");
    let mark = |jobs: &str, students: &[String]| {
        let command = words(&[BINARIES[ABE], "test", "--assignment", &assignment, "--jobs", jobs]);
        let run = measure_once(&[&command, students].concat());
        assert_eq!(run.output.matches("100 of 100").count(), students.len() / 2, "{}", run.output);
        run
    };
    let (few, one_job, two_jobs) = (mark("2", &class[..10]), mark("1", &class), mark("2", &class));
    println!("\n| a class of 100 | ratio |\n|---|---|");
    println!(
        "| time with `--jobs 2` ÷ with `--jobs 1` | {:.2} |",
        two_jobs.seconds / one_job.seconds
    );
    println!(
        "| `abe`'s own memory ÷ its memory for a class of 10 | {:.2} |",
        two_jobs.peak_bytes / few.peak_bytes
    );
}
