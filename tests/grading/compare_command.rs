//! Tests `compare -- COMMAND` on `interpreters/student.rs`, with one seeded mistake at a time.

use std::sync::LazyLock;

use serde_json::{Value as Json, json};

use crate::support::{ABE, CON, Output, TempFolder, root, run, sample};

pub static STUDENT: LazyLock<String> = LazyLock::new(|| {
    let binary = format!("{}/student{}", env!("CARGO_TARGET_TMPDIR"), std::env::consts::EXE_SUFFIX);
    let source = root().join("tests/grading/interpreters/student.rs");
    // Test runners that use a process for each test would otherwise see a half-written file.
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let fresh = folder.path().join("student");
    run("rustc", &["--edition=2024", "-o", fresh.to_str().unwrap(), source.to_str().unwrap()]).ok();
    std::fs::rename(fresh, &binary).unwrap();
    binary
});

fn compare(lang: &str, flags: &str, mistake: &str) -> Output {
    let flags: Vec<&str> = flags.split_whitespace().collect();
    let mut student = vec!["--", &STUDENT, lang];
    student.extend(mistake.split(' '));
    run(
        if lang == "con" { CON } else { ABE },
        &[&["compare", "--seed", "1"], &flags[..], &student].concat(),
    )
}

/// The names of the tests that fail in the results for Gradescope.
fn failed_rules(lang: &str, flags: &str, mistake: &str) -> Vec<String> {
    let folder = TempFolder::new();
    compare(lang, &format!("{flags} --gradescope {}", folder.path("results.json")), mistake);
    let results: Json =
        serde_json::from_slice(&std::fs::read(folder.path("results.json")).unwrap()).unwrap();
    let tests = results["tests"].as_array().unwrap();
    assert_eq!(tests.len(), if lang == "con" { 16 } else { 12 });
    for test in tests {
        assert_eq!(test["score"], u8::from(test["status"] == "passed"));
        assert!(
            test["max_score"] == 1 && test["output"].is_string() && test["output_format"] == "text"
        );
    }
    tests
        .iter()
        .filter(|test| test["status"] == "failed")
        .map(|test| test["name"].as_str().unwrap().into())
        .collect()
}

#[test]
fn a_right_interpreter_passes_however_it_is_run() {
    let ways = [
        ("", "none", 200),
        ("--jobs 3 --errors", "none {}", 200),
        ("--batch --errors", "none", 1000),
    ];
    let more = [
        ("--batch --jobs 2", "buffers {}", 1000),
        ("--batch --errors --count 60", "errors-go-to-stderr", 60),
    ];
    for (turn, lang) in ["con", "abe"].into_iter().enumerate() {
        let all = ways.into_iter().chain(more);
        for (flags, mistake, cases) in all.skip(sample(turn + 1, 0)).step_by(sample(2, 1)) {
            let output = compare(lang, &format!("--json {flags}"), mistake);
            let report = output.json();
            assert_eq!(
                (&report["passed"], &report["cases"], &report["failures"]),
                (&json!(true), &json!(cases), &json!([]))
            );
            assert_eq!(output.code, 0);
        }
    }
    assert_eq!(failed_rules("con", "--batch", "none"), [""; 0]);
}

#[test]
fn each_mistake_is_shown_by_a_small_program_and_costs_only_its_rules() {
    let mistakes = [
        ("con", "", "swapped-minus", "E-Sub"),
        ("con", "", "sub1-from-one", "E-Decr"),
        ("con", "", "floors", "E-Div"),
        ("con", "", "float-division", "E-Div"),
        ("con", "", "32-bit-sums", "E-Add"),
        ("con", "", "less-than", "E-Leq"),
        ("con", "", "negative-is-zero", "E-ZeroF"),
        ("con", "", "zero-is-false", "E-IfT"),
        ("con", "", "boolean-tests-only", "E-IfT"),
        ("con", "", "eager-if", "E-IfT E-IfF"),
        ("con", "", "eager-and", "E-AndF"),
        ("con", "", "and-gives-boolean", "E-AndT"),
        ("con", "", "no-negative-literals", "E-Int"),
        ("con", "", "floors+less-than", "E-Div E-Leq"),
        ("con", "--errors", "divides-by-zero", "E-Div"),
        ("con", "--big-ints --size 3 --count 165", "64-bit-products", "E-Mul"),
        ("abe", "", "exclusive-or", "OrE"),
        ("abe", "--lang abe", "groups-right", "MinusE"),
        ("abe", "", "no-precedence", "PlusE"),
        ("abe", "--errors", "lazy-&&", "AndE"),
        ("abe", "--errors", "integer-tests", "IfTrueE"),
    ];
    for (lang, flags, mistake, rules) in mistakes.into_iter().step_by(sample(9, 1)) {
        let flags = format!("{flags} --batch");
        let output = compare(lang, &format!("--json {flags}"), mistake);
        let failures = output.json()["failures"].as_array().unwrap().clone();
        assert_eq!((output.code, failures.is_empty()), (1, false), "{mistake}");
        for failure in &failures {
            let program = failure["program"].as_str().unwrap();
            let stats =
                run(if lang == "con" { CON } else { ABE }, &["stats", "--json", "-e", program])
                    .json();
            assert!(stats["nodes"].as_u64().unwrap() <= 7, "{mistake}: {failure}");
            assert!(
                flags.contains("--errors")
                    || !failure["expected"].as_str().unwrap().starts_with("error")
            );
        }
        if !flags.contains("--lang") {
            assert_eq!(
                failed_rules(lang, &flags, mistake).join(" "),
                rules,
                "{mistake}: {failures:?}"
            );
        }
    }
}

#[test]
fn the_report_shows_the_program_and_how_to_repeat_the_run() {
    let output = run(CON, &["compare", "--", &STUDENT, "con", "floors"]);
    let expected = "Rule E-Div is not followed:\n  program:  (/ ";
    assert!(
        output.stdout.starts_with(expected)
            && output.stdout.contains("\n  expected: 0\n  actual:   -1\n"),
        "{output:?}"
    );
    let words =
        shlex::split(output.stdout.split_once("To repeat this run: con ").unwrap().1).unwrap();
    assert_eq!(
        run(CON, &words.iter().map(String::as_str).collect::<Vec<_>>()).stdout,
        output.stdout
    );
}

#[test]
fn an_instructors_large_case_is_shrunk() {
    let folder = TempFolder::new();
    let original = "(+ (* 2 (if (<= 1 2) (add1 (/ (- 3 100) (+ 3 4))) 0)) 5)";
    let cases = folder.file("cases", format!("#lang racket\n; two cases\n(/ 1 0)\n{original}\n"));
    let report = compare("con", &format!("--json --cases {cases}"), "floors").json();
    assert_eq!(
        (&report["cases"], &report["failures"][0]["program"]),
        (&json!(2), &json!("(/ -1 2)"))
    );
    assert_eq!(report["failures"][0]["original"], original);
    let depth = sample(300, 3000);
    let long = format!("{}(/ -9 2){}", "(add1 ".repeat(depth), ")".repeat(depth));
    let report =
        compare("con", &format!("--json --cases {}", folder.file("long", long)), "floors").json();
    assert_eq!(report["failures"][0]["program"], "(/ -1 2)");
    let faulty = compare("con", &format!("--cases {}", folder.file("faulty", "1\n(+ 1)")), "none");
    assert!(
        faulty.code == 1 && faulty.stderr.contains("faulty:2:1") && faulty.stdout.is_empty(),
        "{faulty:?}"
    );
}

#[test]
fn crashes_hangs_and_floods_are_pinned_on_their_programs() {
    let failure_modes = [
        ("crashes-on-division", "error"),
        ("hangs-on-7/2", "timeout"),
        ("floods-on-division", "flood"),
    ];
    let check = |(mistake, kind), (flags, buffers)| {
        let flags = format!("--json --count 30 --timeout {} {flags}", sample(1, 2));
        let report = compare("con", &flags, &format!("{mistake}{buffers}")).json();
        let [failure] = &report["failures"].as_array().unwrap()[..] else { panic!("{report}") };
        assert_eq!(
            (&failure["rule"], &failure["actual_kind"], &report["cases"]),
            (&json!("E-Div"), &json!(kind), &json!(30))
        );
    };
    // Most of the time goes to waiting.
    std::thread::scope(|scope| {
        let deliveries = [("--batch", "+buffers"), ("", ""), ("--batch", "")];
        for (turn, delivery) in deliveries.into_iter().enumerate() {
            for &failure_mode in sample(&failure_modes[turn..=turn], &failure_modes) {
                scope.spawn(move || check(failure_mode, delivery));
            }
        }
    });
    assert_eq!(failed_rules("con", "--batch --count 200", "crashes-on-division"), ["E-Div"]);
}

#[test]
fn no_blame_falls_where_the_courses_disagree() {
    compare("con", "--batch --errors --size 40", "zero?-takes-booleans").ok();
    compare("abe", "--batch --errors --size 40", "floors").ok();
    let folder = TempFolder::new();
    let cases = format!("--cases {}", folder.file("cases", "0 + -7 / 2"));
    assert_eq!(
        compare("abe", &format!("--json {cases}"), "floors").json()["failures"][0]["rule"],
        "DivE"
    );
}

#[test]
fn an_interpreter_that_never_answers_gets_one_message() {
    let no_value = "The command gave no value for any program.";
    for (mistake, heading, sign) in [
        ("crashes", no_value, "stderr:   no clause matches"),
        ("hangs", no_value, "no answer in time"),
        ("babbles", "The right answer is mixed with other output", r"\u{1b}[1mWelcome!"),
    ] {
        let output = compare(
            "con",
            &format!("--timeout {}", if mistake == "hangs" { 0.2 } else { 9.0 }),
            mistake,
        );
        assert!(output.stdout.starts_with(heading), "{output:?}");
        assert_eq!((output.code, output.stdout.matches(sign).count()), (1, 1), "{output:?}");
    }
    let report = compare("con", "--batch --json", "crashes").json();
    assert_eq!((&report["cases"], &report["untried"]), (&json!(1), &json!(999)));
    assert_eq!(failed_rules("abe", "", "crashes").len(), 12);
    assert_eq!(failed_rules("con", "--batch", "always-zero").len(), 16);
}

#[test]
fn a_command_that_cannot_start_still_gets_results() {
    let folder = TempFolder::new();
    let output =
        run(ABE, &["compare", "--gradescope", &folder.path("r.json"), "--", "echo 1; echo 2"]);
    assert_eq!((output.code, output.stderr.matches("cannot be started").count()), (2, 1));
    assert_eq!(
        std::fs::read_to_string(folder.path("r.json")).unwrap().matches("\"failed\"").count(),
        12
    );
}

#[test]
fn a_smaller_language_is_suggested() {
    assert!(
        compare("con", "--batch", "only-arithmetic").stdout.contains("add `--lang arithmetic`")
    );
    compare("con", "--batch --lang arithmetic", "only-arithmetic").ok();
    assert!(!compare("con", "--batch", "floors").stdout.contains("--lang"));
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_or_file_outlives_a_timeout_or_ctrl_c() {
    let wait_until = |done: &dyn Fn() -> bool| {
        let pause = || std::thread::sleep(std::time::Duration::from_millis(10));
        assert!((0..3000).any(|_| done() || {
            pause();
            false
        }));
    };
    for (timeout, code) in [(sample("1", "2"), 1), ("600", 130)] {
        let (temporary, notes) = (TempFolder::new(), TempFolder::new());
        let mut command = std::process::Command::new(CON);
        command.args([
            "compare",
            "--count",
            "1",
            "--timeout",
            timeout,
            "--",
            &STUDENT,
            "con",
            "none",
            "{}",
        ]);
        let mut child = crate::support::spawn(
            command.env("TMPDIR", temporary.path("")).env("STUDENT_CHILD", notes.path("pid")),
        );
        let noted = || std::fs::read_to_string(notes.path("pid")).unwrap_or_default();
        wait_until(&|| noted().ends_with('\n'));
        if code == 130 {
            assert_eq!(temporary.count(), 1);
            run("sh", &["-c", &format!("kill -INT {}", child.id())]).ok();
        }
        assert_eq!(child.wait().unwrap().code(), Some(code));
        let state = || std::fs::read_to_string(format!("/proc/{}/stat", noted().trim()));
        wait_until(&|| state().map_or(true, |stat| stat.contains(") Z ")));
        assert_eq!(temporary.count(), 0);
    }
}

#[test]
fn the_rules_that_no_program_reached_are_named() {
    let compare = |flags: &[&str]| {
        run(
            CON,
            &[
                &["compare", "--batch", "--lang", "arithmetic"],
                flags,
                &["--", CON, "run", "--lines"],
            ]
            .concat(),
        )
    };
    let note = "Not tested, since no program uses them: E-Incr, E-Decr, E-Add, E-Sub, E-Mul.";
    let few = ["--count", "5", "--without", "/"];
    assert!(compare(&few).ok().contains(note));
    assert_eq!(compare(&[&few[..], &["--json"]].concat()).json()["notes"][0], note);
    assert!(!compare(&[]).ok().contains("Not tested"));
}
