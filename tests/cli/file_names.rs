//! Tests files whose name or text says that they are meant for another command.

use std::fs;

use crate::support::{ABE, CON, TempFolder, root, run, run_with_stdin};

#[test]
fn a_misnamed_file_keeps_its_value_and_gets_one_warning() {
    let folder = TempFolder::new();
    let file = folder.file("x.RKT", "(- 10 -3)\n");
    for mode in ["--color=never", "--lines", "--each"] {
        let output = run(ABE, &["run", mode, &file]);
        assert_eq!(output.stderr.matches("warning[other-extension]").count(), 1, "{mode}");
        assert_eq!(output.ok(), "-13\n");
    }
    // Both commands in the warning's help.
    for (binary, args, value) in
        [(CON, vec!["run", &file], "13\n"), (ABE, vec!["run", "--lang", "abe+", &file], "-13\n")]
    {
        let output = run(binary, &args);
        assert_eq!((output.stdout.as_str(), output.stderr.as_str()), (value, ""));
    }
    assert_eq!(run(ABE, &["run", &folder.file("same.rkt", "42")]).stderr, "");
}

#[test]
fn write_changes_the_language_of_a_file_only_if_asked() {
    let folder = TempFolder::new();
    for (binary, name, lang, after) in
        [(ABE, "x.rkt", "abe+", "-10 - 3\n"), (CON, "x.abe", "con", "(- 10 -3)\n")]
    {
        let file = folder.file(name, "(- 10  -3)");
        for mode in ["--color=never", "--each"] {
            assert_eq!(run(binary, &["fmt", "--write", mode, &file]).code, 1);
            assert_eq!(fs::read_to_string(&file).unwrap(), "(- 10  -3)");
        }
        run(binary, &["fmt", "--write", "--lang", lang, &file]).ok();
        assert_eq!(fs::read_to_string(&file).unwrap(), after);
    }
}

#[test]
fn an_error_is_blamed_on_the_name_unless_the_text_contradicts_it() {
    let folder = TempFolder::new();
    for (text, code) in
        [("1+2\n3*4", "other-syntax"), ("1+", "other-syntax"), ("(+ 1 2 3)", "wrong-arity")]
    {
        let file = folder.file("b.abe", text);
        for mode in ["--color=never", "--each"] {
            assert_eq!(run(CON, &["run", "--json", mode, &file]).json()["errors"][0]["code"], code);
        }
    }
}

#[test]
fn homework_is_pointed_to_test() {
    for name in ["p0.hs", "p1.hs", "hw2.rkt", "earlier/interp.rkt"] {
        let file = root().join("tests/grading/homework").join(name);
        for (binary, advice) in [(ABE, "`abe test "), (CON, "`con test ")] {
            for mode in ["--color=never", "--each"] {
                let output = run(binary, &["run", mode, file.to_str().unwrap()]);
                assert_eq!(output.stderr.matches("error[").count(), 1, "{output:?}");
                assert!(output.code == 1 && output.stderr.contains(advice), "{output:?}");
            }
        }
    }
    for text in ["(define x 5) (+ x 1)", "#| (define (f x) x) |# (ad1 1)"] {
        assert!(!run(CON, &["run", "-e", text]).stderr.contains("homework"));
    }
}

#[test]
fn haskell_is_recognized_without_its_file_name() {
    let homework = |name| fs::read_to_string(root().join("tests/grading/homework").join(name));
    let pasted = ["data AE = Num Int | Plus AE AE", "eval :: AE -> Int\neval (Num n) = 0"];
    let files = ["p0.hs", "p1.hs", "newer.hs"].map(|name| homework(name).unwrap());
    for text in files.iter().map(String::as_str).chain(pasted) {
        for (binary, mode) in
            [ABE, CON].iter().flat_map(|it| [(it, "--color=never"), (it, "--each")])
        {
            let stderr = run_with_stdin(binary, &["run", mode], text).stderr;
            assert_eq!(stderr.matches("error[").count(), 1, "{stderr}");
            assert!(stderr.contains("save it in a `.hs` file"), "{stderr}");
        }
    }
    let folder = TempFolder::new();
    let stderr = run(ABE, &["run", &folder.file("p1.txt", pasted[0])]).stderr;
    assert!(stderr.contains("save it in a `.hs` file"), "{stderr}");
    for text in ["data + 1", "/*\ndata AE = Num Int\n*/ 1 +", "1 :: Int"] {
        assert!(!run(ABE, &["run", "-e", text]).stderr.contains("homework"), "{text}");
    }
    assert_eq!(run(CON, &["run", "--each", "-e", "(+ 1 2)\n\ndata T = T"]).stdout, "3\n");
}
