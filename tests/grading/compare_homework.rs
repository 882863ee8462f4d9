//! Tests `compare FILE` on the files in `homework/`, unchanged and with seeded mistakes.

use std::fs;
use std::process::Command;

use crate::support::{ABE, CON, Output, TempFolder, output, root, run};

const NATURAL: &str = "--integers natural --errors --forms haskell.forms";
const INT8: &str = "--integers int8 --errors --forms racket.forms";

/// Runs `compare` in a copy of the folder, where each of `edits` has been made to `file`.
fn compare(file: &str, edits: &[(&str, &str)], flags: &str) -> Output {
    let folder = TempFolder::new();
    let copy = folder.path("José's $work; it's \"here\"");
    run("cp", &["-r", root().join("tests/grading/homework").to_str().unwrap(), &copy]).ok();
    let path = format!("{copy}/{file}");
    for (old, new) in edits {
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.contains(old), "{old}");
        fs::write(&path, text.replacen(old, new, 1)).unwrap();
    }
    let listing = || run("find", &[&copy, "-printf", "%p %T@\n"]).ok();
    let before = listing();
    let mut command = Command::new(ABE);
    command.args(["compare", "--seed", "1", &path]).args(shlex::split(flags).unwrap());
    let output = output(command.env("LC_ALL", "C").current_dir(root().join("docs/examples")), b"");
    assert_eq!(listing(), before);
    output
}

/// Returns the rules that fail, and checks that each example has at most 7 nodes.
#[track_caller]
fn failed(file: &str, edits: &[(&str, &str)], flags: &str) -> String {
    let report = compare(file, edits, &format!("--json {flags}")).json();
    let binary = if file.ends_with(".rkt") { CON } else { ABE };
    for failure in report["failures"].as_array().unwrap_or_else(|| panic!("{report}")) {
        let program = failure["program"].as_str().unwrap();
        let stats = run(binary, &["stats", "--json", "-e", program]).json();
        // `stats` cannot parse a form, which has at most one node for each word.
        let words = program.split(' ').count() as u64;
        assert!(stats["nodes"].as_u64().unwrap_or(words) <= 7, "{failure}");
    }
    let marks = report["marks"].as_array().unwrap().iter().filter(|mark| mark["passed"] == false);
    marks.map(|mark| mark["rule"].as_str().unwrap()).collect::<Vec<_>>().join(", ")
}

#[track_caller]
fn assert_rejected(output: Output, words: &str) {
    assert!(output.code == 2 && output.stderr.contains(words), "{output:?}");
}

#[test]
#[ignore = "needs GHC and QuickCheck"]
fn right_haskell_passes_in_every_shape() {
    for (file, flags, says) in [
        (
            "p0.hs",
            "--errors",
            "`evalMonad` on constructors.\nLeft out, since the data type lacks them: Boolean, Mult",
        ),
        (
            "p1.hs",
            "--integers natural",
            "`evalErr` on constructors.\nLeft out, since the data type lacks them: Not.\nNot tested: Exp, Between.",
        ),
        ("p1.hs", NATURAL, "Marks: 13 of 13"),
        ("p1.hs", "--integers natural --function evalM", "`evalM` on"),
        ("p1.hs", "--integers natural --types --errors", "`typeofM` on"),
        ("project 2/p2.hs", "--errors", "`eval` on constructors"),
        ("project 2/p2.hs", "--errors --function 'eval . parseABE'", "`eval . parseABE` on text"),
        ("p3.hs", "--errors", "`evalM []` on"),
        ("p3.hs", "--function 'evalM []'", "`evalM []` on"),
        ("p3.hs", "--function evalS --lang ae", "Marks: 3 of 3"),
        ("p3.hs", "--types --errors", "`typeofMonad []` on"),
    ] {
        let report = compare(file, &[], flags).ok();
        assert!(report.contains(says), "{report}");
    }
    assert!(
        compare("p1.hs", &[], "")
            .stdout
            .starts_with("The wrong answers would be right under `--integers natural`")
    );
}

#[test]
#[ignore = "needs Racket"]
fn right_racket_passes_in_every_shape() {
    assert!(compare("hw2.rkt", &[], INT8).ok().contains("Marks: 22 of 22"));
    assert!(
        compare("hw2.rkt", &[], "")
            .stdout
            .starts_with("The wrong answers would be right under `--integers int8`")
    );
    let beside = compare("earlier/interp.rkt", &[], "--errors --big-ints").ok();
    assert!(
        beside.starts_with("Testing `interp-err` on the result of `parse` in parser.rkt."),
        "{beside}"
    );
    let own = [(
        "(provide interp-err)",
        "(define (parse s) (if (pair? s) (Call (car s) (map parse (cdr s))) (Literal s)))",
    )];
    compare("earlier/interp.rkt", &own, "--function value-of").ok();
    let writes = [("(interp '(+ 1 2))", "(display-to-file 1 \"log\") (read-line)")];
    let on_text = "--integers int8 --function '(λ (s) (interp (read (open-input-string s))))'";
    assert!(compare("hw2.rkt", &writes, on_text).ok().contains("on text"));
}

#[test]
#[ignore = "needs GHC and QuickCheck"]
fn each_mistake_in_haskell_costs_its_own_rule() {
    let mistakes = [
        ("natural (a + b)", "natural (a + a)", "PlusE"),
        ("natural (a - b)", "if a > b then natural (a - b) else Left \"no\"", "MinusE"),
        ("natural (a - b)", "Right (Num (a - b))", "MinusE"),
        ("natural (a * b)", "error \"to do\"", "MultE"),
        ("natural (a `div` b)", "natural (length (show [a ..]))", "DivE"),
        ("natural (a `div` b)", "let xs = [a ..] in natural (sum xs + length xs)", "DivE"),
        (
            "q <- truth r; Right (Boolean (p && q))",
            "if p then evalErr r else Right (Boolean p)",
            "AndE",
        ),
        ("(a <= b)", "(a < b)", "LeqE"),
        ("else evalErr e", "else Right e", "IfFalseE"),
        ("a < b && b < c", "a < b && b <= c", "Between $a $b $c"),
    ];
    for (old, new, rule) in mistakes {
        assert_eq!(failed("p1.hs", &[(old, new)], &format!("{NATURAL} --timeout 2")), rule);
    }
    let manual = fs::read_to_string(root().join("docs/compare.md")).unwrap();
    let shown = manual.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    assert!(
        compare("p1.hs", &[("(a <= b)", "(a < b)")], "--integers natural")
            .stdout
            .starts_with(shown)
    );

    let three = [0, 3, 7].map(|index| (mistakes[index].0, mistakes[index].1));
    assert_eq!(failed("p1.hs", &three, NATURAL), "PlusE, MultE, LeqE");
    assert!(compare("p1.hs", &three, NATURAL).stdout.contains("actual:   a failure (to do"));

    let checker =
        [("takes TNum [l, r] TBool", "takes TNum [l, r] TNum"), ("takes ty [e] ty", "Just ty")];
    assert_eq!(failed("p1.hs", &checker, "--integers natural --types --errors"), "LeqT, IfT");
    let parser = [("operand `chainl1`", "operand `chainr1`")];
    assert_eq!(failed("project 2/p2.hs", &parser, ""), "");
    assert_eq!(failed("project 2/p2.hs", &parser, "--function interp"), "PlusE");
}

#[test]
#[ignore = "needs Racket"]
fn each_mistake_in_racket_costs_its_own_rule() {
    for (old, new, rule) in [
        ("(wrap (add1 (interp a)))", "(add1 (interp a))", "E-Incr"),
        ("(wrap (quotient (interp a) (interp b)))", "(quotient (interp a) (interp b))", "E-Div"),
        ("(wrap (* (interp a) (interp b)))", "(let loop () (loop))", "E-Mul"),
        ("(wrap (* (interp a) (interp b)))", "(add1 (interp e))", "E-Mul"),
        (
            "(wrap (add1 (interp a)))",
            "(let grow ([all '()]) (grow (cons (make-vector 99999) all)))",
            "E-Incr",
        ),
        ("(wrap (sub1 (interp a)))", "(exit 3)", "E-Decr"),
        ("(<= (interp a) (interp b))", "(< (interp a) (interp b))", "E-Leq"),
        (
            "(or (interp a) (interp b))",
            "(let ([x (interp a)] [y (interp b)]) (or x y))",
            "(or $a $b)",
        ),
        ("(remainder ", "(modulo ", "(% $a $b)"),
        ("(eq? (interp a) #f)", "(eq? a #f)", "(not $a)"),
    ] {
        assert_eq!(failed("hw2.rkt", &[(old, new)], &format!("{INT8} --timeout 3")), rule);
    }
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_file_that_cannot_be_tested_says_why() {
    assert_rejected(compare("p0.hs", &[("Just n", "Just m")], ""), "Variable not in scope: m");
    assert_rejected(
        compare("project 2/p2.hs", &[("import ParserUtils", "import Absent")], ""),
        "Absent",
    );
    assert_rejected(compare("p0.hs", &[], "--types"), "the candidates are `evalMonad`");
    assert_rejected(compare("p0.hs", &[], "--function evalQ"), "not in scope: evalQ");
    assert_rejected(compare("p3.hs", &[], "--function main"), "its type is `IO ()`");
    assert_rejected(
        compare("hw2.rkt", &[("(wrap n)", "(warp n)")], ""),
        "wrap: unbound identifier",
    );
    assert_rejected(
        compare("hw2.rkt", &[("(interp '(+ 1 2))", "(car 5)")], ""),
        "car: contract violation",
    );
    assert_rejected(compare("earlier/parser.rkt", &[], ""), "the candidates are `parse`");
    assert_rejected(compare("hw2.rkt", &[], "--function 5"), "not a function of one argument");
}

#[test]
fn a_missing_host_is_named() {
    for (file, host) in [("p0.hs", "`ghc`"), ("hw2.rkt", "`racket`")] {
        let mut command = Command::new(CON);
        command
            .arg("compare")
            .arg(root().join("tests/grading/homework").join(file))
            .env("PATH", "");
        command.env("HOME", root());
        assert_rejected(
            output(&mut command, b""),
            &format!("it needs {host}, which is not installed"),
        );
    }
}
