//! Tests that `compare` and `test` load whatever the student's compiler loads, only from source.

use std::process::Command;

use crate::support::{ABE, Output, TempFolder, edited, output, run};

const HASKELL: &str = "data T = Num Int | Plus T T deriving Show
eval :: T -> Maybe T
eval (Plus a b) = do { Num i <- eval a; Num j <- eval b; Just (Num (i + j)) }
eval v = Just v
";
const DATA: &str = "data T = Num Int | Plus T T deriving Show\n";
const SIGNATURE: &str = "eval :: T -> Maybe T\n";

const RACKET: &str = "#lang racket
(define (interp e)
  (match e
    [(? integer?) e]
    [(list 'add1 a) (add1 (interp a))]
    [(list 'sub1 a) (sub1 (interp a))]
    [(list op a b) ((case op [(+) +] [(-) -] [(*) *] [(/) quotient]) (interp a) (interp b))]))
";

/// Runs `command` on the first of `files`, from another folder, and checks that no file changes.
fn on(files: &[(&str, &str)], command: &str) -> Output {
    let folder = TempFolder::new();
    files.iter().for_each(|(name, text)| drop(folder.file(name, text)));
    in_folder(&folder, files[0].0, command)
}

fn in_folder(folder: &TempFolder, file: &str, command: &str) -> Output {
    let (listing, temporary) =
        (|| run("find", &[&folder.path(""), "-printf", "%p %T@\n"]).ok(), TempFolder::new());
    let before = listing();
    let mut abe = Command::new(ABE);
    abe.args(shlex::split(command).unwrap())
        .arg(folder.path(file))
        .env("TMPDIR", temporary.path(""));
    if file.ends_with(".rkt") && command.starts_with("compare") {
        abe.args(["--lang", "arithmetic"]);
    }
    let output = output(&mut abe, b"");
    assert_eq!((listing(), temporary.count()), (before, 0));
    output
}

#[track_caller]
fn passes(files: &[(&str, &str)]) -> String {
    let output = on(files, "compare --count 100");
    assert!(output.code == 0 && !output.stdout.contains("Marks: 1 of"), "{files:?}: {output:?}");
    output.stdout
}

#[test]
#[ignore = "needs GHC"]
fn haskell_in_any_dialect() {
    let gadt = "data T where { Num :: Int -> T; Plus :: T -> T -> T }\n";
    let bare_main = format!("main = return ()\n{DATA}");
    for (old, new) in [
        (DATA, &*bare_main),
        (DATA, gadt),
        (DATA, &format!("main = return ()\n{gadt}")),
        (DATA, &format!("module Main where\n{gadt}")),
        (DATA, &format!("{{-# LANGUAGE GHC2021 #-}}\n{gadt}")),
        (DATA, &format!("import Data.List qualified as L\nbig = (1_000,) ()\n{DATA}")),
        // This does not compile under the newer default extensions.
        (
            DATA,
            &format!(
                "{DATA}class C a where {{ f :: a -> Int; f _ = g True where {{ g :: a -> Int; g _ = 1 }} }}\n"
            ),
        ),
        (
            DATA,
            &format!(
                "{{-# LANGUAGE NoImplicitPrelude, OverloadedStrings #-}}\nimport Prelude (Int, Maybe (..), Show, (+))\n{DATA}"
            ),
        ),
        (
            DATA,
            &format!("{{-# OPTIONS_GHC -Wall -fobject-code #-}}\nmodule P1 (eval) where\n{DATA}"),
        ),
    ] {
        passes(&[("p1.hs", &edited(HASKELL, &[(old, new)]))]);
    }
    let broken =
        on(&[("p1.hs", &edited(HASKELL, &[(DATA, gadt), ("Just v", "Just w")]))], "compare");
    assert!(
        broken.stderr.contains("p1.hs:4:15") && broken.stderr.contains("not in scope: w"),
        "{broken:?}"
    );
    assert!(!broken.stderr.contains("GADT") && !broken.stderr.contains("conabe-"), "{broken:?}");
}

#[test]
#[ignore = "needs GHC"]
fn haskell_with_any_result() {
    let open = [(SIGNATURE, ""), ("Just (Num", "return (Num"), ("Just v", "return v")];
    let with = |signature| [(SIGNATURE, signature), open[1], open[2]];
    for edits in [
        &[("Num Int", "Num {n :: Int}")][..],
        &[("Num Int", "Num !Integer"), (" deriving Show", "")],
        &[(
            " deriving Show",
            " | T :+: T | Apply (Int -> T)\ninstance Show T where show _ = \"7\"",
        )],
        &open,
        &with("eval :: T -> IO T\n"),
        &with("type Result a = Maybe a\neval :: T -> Result T\n"),
        &[
            ("data T", "import Data.Monoid\ndata T"),
            ("Plus T T", "Sum T T"),
            ("(Plus", "(Main.Sum"),
        ],
    ] {
        passes(&[("p1.hs", &edited(HASKELL, edits))]);
    }
    for function in [
        "data V = NumV { number :: Int }\neval (Num n) = NumV n\neval (Plus a b) = NumV (number (eval a) + number (eval b))",
        "data R a = Ok a | Err String\neval (Num n) = Ok n\neval (Plus a b) = case (eval a, eval b) of (Ok i, Ok j) -> Ok (i + j)",
        "data Why = Why\neval :: T -> Either Why Int\neval (Num n) = Right n\neval (Plus a b) = (+) <$> eval a <*> eval b",
        "eval (Num n) = Right (fromIntegral n)\neval (Plus a b) = (+) <$> eval a <*> eval b",
    ] {
        passes(&[("p1.hs", &format!("{DATA}{function}\n"))]);
    }
}

#[test]
#[ignore = "needs GHC"]
fn haskell_under_other_names() {
    let renamed =
        HASKELL.replace("Num", "Val").replace("Plus", "Add").replace(" deriving Show", "");
    assert!(passes(&[("p1.hs", &renamed)]).contains("Treated Val as Num, Add as Plus."));
    let wrong = on(&[("p1.hs", &renamed.replace("i + j", "i + i"))], "compare");
    assert!(wrong.stdout.contains("given as: Add (Val 1) (Val 0)"), "{wrong:?}");
    let literate: String = HASKELL.lines().map(|line| format!("> {line}\n")).collect();
    for file in [
        ("P1.HS", HASKELL),
        ("p1 (1), \"final\".hs", HASKELL),
        ("-é.hs", HASKELL),
        ("p1.LHS", &literate),
    ] {
        passes(&[file]);
    }
}

#[test]
#[ignore = "needs GHC and Racket"]
fn files_as_editors_save_them() {
    for (name, text, comment) in [("p1.hs", HASKELL, "-- é\n"), ("hw2.rkt", RACKET, "; é\n")] {
        let (folder, text) = (TempFolder::new(), format!("{comment}{text}"));
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.clone().into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.chars().map(|c| c as u8).collect::<Vec<u8>>(),
        ] {
            folder.file(name, bytes);
            in_folder(&folder, name, "compare --count 50").ok();
        }
    }
}

#[test]
#[ignore = "needs GHC and QuickCheck"]
fn haskell_among_other_modules() {
    let syntax = ("Lang/Syntax.hs", &*format!("module Lang.Syntax where\n{DATA}"));
    let eval = edited(HASKELL, &[(DATA, "module Lang.Eval where\nimport Lang.Syntax\n")]);
    let eval = ("Lang/Eval.hs", &*eval);
    passes(&[eval, syntax]);
    for main in [
        "import Lang.Eval\nimport Lang.Syntax",
        "import Lang.Eval (eval)",
        "import qualified Lang.Eval as L",
    ] {
        passes(&[("p1.hs", main), eval, syntax]);
    }
    let older = ("P0.hs", &*format!("module P0 where\n{}", HASKELL.replace("i + j", "0")));
    passes(&[("p1.hs", &format!("import qualified P0\n{HASKELL}")), older]);
    let dotted = (".ghci", ":set prompt \"> \"\n:set -isrc\n:set -XLambdaCase\n:quit\n");
    passes(&[
        ("p1.hs", &format!("import A\nf = \\case _ -> 1\n{HASKELL}")),
        dotted,
        ("src/A.hs", "module A where"),
    ]);

    let said = |program, args| run(program, args).ok().trim().to_owned();
    let name = format!(
        ".ghc.environment.{}-{}-{}",
        std::env::consts::ARCH,
        std::env::consts::OS,
        said("ghc", &["--numeric-version"])
    );
    let environment =
        format!("package-id {}\n", said("ghc-pkg", &["field", "ghc", "id", "--simple-output"]));
    let needs_it = format!("import GHC.Paths ()\n{HASKELL}").replace("GHC.Paths", "GHC");
    assert!(on(&[("p1.hs", &needs_it)], "compare").stderr.contains("hidden package"));
    passes(&[("p1.hs", &needs_it), (&name, &environment)]);
    passes(&[("src/p1.hs", &needs_it), (&name, &environment)]);
}

#[test]
#[ignore = "needs Racket"]
fn racket_that_does_things_as_it_loads() {
    for more in [
        "(exit 0)",
        "(let loop () (when (eof-object? (read)) (exit 1)) (loop)) (car 5)",
        "(unless (= 5 (call-with-input-file \"data/five\" read)) (car 5))",
        "(command-line #:args () (void))",
        "(require racket/runtime-path) (define-runtime-path here \"data/five\")
         (display-to-file 6 here #:exists 'append) (display-to-file 1 \"log\")",
        "(module+ main (car 5))",
    ] {
        passes(&[("hw2.rkt", &format!("{RACKET}{more}")), ("data/five", "5")]);
    }
    for name in ["eval-ae", "calc"] {
        assert!(passes(&[("hw2.rkt", &RACKET.replace("interp", name))]).contains(name));
    }
    let beginner = "#lang htdp/bsl
        (define (interp e)
          (cond [(number? e) e]
                [(symbol=? (first e) 'add1) (add1 (interp (second e)))]
                [(symbol=? (first e) 'sub1) (sub1 (interp (second e)))]
                [else (operate (first e) (interp (second e)) (interp (third e)))]))
        (define (operate op a b)
          (cond [(symbol=? op '+) (+ a b)] [(symbol=? op '-) (- a b)]
                [(symbol=? op '*) (* a b)] [else (quotient a b)]))
        (check-expect (interp 1) 1)";
    passes(&[("hw2.rkt", beginner)]);
    let opaque = format!(
        "{} (struct NumV (n)) (define (interp e) (NumV (raw e)))",
        RACKET.replace("interp", "raw")
    );
    passes(&[("hw2.rkt", &opaque)]);
}

#[test]
#[ignore = "needs Racket"]
fn only_racket_source_is_marked() {
    let stub = "#lang racket (provide interp) (define (interp e) 0)";
    let right = format!("{RACKET}(provide interp)");
    for (file, main) in [("a/hw2.rkt", "a/hw2.rkt"), ("b/lib.rkt", "a/hw2.rkt")] {
        for (compiled, source, code) in [(&*right, stub, 1), (stub, &*right, 0)] {
            let folder = TempFolder::new();
            folder.file(main, "#lang racket (require \"../b/lib.rkt\")");
            run("raco", &["make", &folder.file(file, compiled)]).ok();
            run("touch", &["-d", "2001-01-01", &folder.file(file, source)]).ok();
            assert_eq!(in_folder(&folder, main, "compare --count 50").code, code);
        }
    }
    passes(&[("hw2.rkt", RACKET), ("compiled/hw2_rkt.zo", "#~\x036.1\x06racketjunk")]);
}

#[test]
#[ignore = "needs Racket"]
fn a_racket_parser_is_found() {
    let ast = ("a/ast.rkt", "#lang racket (provide (all-defined-out)) (struct Node (parts))");
    let interp = RACKET
        .replace("(match e", "(match (Node-parts e)")
        .replace("[(? integer?) e]", "[(? integer? n) n]");
    let interp = ("a/interp.rkt", &*format!("{interp}(require \"ast.rkt\")"));
    let parser = |name: &str| {
        format!(
            "#lang racket (require \"../a/ast.rkt\") (provide {name})
                 (define ({name} s) (Node (if (pair? s) (cons (car s) (map {name} (cdr s))) s)))"
        )
    };
    for (file, name, says) in [
        ("a/parse.rkt", "parse", "the result of `parse` in parse.rkt"),
        ("a/parser.rkt", "parse-prog", "the result of `parse-prog` in parser.rkt"),
        ("b/parser.rkt", "parse", "the result of `parse` in ../b/parser.rkt"),
    ] {
        let broken = ("a0/parser.rkt", "#lang racket (");
        assert!(passes(&[interp, ast, broken, (file, &parser(name))]).contains(says));
    }
    for function in [
        "(dynamic-require \"../b/mine.rkt\" (quote p))",
        "(let () (local-require \"../b/mine.rkt\") p)",
    ] {
        let command = format!("compare --count 50 --function '(compose interp {function})'");
        on(&[interp, ast, ("b/mine.rkt", &parser("p"))], &command).ok();
    }
}

#[test]
#[ignore = "needs Racket"]
fn racket_is_found_where_its_installers_put_it() {
    let racket = run("sh", &["-c", "command -v racket"]).ok();
    for place in ["racket/bin", "Applications/Racket v8.15/bin", "Program Files/Racket"] {
        let home = TempFolder::new();
        home.file("Applications/Racket v8.9/bin/racket", "an older one");
        run("mkdir", &["-p", &home.path(place)]).ok();
        std::os::unix::fs::symlink(racket.trim(), home.path(&format!("{place}/racket"))).unwrap();
        let mut abe = Command::new(ABE);
        abe.args(["test", &home.file("hw/hw2.rkt", RACKET)])
            .env("PATH", "")
            .env("HOME", home.path(""));
        output(abe.env("ProgramFiles", home.path("Program Files")), b"").ok();
    }
}

#[test]
#[ignore = "needs GHC"]
fn only_literals_are_no_pass() {
    let frob = edited(HASKELL, &[("Plus T", "Frob T"), ("(Plus", "(Frob"), ("i + j", "0")]);
    let cases = TempFolder::new();
    let given = format!("compare --cases {}", cases.file("cases", "1\n1 + 2"));
    for (command, code) in [("compare", 1), (&given, 1), ("test", 2)] {
        let output = on(&[("p1.hs", &frob)], command);
        assert!(output.code == code && output.stdout.contains("Plus"), "{output:?}");
    }
    on(&[("p1.hs", &frob)], "compare --lang ae --without +,-").ok();
}

#[test]
#[ignore = "needs GHC"]
fn a_form_that_the_type_lacks_is_left_out() {
    let forms = TempFolder::new();
    let forms =
        forms.file("forms", "Between $a $b $c means $a <= $b\nPlus (Num 1) $a means $a + 1");
    let report = on(&[("p1.hs", HASKELL)], &format!("compare --forms {forms}")).ok();
    assert!(report.contains(", Between.\n") && report.contains("Marks: 3 of 3"), "{report}");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs GHC, Racket and GNU time"]
fn an_endless_recursion_costs_one_rule_and_little_memory() {
    use crate::support::{homework, lost};
    let (sum, product) = ("return (a * b)", "(wrap (* (interp a) (interp b)))");
    for (file, old, new, loses) in [
        ("first.hs", sum, "fmap (+ 1) (evalM (Mult l r))", "evalM: MultE; interpAE: MultE"),
        (
            "first.hs",
            sum,
            "evalM (Mult (Plus l l) (Plus l r)) >>= \\x -> Just (x + 1)",
            "evalM: MultE; interpAE: MultE",
        ),
        ("first.hs", sum, "let go xs = go (a : xs) in go []", "evalM: MultE; interpAE: MultE"),
        ("hw2.rkt", product, "(add1 (interp e))", "interp: E-Mul"),
        ("hw2.rkt", product, "(let grow ([all '()]) (grow (cons e all)))", "interp: E-Mul"),
        ("hw2.rkt", "(wrap (add1 (interp a)))", "(add1 (interp e))", "interp: E-Incr"),
    ] {
        let folder = TempFolder::new();
        let path = folder.file(file, homework(file, &[(old, new)]));
        let output = run("time", &["-f", "%M", ABE, "test", "--json", &path]);
        assert_eq!(lost(&output.json()), loses);
        // This is the host's peak memory. The rest of the 600 MB is for Conabe itself.
        let kilobytes: usize = output.stderr.lines().last().unwrap().parse().unwrap();
        assert!(kilobytes < 550_000, "{new}: {kilobytes}");
    }
}
