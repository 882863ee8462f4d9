//! Tests pipes that block, close or fill up, and when output is coloured.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use crate::support::{ABE, CON, run, run_with_stdin, spawn};

#[test]
fn a_line_is_answered_before_the_next_is_sent() {
    let mut child = spawn(Command::new(CON).args(["run", "--lines"]));
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, answer) in
        [("(+ 1 2)\n", "3"), ("\n#t\r", "#t"), ("\n(/ 1 0)\n", "error: 4:6: division by zero")]
    {
        stdin.write_all(sent.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn lines_may_straddle_reads() {
    let input: String = (0..30_000).map(|n| format!("{n} /* é */\r\n")).collect();
    let expected: String = (0..30_000).map(|n| format!("{n}\n")).collect();
    let utf16: Vec<u8> = input.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run_with_stdin(ABE, &["run", "--lines"], &input).ok(), expected);
    assert_eq!(run_with_stdin(ABE, &["run", "--lines"], utf16).ok(), expected);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for args in [
        &["gen", "--seed", "1", "--count", "999999999"][..],
        &["completions", "zsh"],
        &["man"],
        &["--help"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(ABE).args(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{args:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let one = |command| vec![command, "-e", "1"];
    let commands = ["run", "check", "translate", "fmt", "ast", "stats", "explain", "step"].map(one);
    for args in
        commands.into_iter().chain([vec!["gen", "--seed", "1"], vec!["man"], vec!["--help"]])
    {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Command::new(ABE).args(&args).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{args:?}");
        assert_eq!(
            output.stderr,
            b"error: the output cannot be written: no space left on device\n"
        );
    }
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let is_coloured =
        |when| run(ABE, &["run", "--color", when, "-e", "1 +"]).stderr.contains('\x1B');
    assert_eq!(["auto", "always", "never"].map(is_coloured), [false, true, false]);
}

#[test]
fn results_and_remarks_go_to_different_streams() {
    let output = run(CON, &["translate", "-e", "(if 0 1 2)"]);
    assert!(output.stderr.starts_with("note[rewritten]"));
    assert_eq!(output.ok(), "if true then 1 else 2\n");
    let output = run(CON, &["run", "--json", "-e", "("]);
    assert_eq!((output.code, output.stderr.as_str()), (1, ""));
}

#[test]
fn help_usage_and_errors_follow_the_same_colour_settings() {
    for args in [&["--help"][..], &["run", "--help"], &["run", "--nope"], &["run", "-e", "x"]] {
        let is_coloured = |flags: &[&str], variable: &str| {
            let mut command = std::process::Command::new(ABE);
            command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").env(variable, "1");
            let output = crate::support::output(command.args(flags).args(args), b"");
            (output.stdout + &output.stderr).contains('\x1B')
        };
        assert!(
            is_coloured(&[], "CLICOLOR_FORCE") && is_coloured(&["--color=always"], "NO_COLOR"),
            "{args:?}"
        );
        assert!(
            !is_coloured(&["--color", "never"], "CLICOLOR_FORCE") && !is_coloured(&[], "OTHER"),
            "{args:?}"
        );
    }
}

#[test]
fn source_lines_and_previews_fit_the_terminal() {
    for sums in 10..45 {
        let sum = "1 + ".repeat(sums);
        for text in [format!("{sum}ture"), format!("if {sum}1 > 2 then {sum}1 else 0")] {
            let stderr = run(ABE, &["run", "-e", &text]).stderr;
            let source_lines: Vec<&str> = stderr.lines().filter(|it| it.contains(" │ ")).collect();
            assert_eq!(source_lines.len(), 3, "{stderr}");
            assert!(source_lines.iter().all(|line| line.chars().count() <= 80), "{stderr}");
        }
    }
}

#[test]
fn a_tab_is_eight_columns_in_the_excerpt_and_in_the_preview() {
    let stderr = run(CON, &["run", "-e", "(add1\n\t(ad1 1))"]).stderr;
    assert_eq!(stderr.matches(" 2 │         (ad").count(), 3, "{stderr}");
}
