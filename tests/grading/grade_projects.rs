//! Tests `test FILE` with no flags on whole projects, unchanged and with seeded bugs.

use std::fs;

use crate::support::{ABE, CON, Output, TempFolder, homework, lost, root, run};

/// The text to replace in a file, its replacement, and the marks that should then fail.
type SeededBug = (&'static str, &'static str, &'static str);

fn test(file: &str, edits: &[(&str, &str)], flags: &[&str]) -> Output {
    let folder = TempFolder::new();
    run(ABE, &[&["test", &folder.file(file, homework(file, edits))], flags].concat())
}

#[track_caller]
fn assert_each_costs(file: &str, assumed: &str, bugs: &[SeededBug]) {
    let mut wrong = Vec::new();
    for &(old, new, loses) in bugs {
        let output = test(file, &[(old, new)], &["--json"]);
        let grade = output.json();
        let is_assumed = grade["notes"][0].as_str().is_some_and(|it| it.contains(assumed));
        if lost(&grade) != loses || !is_assumed || output.code != i32::from(!loses.is_empty()) {
            wrong.push(format!("{new}\n  lost {}\n  {}", lost(&grade), grade["notes"][0]));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs GHC, QuickCheck and Racket"]
fn right_files_pass_with_no_flags() {
    for (file, jobs, says) in [
        (
            "first.hs",
            "evaluator evaluator evaluator evaluator",
            "natural numbers, `+ - * /` and `If0`",
        ),
        (
            "second.hs",
            "well-typed-evaluator evaluator type-checker checking-evaluator optimizer optimizing-evaluator",
            "Not tested: evalNum, unNum.",
        ),
        ("p0.hs", "evaluator", "exact integers"),
        (
            "p1.hs",
            "well-typed-evaluator evaluator type-checker checking-evaluator optimizer",
            "natural",
        ),
        (
            "p3.hs",
            "well-typed-evaluator evaluator type-checker checking-evaluator",
            "Not tested: Id, Bind",
        ),
        ("project 2/p2.hs", "evaluator evaluator", "exact integers"),
        (
            "hw2.rkt",
            "evaluator",
            "8-bit integers, `add1 sub1 + - * / zero? <= and if` and `or not - % cond`",
        ),
        ("earlier/interp.rkt", "evaluator", "lacks `or not % cond`"),
    ] {
        let output = run(
            CON,
            &["test", "--json", root().join("tests/grading/homework").join(file).to_str().unwrap()],
        );
        let grade = output.json();
        let parts = grade["parts"].as_array().unwrap().iter();
        assert_eq!(parts.map(|it| it["job"].as_str().unwrap()).collect::<Vec<_>>().join(" "), jobs);
        assert!(output.code == 0 && grade["notes"].to_string().contains(says), "{grade}");
    }
}

#[test]
#[ignore = "needs GHC"]
fn bugs_in_the_first_project() {
    assert_each_costs(
        "first.hs",
        "natural",
        &[
            ("evalAE l * evalAE r", "evalAE l + evalAE r", "evalAE: MultE"),
            ("if d < 0 then error \"negative\" else d", "d", "evalAE: MinusE"),
            ("if d < 0 then error \"negative\" else d", "max 0 d", "evalAE: MinusE"),
            ("evalAE l + evalAE r", "(evalAE l + evalAE r + 128) `mod` 256 - 128", "evalAE: PlusE"),
            ("if y == 0 then Nothing else Just", "Just", "evalAEMaybe: DivE"),
            ("if x < y then Nothing", "if x < y then error \"negative\"", "evalAEMaybe: MinusE"),
            ("if x < y then Nothing", "if x <= y then Nothing", "evalAEMaybe: MinusE"),
            ("if a < b then Nothing else return", "return", "evalM: MinusE; interpAE: MinusE"),
            (
                "if a == 0 then evalM t else evalM e",
                "x <- evalM t; y <- evalM e; Just (if a == 0 then x else y)",
                "evalM: If0",
            ),
            (
                "evalAEMaybe (Mult l r) = both (\\x y -> Just (x * y)) l r\n",
                "",
                "evalAEMaybe: MultE",
            ),
            ("atom `chainl1`", "atom `chainr1`", "interpAE: MultE"),
            ("interpAE = evalM . parseAE", "interpAE _ = Nothing", "interpAE: all"),
            ("interpAE = evalM . parseAE", "interpAE = undefined", "interpAE: all"),
        ],
    );
}

#[test]
#[ignore = "needs GHC"]
fn bugs_in_the_second_projects_evaluators() {
    assert_each_costs(
        "second.hs",
        "natural",
        &[
            (
                "if a < b then Nothing else return",
                "return",
                "evalM: MinusE; evalTypeM: MinusE; interpOptM: MinusE",
            ),
            (
                "if b == 0 then Nothing else return",
                "return",
                "evalM: DivE; evalTypeM: DivE; interpOptM: DivE",
            ),
            (
                "q <- evalM r; return (Boolean (unBool p && unBool q))",
                "if unBool p then evalM r else return p",
                "evalM: AndE; evalTypeM: AndE",
            ),
            ("a ^ b", "a * b", "evalM: Exp; evalTypeM: Exp; interpOptM: Exp"),
            ("x ^ y", "if y > 2 then x * x else x ^ y", "evalErr: Exp"),
            ("x ^ y", "x ^ max 1 y", "evalErr: Exp"),
            ("if x < y then Nothing else Just", "Just", "evalErr: MinusE"),
            ("y < z", "y <= z", "evalErr: Between"),
            (
                "Boolean y <- evalErr r; Just (Boolean (x && y))",
                "if x then evalErr r else Just (Boolean x)",
                "evalErr: AndE",
            ),
            (
                "Num x <- evalErr t; Just (Boolean (x == 0))",
                "v <- evalErr t; Just (Boolean (v == Num 0))",
                "evalErr: isZeroE",
            ),
            (
                "Boolean x <- evalErr c; if x",
                "TNum <- fmap (const TNum) (typeofM (If c t e)); Boolean x <- evalErr c; if x",
                "evalErr: IfTrueE IfFalseE",
            ),
            ("typeofM t >> evalM t", "evalErr t", "evalTypeM: IfTrueE IfFalseE"),
            (
                "evalM . optimize",
                "maybe undefined Just . evalM . optimize",
                "interpOptM: MinusE DivE",
            ),
        ],
    );
}

#[test]
#[ignore = "needs GHC"]
fn bugs_in_the_type_checker_and_the_optimizer() {
    assert_each_costs(
        "second.hs",
        "natural",
        &[
            (
                "TNum <- typeofM t; Just TBool",
                "Num _ <- evalErr t; Just TBool",
                "typeofM: isZeroT; evalTypeM: isZeroE",
            ),
            (
                "if a == b then Just a else Nothing",
                "Just a",
                "typeofM: IfT; evalTypeM: IfTrueE IfFalseE",
            ),
            (
                "if a == b then Just a else Nothing",
                "if a == b then Just a else error \"unlike\"",
                "typeofM: IfT; evalTypeM: IfTrueE IfFalseE",
            ),
            ("TNum <- typeofM m; ", "", "typeofM: Between; evalTypeM: Between"),
            ("typeofM (Div l r)", "typeofM (Div _ (Num 0)) = Nothing\ntypeofM (Div l r)", ""),
            (
                "optimize (Mult l r) = Mult (optimize l) (optimize r)\n",
                "",
                "optimize: MultE plus-zero if-literal; interpOptM: MultE",
            ),
            (
                "optimize (Exp l r) = Exp (optimize l) (optimize r)\n",
                "",
                "optimize: Exp plus-zero if-literal; interpOptM: Exp",
            ),
            (
                "Minus (optimize l) (optimize r)",
                "Minus (optimize r) (optimize l)",
                "optimize: MinusE; interpOptM: MinusE",
            ),
            ("optimize (Plus l (Num 0)) = optimize l\n", "", "optimize: plus-zero"),
            (
                "(Plus l (Num 0)) = optimize l",
                "(Plus l (Num 0)) = Minus (optimize l) (Num 0)",
                "optimize: plus-zero",
            ),
            ("optimize (If (Boolean False) _ e) = optimize e\n", "", "optimize: if-literal"),
            (
                "Leq (optimize l) (optimize r)",
                "Leq (optimize l) r",
                "optimize: plus-zero if-literal",
            ),
            ("(optimize m)", "m", "optimize: plus-zero if-literal"),
            (
                "optimize (Plus l (Num 0))",
                "optimize (Minus l (Num _)) = optimize l\noptimize (Plus l (Num 0))",
                "optimize: MinusE; interpOptM: MinusE",
            ),
            (
                "Plus (optimize l) (optimize r)",
                "Mult (optimize l) (optimize r)",
                "optimize: PlusE; interpOptM: PlusE",
            ),
            (
                "True) t _) = optimize t",
                "True) _ e) = optimize e",
                "optimize: IfTrueE if-literal; interpOptM: IfTrueE",
            ),
            // Optimizing more than is required is not a mistake.
            (
                "optimize (Plus l (Num 0))",
                "optimize t | Just v <- evalErr t = v\noptimize (Plus l (Num 0))",
                "",
            ),
            (
                "optimize (Plus l (Num 0))",
                "optimize (Mult _ (Num 0)) = Num 0\noptimize (Leq (Num a) (Num b)) = Boolean (a <= b)\noptimize (Plus l (Num 0))",
                "",
            ),
            (
                "Between (optimize l) (optimize m) (optimize r)",
                "let less a b = Leq (Plus (optimize a) (Num 1)) (optimize b) in And (less l m) (less m r)",
                "",
            ),
        ],
    );
}

#[test]
#[ignore = "needs Racket"]
fn bugs_in_the_con_homework() {
    assert_each_costs(
        "hw2.rkt",
        "8-bit",
        &[
            ("(wrap (add1 (interp a)))", "(add1 (interp a))", "interp: E-Incr"),
            (
                "(wrap (- (interp a) (interp b)))",
                "(let ([n (- (interp a) (interp b))]) (if (< n 0) (error \"no\") (wrap n)))",
                "interp: E-Sub",
            ),
            ("(wrap (* (interp a) (interp b)))", "(error \"to do\")", "interp: E-Mul"),
            ("(wrap (- (interp a)))", "(- (interp a))", "interp: -"),
            ("(or (interp a) (interp b))", "(if (interp a) #t (interp b))", "interp: or"),
            ("(eq? (interp a) #f)", "(memv (interp a) '(0 #f))", "interp: not"),
            ("(remainder ", "(modulo ", "interp: %"),
            ("(interp `(cond . ,rest))", "(interp (cadr (last rest)))", "interp: cond"),
            (
                "[`(cond [else ,a]) (interp a)]",
                "[`(cond [,p ,a] [else ,b]) (interp `(if ,p ,a ,b))]",
                "interp: cond",
            ),
            ("(if (interp p) (interp a)", "(if (eq? #t (interp p)) (interp a)", "interp: cond"),
        ],
    );
    let exact = ("(- (modulo (+ n 128) 256) 128)", "n");
    for (old, new, loses) in [
        (
            "(wrap (sub1 (interp a)))",
            "(if (= 0 (interp a)) (error \"no\") (sub1 (interp a)))",
            "interp: E-Decr",
        ),
        (
            "(wrap (add1 (interp a)))",
            "(if (= 127 (interp a)) -128 (add1 (interp a)))",
            "interp: E-Incr",
        ),
        ("(eqv? (interp a) 0)", "(<= (interp a) 0)", "interp: E-ZeroF"),
    ] {
        let grade = test("hw2.rkt", &[exact, (old, new)], &["--json"]).json();
        assert_eq!(lost(&grade), loses, "{}", grade["notes"]);
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_job_that_the_name_leaves_open_is_found_by_trial() {
    let job = |from: &str, edits: &[(&str, &str)]| {
        let folder = TempFolder::new();
        let text = homework("second.hs", edits).replace(from, "evalS");
        let grade = run(ABE, &["test", "--json", &folder.file("p2.hs", text)]).json();
        let mut parts = grade["parts"].as_array().unwrap().iter();
        format!("{} {}", parts.find(|it| it["function"] == "evalS").unwrap()["job"], lost(&grade))
    };
    assert_eq!(job("evalM", &[]), "\"well-typed-evaluator\" ");
    assert_eq!(job("evalTypeM", &[]), "\"checking-evaluator\" ");
    let lenient = ("Boolean x <- evalErr c; if x", "x <- evalErr c; if x /= Boolean False");
    assert_eq!(job("evalErr", &[lenient]), "\"evaluator\" evalS: IfTrueE");
}

#[test]
#[ignore = "needs GHC"]
fn flags_overrule_the_guess() {
    let exact =
        test("first.hs", &[], &["--json", "--integers", "exact", "--lang", "ae", "--seed", "7"])
            .json();
    assert!(
        lost(&exact).starts_with("evalAE: MinusE")
            && exact["notes"][0].to_string().contains("`+ -`")
    );
    let described = test("first.hs", &[], &["--describe", "--seed", "7"]).ok();
    assert!(described.contains("\nseed = 7\n"), "{described}");
    assert!(test("first.hs", &[], &["--lang", "con"]).stderr.contains("a level of Con"));
}

#[test]
#[ignore = "needs GHC"]
fn the_report_is_as_the_manual_shows_it() {
    let bugs = [
        ("if b == 0 then Nothing else return", "return"),
        ("optimize (Plus l (Num 0)) = optimize l\n", ""),
    ];
    let output = test("second.hs", &bugs, &[]);
    let manual = fs::read_to_string(root().join("docs/students.md")).unwrap();
    assert_eq!(
        Some(&*output.stdout),
        manual.split("```").find_map(|block| block.strip_prefix("text\n"))
    );
    assert!(output.stdout.lines().count() <= 24);

    let shouts = [("if y == 0 then Nothing", "if y == 0 then error \"\\ESC[2J\"")];
    let coloured = test("first.hs", &shouts, &["--color", "always"]).stdout;
    assert!(coloured.contains("\x1b[31mDivE") && coloured.contains(r"\u{1b}[2J"), "{coloured}");
}

#[test]
#[ignore = "needs GHC"]
fn a_mistake_that_functions_share_is_told_once_and_small() {
    let bugs = [("a <= b", "a < b"), ("(a + b)", "(mod (a + b) 256)")];
    let report = test("second.hs", &bugs, &[]).stdout;
    assert_eq!(report.matches("  evalM, evalTypeM, interpOptM: ").count(), 2, "{report}");
    let sum = report.lines().find_map(|line| line.strip_prefix("PlusE: ")).unwrap();
    assert!(sum.split(' ').all(|word| word.parse().unwrap_or(0) < 512), "{sum}");
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_file_with_nothing_to_test_says_why() {
    let folder = TempFolder::new();
    for (name, text, says) in [
        ("a.hs", "x = y", "not in scope: y"),
        ("b.hs", "data T = Num Int\nfoo (Num n) = n", "the candidates are `foo`"),
        ("c.rkt", "#lang racket", "no function"),
        ("d.py", "", "neither Haskell"),
    ] {
        let output = run(ABE, &["test", &folder.file(name, text)]);
        assert!(output.code == 2 && output.stderr.contains(says), "{output:?}");
    }
    let numbers = folder
        .file("e.rkt", "#lang racket (define (interp e) (if (integer? e) e (error \"to do\")))");
    assert_eq!(run(ABE, &["test", &numbers]).code, 1);
    let calc = "#lang racket (define (calc e) (match e [(? number?) e] [`(+ ,a ,b) (+ (calc a) (calc b))]))";
    assert!(run(ABE, &["test", &folder.file("f.rkt", calc)]).ok().contains("exact integers, `+`."));
}
