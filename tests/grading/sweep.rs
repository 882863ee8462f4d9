//! Tests in real GHC that one bug costs one mark. The whole sweep, which needs no GHC, is in
//! `crates/compare/src/verdict/tests/sweep`.

use serde_json::Value as Json;

use crate::support::{ABE, Output, TempFolder, edited, homework, run, sample};

/// `evalTypeM` ends in an evaluator that trusts the types, and `evalTwice` in one that checks them.
const EVAL_TWICE: &str = "\nevalTwice :: ABE -> Maybe ABE\nevalTwice t = typeofM t >> evalErr t\n";

const ASSIGNMENT: &str = "file = 'p2.hs'
integers = 'natural'
without = ['!']
forms = ['Between', 'Exp']
part = [
  { function = 'evalM', job = 'well-typed-evaluator' },
  { function = 'evalErr', job = 'evaluator' },
  { function = 'typeofM', job = 'type-checker' },
  { function = 'evalTypeM', job = 'checking-evaluator' },
  { function = 'evalTwice', job = 'checking-evaluator' },
  { function = 'interpOptM', job = 'optimizing-evaluator' },
]";

/// Each constructor, and the names of its marks.
const MARKS: [(&str, &str); 12] = [
    ("Boolean", "ValueE BooleanT"),
    ("Plus", "PlusE PlusT"),
    ("Minus", "MinusE MinusT"),
    ("Mult", "MultE MultT"),
    ("Div", "DivE DivT"),
    ("Exp", "Exp"),
    ("And", "AndE AndT"),
    ("Or", "OrE OrT"),
    ("Leq", "LeqE LeqT"),
    ("IsZero", "isZeroE isZeroT"),
    ("If", "IfTrueE IfFalseE IfT"),
    ("Between", "Between"),
];

/// The slips, as text to replace wherever it occurs in a clause.
const SLIPS: [(&str, &str); 19] = [
    ("TNum <-", "_ <-"),
    ("TBool <-", "_ <-"),
    ("TNum <- typeofM", "_ <- Just"),
    ("TBool <- typeofM", "_ <- Just"),
    ("TNum <-", "TBool <-"),
    ("TBool <-", "TNum <-"),
    ("Just TNum", "Just TBool"),
    ("Just TBool", "Just TNum"),
    ("a == b", "True"),
    ("a == b", "a == TNum && b == TNum"),
    ("Just a", "Just TNum"),
    ("(Num (", "(Num (1 + "),
    ("(Boolean (", "(Boolean (not $ "),
    ("then Nothing", "then Just (Num 0)"),
    ("then Nothing", "then undefined"),
    ("<- evalErr", "<- Just"),
    ("if x then", "if not x then"),
    ("if unBool p", "if not (unBool p)"),
    (" = ", " | False = "),
];

/// Each function that gets a bug, and the functions that must then lose a mark.
const CALLERS: [(&str, &[&str]); 3] = [
    ("evalM", &["evalM", "evalTypeM"]),
    ("evalErr", &["evalErr", "evalTwice"]),
    ("typeofM", &["typeofM", "evalTypeM", "evalTwice"]),
];

struct Mutant {
    clause: String,
    mutated: String,
    marks: &'static str,
    losers: &'static [&'static str],
}

/// Returns every way to make one slip in one clause of `solution`.
fn mutants(solution: &str) -> Vec<Mutant> {
    let mut all = Vec::new();
    for (function, losers) in CALLERS {
        for (constructor, marks) in MARKS {
            let start = format!("{function} ({constructor} ");
            let Some(clause) = solution.lines().find(|it| it.starts_with(&start)) else { continue };
            for (old, new) in SLIPS {
                for (at, _) in clause.match_indices(old) {
                    let mutated = [&clause[..at], new, &clause[at + old.len()..]].concat();
                    all.push(Mutant { clause: clause.to_owned(), mutated, marks, losers });
                }
            }
        }
    }
    all
}

fn test(edit: (&str, &str), flags: &[&str]) -> Output {
    let folder = TempFolder::new();
    let file = folder.file("p2.hs", edited(&homework("second.hs", &[]), &[edit]) + EVAL_TWICE);
    run(
        ABE,
        &[&["test", "--assignment", &folder.file("a.toml", ASSIGNMENT), &file], flags].concat(),
    )
}

/// Returns the function and the name of each mark that is lost in `grade`.
fn lost_marks(grade: &Json) -> Vec<(&str, &str)> {
    let mut lost = Vec::new();
    for part in grade["parts"].as_array().unwrap_or_else(|| panic!("{grade}")) {
        let marks = part["marks"].as_array().unwrap().iter().filter(|it| it["passed"] == false);
        let function = part["function"].as_str().unwrap();
        lost.extend(marks.map(|mark| (function, mark["rule"].as_str().unwrap())));
    }
    lost
}

#[test]
#[ignore = "needs GHC"]
fn a_slip_in_one_clause_costs_only_that_clause() {
    let all = mutants(&homework("second.hs", &[]));
    assert!(all.len() > 150, "{}", all.len());
    let mut unfair = Vec::new();
    for Mutant { clause, mutated, marks, losers } in all.iter().step_by(sample(23, 5)) {
        let grade = test((clause, mutated), &["--json"]).json();
        let lost = lost_marks(&grade);
        let is_own = |(_, mark): &(&str, &str)| marks.split(' ').any(|it| it == *mark);
        let loses = |function: &&str| lost.iter().any(|it| it.0 == *function);
        if !lost.iter().all(is_own) || !losers.iter().all(loses) {
            unfair.push(format!("{mutated}\n  lost {lost:?}"));
        }
    }
    assert!(unfair.is_empty(), "{}", unfair.join("\n"));
}

#[test]
#[ignore = "needs GHC"]
fn the_report_says_where_a_hidden_bug_is() {
    for (edit, rules, says) in [
        (
            ("TNum <- typeofM r; Just TNum", "_ <- typeofM r; Just TNum"),
            "PlusT PlusE",
            " + true` never runs, but it is ill-typed, and was accepted",
        ),
        (
            ("typeofM t >> evalM t", "evalErr t"),
            "IfTrueE IfFalseE",
            "the branch that never runs makes the program ill-typed, and was accepted",
        ),
        (
            ("TNum <- typeofM t; Just TBool", "TNum <- typeofM t; Just TNum"),
            "isZeroT isZeroE",
            "`isZero 0` is given the wrong type",
        ),
        (
            ("if a < b then Nothing else return", "return"),
            "MinusE",
            "`0 - 2` gets a value, although it should fail",
        ),
        (("a == b", "a == TNum && b == TNum"), "IfT IfTrueE IfFalseE", "expected true, got a fail"),
        (("typeofM (Boolean _) = Just TBool\n", ""), "BooleanT ValueE", "got an exception"),
    ] {
        let report = test(edit, &[]).stdout;
        let rows = report.lines().filter(|line| line.starts_with('×'));
        let mut lost = rows.flat_map(|row| row.rsplit("  ").next().unwrap().split(", "));
        assert!(lost.all(|mark| rules.split(' ').any(|it| it == mark)), "{report}");
        assert!(report.contains(says), "{report}");
    }
}
