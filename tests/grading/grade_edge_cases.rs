//! Tests `test` on bugs that could hide one another, and on files of unusual shapes.

use serde_json::Value as Json;

use crate::support::{ABE, Output, TempFolder, edited, homework, lost, run};

const UNARY: &str = "#lang racket
(define (interp e)
  (match e
    [(? integer?) e]
    [(? boolean?) e]
    [`(add1 ,a) (add1 (interp a))]
    [`(sub1 ,a) (sub1 (interp a))]
    [`(zero? ,a) (zero? (interp a))]
    [`(if ,c ,a ,b) (if (interp c) (interp a) (interp b))]))";

const ARITHMETIC: &str = "data T = Num Int | Plus T T | Minus T T\n";

fn test(name: &str, text: &str, flags: &[&str]) -> Output {
    let folder = TempFolder::new();
    run(ABE, &[&["test", &folder.file(name, text)], flags].concat())
}

fn grade(name: &str, text: &str) -> Json {
    test(name, text, &["--json"]).json()
}

#[track_caller]
fn passes_and_says(name: &str, text: &str, words: &str) {
    let report = test(name, text, &[]);
    assert!(report.code == 0 && report.stdout.contains(words), "{report:?}");
}

#[test]
#[ignore = "needs GHC"]
fn no_mistake_hides_behind_another_or_waits_for_a_seed() {
    let throws = [("  _ -> Nothing", "  _ -> error \"no operand\"")];
    let unevaluated = [
        ("if x < y then Nothing", "if x < y then error \"negative\""),
        (
            "do { Num x <- evalErr t; Just (Boolean (x == 0)) }",
            "evalErr t >>= \\(Num _) -> Just (Boolean (t == Num 0))",
        ),
    ];
    let evaluates = [
        (
            "typeofM (Minus l r) = do { TNum <- typeofM l; TNum <- typeofM r;",
            "typeofM (Minus l r) = do { Num _ <- evalErr (Minus l r);",
        ),
        (
            "typeofM (Div l r) = do { TNum <- typeofM l; TNum <- typeofM r;",
            "typeofM (Div l r) = do { TNum <- typeofM l; Num _ <- evalErr r;",
        ),
    ];
    let folds =
        [("optimize (Leq l r)", "optimize (Leq _ (Num 0)) = Boolean False\noptimize (Leq l r)")];
    let stops_at_sum = [("(Num 0)) = optimize l", "(Num 0)) = l")];
    let stops_at_branch = [("False) _ e) = optimize e", "False) _ e) = e")];
    for (file, edits, loses) in [
        ("first.hs", &throws[..], "evalAEMaybe: PlusE MinusE MultE DivE"),
        ("second.hs", &unevaluated, "evalErr: MinusE isZeroE"),
        ("second.hs", &evaluates, "typeofM: MinusT DivT; evalTypeM: MinusE DivE"),
        ("second.hs", &folds, "optimize: LeqE; interpOptM: LeqE"),
        ("second.hs", &stops_at_sum, "optimize: plus-zero"),
        ("second.hs", &stops_at_branch, "optimize: if-literal"),
    ] {
        for seed in ["1", "2", "3"] {
            let grade = test(file, &homework(file, edits), &["--json", "--seed", seed]).json();
            assert_eq!(lost(&grade), loses, "{edits:?}, under seed {seed}");
        }
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_wrong_type_costs_a_checking_evaluator_only_its_rule() {
    let product = ("Just TNum }\ntypeofM (Div", "Just TBool }\ntypeofM (Div");
    let difference = ("Just TNum }\ntypeofM (Mult", "Just TBool }\ntypeofM (Mult");
    let comparison = ("Just TBool }\ntypeofM (IsZero", "Just TNum }\ntypeofM (IsZero");
    let (sum, square) = (("(Num (a + b))", "(Num (a + a))"), ("(Num (a * b))", "(Num (a * a))"));
    let literals = ("(Boolean _) = Just TBool", "(Boolean _) = Just TNum");
    let one_literal =
        ("(Boolean _) = Just TBool", "(Boolean p) = Just (if p then TBool else TNum)");
    let disjunction = ("unBool p || unBool q", "unBool p /= unBool q");
    let condition = ("TBool <- typeofM c", "TNum <- typeofM c");
    let unevaluated = ("p <- evalM l; q <- evalM r", "p <- Just l; q <- Just r");
    for (edits, loses) in [
        (&[product][..], "typeofM: MultT; evalTypeM: MultE"),
        (&[literals], "typeofM: BooleanT; evalTypeM: ValueE"),
        (&[one_literal], "typeofM: BooleanT; evalTypeM: ValueE"),
        (
            &[literals, disjunction],
            "evalM: OrE; typeofM: BooleanT; evalTypeM: ValueE OrE; interpOptM: OrE",
        ),
        (&[condition], "typeofM: IfT; evalTypeM: IfTrueE IfFalseE"),
        (&[difference], "typeofM: MinusT; evalTypeM: MinusE"),
        (&[product, comparison], "typeofM: MultT LeqT; evalTypeM: MultE LeqE"),
        (
            &[comparison, sum],
            "evalM: PlusE; typeofM: LeqT; evalTypeM: PlusE LeqE; interpOptM: PlusE",
        ),
        (&[sum, square], "evalM: PlusE MultE; evalTypeM: PlusE MultE; interpOptM: PlusE MultE"),
        (&[unevaluated, unevaluated], "evalM: AndE OrE; evalTypeM: AndE OrE; interpOptM: AndE OrE"),
    ] {
        assert_eq!(lost(&grade("second.hs", &homework("second.hs", edits))), loses);
    }
    let report = test("second.hs", &homework("second.hs", &[product]), &[]).stdout;
    assert!(report.contains("MultE: isZero (2 * 0)") && report.contains("wrong type"), "{report}");
}

#[test]
#[ignore = "needs GHC"]
fn a_rewrite_is_looked_for_in_each_place_of_each_operator() {
    for (old, new) in [
        ("If (optimize c)", "If c"),
        ("And (optimize l)", "And l"),
        ("Or (optimize l) (optimize r)", "Or (optimize l) r"),
    ] {
        let grade = grade("second.hs", &homework("second.hs", &[(old, new)]));
        assert_eq!(lost(&grade), "optimize: plus-zero if-literal", "{new}");
    }
}

#[test]
#[ignore = "needs Racket"]
fn a_racket_file_is_asked_for_what_it_has() {
    passes_and_says("a.rkt", UNARY, "lacks `+ - * / <= and or not (- a) % cond`");
    let behind_a_parser = UNARY.replace(
        "(define (interp e)",
        "(define (interp e) (unless (valid? e) (error \"parse error\"))",
    ) + "(define (valid? e)
             (match e
               [(list (or 'add1 'sub1 'zero?) a) (valid? a)]
               [(list 'if c a b) (andmap valid? (list c a b))]
               [_ (or (integer? e) (boolean? e))]))";
    passes_and_says("a.rkt", &behind_a_parser, "`add1 sub1 zero? if`");
    let throws = homework("hw2.rkt", &[("(remainder (interp a) (interp b))", "(error \"to do\")")]);
    assert_eq!(lost(&grade("a.rkt", &throws)), "interp: %");
    let negates_literals = homework("hw2.rkt", &[("(- (interp a)))", "(- a))")]);
    assert_eq!(lost(&grade("a.rkt", &negates_literals)), "interp: -");

    let literals = "#lang racket (define (interp e) (match e [(? integer?) e]))";
    let report = test("a.rkt", literals, &[]);
    assert!(
        report.code == 1 && report.stdout.contains("Only literals could be tested"),
        "{report:?}"
    );
    assert!(!report.stdout.contains('×'), "{report:?}");
    test("a.rkt", literals, &["--lang", "amount"]).ok();

    let folder = TempFolder::new();
    let asks = "file = 'a.rkt'\npart = [{ function = 'interp', job = 'evaluator' }]";
    let marked = test("a.rkt", UNARY, &["--json", "--assignment", &folder.file("a.toml", asks)]);
    assert_eq!(lost(&marked.json()), "interp: E-Add E-Sub E-Mul E-Div E-Leq E-AndT E-AndF");
}

#[test]
#[ignore = "needs Racket"]
fn a_racket_function_is_given_what_it_takes() {
    let with_environment = UNARY.replace("(interp ", "(interp env ");
    passes_and_says("a.rkt", &with_environment, "✓ interp");

    let parsed = edited(UNARY, &[("(interp e)", "(run e)")]).replace("(interp ", "(run ")
        + "(struct prog (body)) (define (parse-prog forms) (prog (last forms)))
           (define (interp p) (run (prog-body p)))";
    passes_and_says("a.rkt", &parsed, "is given the result of `parse-prog`");

    let beginner = "#lang htdp/bsl
        (define (interp e) (cond [(number? e) e] [(eq? (first e) 'add1) (add1 (interp (second e)))]))";
    assert_eq!(grade("a.rkt", beginner)["parts"].as_array().unwrap().len(), 1);
    let folder = TempFolder::new();
    let described = folder.file("a.toml", test("a.rkt", beginner, &["--describe"]).ok());
    test("a.rkt", beginner, &["--assignment", &described]).ok();
}

#[test]
#[ignore = "needs GHC"]
fn a_haskell_function_is_held_to_what_its_type_allows() {
    let types = "data T = Num Int | Boolean Bool | Plus T T | And T T deriving Show\n";
    let lazy = "eval :: T -> T
eval (Plus l r) = let (Num a, Num b) = (eval l, eval r) in Num (a + b)
eval (And l r) = let { Boolean p = eval l; Boolean q = eval r } in Boolean (p && q)
eval value = value\n";
    passes_and_says("a.hs", &format!("{types}{lazy}"), "well-typed evaluator");

    let helper = "evalAE :: T -> Int\nevalAE (Num n) = n\nevalAE (Plus l r) = evalAE l + evalAE r";
    passes_and_says("a.hs", &format!("{types}{lazy}{helper}"), "✓ evalAE");

    let unchecked =
        "eval (Num n) = n\neval (Plus l r) = eval l + eval r\neval (Minus l r) = eval l - eval r\n";
    passes_and_says("a.hs", &format!("{ARITHMETIC}{unchecked}"), "add `--integers natural`");

    let reader = "newtype Reader e a = Reader (e -> a)
evalR :: T -> Reader [Int] Int\nevalR t = Reader (const (eval t))";
    passes_and_says("a.hs", &format!("{ARITHMETIC}{unchecked}{reader}"), "`evalR` is not tested: ");

    let sugar = "data X = NumX Int | TwiceX X\nevalX :: X -> Int\nevalX (NumX n) = n\nevalX (TwiceX x) = 2 * evalX x";
    passes_and_says(
        "a.hs",
        &format!("{ARITHMETIC}{unchecked}{sugar}"),
        "`evalX` is not tested: its type is `X -> Int`",
    );
}

#[test]
#[ignore = "needs GHC"]
fn a_parser_is_neither_an_exercise_nor_every_operators_fault() {
    let report = test("first.hs", &homework("first.hs", &[]), &[]).ok();
    assert!(report.contains("\nNot tested: parseAE, unNum.\n"), "{report}");

    let flat = [(
        "products `chainl1` (Plus <$ word \"+\" <|>",
        "atom `chainl1` (Mult <$ word \"*\" <|> Div <$ word \"/\" <|> Plus <$ word \"+\" <|>",
    )];
    let report = test("first.hs", &homework("first.hs", &flat), &[]).stdout;
    assert!(report.ends_with("Score: 22 of 23.\n"), "{report}");
    assert_eq!(report.matches("with full parentheses the answer is right").count(), 1, "{report}");
}

/// This counts timeouts, by the number of loads. It does not measure time.
#[test]
#[ignore = "needs Racket"]
fn an_endless_recursion_is_waited_for_only_so_often() {
    let folder = TempFolder::new();
    let log = folder.path("log");
    let endless = format!(
        "#lang racket (display-to-file 1 {log:?} #:exists 'append)
         (define (interp e) (if (list? e) (interp e) e))"
    );
    let report = test("a.rkt", &endless, &["--timeout", "0.2"]);
    assert!(report.code == 1 && report.stdout.contains("no answer in time"), "{report:?}");
    // Each timeout ends a host, and the next host loads the file again.
    let loads = std::fs::read(log).unwrap().len();
    assert!(loads <= 14, "{loads}");
}
