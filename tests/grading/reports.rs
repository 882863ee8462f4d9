//! Tests that a report explains every lost point, and that all its formats agree on the score.

use serde_json::Value as Json;

use crate::support::{ABE, Output, TempFolder, edited, example, homework, root, run};

/// Runs `test` with `flags` on `text`, which is saved as `name` in `folder`.
fn test(folder: &TempFolder, name: &str, text: &str, flags: &str) -> Output {
    folder.file(name, text);
    folder.shell(&format!("$ABE test {name} {flags}"))
}

/// Returns the output of the Gradescope test called `name`, from `results.json` in `folder`.
fn gradescope_output(folder: &TempFolder, name: &str) -> String {
    let results: Json = serde_json::from_str(&folder.read("results.json")).unwrap();
    let test = results["tests"].as_array().unwrap().iter().find(|test| test["name"] == name);
    test.expect(name)["output"].as_str().unwrap().to_owned()
}

#[test]
#[ignore = "needs GHC"]
fn rules_that_throw_the_same_exception_each_have_their_own_example() {
    let helper = "\nbroken :: ABE -> Maybe ABE\nbroken _ = error \"not a number\"\n";
    let clauses = "evalErr (Leq l _) = broken l\nevalErr (IsZero t) = broken t\nevalErr (";
    let text = homework("second.hs", &[("\nevalErr (", &format!("\n{clauses}"))]) + helper;
    let report = test(&TempFolder::new(), "p.hs", &text, "").stdout;
    assert!(
        report.contains("\nisZeroE: isZero 0 ") && report.contains("\nLeqE: 0 <= 0 "),
        "{report}"
    );
}

#[test]
#[ignore = "needs GHC"]
fn an_exception_on_a_literal_is_shown_once() {
    let text = "data T = Num Int | Plus T T | Minus T T\neval :: T -> Maybe Int
eval (Plus (Num a) (Num 0)) = Just a\n";
    let report = test(&TempFolder::new(), "p.hs", text, "").stdout;
    assert_eq!(report.matches("Non-exhaustive").count(), 1, "{report}");
    assert!(report.contains("\nValueE, PlusE, MinusE: 0 "), "{report}");
}

#[test]
#[ignore = "needs GHC"]
fn rules_that_need_a_wrong_rule_are_named_with_that_reason() {
    let text = "data T = Num Int | Boolean Bool | Plus T T | If T T T
evalErr :: T -> Maybe T
evalErr (Num n) = Just (Num n)
evalErr (Boolean p) = Just (Num 0)
evalErr (Plus l r) = do { Num a <- evalErr l; Num b <- evalErr r; Just (Num (a + b)) }
evalErr (If c t e) = do { Boolean p <- evalErr c; evalErr (if p then t else e) }\n";
    let folder = TempFolder::new();
    let report = test(&folder, "p.hs", text, "--gradescope results.json").stdout;
    let reason = "Each test also needs a rule that is wrong, so fix that first.";
    let note = format!("Not tried in full in evalErr: IfTrueE, IfFalseE. {reason}");
    assert!(report.contains("ValueE; not tried: IfTrueE, IfFalseE\n"), "{report}");
    assert!(report.contains(&note), "{report}");
    assert!(gradescope_output(&folder, "evalErr: IfFalseE").ends_with(reason));
    assert!(test(&folder, "p.hs", text, "--json").stdout.contains(&note));
    assert!(folder.shell("$ABE compare p.hs").stdout.contains(&format!("IfFalseE. {reason}")));
}

#[test]
#[ignore = "needs Racket"]
fn rules_that_hangs_kept_from_being_tried_are_named_with_that_reason() {
    let folder = TempFolder::new();
    folder.file("a.toml", "file = 'p.rkt'\npart = [{ function = 'interp', job = 'evaluator' }]");
    let text = "#lang racket (define (interp e) (if (list? e) (interp e) e))";
    let report = test(&folder, "p.rkt", text, "--assignment a.toml --timeout 0.5").stdout;
    let row = report.lines().next().unwrap();
    let (_, untried) = row.split_once("; not tried: ").expect(&report);
    let note = format!("interp: {untried}. Testing stopped because programs hung or crashed.");
    assert!(untried.ends_with("E-IfT, E-IfF") && report.contains(&note), "{report}");
}

#[test]
#[ignore = "needs GHC"]
fn the_total_is_rounded_once_and_every_format_agrees() {
    let (folder, functions) = (TempFolder::new(), ["f", "g", "h"]);
    let part = |name| format!("[[part]]\nfunction = '{name}'\njob = 'evaluator'\npoints = 10\n");
    folder.file(
        "a.toml",
        format!("file = 'p.hs'\nlanguage = 'ae'\n{}", functions.map(part).concat()),
    );
    // Each function has one of the three rules right.
    let only_literals = |name| format!("{name} (Num n) = Just n\n{name} _ = Nothing\n");
    let text = "data T = Num Int | Plus T T | Minus T T\n".to_owned()
        + &functions.map(only_literals).concat();

    let flags = "--assignment a.toml --csv marks.csv --gradescope results.json";
    let report = test(&folder, "p.hs", &text, flags).stdout;
    assert!(report.ends_with("Score: 10 of 30.\n"), "{report}");
    assert_eq!(["3.34 of 10", "3.33 of 10"].map(|it| report.matches(it).count()), [1, 2]);
    assert!(folder.read("marks.csv").contains("\np.hs,3.34,3.33,3.33,10,30,"));

    let hundredths = |points: &Json| (100.0 * points.as_f64().unwrap()).round() as u32;
    let each = |list: &Json, key: &str| -> Vec<u32> {
        list.as_array().unwrap().iter().map(|it| hundredths(&it[key])).collect()
    };
    let grade = test(&folder, "p.hs", &text, "--assignment a.toml --json").json();
    assert_eq!(
        (hundredths(&grade["score"]), each(&grade["parts"], "score")),
        (1000, vec![334, 333, 333])
    );
    let results: Json = serde_json::from_str(&folder.read("results.json")).unwrap();
    assert_eq!(hundredths(&results["score"]), 1000);
    assert_eq!(each(&results["tests"], "score"), [334, 0, 0, 333, 0, 0, 333, 0, 0]);
    assert_eq!(each(&results["tests"], "max_score").iter().sum::<u32>(), 3000);
}

#[test]
#[ignore = "needs GHC"]
fn describe_suggests_the_keys_that_the_model_calls_for() {
    let folder = TempFolder::new();
    let describe = |text: &str| test(&folder, "p.hs", text, "--describe").ok();
    let keys = ["refuse_negative_literals = true", "full_parentheses = true"];
    let plain = describe(&homework("first.hs", &[]));
    assert!(keys.iter().all(|key| !plain.contains(key)), "{plain}");

    // This model rejects `Num (-1)` everywhere, and its parser has no precedence.
    let model = homework("newer.hs", &[]);
    let suggested = describe(&model);
    assert!(!suggested.contains("The model itself"), "{suggested}");
    let commented = keys.map(|key| format!("# {key}"));
    folder
        .file("a.toml", edited(&suggested, &[(&commented[0], keys[0]), (&commented[1], keys[1])]));
    test(&folder, "p.hs", &model, "--assignment a.toml").ok();

    let checks = [
        ("(Num n) = n\nevalAE", "(Num n) = if n < 0 then error \"negative\" else n\nevalAE"),
        ("(Num n) = Just n", "(Num n) = if n < 0 then error \"negative\" else Just n"),
    ];
    let mixed = describe(&homework("first.hs", &checks));
    assert!(mixed.contains("such as -1, in evalAE, evalAEMaybe.\n"), "{mixed}");
    assert!(mixed.contains("would then lose a mark in evalAEMaybe, evalM.\n"), "{mixed}");
    assert!(mixed.contains(&commented[0]) && !mixed.contains(keys[1]), "{mixed}");
}

#[test]
#[ignore = "needs GHC"]
fn the_worked_example_in_the_manual_is_what_test_prints() {
    let manual = std::fs::read_to_string(root().join("docs/marks.md")).unwrap();
    let block = |language| manual.split("```").find_map(|it| it.strip_prefix(language)).unwrap();
    let [homework, assignment] = ["marks/small.hs", "marks/small.toml"].map(example);
    assert_eq!(block("haskell\n"), std::fs::read_to_string(&homework).unwrap());
    assert_eq!(block("text\n"), run(ABE, &["test", "--assignment", &assignment, &homework]).stdout);
}
