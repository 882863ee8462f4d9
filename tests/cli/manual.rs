//! Runs the examples in the README and in `docs/`.

use std::fs;
use std::io::{self, Read};
use std::process::Command;

use crate::support::{ABE, CON, root, run};

/// Returns the words of each command in a `console` block, and the output that is shown under it.
fn examples() -> Vec<(Vec<String>, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    let mut examples = Vec::new();
    for page in pages.chain([root().join("README.md")]) {
        for block in fs::read_to_string(page).unwrap().split("```console").skip(1) {
            for example in block.split("\n```").next().unwrap().split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap();
                examples.push((shlex::split(command).unwrap(), shown.trim_end().to_owned()));
            }
        }
    }
    examples
}

/// Checks the examples that grade homework, or else all the others.
fn check_examples(is_grading: bool) {
    let mut examples = examples();
    examples.retain(|(words, _)| ["test", "compare"].contains(&&*words[1]) == is_grading);
    assert!(!examples.is_empty());
    for (words, shown) in examples {
        // Both streams go to one pipe, as they go to one terminal.
        let (mut reader, writer) = io::pipe().unwrap();
        let mut child = Command::new(if words[0] == "abe" { ABE } else { CON })
            .args(&words[1..])
            .current_dir(root())
            .env("COLUMNS", "80")
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        let mut printed = String::new();
        reader.read_to_string(&mut printed).unwrap();
        child.wait().unwrap();
        assert!(printed.trim_end() == shown, "{words:?} printed:\n{printed}");
    }
}

#[test]
fn each_command_prints_what_is_shown() {
    check_examples(false);
}

#[test]
#[ignore = "needs GHC"]
fn each_report_is_as_shown() {
    check_examples(true);
}

#[test]
fn each_example_in_the_table_of_codes_has_its_code() {
    let page = fs::read_to_string(root().join("docs/errors.md")).unwrap();
    let (_, table) = page.split_once("| in ABE | in Con |\n|---|---|---|---|---|\n").unwrap();
    for row in table.lines() {
        let cells: Vec<&str> = row.split(" |").map(|it| it.trim_matches([' ', '|', '`'])).collect();
        for (binary, text) in [(ABE, cells[3]), (CON, cells[4])] {
            let has_code = |command| {
                let stderr = run(binary, &[command, "-e", &text.replace("\\|", "|")]).stderr;
                stderr.contains(&format!("[{}]\n", cells[0]))
            };
            assert!(
                text.is_empty() || ["run", "check", "translate"].into_iter().any(has_code),
                "{row}"
            );
        }
    }
}
