//! Programs with their right outcomes, from `cases/*.jsonl`.
//!
//! `expect` is the printed value or `error:KIND`. `by` says where that came from: `racket` (8.7,
//! with `/` bound to `quotient`), `haskell` (the ABE author's interpreter), or `spec`
//! (model-labelled from the definition of the languages).

use std::collections::BTreeMap;

use serde_json::Value as Json;

use crate::support::{ABE, CON, root, run_with_stdin};

fn check(binary: &str, file: &str) {
    let mut by_flags: BTreeMap<Vec<String>, Vec<Json>> = BTreeMap::new();
    for line in
        std::fs::read_to_string(root().join("tests/languages/cases").join(file)).unwrap().lines()
    {
        let case: Json = serde_json::from_str(line).unwrap();
        by_flags
            .entry(serde_json::from_value(case["flags"].clone()).unwrap_or_default())
            .or_default()
            .push(case);
    }
    assert!(by_flags.values().flatten().count() > 250);
    for (flags, cases) in by_flags {
        let folder = crate::support::TempFolder::new();
        let file = |(index, case): (usize, &Json)| {
            folder.file(&index.to_string(), case["program"].as_str().unwrap())
        };
        let args = [
            vec!["run".into(), "--json".into()],
            flags,
            cases.iter().enumerate().map(file).collect(),
        ]
        .concat();
        let results =
            run_with_stdin(binary, &args.iter().map(String::as_str).collect::<Vec<_>>(), "")
                .json_lines();
        assert_eq!(results.len(), cases.len());
        for (case, result) in cases.iter().zip(results) {
            let failure = || format!("error:{}", result["errors"][0]["kind"].as_str().unwrap());
            assert_eq!(
                result["value"].as_str().map_or_else(failure, String::from),
                case["expect"],
                "{case}"
            );
        }
    }
}

#[test]
fn infix() {
    check(ABE, "infix.jsonl");
}

#[test]
fn sexpr() {
    check(CON, "sexpr.jsonl");
}
