//! Tests the assignment files in `docs/examples`, on correct solutions and on starter code.

use serde_json::Value as Json;

use crate::support::{ABE, TempFolder, edited, example, homework, lost, renamed, run};

/// The score of each part of `text` under `assignment`.
fn scores(assignment: &str, name: &str, text: &str) -> Vec<f64> {
    let folder = TempFolder::new();
    let grade = run(ABE, &["test", "--json", "--assignment", assignment, &folder.file(name, text)]);
    let score = |part: &Json| part["score"].as_f64().unwrap();
    grade.json()["parts"].as_array().unwrap().iter().map(score).collect()
}

#[test]
#[ignore = "needs GHC"]
fn each_edition_of_the_first_project_has_its_assignment() {
    let loses = |assignment: &str, text: &str| {
        let (folder, assignment) = (TempFolder::new(), example(assignment));
        let output =
            run(ABE, &["test", "--json", "--assignment", &assignment, &folder.file("p.hs", text)]);
        assert_eq!(output.code, i32::from(!lost(&output.json()).is_empty()));
        lost(&output.json())
    };
    let unchecked = homework("first.hs", &[]);
    let all_three = "evalAE: ValueE; evalAEMaybe: ValueE; evalM: ValueE";
    assert_eq!(loses("project1-older.toml", &unchecked), all_three);
    assert_eq!(loses("project1.toml", &unchecked), "");
    let checks = [
        ("(Num n) = n\nevalAE", "(Num n) = if n < 0 then error \"negative\" else n\nevalAE"),
        ("(Num n) = Just n", "(Num n) = if n < 0 then Nothing else Just n"),
        ("(Num n) = return n", "(Num n) = if n < 0 then Nothing else return n"),
    ];
    assert_eq!(loses("project1-older.toml", &edited(&unchecked, &checks)), "");
    let two_bugs = edited(&unchecked, &[checks[0], checks[1], ("(a * b)", "(a * a)")]);
    let both = "evalM: ValueE MultE; interpAE: MultE";
    assert_eq!(loses("project1-older.toml", &two_bugs), both);

    assert_eq!(loses("project1-newer.toml", &homework("newer.hs", &[])), "");
    assert_eq!(
        loses("project1-newer.toml", &homework("newer.hs", &[("(-) <$>", "(+) <$>")])),
        "evalErr: MinusE; evalMaybe: MinusE; evalMonad: MinusE; interpret: MinusE"
    );
}

#[test]
#[ignore = "needs GHC"]
fn an_optimizer_that_changes_nothing_earns_at_most_a_quarter() {
    let right = homework("second.hs", &[]);
    let lacks_it = |line: &&str| ["Or ", "Exp ", "Between "].iter().all(|it| !line.contains(it));
    let older = edited(&right, &[(" Exp, And, Or,", " And,"), ("If, Between", "If")]);
    let older = older.lines().filter(lacks_it).collect::<Vec<_>>().join("\n");
    let names =
        "evalM=evalMonad typeofM=typeofMonad evalTypeM=interpTypeEval interpOptM=interpOptEval";
    let newer = renamed(&right, names);
    let folder = TempFolder::new();
    let model = folder.file("p2.hs", &right);
    let described = folder.file("a.toml", run(ABE, &["test", "--describe", &model]).ok());
    for (assignment, text, place) in [
        (example("project2-older.toml"), &older, 4),
        (example("project2-newer.toml"), &newer, 3),
        (example("project2.toml"), &right, 4),
        (described.clone(), &right, 4),
    ] {
        let full = scores(&assignment, "p.hs", text);
        assert!(assignment == described || full.iter().sum::<f64>() == 100.0, "{full:?}");
        let idle = edited(text, &[("\noptimize (", "\noptimize e = e\noptimize (")]);
        let earned = scores(&assignment, "p.hs", &idle)[place];
        assert!(0.0 < earned && earned <= full[place] / 4.0, "{assignment}: {earned}");
    }
}

#[test]
#[ignore = "needs Racket"]
fn the_con_starter_earns_at_most_a_quarter() {
    let right = homework("hw2.rkt", &[]);
    let added = ["`(or ", "`(not ", "`(- ,a)", "`(% ", "`(cond "];
    let is_given = |line: &&str| added.iter().all(|it| !line.trim().starts_with(&format!("[{it}")));
    let starter = right.lines().filter(is_given).collect::<Vec<_>>().join("\n");
    let starter =
        edited(&starter, &[("(interp a) (interp b))]\n\n", "(interp a) (interp b))]))\n")]);
    assert_eq!(scores(&example("hw2.toml"), "hw2.rkt", &starter), [24.24]);

    let folder = TempFolder::new();
    let described = run(ABE, &["test", "--describe", &folder.file("hw2.rkt", &right)]).ok();
    let out_of_100 = folder.file("a.toml", edited(&described, &[("points = 21", "points = 100")]));
    assert_eq!(scores(&out_of_100, "hw2.rkt", &starter), [24.24]);
}
