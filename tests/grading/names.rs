//! Tests that a grade does not depend on what a student calls things.

use crate::languages::sample_programs::SeededRng;
use crate::support::{ABE, TempFolder, example, grade, homework, lost, renamed, run};

/// Makes up a name, which starts with a capital if `old` does.
fn random_name(old: &str, rng: &mut SeededRng) -> String {
    let mut name: Vec<char> =
        (0..5 + rng.below(4)).map(|_| rng.pick(&Vec::from_iter('a'..='z'))).collect();
    if old.starts_with(char::is_uppercase) {
        name[0].make_ascii_uppercase();
    }
    name.into_iter().collect()
}

#[test]
#[ignore = "needs GHC and Racket"]
fn renaming_a_right_solution_never_lowers_its_score() {
    let earlier = ["earlier/interp.rkt", "earlier/ast.rkt", "earlier/parser.rkt"];
    let own = TempFolder::new();
    let own = own.file(
        "a.toml",
        "file = 'interp.rkt'\npart = [{ function = 'interp-err', job = 'evaluator' }]",
    );
    let mut rng = SeededRng::new(1);
    // An operator's constructor is renamed less often, since that always asks for a review.
    for (files, assignment, names, operators) in [
        (&["first.hs"][..], example("project1.toml"), "AE Num both unNum parseAE", "Plus Div If0"),
        (
            &["second.hs"],
            example("project2.toml"),
            "Num Boolean TNum TBool TABE unNum evalNum",
            "Leq If Exp",
        ),
        (&["hw2.rkt"], example("hw2.toml"), "wrap", ""),
        (&earlier, own, "Literal Call parse primitives", "Err"),
    ] {
        let mut graded = 0;
        for round in 0..8 {
            let olds =
                names.split(' ').chain(operators.split_whitespace().filter(|_| round % 2 == 1));
            let rename =
                |old| (rng.below(3) > 0).then(|| format!("{old}={}", random_name(old, &mut rng)));
            let renaming = olds.filter_map(rename).collect::<Vec<_>>().join(" ");
            let folder = TempFolder::new();
            for (nth, file) in files.iter().enumerate() {
                let (stem, extension) = file.rsplit('/').next().unwrap().split_once('.').unwrap();
                let stem = if nth == 0 { random_name(stem, &mut rng) } else { stem.to_owned() };
                folder
                    .file(&format!("{stem}.{extension}"), renamed(&homework(file, &[]), &renaming));
            }
            let grade =
                run(ABE, &["test", "--json", "--assignment", &assignment, &folder.path("")]).json();
            let needs_review = grade["marked"] == false && grade["review"][0].is_object();
            assert!(grade["passed"] == true || needs_review, "{renaming}: {}", lost(&grade));
            graded += usize::from(!needs_review);
        }
        assert!(graded >= 4, "{files:?}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn the_samples_get_the_same_grades_with_other_constructors() {
    let bugs = [("(x <= y)", "(x < y)"), ("TNum <- typeofM m; ", "")];
    let second = "evalErr: LeqE; typeofM: Between; evalTypeM: Between";
    for (file, bugs, names, loses) in [
        ("first.hs", &[][..], "Num=NumberResult Plus=Add Minus=SubExpr If0=IfZero", ""),
        ("second.hs", &bugs, "Num=IntegerRes Boolean=Truth TNum=NumberRep TBool=BoolRep", second),
        ("second.hs", &bugs, "Num=NumE Boolean=BoolE And=AndE TNum=Tint TBool=TBOOL", second),
    ] {
        let original = grade(file, &homework(file, bugs), &[]);
        let other = grade(file, &renamed(&homework(file, bugs), names), &[]);
        assert_eq!((&*lost(&original), &*lost(&other)), (loses, loses), "{names}");
        assert_eq!(original["max_score"], other["max_score"], "{names}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_result_type_of_the_students_own_is_read_by_its_fields() {
    let text = "data T = Num Int | Boolean Bool | Div T T | IsZero T
data R = Number Int | Flag Bool | Oops String | Zero
eval :: T -> R
eval (Num n) = Number n
eval (Boolean p) = Flag p
eval (Div a b) = case (eval a, eval b) of
  { (Number _, Number 0) -> Zero; (Number x, Number y) -> Number (div x y); _ -> Oops \"no\" }
eval (IsZero a) = case eval a of { Number x -> Flag (x == 0); _ -> Oops \"no\" }
evalEither :: T -> Either (Reason, T) T
evalEither t = case eval t of { Number n -> Right (Num n); Flag p -> Right (Boolean p); _ -> Left (BadNumber, t) }
data Reason = BadNumber";
    for names in [
        "Number=NumberResult Flag=BoolResult Oops=Error Zero=DivError",
        "Number=ErrorOrInt Flag=Structure Oops=Bad Zero=NotANumber",
    ] {
        let grade = grade("p.hs", &renamed(text, names), &[]);
        assert_eq!((&*lost(&grade), grade["score"].as_u64()), ("", Some(6)), "{grade}");
    }
}

#[test]
#[ignore = "needs Racket"]
fn a_racket_structure_is_a_failure_only_if_a_word_of_its_name_says_so() {
    let text = homework("hw2.rkt", &[]).replace("(interp ", "(run ")
        + "(struct numberResult (n)) (struct Err (why))
           (define (interp e) (with-handlers ([exn:fail? Err]) (numberResult (run e))))";
    assert_eq!(grade("hw2.rkt", &text, &["--assignment", &example("hw2.toml")])["score"], 100);
}

#[test]
#[ignore = "needs GHC"]
fn no_constructor_is_both_renamed_and_untested() {
    let folder = TempFolder::new();
    let file = folder.file("p.hs", renamed(&homework("second.hs", &[]), "And=AndE Exp=ExpE"));
    for command in [&["compare"][..], &["test", "--assignment", &example("project2-older.toml")]] {
        let report = run(ABE, &[command, &[&file]].concat()).stdout;
        assert!(report.contains("Treated AndE as And.\n"), "{report}");
        assert!(report.contains("Not tested: ExpE, "), "{report}");
    }
}

#[test]
#[ignore = "needs GHC and Racket"]
fn an_argument_that_cannot_be_supplied_is_named() {
    let folder = TempFolder::new();
    let haskell = "data T = Num Int\ntype Env = [(String, Int)]\ntype Store = Int -> Int
eval :: Env -> Store -> T -> Int\neval _ _ (Num n) = n";
    for (file, says) in [
        (folder.file("p.hs", haskell), "it also takes `Store`"),
        (
            folder.file("q.hs", "data T = Num Int\neval :: T -> ([Int], T)\neval t = ([], t)"),
            "returns a `([Int], T)`",
        ),
        (folder.file("p.rkt", "#lang racket (define (interp e env store) e)"), "such as a store"),
    ] {
        for command in ["test", "compare"] {
            let output = run(ABE, &[command, "--json", &file]);
            assert!(output.code == 2 && output.stdout.contains(says), "{output:?}");
        }
    }
}
