//! Runs every command shown in `suite/`, the README and the docs, and compares its output.
//! `TRYCMD=overwrite cargo test snapshots` records new output.

use std::fs;

use conabe_core::Code;

use crate::support::{ABE, CON, root, run};

/// Runs the commands in the files that match `patterns`, and compares their output.
fn check_snapshots(patterns: &[&str]) {
    // Changing the process's folder is safe, because every other test uses absolute paths.
    std::env::set_current_dir(root()).unwrap();
    let cases = trycmd::TestCases::new();
    cases
        .env("COLUMNS", "80")
        .register_bins([("abe", std::path::Path::new(ABE)), ("con", CON.as_ref())]);
    for pattern in patterns {
        cases.case(pattern);
    }
}

#[test]
fn suite() {
    check_snapshots(&["tests/cli/suite/*.trycmd"]);
}

#[test]
fn docs() {
    check_snapshots(&["README.md", "docs/*.md"]);
}

#[test]
fn every_code_is_documented_and_has_a_snapshot() {
    let docs = fs::read_to_string(root().join("docs/errors.md")).unwrap();
    let files = fs::read_dir(root().join("tests/cli/suite")).unwrap();
    let mut snapshots: String =
        files.filter_map(|file| fs::read_to_string(file.unwrap().path()).ok()).collect();
    assert!(!snapshots.contains("panicked"));
    // Some errors need a program that is too large for a snapshot, or is not UTF-8. These files
    // test those.
    snapshots += concat!(include_str!("../languages/limits.rs"), include_str!("files.rs"));
    for code in Code::ALL {
        assert!(
            docs.contains(&format!("| `{}` | {} |", code.name(), code.kind().name())),
            "{code:?}"
        );
        assert!(snapshots.contains(&format!("[{}]", code.name())), "{code:?}");
    }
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
