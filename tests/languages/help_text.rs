//! What the help of a syntax error says, with a fix and without one.

use conabe_core::{Code, Syntax};
use conabe_infix::{self as infix, Abe};
use conabe_sexpr::{self as sexpr, Con};
use conabe_toolkit::{Lang, Language};

use crate::support::{ABE, CON, TempFolder, run};

#[track_caller]
fn assert_helps(syntax: &dyn Syntax, has_fix: bool, cases: &[(&str, &str)]) {
    for (text, help) in cases {
        let error = syntax.parse(text).unwrap_err();
        assert_eq!((error.help.as_deref(), error.fix.is_some()), (Some(*help), has_fix), "{text}");
    }
}

#[test]
fn the_help_for_a_fix_is_one_sentence_that_says_what_to_do() {
    assert_helps(
        &Con::default(),
        true,
        &[
            ("(+ 1 2)\n)", "delete this `)`"),
            ("(if (zero? 1)\n    1)\n    2)", "delete this `)`"),
            ("(if (zero? 1)\n    (add1 1))\n    2", "move this `)` to the end of line 3"),
            ("(if (zero? 1)\r    (add1 1))\r    2", "move this `)` to the end of line 3"),
            ("(- (* 2 3 ; six\r\n   4))", "move this `)` to just after `3` on line 1"),
            ("(if (zero? 0\n    1\n    2)", "add a `)` at the end of line 1"),
            ("(if zero? 0)\n    1\n    2)", "add a `(` before `zero?` on line 1"),
            ("(if (zero? (add1 0) 1 2)", "add a `)` just after `0)`"),
            ("(+ 1\n   (add1 2", "add `))` at the end of line 2"),
            ("(+ 1\n   2)))", "delete this `))`"),
            ("(add1\n (add1 (add1 1]))", "replace this `]` with `)`"),
            (
                "(add1\n add1 add1 add1 add1 1",
                "add 9 brackets, so that each operator has its own operands",
            ),
            ("(if #t then 1 else 2)", "delete `then` and `else`"),
            ("(+ 1\n   2]", "replace this `]` with `)`"),
            ("(+ 1\n   2\n   3)", "nest the operands, two at a time, from the left"),
            (
                "(< 1 ; one\n   2)",
                "rewrite this as `(if (<= b a) #f #t)`, where `a` and `b` are its operands",
            ),
        ],
    );
    assert_helps(
        &Abe::default(),
        true,
        &[
            ("if 3 > 2 then 1", "replace `3 > 2` with `!(3 <= 2)`"),
            ("isZero? 0", "delete this `?`"),
            ("1 +\n2 >= 3", "rewrite this as `b <= a`, where `a` and `b` are its operands"),
        ],
    );
}

#[test]
fn when_two_readings_fit_the_help_shows_both() {
    assert_helps(
        &Con::default(),
        false,
        &[
            (
                "(* 2 + 3 4)",
                "this can be read in two ways; write either `(* 2 (+ 3 4))` or `(* (+ 2 3) 4)`",
            ),
            (
                "(* 2 + 3\n   4)",
                "this can be read in two ways; write either `(* 2 (+ 3 4))` or `(* (+ 2 3) 4)`",
            ),
            (
                "(* 2 + 3 ; five\n   4)",
                "this can be read in two ways; as with `a + b c`, write either `a (+ b c)` or `(+ a b) c`",
            ),
            (
                "(add1\n  (+ 1 (- 2) 3))",
                "this can be read in two ways: if a `)` is misplaced, write `(+ 1 (- 2 3))`; if not, \
             replace `(- 2)` with `(- 0 2)`",
            ),
        ],
    );
}

#[test]
fn without_a_fix_the_help_is_about_the_actual_mistake() {
    let to_divide = "to divide, rounding toward zero, write `/`";
    assert_helps(
        &Abe::default(),
        false,
        &[
            ("true < false", "for integers, write `a < b` as `!(b <= a)`"),
            ("2 * (1 + 2 > 3", "for integers, write `a > b` as `!(a <= b)`"),
            ("1 + (if true)\n  then 5\n  else 2", "move it to the end of the `else` branch"),
            (
                "if isZero (3 - 3\n  then 7)\n  else 8",
                "its `)` comes too late; move that to before the `then`",
            ),
            (
                "if true then 2(3 + 4) else 0",
                "two operands need an operator between them, even for a product",
            ),
            (
                "(8 if true else 0)",
                "an `if` comes before its branches: `if CONDITION then A else B`",
            ),
            ("((1 + 2)) * 3)", "delete this `)` or an earlier one, or add the missing `(`"),
            (
                "9 > 5 >= 1",
                "comparisons do not chain; compare two at a time, as in `(a > b) && (b >= c)`",
            ),
            (
                "0 <= 5 < 5",
                "comparisons do not chain; compare two at a time, as in `(a <= b) && (b < c)`",
            ),
            ("true?1:2", "write `if CONDITION then A else B`"),
            ("7 `div` 2", "`/` divides, but it rounds toward zero"),
            ("(7 // 2) + 1", &format!("`//` starts a comment, which hides the `)`; {to_divide}")),
            (
                "if 7 // 2 <= 3 then 1 else 2",
                &format!("`//` starts a comment, which hides the `then`; {to_divide}"),
            ),
            (
                "(1 + 2 // sum)",
                "`//` starts a comment, which hides the `)`; move the `)` before the comment",
            ),
            (
                "(1 + 2 // a (small) sum",
                "add a `)` where you meant the group to end, which may be before its last operator",
            ),
        ],
    );
    assert_helps(
        &Abe::new(infix::Level::Ae),
        false,
        &[("3 > 2", "the language `ae` has no comparisons")],
    );
    assert_helps(
        &Con::default(),
        false,
        &[
            (
                "(+ 1 2) (display x)",
                "join them with an operator, or use `--each` with each program on a new line",
            ),
            (
                "(add1 6) // 2",
                "a comment starts with `;`; to divide, rounding toward zero, write `/`",
            ),
            ("(* 2 1,5)", "separate operands with spaces only"),
        ],
    );
}

#[test]
fn precedence_is_blamed_only_beside_a_comparison() {
    let abe = Abe::default().with_precedence(infix::Precedence::Chapter);
    for (text, is_blamed) in
        [("1 <= 2 && true", true), ("isZero 0 && true", true), ("1 && true", false)]
    {
        let program = abe.parse(text).unwrap();
        let error = conabe_core::eval(&program.tree).unwrap_err().diagnose(&program, &abe);
        assert_eq!(error.help.unwrap().contains("bind tighter"), is_blamed, "{text}");
    }
}

#[test]
fn a_help_recommends_only_what_the_language_level_has() {
    let tokens = "< > >= == != % mod rem & | and or not ¬ ^ ** ? : fi if0 between #t zero? quot div \
                  elif x ture ≤ × then else if true add1 remainder modulo expt cond If #q 1/2 isZero 2";
    let levels: [(&dyn Syntax, &[&str]); 4] = [
        (
            &Abe::new(infix::Level::Ae),
            &["<=", "&&", "||", "isZero", "if ", "true", "*", " / ", "`/`", "!("],
        ),
        (&Abe::new(infix::Level::Abe), &["||", "*", " / ", "`/`", "!(", "multiply"]),
        (&Con::new(sexpr::Level::Arithmetic), &["<=", "zero?", "(if", "`if`", "(and", "#t", "#f"]),
        (&Con::new(sexpr::Level::Amount), &["(+", "(-", "(/", "add1", "(if", "operator"]),
    ];
    let mut helps = 0;
    for (syntax, lacking) in levels {
        for token in tokens.split(' ') {
            for text in [
                format!("1 {token} x"),
                format!("{token} 1"),
                format!("({token} 1 x)"),
                format!("(+ 1 {token})"),
            ] {
                let Some(help) = syntax.parse(&text).err().and_then(|error| error.help) else {
                    continue;
                };
                assert!(!lacking.iter().any(|word| help.contains(word)), "{text}: {help}");
                helps += 1;
            }
        }
    }
    assert!(helps > 600, "{helps}");
}

#[test]
fn a_flag_that_chose_the_wrong_language_is_to_be_dropped() {
    for (binary, lang, text) in [(ABE, "con", "1 + 2"), (CON, "abe", "(+ 1 2)")] {
        let stderr = run(binary, &["run", "--lang", lang, "-e", text]).stderr;
        assert!(stderr.contains("; drop `--lang`"), "{stderr}");
    }
}

#[test]
fn no_flag_or_binary_is_advised_when_a_homework_file_decides_the_language() {
    let folder = TempFolder::new();
    for (file, case, advice) in [
        ("p1.hs", "(+ 1 2)", "`p1.hs` is tested in ABE"),
        ("p1.hs", "#t", "replace `#t` with `true`"),
        ("hw2.rkt", "1 + 2", "`abe translate` rewrites it in Con"),
        ("hw2.rkt", "true", "replace `true` with `#t`"),
    ] {
        let (cases, file) = (folder.file("cases.txt", case), folder.file(file, ""));
        for binary in [ABE, CON] {
            let stderr = run(binary, &["compare", "--cases", &cases, &file]).stderr;
            assert!(stderr.contains(advice), "{stderr}");
            assert!(!stderr.contains("drop `--lang`") && !stderr.contains(" compare"), "{stderr}");
        }
    }
}

#[test]
fn only_a_word_in_the_place_of_a_value_is_taken_for_a_variable() {
    let (abe, con) = (Abe::default(), Con::default());
    let cases: [(&dyn Syntax, &str, &[&str]); 7] = [
        (&abe, "no variables", &["x", "x - 1", "1 + x", "if x then 1 else 2", "x and y", "x\n1"]),
        (&abe, "no functions", &["succ 0", "max(3, 7)", "abs(3 - 10)", "7 max 2"]),
        (&abe, "no variables or definitions", &["let x = 1 in x", "int x = 5", "(define x 10)"]),
        (
            &con,
            "no variables or definitions",
            &["let x = 1 in x", "int x = 5", "(define x 10)", "(let ([x 1]) x)"],
        ),
        (&abe, "a comment starts", &["1 + 2 apples"]),
        (&con, "no variables", &["x", "(+ x 1)", "(+ x (add1 1))", "(x + 1)", "x + 1"]),
        (
            &con,
            "no functions",
            &["(div 7 2)", "(even? 4)", "succ 0", "max(3, 7)", "((lambda (x) x) 42)"],
        ),
    ];
    for (syntax, words, texts) in cases {
        for text in texts {
            let error = syntax.parse(text).unwrap_err();
            assert!(error.fix.is_none() && error.help.unwrap().contains(words), "{text}");
            assert_eq!(error.message.contains("operator"), words == "no functions", "{text}");
        }
    }
}

#[test]
fn only_a_plain_word_after_a_hash_is_taken_for_a_boolean() {
    for (text, is_taken) in [
        ("(if #yes 1 2)", true),
        ("(if #1 1 2)", true),
        ("(#%require racket/base)", false),
        ("(#%app + 1 2)", false),
        ("(add1 #:key 1)", false),
    ] {
        let help = Con::default().parse(text).unwrap_err().help.unwrap();
        assert_eq!(help.contains("booleans"), is_taken, "{text}: {help}");
    }
}

#[test]
fn no_character_in_a_string_is_blamed() {
    for text in ["1\" 2", "1 \"a b\"", "(+ 1 2) \"3 − 1\"", "1 \"#|\""] {
        let error = Con::default().parse(text).unwrap_err();
        let start = text.find('"').unwrap();
        assert_eq!((error.code, error.span().start()), (Code::ExtraExpression, start), "{text}");
    }
}

#[test]
fn a_literal_with_a_foreign_ending_is_fixed_and_not_sent_to_the_other_language() {
    for (lang, text, fixed) in
        [(Lang::AbePlus, "42;", "42"), (Lang::Con, "42 // answer", "42 ; answer")]
    {
        let error = Language::new(lang).parse_program(text).unwrap_err();
        assert_eq!(error.fix.expect(text).apply(text), fixed);
    }
}
