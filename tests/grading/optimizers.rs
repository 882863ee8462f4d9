//! Tests that an optimizer's score reflects how much of the rewriting it does.

use serde_json::Value as Json;

use crate::support::{ABE, Output, TempFolder, example, homework, lost, run};

/// The clauses for the rewrites themselves. Every other term, even a literal, is a crash.
const INSTANCES_ONLY: &str = "optimize (Plus l (Num 0)) = l
optimize (If (Boolean c) a b) = if c then a else b\n";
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
    let ([before, _, after], folder) = (right_file(), TempFolder::new());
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
    let folder = TempFolder::new();
    let (table, results) = (folder.path("marks.csv"), folder.path("results.json"));
    let clauses = without("Leq") + LEAVES_THE_REST;
    let report = test(&clauses, &["--csv", &table, "--gradescope", &results]).stdout;
    assert!(
        report.contains("18.8 of 20  10% of plus-zero lost, 7% of if-literal lost"),
        "{report}"
    );
    assert!(report.contains("optimize: 0.69 for plus-zero; 0.51 for if-literal."), "{report}");
    assert!(folder.read("marks.csv").contains(",20,20,20,10,18.8,10,98.8,100,"));

    let results: Json = serde_json::from_str(&folder.read("results.json")).unwrap();
    let tests = results["tests"].as_array().unwrap();
    let hundredths = |test: &Json, key| (100.0 * test[key].as_f64().unwrap()).round() as u32;
    let sums = ["score", "max_score"].map(|key| tests.iter().map(|it| hundredths(it, key)).sum());
    assert_eq!((hundredths(&results, "score"), sums), (9880, [9880_u32, 10000]));
    let share = tests.iter().find(|it| it["name"] == "optimize: plus-zero").unwrap();
    assert_eq!(["score", "max_score"].map(|key| hundredths(share, key)), [681, 750]);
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
fn the_report_shows_the_term_that_was_expected() {
    let stops = "optimize (If (Boolean c) a b) = if c then a else b\n".to_owned() + &right();
    let report = test(&stops, &[]).stdout;
    assert!(report.contains("expected 4 or simpler, got Plus (Num 4) (Num 0)"), "{report}");
}

#[test]
#[ignore = "needs GHC"]
fn an_instance_by_itself_earns_a_third_whatever_else_crashes_or_hangs() {
    // The rewrites are worth 15 of the 20 points.
    let (crashes, with_literals) = (score(INSTANCES_ONLY), score(ROOT_ONLY));
    assert!(5.0 <= crashes && crashes < with_literals, "{crashes} {with_literals}");
    assert_eq!(score("optimize (If (Boolean c) a b) = if c then a else b\n"), 2.5);

    let hangs = INSTANCES_ONLY.to_owned() + "optimize e = length [1 ..] `seq` e\n";
    let report = test(&hangs, &["--timeout", "1"]).stdout;
    let row = " 5 of 20  ValueE, 67% of plus-zero lost, 67% of if-literal lost; not tried: PlusE, ";
    assert!(report.contains(row), "{report}");
}

#[test]
#[ignore = "needs GHC"]
fn every_partly_lost_rewrite_has_a_program() {
    for clauses in [INSTANCES_ONLY.to_owned(), without("Leq"), without("Leq") + LEAVES_THE_REST] {
        let report = test(&clauses, &[]).stdout;
        for (rewrite, instance) in [("plus-zero", "4 + 0"), ("if-literal", "then 4 else 3")] {
            assert!(report.contains(&format!("% of {rewrite} lost")), "{report}");
            let is_example = |line: &str| line.starts_with(rewrite) && line.contains(instance);
            assert!(report.lines().any(is_example), "{report}");
        }
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_wrong_literal_costs_no_rewrite_and_a_constant_earns_none() {
    let grade = test(&format!("optimize (Num 7) = Num 8\n{}", right()), &["--json"]).json();
    assert_eq!(lost(&grade), "optimize: ValueE; interpOptM: ValueE");
    for constant in ["Num 0", "Num 4", "Boolean False"] {
        let earned = score(&format!("optimize _ = {constant}\n"));
        assert!(earned < score(INSTANCES_ONLY), "{constant}: {earned}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn the_missed_programs_are_few_and_each_has_its_own_operator() {
    let listed = |clauses: String| {
        let report = test(&(clauses + LEAVES_THE_REST), &[]).stdout;
        let note = report.lines().find(|line| line.starts_with("optimize misses plus-zero"));
        note.expect(&report).matches('`').count() / 2
    };
    assert_eq!((listed(without("Leq")), listed(ROOT_ONLY.to_owned())), (1, 3));
}

#[test]
#[ignore = "needs GHC"]
fn a_missing_form_costs_its_mark_and_its_share_of_each_rewrite() {
    let folder = TempFolder::new();
    let assignment = "file = 'p.hs'\nwithout = ['!']
forms = ['Min $a $b means if $a <= $b then $a else $b']
part = [{ function = 'optimize', job = 'optimizer', rewrites = ['plus-zero'] }]";
    folder.file("a.toml", assignment);
    folder.file("p.hs", homework("second.hs", &[]));
    let report = folder.shell("$ABE test --assignment a.toml p.hs").stdout;
    assert!(
        report.contains("  Min $a $b, ") && report.contains("% of plus-zero lost\n"),
        "{report}"
    );
    assert!(report.contains("small programs, such as `Min "), "{report}");
}
