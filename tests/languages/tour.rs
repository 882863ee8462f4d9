//! Checks the pictures in the tour of `docs/architecture.md` against the real data structures.

use conabe_core::{Node, Syntax};
use conabe_grammars::{AbeParser, Rule};
use conabe_infix::Abe;
use conabe_sexpr::Con;
use pest::Parser;

use crate::support::root;

/// Returns the first `count` words after `label` in the manual.
fn shown_after(label: &str, count: usize) -> Vec<String> {
    let manual = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let (_, rest) = manual.split_once(label).unwrap();
    rest.split_whitespace().take(count).map(String::from).collect()
}

#[test]
fn each_function_on_the_path_from_main_is_in_its_file() {
    let manual = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let (_, table) = manual.split_once("| what it does |\n|---|---|---|\n").unwrap();
    for row in table.lines().take_while(|line| !line.is_empty()) {
        let cells: Vec<String> = row.split('|').map(|it| it.trim().replace('`', "")).collect();
        let source = std::fs::read_to_string(root().join("crates").join(&cells[2])).unwrap();
        for function in cells[1].split(", ").filter_map(|path| path.rsplit(':').next()) {
            assert!(source.contains(&format!("fn {function}(")), "{row}");
        }
    }
}

#[test]
fn the_pairs_and_the_arena_are_as_pictured() {
    let pairs = AbeParser::parse(Rule::program, "1 + 2 * 3").unwrap();
    let rules: Vec<String> = pairs.map(|pair| format!("{:?}", pair.as_rule())).collect();
    assert_eq!(rules, shown_after("\npairs:", 6));

    let tree = Abe::default().parse("1 + 2 * 3").unwrap().tree;
    let nodes = tree.ids().map(|id| match tree.node(id) {
        Node::Apply(op) => format!("{op:?}"),
        literal => Abe::default().spell(&literal.value().unwrap()),
    });
    assert_eq!(nodes.collect::<Vec<_>>(), shown_after("\nnode:", 5));
    assert_eq!(Con::default().parse("(+ 1 (* 2 3))").unwrap().tree, tree);
}
