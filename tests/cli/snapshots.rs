//! Runs every command in `suite/`, and compares its output.
//! `TRYCMD=overwrite cargo test snapshots` records new output.

use std::fs;

use conabe_core::Code;
use conabe_core::limits::TEXT_BYTES;

use crate::support::{ABE, CON, root, run, run_with_stdin, sample};

#[test]
fn suite() {
    // Changing the process's folder is safe, because every other test uses absolute paths.
    std::env::set_current_dir(root()).unwrap();
    trycmd::TestCases::new()
        .env("COLUMNS", "80")
        .register_bins([("abe", std::path::Path::new(ABE)), ("con", CON.as_ref())])
        .case("tests/cli/suite/*.trycmd");
}

#[test]
fn every_code_is_documented_and_produced() {
    // `suite` checks that its commands print what its files record.
    let files = fs::read_dir(root().join("tests/cli/suite")).unwrap();
    let mut printed: String =
        files.filter_map(|file| fs::read_to_string(file.unwrap().path()).ok()).collect();
    assert!(!printed.contains("panicked") && !printed.contains("```ignore"));
    // These inputs are too large for a snapshot, or are not UTF-8.
    let huge = format!("0x1{}", "0".repeat((1 << 20) - 1));
    for (command, input) in [
        ("run", "(".repeat(100_001).into_bytes()),
        ("run", vec![b' '; TEXT_BYTES + 1]),
        ("run", format!("{huge}0").into_bytes()),
        ("step", ("!".repeat(2_000) + "true").into_bytes()),
        ("fmt", b"1 // \xE9".to_vec()),
    ] {
        printed += &run_with_stdin(ABE, &[command], input).stderr;
    }
    // This limit is a few seconds of arithmetic, so no input reaches it quickly.
    let skipped = sample(Some(&Code::TooMuchWork), None);
    if skipped.is_none() {
        printed += &run_with_stdin(ABE, &["run"], huge + &" + 0".repeat(1_000_000)).stderr;
    }

    let docs = fs::read_to_string(root().join("docs/errors.md")).unwrap();
    for code in Code::ALL {
        let (name, kind) = (code.name(), code.kind().name());
        assert!(docs.contains(&format!("| `{name}` | {kind} |")), "{name} is not documented");
        let headings = ["error", "warning", "note"].map(|severity| format!("{severity}[{name}]"));
        let is_heading = |line: &str| headings.iter().any(|heading| heading == line);
        assert!(
            printed.lines().any(is_heading) || skipped == Some(code),
            "no test produces {name}"
        );
    }
}

#[test]
#[ignore = "needs groff and mandoc"]
fn the_manual_page_is_clean() {
    for page in [ABE, CON].map(|binary| run(binary, &["man"]).ok()) {
        assert_eq!(run_with_stdin("mandoc", &["-Tlint"], &page).ok(), "");
        let shown = run_with_stdin("groff", &["-man", "-ww", "-Tutf8", "-P-cbou"], &page);
        assert_eq!(shown.stderr, "");
        assert!(shown.ok().contains("<OP,OP…>"));
    }
}

#[test]
fn the_manual_page_has_the_usual_sections_and_agrees_with_the_manual() {
    let page = run(CON, &["man"]).ok();
    let headings: Vec<&str> = page.lines().filter_map(|line| line.strip_prefix(".SH ")).collect();
    assert!(headings.starts_with(&["NAME", "SYNOPSIS", "DESCRIPTION", "OPTIONS"]), "{headings:?}");
    assert!(headings.ends_with(&["EXIT STATUS", "ENVIRONMENT", "SEE ALSO"]), "{headings:?}");

    let docs = fs::read_to_string(root().join("docs/commands.md")).unwrap();
    let rows = docs.lines().skip_while(|line| !line.starts_with("| exit code |")).skip(2);
    let documented: Vec<&str> = rows.map_while(|row| row.split(' ').nth(1)).collect();
    let terms = page.lines().filter_map(|line| line.strip_prefix(".B "));
    assert_eq!(terms.filter(|it| it.parse::<u8>().is_ok()).collect::<Vec<_>>(), documented);
}

#[test]
fn every_command_has_an_example_that_runs() {
    let help = run(ABE, &["--help"]).ok();
    let commands = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = commands.filter(|name| *name != "help").collect();
    assert_eq!(commands.len(), 14);
    let (manual, completions) = (run(ABE, &["man"]).ok(), run(CON, &["completions", "bash"]).ok());
    assert!(manual.contains(r"\-\-gradescope") && completions.contains("--gradescope"));
    for command in commands {
        assert!(manual.contains(&format!(".SH {}", command.to_uppercase())));
        let help = run(ABE, &[command, "--help"]).ok();
        let (_, examples) = help.split_once("Examples:\n").expect(command);
        // The examples of `compare` and `test` need Racket and GHC, so the grading tests run them.
        for words in examples
            .lines()
            .map(|line| shlex::split(line).unwrap())
            .filter(|_| !["compare", "test"].contains(&command))
        {
            let words: Vec<&str> = words.iter().map(String::as_str).collect();
            assert_eq!(words[1], command);
            run(if words[0] == "abe" { ABE } else { CON }, &words[1..]).ok();
        }
    }
}
