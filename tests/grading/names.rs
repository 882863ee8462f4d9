//! Tests that a grade does not depend on what a student calls things.

use crate::support::{ABE, TempFolder, example, grade, homework, lost, run};

/// Replaces whole identifiers in `text`. `names` is a list of `old=new`, separated by spaces.
fn renamed(text: &str, names: &str) -> String {
    let rename = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        let new = names.split(' ').find_map(|it| it.strip_prefix(word)?.strip_prefix('='));
        [new.unwrap_or(word), &piece[word.len()..]].concat()
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric()).map(rename).collect()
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
