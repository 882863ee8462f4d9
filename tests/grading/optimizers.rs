//! Tests that an optimizer's score reflects how much of the rewriting it does.

use serde_json::Value as Json;

use crate::support::{ABE, Folder, Output, example, homework, lost, run};

const ROOT_ONLY: &str = "optimize (Plus l (Num 0)) = l
optimize (If (Boolean c) a b) = if c then a else b
optimize (Num n) = Num n
optimize (Boolean p) = Boolean p\n";
const LEAVES_THE_REST: &str = "optimize e = e\n";

/// Splits a correct file into the text before the optimizer's clauses, those clauses, and the rest.
fn right_file() -> [String; 3] {
    let text = homework("second.hs", &[]);
    let (start, end) = (text.find("optimize (").unwrap(), text.find("\ninterpOptM ::").unwrap());
    [&text[..start], &text[start..end], &text[end..]].map(String::from)
}

fn right() -> String {
    right_file()[1].clone()
}

/// Returns a correct optimizer without the clause that recurses under `constructor`.
fn without(constructor: &str) -> String {
    let is_kept = |line: &&str| !line.contains(&format!("= {constructor} (optimize"));
    right().split_inclusive('\n').filter(is_kept).collect()
}

fn test(clauses: &str, flags: &[&str]) -> Output {
    let ([before, _, after], folder) = (right_file(), Folder::new());
    let file = folder.file("p1.hs", before + clauses + &after);
    run(ABE, &[&["test", "--assignment", &example("project2-older.toml"), &file], flags].concat())
}

/// Returns the optimizer's score, out of 20.
fn score(clauses: &str) -> f64 {
    test(clauses, &["--json"]).json()["parts"][4]["score"].as_f64().unwrap()
}

#[test]
#[ignore = "needs GHC"]
fn more_rewriting_earns_more_and_a_crash_never_does() {
    let (idle, root_only) = (score(LEAVES_THE_REST), score(&[ROOT_ONLY, LEAVES_THE_REST].concat()));
    let crashing = score(ROOT_ONLY);
    assert!(idle == 5.0 && idle < crashing && crashing < root_only, "{crashing} {root_only}");
    assert!(root_only < 12.0 && score(&right()) == 20.0, "{root_only}");
    for constructor in ["Plus", "Minus", "Mult", "Div", "And", "Leq", "IsZero", "If"] {
        let crashes = without(constructor);
        let (crashing, missed) = (score(&crashes), score(&(crashes + LEAVES_THE_REST)));
        assert!(16.0 < crashing && crashing < missed, "{constructor}: {crashing} {missed}");
        assert!((17.0..20.0).contains(&missed), "{constructor}: {missed}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn the_report_the_csv_and_gradescope_agree_on_partial_credit() {
    let folder = Folder::new();
    let (table, results) = (folder.path("marks.csv"), folder.path("results.json"));
    let clauses = without("Leq") + LEAVES_THE_REST;
    let report = test(&clauses, &["--csv", &table, "--gradescope", &results]).stdout;
    assert!(report.contains("18.65 of 20  10% of plus-zero, 8% of if-literal"), "{report}");
    assert!(folder.read("marks.csv").contains(",20,20,20,10,18.65,10,98.65,100,"));

    let results: Json = serde_json::from_str(&folder.read("results.json")).unwrap();
    let tests = results["tests"].as_array().unwrap();
    let hundredths = |test: &Json, key| (100.0 * test[key].as_f64().unwrap()).round() as u32;
    let sums = ["score", "max_score"].map(|key| tests.iter().map(|it| hundredths(it, key)).sum());
    assert_eq!((hundredths(&results, "score"), sums), (9865, [9865_u32, 10000]));
    let share = tests.iter().find(|it| it["name"] == "optimize: plus-zero").unwrap();
    assert_eq!(["score", "max_score"].map(|key| hundredths(share, key)), [675, 750]);
}

#[test]
#[ignore = "needs GHC"]
fn a_wrong_rewrite_of_five_nodes_cannot_pass() {
    for (clause, rule) in [
        ("(IsZero (Mult _ (Num n))) = Boolean (n == 0)", "isZeroE"),
        ("(Minus (Mult (Num 1) (Num 1)) (Num 1)) = Num 1", "MinusE"),
        ("(And (IsZero (Num 1)) (IsZero (Num 0))) = Boolean True", "AndE"),
        ("(If (IsZero (Num 1)) (Num 0) (Num 1)) = Num 0", "IfFalseE"),
    ] {
        let grade = test(&format!("optimize {clause}\n{}", right()), &["--json"]).json();
        assert!(lost(&grade).starts_with(&format!("optimize: {rule}")), "{clause}: {grade}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn the_report_expects_another_term_and_has_one_example_for_a_missing_clause() {
    let stops = "optimize (If (Boolean c) a b) = if c then a else b\n".to_owned() + &right();
    let report = test(&stops, &[]).stdout;
    assert!(report.contains("expected 4 or simpler, got Plus (Num 4) (Num 0)"), "{report}");

    let report = test(ROOT_ONLY, &[]).stdout;
    assert_eq!(report.matches("Non-exhaustive").count(), 1, "{report}");
    let example = report.lines().find(|line| line.ends_with("IsZero (Num 0)")).expect(&report);
    assert!(["PlusE", "LeqE", "IfFalseE"].iter().all(|rule| example.contains(rule)), "{report}");
}
