//! Tests that a submission which is not understood gets a review, and any other gets a score.

use serde_json::Value as Json;

use crate::support::{ABE, TempFolder, edited, example, homework, lost, renamed, root, run};

/// Grades a folder of `files`, and returns the score, or else each reason for review.
fn result(assignment: &str, files: &[(&str, &str)]) -> (String, Json) {
    let folder = TempFolder::new();
    files.iter().for_each(|(name, text)| drop(folder.file(name, text)));
    let output =
        run(ABE, &["test", "--json", "--assignment", &example(assignment), &folder.path("")]);
    let grade = output.json();
    let reviews = grade["review"].as_array().unwrap();
    assert_eq!(grade["marked"], reviews.is_empty(), "{grade}");
    assert!(reviews.is_empty() || output.code == 2, "{output:?}");
    let reason = |it: &Json| format!("{} {}", it["reason"], it["functions"]).replace('"', "");
    let reasons = reviews.iter().map(reason).collect::<Vec<_>>().join("; ");
    (if reviews.is_empty() { grade["score"].to_string() } else { reasons }, grade)
}

#[track_caller]
fn assert_result(assignment: &str, files: &[(&str, &str)], expected: &str, says: &str) {
    let (result, grade) = result(assignment, files);
    let words = format!("{} {}", grade["review"], grade["notes"]);
    assert!(
        result.starts_with(expected) && words.contains(says),
        "{result}, {}: {words}",
        lost(&grade)
    );
}

/// Removes the clauses and the signature of `function`, which no other function may call.
fn without(text: &str, function: &str) -> String {
    let is_kept = |line: &&str| !line.starts_with(&format!("{function} "));
    text.lines().filter(is_kept).collect::<Vec<_>>().join("\n")
}

#[test]
#[ignore = "needs GHC"]
fn types_are_known_by_name_or_else_by_use() {
    let right = homework("second.hs", &[]);
    let check =
        |text: &str, score, says| assert_result("project2.toml", &[("p2.hs", text)], score, says);
    for (names, says) in [
        ("TNum=TYint TBool=TYbool", "Treated TYint as Int, TYbool as Bool."),
        ("TNum=TAmount TBool=TTruth", "Treated TAmount as Int"),
        ("TNum=Zahl TBool=Größe", "Größe as Bool"),
        ("TBool=TTruth", "Treated TTruth as Bool."),
    ] {
        check(&renamed(&right, names), "100", says);
    }
    // The checker rejects a program with a constructor of its own, which may hold anything.
    let own_failure =
        edited(&right.replace("typeofM", "infer"), &[("| TBool", "| TBool | Bad ABE TABE")])
            + "typeofM t = maybe (Bad t TNum) id (infer t)";
    check(&own_failure, "100", "");
    check(&renamed(&own_failure, "TNum=A TBool=B Bad=C"), "100", "");

    let checker_score = |text: &str| {
        let (result, grade) = result("project2.toml", &[("p2.hs", text)]);
        assert!(grade["marked"] == true, "{result}");
        grade["parts"][2]["score"].as_f64().unwrap()
    };
    for swapped in ["TNum=TBool TBool=TNum", "TNum=TTruth TBool=TNum"] {
        assert_eq!(checker_score(&renamed(&right, swapped)), 0.0, "{swapped}");
    }
    let constant =
        without(&right, "typeofM") + "\ntypeofM :: ABE -> Maybe TABE\ntypeofM _ = Just TNum";
    let scores = [&constant, &renamed(&constant, "TNum=A TBool=B")].map(|text| checker_score(text));
    assert!(scores[0] == scores[1] && scores[0] < 2.0, "{scores:?}");
}

#[test]
#[ignore = "needs GHC"]
fn a_haskell_function_is_graded_or_reviewed() {
    let right = homework("second.hs", &[]);
    let replaced = |new: &str| without(&right, "evalErr") + "\n" + new;
    let wrapped = |new: &str| right.replace("evalErr", "go") + new;
    for (text, expected, says) in [
        (renamed(&right, "typeofM=typeOfM"), "100", "Treated typeOfM as typeofM."),
        (renamed(&right, "evalErr=eval_err"), "100", "Treated eval_err as evalErr."),
        (renamed(&right, "typeofM=checkType"), "unmatched-function [typeofM]", "`checkType` could"),
        (
            renamed(&right, "Mult=Star"),
            "unmatched-constructors [evalM,evalErr,",
            "`Mult`, but `Star` could",
        ),
        (format!("import Test.HUnit2\n{right}"), "missing-dependency [evalM,", "`Test.HUnit2`"),
        (
            wrapped("evalErr :: Int -> ABE -> Maybe ABE\nevalErr _ = go"),
            "uncallable [evalErr]",
            "`Int`",
        ),
        (wrapped("evalErr t = fmap show (go t)"), "unreadable [evalErr]", "cannot be read"),
        // These are all understood.
        (replaced(""), "80", ""),
        (replaced("evalErr = undefined"), "80", ""),
        (replaced("evalErr _ = Nothing"), "80", ""),
        (wrapped("evalErr t = case t of { Mult _ _ -> Just t; _ -> go t }"), "98.46", ""),
        (right.clone() + "x = (", "0", ""),
    ] {
        assert_result("project2.toml", &[("p2.hs", &text)], expected, says);
    }
    let stub = without(&homework("first.hs", &[]), "interpAE") + "\ninterpAE _ = Nothing";
    assert_result("project1.toml", &[("p1.hs", &stub)], "75", "");
}

#[test]
#[ignore = "needs Racket"]
fn a_racket_function_is_graded_or_reviewed() {
    let right = homework("hw2.rkt", &[]);
    let wrapped = |new: &str| right.replace("(interp ", "(run ") + new;
    let remainder = "[`(% ,a ,b) (remainder (interp a) (interp b))]";
    for (text, expected, says) in [
        (edited(&right, &[("#lang racket", "#lang plait2")]), "missing-dependency", "`plait2`"),
        (right.clone() + "(require \"parser.rkt\")", "missing-dependency", "`parser.rkt`"),
        (right.clone() + "(include \"more.rkt\")", "missing-dependency", "`more.rkt`"),
        (right.clone() + "(file->string \"data\")", "missing-dependency", "`data`"),
        (
            right.replace("(interp ", "(interpret ") + "(define (interp-if e) e)",
            "unmatched-function",
            "`interpret` or `interp-if`",
        ),
        (wrapped("(define (interp e) (~a (run e)))"), "unreadable", ""),
        (
            wrapped("(define (interp e) (with-handlers ([void (λ (_) 'oops)]) (run e)))"),
            "unreadable",
            "oops",
        ),
        (wrapped("(define (interp e a b) (run e))"), "uncallable", "store"),
        // These are all understood.
        (right.replace("(interp ", "(Interp "), "100", "Treated Interp as interp."),
        (wrapped("(define (interp e) 'todo)"), "0", ""),
        (edited(&right, &[(remainder, "[`(% ,a ,b) (void)]")]), "84.84", ""),
        (edited(&right, &[("(wrap (quotient", "(values (/")]), "98.48", ""),
        ("#lang racket (define (wrap n) n)".to_owned(), "0", ""),
        (right.clone() + "(", "0", ""),
    ] {
        assert_result("hw2.toml", &[("hw2.rkt", &text)], expected, says);
    }
    let interp = homework("earlier/interp.rkt", &[]).replace("interp-err", "interp");
    let files = [("hw2.rkt", &*interp), ("ast.rkt", &homework("earlier/ast.rkt", &[]))];
    assert_result("hw2.toml", &files, "uncallable", "no parser was found");
}

#[test]
#[ignore = "needs GHC"]
fn a_file_is_chosen_by_what_it_defines() {
    let right = &*homework("first.hs", &[]);
    let template = &*without(right, "interpAE");
    let broken = &*format!("{right}x = (");
    for (files, expected, says) in [
        (
            &[("Project1.hs", right), ("p1_template.hs", template)][..],
            "several-files",
            "`Project1.hs` earns 100, `p1_template.hs` earns 75",
        ),
        (&[("mine.hs", broken), ("template.hs", template)], "several-files", "`mine.hs` earns 0"),
        (&[("p1 (1).hs", right), ("p1 (2).hs", right)], "100", "Also there: `p1 (2).hs`"),
        (&[("ada_p1.hs", right), ("Utils.hs", "module Utils where")], "100", "Graded `ada_p1.hs`"),
        (&[("ada_p1.hs", right), ("Spec.hs", "import Test.HUnit2")], "100", ""),
        (&[("ada_p1.hs", broken), ("Utils.hs", "module Utils where")], "0", ""),
        (&[("p1.hs", template), ("backup/p1.hs", right)], "75", ""),
    ] {
        assert_result("project1.toml", files, expected, says);
    }
}

#[test]
#[ignore = "needs GHC"]
fn every_report_says_what_to_look_at() {
    let (folder, right) = (TempFolder::new(), homework("first.hs", &[]));
    folder.file("class/ada/p1.hs", &right);
    folder.file("class/bob/p1.hs", edited(&right, &[("evalAE l * evalAE r", "0")]));
    folder.file("class/eve/p1.hs", renamed(&right, "interpAE=run"));
    let test =
        |rest| folder.shell(&format!("$ABE test --assignment {} {rest}", example("project1.toml")));

    let class = test("--csv marks.csv class/*");
    assert!(class.stdout.ends_with("\n1 submission needs review: class/eve\n"), "{class:?}");
    assert!(class.stdout.contains("\n? class/eve: Review: ") && class.code == 2, "{class:?}");
    let manual = std::fs::read_to_string(root().join("docs/instructors.md")).unwrap();
    let table = manual.split("```").find_map(|block| block.strip_prefix("csv\n"));
    assert_eq!(table, Some(&*folder.read("marks.csv")));
    let json = test("--json class/*");
    assert_eq!(
        (json.json_lines().len(), &*json.stderr),
        (3, "1 submission needs review: class/eve\n")
    );

    let at_home = test("--gradescope results.json class/eve/p1.hs");
    assert!(at_home.stdout.starts_with("Review: There is no `interpAE`, but `run` could be it."));
    assert!(at_home.stdout.contains("? of 25\n") && !at_home.stdout.contains("Score:"));
    let results: Json = serde_json::from_str(&folder.read("results.json")).unwrap();
    assert!(results["output"].as_str().unwrap().starts_with("A person must look"), "{results}");
    assert_eq!((at_home.code, &results["score"]), (2, &75.into()));
}
