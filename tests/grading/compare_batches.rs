//! Tests the verdict and the number of launches of `compare --batch`, on interpreters with every
//! style of output.

use std::fs;
use std::process::Command;
use std::time::Duration;

use serde_json::Value as Json;

use super::compare_command::STUDENT;
use crate::support::{ABE, CON, TempFolder, output, run, sample, spawn};

struct Comparison {
    code: i32,
    text: String,
    failed: Vec<String>,
    launches: usize,
}

/// Runs `compare` on a shell `script`, where `right` is a correct interpreter and `$S` a student's.
fn grade(flags: &str, script: &str) -> Comparison {
    let folder = TempFolder::new();
    let (launches, results) = (folder.file("starts", ""), folder.file("r.json", "older"));
    let script =
        format!("echo >> '{launches}'; right() {{ \"$CON\" run --lines \"$@\"; }}; {script}");
    let mut command = Command::new(CON);
    command.args(["compare", "--seed", "1", "--json", "--gradescope", &results]);
    command.args(flags.split_whitespace()).args(["--", "sh", "-c", &script]);
    let output = output(command.env("CON", CON).env("S", &*STUDENT), b"");
    let (report, results) = (output.json(), fs::read(results).unwrap());
    let results: Json = serde_json::from_slice(&results).unwrap();

    let names = |list: &Json, name: &str, has_failed: fn(&Json) -> bool| -> Vec<String> {
        let failed = list.as_array().unwrap().iter().filter(|it| has_failed(it));
        failed.map(|it| it[name].as_str().unwrap().to_owned()).collect()
    };
    let failed = names(&report["marks"], "rule", |mark| mark["passed"] == false);
    assert_eq!(failed, names(&results["tests"], "name", |test| test["score"] == 0));
    assert_eq!([failed.is_empty(), report["passed"] == true], [output.code == 0; 2], "{report}");
    let text = results["output"].as_str().unwrap().to_owned();
    Comparison { code: output.code, text, failed, launches: fs::read(launches).unwrap().len() }
}

fn batch(script: &str) -> Comparison {
    grade("--batch --errors", script)
}

/// Returns all of `rows` in CI, and otherwise every fourth.
fn some_of<T>(rows: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    rows.into_iter().step_by(sample(4, 1))
}

impl Comparison {
    #[track_caller]
    fn assert(&self, failed: &str, max_launches: usize, says: &str) {
        let (report, _) = self.text.split_once("To repeat").unwrap();
        assert_eq!(self.failed.join(" "), failed, "{report}");
        assert!(
            self.launches <= max_launches && report.contains(says),
            "{} starts: {report}",
            self.launches
        );
    }
}

#[test]
fn a_right_interpreter_passes_in_few_launches_whatever_else_it_prints() {
    let errors_apart = r#"right | awk '/zero$/ { print > "/dev/stderr"; next } /^error/ { print "error"; print "  here"; next } 1'"#;
    let scripts = ["right", "echo; right", "right | sed G", "right | sed 's/$/\\r/'", errors_apart];
    for script in some_of(scripts) {
        batch(&format!("{script}; true")).assert("", 3, "All 1000");
    }
    for (script, line) in some_of([
        ("echo 3; right", "`3`"),
        ("echo 113; right", "`113`"),
        ("printf 'tests: 3'; right", "`tests: 3`"),
        ("echo \"Welcome, process $$\"; echo error; right", "Welcome"),
        ("right; echo Goodbye", "`Goodbye`"),
        ("echo '#t'; right; echo 0", "`#t`, `0`"),
    ]) {
        batch(script).assert("", 10, line);
        grade("--errors --count 40", script).assert("", 80, line);
    }
}

#[test]
fn an_exit_status_counts_in_a_batch_as_it_does_alone() {
    let at_once = "right | awk '/^error/ { print \"bad operand\"; exit 1 } 1'";
    grade("--batch --errors --count 200", at_once).assert("", 100, "because it exits");
    let at_the_end =
        "right | awk '/^error/ { print \"bad operand\"; bad = 1; next } 1; END { exit bad }'";
    batch(at_the_end).assert("", 15, "All 1000");
    let silent_on_zero =
        r#"right | awk '/zero$/ { next } /^error/ { print > "/dev/stderr"; next } 1'"#;
    batch(silent_on_zero).assert("E-Div", 40, "actual:   no output");
}

#[test]
fn only_a_program_that_hangs_alone_is_a_hang() {
    let slow = r#"while read -r l; do sleep .01; echo "$l"; done | right | tac | tac"#;
    let second = "\"$S\" con hangs-on-a-second-program";
    for (flags, script, max_launches, says) in some_of([
        ("--batch --errors --timeout 1 --count 60", slow, 3, "All 60"),
        ("--batch --timeout 1 --count 30", second, 80, "because it hangs"),
    ]) {
        grade(flags, script).assert("", max_launches, says);
    }
}

#[test]
fn an_answer_that_is_wrong_only_in_a_batch_is_not_reported() {
    let tires = "right | awk 'NR > 40 && $0 == \"#t\" { $0 = \"#f\" } 1'";
    grade("--batch --count 100", tires).assert("", 150, "differently in a batch");
}

#[test]
fn a_further_mistake_hides_none() {
    let operations =
        "E-Incr E-Decr E-Add E-Sub E-Mul E-Div E-ZeroT E-ZeroF E-Leq E-AndT E-AndF E-IfT E-IfF";
    let seven = r"/\(.*\(/s/.*/7/";
    let hangs = format!(
        r#"while read -r l; do case $l in */*) sleep 60;; esac; echo "$l"; done | sed -uE '{seven}' | right"#
    );
    let both = "sed -E 's/(^|[ (])-[0-9]/x/; s/^1 - 1$/x/' | right --lang abe+".to_owned();
    let (errors, also_int) = ("--batch --errors", format!("E-Int {operations}"));
    for (flags, script, failed, max_launches, says) in some_of([
        (errors, format!("sed -E 's/^0$/x/; {seven}' | right"), &*also_int, 40, "Marks: 2 of 16"),
        (errors, format!("sed -E '{seven}' | right"), operations, 40, "Marks: 3 of 16"),
        ("--batch --errors --timeout 1", hangs, operations, 60, "were not tried"),
        ("--batch --lang abe+", both, "ValueE MinusE", 40, "program:  1 - 1"),
    ]) {
        grade(flags, &script).assert(failed, max_launches, says);
    }
}

#[test]
fn corners_and_precedence_come_within_the_usual_count() {
    let every_wrap = "E-Incr E-Decr E-Add E-Sub E-Mul E-Div";
    for (flags, script, failed, says) in some_of([
        ("--lang abe+ --errors --size 1", "\"$S\" abe no-precedence", "PlusE", "parser groups"),
        ("--integers int8 --size 1", "right", every_wrap, "program:  (/ -128 -1)"),
        ("--size 1", "\"$S\" con float-division", "E-Div", "Rule E-Div"),
    ]) {
        grade(flags, script).assert(failed, 400, says);
    }
}

#[test]
fn a_fault_in_printing_is_one_cause() {
    batch("right | sed 's/#t/1/;s/#f/0/'").assert("E-True E-False", 40, "how booleans are printed");
    batch("right | sed 's/^-/~/'").assert("E-Int", 40, "-1 is printed as ~1");
    for wraps in ["right | sed 's/^[0-9].*/Val<&>/'", "right | sed 's/#t/yes/;s/#f/no/'"] {
        assert!(!batch(wraps).text.contains("always fails"), "{wraps}");
    }
    for script in ["right | sed 's/^/> /'", "right | awk '{ print \"step \" NR \" done\"; print }'"]
    {
        let comparison = batch(script);
        comparison.assert(
            &comparison.failed.join(" "),
            10,
            "The right answer is mixed with other output",
        );
        assert_eq!(comparison.failed.len(), 16);
    }
}

#[test]
fn an_interpreter_that_cannot_start_shows_its_own_message_at_once() {
    let comparison = batch("echo 'hw.rkt:3:1: unbound identifier' >&2; exit 1");
    comparison.assert(&comparison.failed.join(" "), 5, "stderr:   hw.rkt:3:1: unbound identifier");
    assert_eq!(comparison.failed.len(), 16);
}

#[test]
fn one_text_for_every_program_is_no_fault_in_printing() {
    for flags in ["", "--batch", "--lang abe+"] {
        assert!(grade(flags, "echo hello").text.starts_with("The command gave no value"));
    }
}

#[test]
fn a_broken_interpreter_is_given_up_on_where_the_manual_says() {
    let but = |others: &str| format!("read l; case $l in 113) echo 113;; *) {others};; esac");
    let on = |pattern: &str, act: &str| {
        format!("read l; case $l in {pattern}) {act};; esac; echo \"$l\" | right")
    };
    for (flags, script, max_launches, says) in some_of([
        ("", but("echo x"), 26, "25 of 25 programs"),
        ("--timeout .5", but("sleep 60"), 4, "3 of 3 programs"),
        ("--timeout .5 --count 40", on(r"*\(*", "sleep 60"), 30, "5 of 19 programs"),
        ("--timeout .5 --count 40", on(r"*\**", "sleep 60"), 60, "2 of "),
    ]) {
        let comparison = grade(flags, &script);
        comparison.assert(&comparison.failed.join(" "), max_launches, says);
    }
}

#[test]
#[ignore = "slow: it takes over 400 launches"]
fn shrinking_ends_where_the_manual_says() {
    let folder = TempFolder::new();
    let program = run(CON, &["gen", "--seed", "1", "--size", "600", "--count", "1"]).ok();
    let cases = format!("--cases {}", folder.file("cases", program));
    let comparison = grade(&cases, "awk 'length > 500 { $0 = 77 } 1' | right");
    assert!(
        comparison.failed.len() == 1 && (400..460).contains(&comparison.launches),
        "{}",
        comparison.launches
    );
}

#[test]
fn shrinking_stops_at_the_first_smaller_program_that_is_wrong() {
    grade("", "\"$S\" con less-than").assert("E-Leq", 215, "Rule E-Leq");
}

#[test]
fn hints_leave_out_only_what_always_fails() {
    let no_products = r#"sed "s/(\*/(todo/g" | right; true"#;
    let comparison = batch(no_products);
    comparison.assert("E-Mul", 40, "add `--without '*'`");
    assert_eq!(grade("--batch --without *", no_products).code, 0);
    grade("--batch --without /", no_products).assert("E-Mul", 40, "add `--without '*,/'`");
    batch("sed 's/(\\*/(todo/g' | right --lang arithmetic; true").assert(
        "E-True E-False E-Mul E-ZeroT E-ZeroF E-Leq E-AndT E-AndF E-IfT E-IfF",
        40,
        "add `--lang arithmetic --without '*'`",
    );
    assert!(!batch("sed 's/(- /(todo /g' | right; true").text.contains("--integers"));
}

#[test]
fn other_integers_are_named_first() {
    for (ours, theirs) in
        some_of([("exact", "natural"), ("exact", "int8"), ("int8", "exact"), ("natural", "exact")])
    {
        let flags = format!("--batch --errors --integers {ours}");
        let text = grade(&flags, &format!("right --integers {theirs}")).text;
        assert!(
            text.starts_with(&format!(
                "The wrong answers would be right under `--integers {theirs}`"
            )),
            "{text}"
        );
        grade(&flags, &format!("right --integers {ours}")).assert("", 3, "All 1000");
    }
}

#[test]
fn integers_are_named_only_if_more_rules_pass_with_them() {
    let exact = "right --lang ae";
    grade("--batch --errors --lang ae --integers natural", exact).assert(
        "MinusE",
        40,
        "`--integers exact`",
    );
    for (flags, script) in some_of([
        ("--batch", r#"sed -E 's/\(zero\? -[0-9]+\)/#t/g' | right"#),
        ("--batch", r#"sed -E 's/(^|[ (])-[0-9]/x/' | right; true"#),
        ("--batch --errors", r#"sed -E 's/^-?[0-9]+$/x/' | right; true"#),
    ]) {
        let comparison = grade(flags, script);
        assert!(
            comparison.failed.len() == 1 && !comparison.text.contains("right under `--integers"),
            "{}",
            comparison.text
        );
    }
}

#[test]
fn one_misread_literal_is_no_fault_in_printing_or_in_all_lone_integers() {
    batch("sed 's/^#t$/1/' | right").assert("E-True", 40, "Rule E-True is not followed:");
    batch("sed 's/^7$/8/' | right").assert("E-Int", 40, "Rule E-Int is not followed:");
}

#[test]
fn a_fault_in_lone_integers_hides_no_other() {
    let script = r#"sed -E 's/^-?[0-9]+$/x/' | "$S" con less-than+swapped-minus"#;
    for flags in some_of(["--batch", "--count 150"]) {
        grade(flags, script).assert(
            "E-Int E-Sub E-Leq",
            600,
            "where an integer is the whole program",
        );
    }
}

#[test]
fn an_operator_that_wants_the_wrong_type_is_shown_on_the_right_one() {
    let comparison = grade("--batch --errors --lang abe+", r#""$S" abe leq-wants-booleans"#);
    comparison.assert("LeqE", 40, "program:  0 <= 0");
    assert!(!comparison.text.contains("--without"), "{}", comparison.text);
}

#[test]
fn a_type_checker_is_marked_by_typing_rule() {
    let check = |edit: &str| {
        grade(
            "--batch --errors --types --lang abe+",
            &format!("sed -E '{edit}' | \"$CON\" check --lines --lang abe+"),
        )
    };
    check("").assert("", 3, "Marks: 12 of 12");
    check("s/^([0-9]+) <= ([0-9]+)$/0/").assert("LeqT", 40, "expected: Bool\n  actual:   Int");
    check(r"s/.*\/ 0($|[^0-9]).*/1 + true/").assert("", 3, "Marks: 12 of 12");
    check(r"s/^isZero \(if true then 0 else (true|false)\)$/true/").assert(
        "isZeroT",
        40,
        "isZero (if true then 0 else ",
    );
    check("s/^if true then [0-9] else (true|false)$/1/").assert(
        "IfT",
        40,
        "expected: a failure (type error)",
    );
}

#[test]
fn a_rule_needs_a_right_value_to_pass() {
    let folder = TempFolder::new();
    let cases = format!("--cases {}", folder.file("cases", "(/ 1 0)\n(+ 1 #t)"));
    grade(&cases, "false").assert("E-Int E-True E-Add E-Div", 5, "Marks: 0 of 4");
    grade(&cases, "right").assert("", 30, "All 2 programs");
}

#[test]
fn older_results_never_stay_and_no_input_is_overwritten() {
    let folder = TempFolder::new();
    let (results, cases) = (folder.file("r.json", "older"), folder.file("cases", "1 +"));
    assert_eq!(
        run(ABE, &["compare", "--cases", &cases, "--gradescope", &results, "--", ABE]).code,
        1
    );
    assert_eq!(serde_json::from_slice::<Json>(&fs::read(results).unwrap()).unwrap()["score"], 0);
    assert_eq!(
        run(ABE, &["compare", "--cases", &cases, "--gradescope", &cases, "--", ABE]).code,
        2
    );
    assert_eq!(fs::read_to_string(cases).unwrap(), "1 +");
}

#[test]
fn it_goes_on_after_a_hang_up_under_nohup_and_after_being_suspended() {
    let folder = TempFolder::new();
    let (started, resumed) = (folder.path("started"), folder.path("resumed"));
    let script = format!(
        "touch '{started}'; until [ -e '{resumed}' ]; do sleep .01; done; exec '{CON}' run"
    );
    let flags = ["compare", "--lang", "amount", "--count", "3", "--timeout", "2", "--", "sh", "-c"];
    let child = spawn(Command::new("nohup").arg(CON).args(flags).arg(script));
    while !fs::exists(&started).unwrap() {
        std::thread::sleep(Duration::from_millis(5));
    }
    let signals = format!(
        "kill -HUP $0; kill -STOP $0; sleep 2.5; kill -CONT $0; sleep .1; touch '{resumed}'"
    );
    run("sh", &["-c", &signals, &child.id().to_string()]).ok();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stdout.starts_with(b"All 3"), "{output:?}");
}
