//! Tests how `test` guesses an assignment, on minimal files that each decide one guess.

use serde_json::Value as Json;

use crate::support::{ABE, TempFolder, grade, homework, lost, run};

/// Writes a Haskell file with one evaluator for each entry: its name, and its code for a sum and
/// for a difference.
fn evaluators(all: &[(&str, &str, &str)]) -> String {
    let evaluator = |(f, plus, minus): &(&str, &str, &str)| {
        format!(
            "{f} :: AE -> Int\n{f} (Num n) = n\n\
             {f} (Plus l r) = let (a, b) = ({f} l, {f} r) in {plus}\n\
             {f} (Minus l r) = let (a, b) = ({f} l, {f} r) in {minus}\n"
        )
    };
    let functions: String = all.iter().map(evaluator).collect();
    format!("data AE = Num Int | Plus AE AE | Minus AE AE\n{functions}")
}

fn tested(grade: &Json) -> Vec<&str> {
    let parts = grade["parts"].as_array().unwrap_or_else(|| panic!("{grade}"));
    parts.iter().map(|part| part["function"].as_str().unwrap()).collect()
}

#[test]
#[ignore = "needs GHC"]
fn the_integers_are_those_that_fit_and_else_the_courses() {
    let wrapped = ["+", "-"].map(|op| format!("mod (a {op} b + 128) 256 - 128"));
    for (plus, minus, assumed) in [
        ("a + b", "a - b", "exact"),
        (&wrapped[0], &wrapped[1], "8-bit"),
        ("a + b", "a + b", "natural"),
    ] {
        let grade = grade("p.hs", &evaluators(&[("eval", plus, minus)]), &[]);
        assert!(grade["notes"][0].to_string().contains(assumed), "{grade}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_function_on_text_shows_the_integers_if_no_other_can() {
    let folder = TempFolder::new();
    folder.file("parserUtils.hs", homework("project 2/parserUtils.hs", &[]));
    let file = folder.file("p2.hs", homework("project 2/p2.hs", &[]).replace("eval", "go"));
    let grade = run(ABE, &["test", "--json", &file]).json();
    assert_eq!((tested(&grade), &*lost(&grade)), (vec!["interp"], ""));
}

#[test]
#[ignore = "needs GHC"]
fn a_helper_is_told_by_its_name_or_by_how_little_it_does() {
    let whole = |name| (name, "a + b", "a - b");
    let partial = ("evalLeaf", "undefined", "undefined");
    let all = [whole("eval"), whole("eval'"), whole("evalAux"), whole("evalAgain"), partial];
    assert_eq!(tested(&grade("p.hs", &evaluators(&all), &[])), ["eval", "evalAgain"]);
    assert_eq!(tested(&grade("p.hs", &evaluators(&[partial]), &[])), ["evalLeaf"]);
}

#[test]
#[ignore = "needs GHC"]
fn a_plain_name_is_a_helpers_only_beside_a_handouts_exercise() {
    let partial = |name| (name, "undefined", "undefined");
    let beside =
        |other| grade("p.hs", &evaluators(&[partial("eval"), (other, "a + b", "a - b")]), &[]);
    assert_eq!(tested(&beside("evalAE")), ["evalAE"]);
    assert!(beside("evalAE")["notes"].to_string().contains("Not tested: eval."));
    assert_eq!(tested(&beside("evalAgain")), ["eval", "evalAgain"]);
    let unfinished = evaluators(&[partial("evalM"), ("evalAE", "a + b", "a - b")]);
    assert_eq!(tested(&grade("p.hs", &unfinished, &[])), ["evalM", "evalAE"]);
}

#[test]
#[ignore = "needs GHC"]
fn a_function_whose_type_fits_is_tested_or_listed_whatever_its_name() {
    let all = [("eval", "a + b", "a - b"), ("evalast", "a + b", "a"), ("zork", "a", "a")];
    let text = evaluators(&all) + "pretty :: AE -> String\npretty _ = \"\"";
    let grade = grade("p.hs", &text, &[]);
    assert_eq!(lost(&grade), "evalast: MinusE");
    assert!(grade["notes"].to_string().contains("Not tested: zork."), "{grade}");
}

#[test]
#[ignore = "needs GHC"]
fn a_constant_is_no_exercise() {
    let constants: String = (0..30).map(|n| format!("evalM_t{n} = evalM (Num {n})\n")).collect();
    let grade = grade("p.hs", &(homework("first.hs", &[]) + &constants), &[]);
    assert!(grade["passed"] == true && !grade.to_string().contains("evalM_t"), "{grade}");
}

#[test]
#[ignore = "needs GHC"]
fn many_bugs_do_not_make_an_evaluator_one_of_well_typed_programs() {
    let bugs = [("(x + y)", "(x + x)"), ("(x * y)", "(x * x)"), ("(x <= y)", "(x < y)")];
    let grade = grade("p.hs", &homework("second.hs", &bugs).replace("evalErr", "evalS"), &[]);
    assert_eq!(lost(&grade), "evalS: PlusE MultE LeqE");
    assert_eq!(grade["parts"][1]["job"], "evaluator");
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_level_asks_racket_for_all_of_it_and_haskell_for_what_its_type_has() {
    let haskell = evaluators(&[("eval", "a + b", "a - b")]);
    assert_eq!(lost(&grade("p.hs", &haskell, &["--lang", "abe+"])), "");
    let racket = homework("hw2.rkt", &[("[`(* ,a ,b) (wrap (* (interp a) (interp b)))]", "")]);
    assert_eq!(lost(&grade("hw2.rkt", &racket, &[])), "");
    assert_eq!(lost(&grade("hw2.rkt", &racket, &["--lang", "con"])), "interp: E-Mul");
}

#[test]
#[ignore = "needs Racket"]
fn integers_that_are_not_the_courses_are_never_assumed_in_silence() {
    let (wrap, flag) = ("(- (modulo (+ n 128) 256) 128)", "add `--integers int8`.");
    let notes = |edits: &[(&str, &str)], flags: &[&str]| {
        grade("hw2.rkt", &homework("hw2.rkt", edits), flags)["notes"].as_array().unwrap().clone()
    };
    for typo in ["(- (modulo (+ n 128) 255) 128)", "(- (modulo (+ n 128) 256) 127)"] {
        let unchecked = ("(if (= e (wrap e)) e (error \"not an 8-bit integer:\" e))", "e");
        let first = notes(&[(wrap, typo), unchecked], &[])[0].to_string();
        assert!(first.contains("fits badly") && first.contains(flag), "{first}");
    }
    // A bug that has nothing to do with the integers casts no more doubt on them.
    let deleted = notes(&[(wrap, "n"), ("(<= (interp a)", "(< (interp a)")], &[]);
    assert!(deleted.len() == 2 && deleted[1].to_string().contains(flag), "{deleted:?}");
    assert_eq!(notes(&[(wrap, "n")], &["--integers", "exact"]).len(), 1);
    assert_eq!(notes(&[], &[]).len(), 1);
}
