//! Each limit, just under and over. The messages here are snapshots too.

use conabe_core::limits::TEXT_BYTES;

use crate::support::{ABE, CON, Output, run_with_stdin, sample};

const LINEAR: [&str; 6] = ["run", "check", "translate", "fmt", "ast", "stats"];

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + core + &close.repeat(depth)
}

#[track_caller]
fn assert_rejected(output: Output, start: &str) {
    assert!(output.stderr.starts_with(start), "{}", output.stderr);
    assert!(output.stderr.len() < 1500);
    assert_eq!((output.code, output.stdout.as_str()), (1, ""));
}

#[test]
fn a_very_deep_tree_goes_through_every_command() {
    let depth = sample(20_000, 1_000_000);
    for (binary, other, text) in
        [(CON, ABE, nest("(add1 ", "0", ")", depth)), (ABE, CON, nest("", "0", " + 1", depth))]
    {
        let [value, ty, translated, formatted, ..] =
            LINEAR.map(|command| run_with_stdin(binary, &[command], &text).ok());
        assert_eq!((&value, ty.as_str()), (&format!("{depth}\n"), "Int\n"));
        assert_eq!(run_with_stdin(other, &["run"], translated).ok(), value);
        assert!(formatted.len() < 3 * text.len() && formatted.lines().all(|line| line.len() <= 80));
        let derivation = run_with_stdin(binary, &["explain", "--depth", "3"], &text).ok();
        assert!(derivation.contains(&format!("⇓ {depth}")));
    }
}

#[test]
fn abe_nests_a_hundred_thousand_deep() {
    let too_deep =
        "error[nested-too-deep]\n  × this is nested deeper than ABE's limit of 100,000 levels";
    let shapes = [
        ("(", ")"),
        ("!  ", ""),
        ("true &&  ( /**/ ", ")"),
        ("if  false then false else  ", ""),
        ("if ", " then true else false"),
    ];
    for (open, close) in sample(&shapes[..1], &shapes) {
        assert_eq!(
            run_with_stdin(ABE, &["run"], nest(open, "true", close, 100_000)).ok(),
            "true\n",
            "{open}"
        );
        assert_rejected(
            run_with_stdin(ABE, &["run"], nest(open, "true", close, 100_001)),
            too_deep,
        );
    }
    for &depth in sample(&[150_000][..], &[150_000, 400_000, 10_000_000]) {
        let at_the_limit = format!("{too_deep}\n   ╭─[<stdin>:1:100001]");
        assert_rejected(run_with_stdin(ABE, &["run"], "(".repeat(depth)), &at_the_limit);
    }
}

#[test]
#[ignore = "slow"]
fn levels_that_have_closed_do_not_count() {
    assert_eq!(
        run_with_stdin(ABE, &["run"], nest("", "true", " && !(false)", 100_001)).ok(),
        "true\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_flat_program_needs_no_large_stack() {
    let folder = crate::support::TempFolder::new();
    folder.file("sum.abe", ["1"; 60_000].join("+"));
    assert_eq!(folder.shell("ulimit -v 100000; $ABE run sum.abe").ok(), "60000\n");
}

#[test]
fn translate_writes_no_abe_that_is_too_deep_to_read() {
    let translate = |depth| run_with_stdin(CON, &["translate"], nest("(- 1 ", "1", ")", depth));
    assert_eq!(run_with_stdin(ABE, &["run"], translate(100_001).ok()).ok(), "0\n");
    assert_rejected(
        translate(100_002),
        "error[nested-too-deep]\n  × the result would be nested deeper",
    );
}

#[test]
#[ignore = "slow"]
fn translate_builds_no_tree_that_no_text_could_hold() {
    let output = run_with_stdin(ABE, &["translate"], nest("", "1", "&&1", 7_000_000));
    assert_rejected(output, "error[text-too-long]\n  × <stdin>: the translation is longer");
}

#[test]
fn comments_nest_without_limit() {
    let depth = sample(10_000, 1_000_000);
    assert_eq!(run_with_stdin(ABE, &["run"], nest("/*", " ", "*/", depth) + "1").ok(), "1\n");
    assert_eq!(run_with_stdin(CON, &["run"], nest("#|", " ", "|#", depth) + "1").ok(), "1\n");
    assert_eq!(run_with_stdin(CON, &["run"], nest("#;", "1", " 1", depth)).ok(), "1\n");
    assert_eq!(run_with_stdin(CON, &["run"], nest("#;(", "1", ")", depth) + "1").ok(), "1\n");
    assert_rejected(run_with_stdin(ABE, &["run"], "/*".repeat(depth)), "error[unclosed-comment]");
    assert_rejected(
        run_with_stdin(CON, &["run"], "(add1 ".repeat(depth)),
        "error[unclosed-bracket]",
    );
}

#[test]
#[ignore = "slow"]
fn a_text_has_64_mebibytes() {
    let padded = |bytes: usize| "1".to_owned() + &" ".repeat(bytes - 1);
    let too_long =
        "error[text-too-long]\n  × <stdin>: this program is longer than the limit of 64 MiB";
    assert_eq!(run_with_stdin(CON, &["run"], padded(TEXT_BYTES)).ok(), "1\n");
    assert_rejected(run_with_stdin(CON, &["run"], padded(TEXT_BYTES + 1)), too_long);
    assert_rejected(run_with_stdin(ABE, &["run"], padded(TEXT_BYTES + 1)), too_long);
    let output = run_with_stdin(CON, &["run", "--lines"], padded(TEXT_BYTES + 200_000) + "\n2");
    assert_eq!(output.stdout, "error: 1:1: this line is longer than the limit of 64 MiB\n2\n");
}

#[test]
#[ignore = "slow"]
fn endless_input_is_rejected() {
    use std::io::Write;
    for args in [&["run", "--json"][..], &["run", "--json", "--lines"]] {
        let child = crate::support::spawn(std::process::Command::new(ABE).args(args));
        while child.stdin.as_ref().unwrap().write_all(&[b'1'; 1 << 16]).is_ok() {}
        let stdout = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert!(stdout.contains(r#""kind":"limit","code":"text-too-long""#), "{stdout}");
    }
}

#[test]
#[ignore = "slow"]
fn an_endless_entry_or_list_of_cases_is_rejected() {
    let endless = format!("{:64}\n", "(+ 1").repeat(TEXT_BYTES / 64);
    assert_rejected(run_with_stdin(CON, &["repl"], &endless), "error[text-too-long]");
    assert_rejected(
        run_with_stdin(CON, &["compare", "--cases", "-", "--", CON], &endless),
        "error[text-too-long]",
    );
}

#[test]
#[ignore = "slow"]
fn an_integer_has_four_million_bits() {
    let largest = format!("0x{}", "F".repeat(1 << 20));
    let too_large =
        "error[integer-too-large]\n  × this integer is larger than the limit of 2^22 bits";
    assert_eq!(
        run_with_stdin(ABE, &["run"], format!("0 <= -{largest} + {largest} * 1")).ok(),
        "true\n"
    );
    assert_eq!(
        run_with_stdin(ABE, &["run"], "0".repeat(2_000_000) + "18446744073709551616").ok(),
        "18446744073709551616\n"
    );
    assert_eq!(
        run_with_stdin(ABE, &["run"], format!("isZero 1{}", "0".repeat(1_262_611))).ok(),
        "false\n"
    );
    let one_more = format!("0x1{}", "0".repeat(1 << 20));
    for text in [
        format!("{largest} + 1"),
        format!("-{largest} - 1"),
        format!("{largest} * 2"),
        one_more,
        "9".repeat(9_000_000),
    ] {
        assert_rejected(run_with_stdin(ABE, &["run"], text), too_large);
    }
    let output = run_with_stdin(ABE, &["run"], format!("!{largest}"));
    assert_rejected(
        output,
        "error[wrong-type]\n  × `!` needs a boolean, but its operand is `<about 1262612 digits>`",
    );
}

#[test]
#[ignore = "slow"]
fn arithmetic_on_huge_integers_ends() {
    let huge = format!("0x1{}", "0".repeat((1 << 20) - 1));
    assert_eq!(
        run_with_stdin(ABE, &["run"], nest("", &format!("0 <= {huge}"), " + 1", 100_000)).ok(),
        "true\n"
    );
    let too_much =
        "error[too-much-work]\n  × this arithmetic takes more than the limit of 2^32 operations";

    assert_rejected(run_with_stdin(ABE, &["run"], nest("", &huge, " + 0", 1_000_000)), too_much);
}

#[test]
fn explain_and_step_take_two_thousand() {
    let program = |nodes: usize| nest("(add1 ", "0", ")", nodes - 1);
    for format in sample(&["json"][..], &["text", "latex", "svg", "json"]) {
        assert!(
            run_with_stdin(CON, &["explain", "--format", format], program(2000))
                .ok()
                .contains("1999")
        );
    }
    assert!(run_with_stdin(CON, &["explain", "--types"], program(2000)).ok().contains("T-Int"));
    assert!(run_with_stdin(CON, &["step"], program(2000)).ok().ends_with("\n1999  1999\n"));
    let too_large =
        "error[too-large-to-show]\n  × the derivation is larger than the limit of 2,000 judgements";
    assert_rejected(run_with_stdin(CON, &["explain"], program(2001)), too_large);
    assert_rejected(run_with_stdin(CON, &["explain", "--types"], program(2001)), too_large);
    let too_large =
        "error[too-large-to-show]\n  × this program is larger than the limit of 2,000 nodes";
    assert_rejected(run_with_stdin(CON, &["step"], program(2001)), too_large);
}

#[test]
#[ignore = "slow"]
fn explain_and_step_write_no_text_that_is_too_long() {
    let long = nest("(add1 ", &"9".repeat(100_000), ")", 1000);
    assert_rejected(run_with_stdin(CON, &["step"], &long), "error[text-too-long]");
    assert_rejected(
        run_with_stdin(CON, &["explain", "--format", "json"], &long),
        "error[text-too-long]",
    );
}

#[test]
fn an_error_on_a_long_line_is_a_few_short_lines() {
    let before = nest("", "0", " + 1", sample(25_000, 2_500_000)) + " + ";
    let column = before.len() + 1;
    let output = run_with_stdin(ABE, &["run"], before + "true" + &" + 1".repeat(101));
    let expected = format!(
        "\
error[wrong-type]
  × `+` needs two integers, but its second operand is `true`
   ╭─[<stdin>:1:{column}]
 1 │ …+ 1 + 1 + 1 + 1 + 1 + true + 1 + 1 + 1 + 1 + 1…
   ·                      ┬ ──┬─
"
    );
    assert_rejected(output, &expected);
}

#[test]
fn of_very_many_type_errors_fifty_are_drawn_and_json_has_all() {
    let count = sample(2_000, 100_000);
    let text = nest("", "1", " + true", count);
    let stderr = run_with_stdin(ABE, &["check"], &text).stderr;
    assert_eq!(stderr.matches("error[wrong-type]").count(), 50);
    assert!(stderr.contains(&format!("… and {} more", count - 50)));
    assert_eq!(
        run_with_stdin(ABE, &["check", "--json"], &text).json()["errors"].as_array().unwrap().len(),
        count
    );
}
