//! Fixes are tested by applying them. Other languages' operators are in `foreign_operators.rs`.

use std::fs;
use std::iter::successors;

use conabe_core::{Code, Integers, Syntax, eval};
use conabe_infix::{Abe, Level, Truthiness};
use conabe_sexpr::Con;

use crate::languages::properties::follow_fixes;
use crate::languages::sample_programs::{SeededRng, random};
use crate::support::{ABE, CON, root, run_with_stdin, sample};

fn assert_fixed_values(syntax: &dyn Syntax, cases: &[(&str, &str)]) {
    for (text, meant) in cases {
        let fixed = follow_fixes(syntax, text);
        let program = syntax.parse(&fixed).unwrap_or_else(|why| panic!("{text}: {why}"));
        assert_eq!(syntax.spell(&eval(&program.tree).unwrap()), *meant, "{text} became {fixed}");
    }
}

fn assert_help_without_fix(syntax: &dyn Syntax, cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let error = syntax.parse(text).unwrap_err();
        assert!(error.fix.is_none() && error.help.as_ref().unwrap().contains(words), "{error:?}");
    }
}

#[test]
fn followed_fixes_give_what_was_meant() {
    assert_fixed_values(
        &Abe::default(),
        &[
            ("2 * -(1 + 2)", "-6"),
            ("5 - - -3", "2"),
            ("5--(3)", "8"),
            ("3 == 1 + 2", "true"),
            ("20 - 7 % 4", "17"),
            ("2 * add1 3", "8"),
            ("1 /= 2", "true"),
            ("¬true", "false"),
            ("false and 1 / 0 == 0", "false"),
            ("1 < if true then 2 else 0 + 0", "true"),
            ("if false then true else 1 > 2 || 2 × 2 > 3", "true"),
            ("1 + 2 -- add them", "3"),
            ("-- sum\n1 + 2 # of two {- and -}", "3"),
            ("if true: 1 else: 2", "1"),
            ("1 < = 2", "true"),
            ("(1 <= 2) == isZero 0", "true"),
            ("[1 − 2] * 3", "-3"),
            ("---\n1 + 2", "3"),
            ("-- 1. Add\n5 + 5", "10"),
            ("5\n-- 1. Add\n+ 5", "10"),
            ("#sum\n1 + 2", "3"),
            ("1 +\n--2", "3"),
            ("3 > 2;", "true"),
            ("3 > 2 # check", "true"),
            ("3 > 2 -- not all\n + 2", "false"),
            ("if 1 < 2: 10 else: 20", "10"),
            ("if 1 > 2:\n  10\nelif 3 == 3:\n  5\nelse:\n  20", "5"),
            ("if 3 > 2 thn 1; else 2;", "1"),
            ("if (2 <= 3) {\n  return 6 * 7;\n} else {\n  return 0;\n}", "42"),
            ("if 1<2then 3 else 4", "3"),
            ("isZero? 0", "true"),
            ("2 !== 3", "true"),
            ("7 `mod` 2", "1"),
            ("1,000 + 2_000_000", "2001000"),
            ("if ture than 1 else2", "1"),
        ],
    );
    assert_fixed_values(
        &Con::default(),
        &[
            ("(!= 2 1)", "#t"),
            ("(/= 1 2)", "#t"),
            ("(sub 5 3)", "2"),
            ("(sub 5)", "4"),
            ("(or 1 2)", "1"),
            ("(< 1 3 2)", "#f"),
            ("(if (zero? 0 1 2))", "1"),
            ("(+ 1 (- 2) 3)", "2"),
            ("[+ 1 (* 2 3]", "7"),
            ("(* (1 + 2) 3)", "9"),
            ("(if 5 <= 3 10 20)", "20"),
            ("(if 5 > 3 10 20)", "10"),
            ("(if 1 + 2 <= 3 and #t 10 20)", "10"),
            ("(if #t + 1 2 3)", "3"),
            ("if (zero?(0),\n    add1(7),\n    sub1(7))", "8"),
            ("(not zero? 1)", "#t"),
            ("(if #f\n    (ad1 (* 2 3 4)\n    (- 7))", "-7"),
            ("(+ 1\n   (- 2)\n   3", "2"),
            ("(add1 2 * 3)", "7"),
            ("((1 + 2) * 3 - 4)", "5"),
            ("(- (* 2 3\n   4))", "2"),
            ("(+ (* 2 3\n   4))", "10"),
            ("(if (> 3 2) 1 2", "1"),
            ("(if (< 1 2 3 4))", "3"),
            ("(if (> 3 2\n    10)\n    20)", "10"),
            ("(+ 1 2)) // sum", "3"),
            ("(* 2 1,000)", "2000"),
            ("(+ 1,200)", "201"),
            ("(+ 1,000, 1_000)", "2000"),
            ("-- 1. Add\n(+ 5 5)", "10"),
            ("#sum\n(+ 1 2)", "3"),
            ("#Lang racket\n(+ 1 2)", "3"),
            ("(+1 2#| two |#)", "3"),
            ("(+ 1 /* one */ 2) // sum", "3"),
            ("(if (<= 1 2) then 10 else 20)", "10"),
            ("(if (<= 2 1)\n    then 10\n    else 20)", "20"),
            ("(- 6\n   (- 3)\n   2))", "7"),
            ("(- (* 1 2)\n    3))", "-1"),
            ("[add1 (add1 1])", "3"),
            ("# the sum\n(+ 1 2) -- of two", "3"),
        ],
    );
}

#[test]
fn an_unclear_mistake_gets_help_but_no_fix() {
    assert_help_without_fix(
        &Abe::default(),
        &[
            ("-7 % 2", "languages differ"),
            ("1 < 2 < 3", "do not chain"),
            ("1 < 2 == 3 < 4", "do not chain"),
            ("1 <= 2 == true", "do not chain"),
            ("not 0", "only booleans"),
            ("1 or 2", "only booleans"),
            ("true ? 1 : 2", "`if CONDITION then A else B`"),
            ("if true then 1 else 2 fi", "nothing closes an `if`"),
            ("5 - 8 -- -3", "`--` does not start a comment"),
            ("2 * 3 --\t(6)", "`--` does not start a comment"),
            ("5 - 8 --- 3", "`--` does not start a comment"),
            ("(1 + -- 3)", "`--` does not start a comment"),
            ("2 ** 3", "no powers"),
            ("2²", "pasted"),
            ("noZero 1", "its only operators"),
            ("isntZero 1", "its only operators"),
            ("if0 1 then 2 else 3", "test with `isZero`"),
        ],
    );
    assert_help_without_fix(
        &Abe::default().with_truthiness(Truthiness::Nonzero),
        &[("6 & 3", "booleans")],
    );
    assert_help_without_fix(&Abe::new(Level::Ae), &[("1 < 2", "has no comparisons")]);
    assert_help_without_fix(
        &Abe::default().with_integers(Integers::Natural),
        &[("-(1)", "from zero")],
    );
    assert_help_without_fix(
        &Con::default(),
        &[
            ("(modulo -7 2)", "if neither operand is negative"),
            ("(add2 5)", "its only names"),
            ("(add10 5)", "its only names"),
            ("(nzero? 1)", "its only names"),
            ("(!zero? 1)", "its only names"),
            ("(// 7 2)", "to divide"),
            ("(nand #t #f)", "its only names"),
            ("(ad1 1 2)", "if you meant `add1`"),
            ("(= (/ 1 0))", "two integers"),
            ("(< 2 1 (/ 1 0))", "two integers"),
            ("(if (< 1 2 3 4 5))", "two integers"),
            ("(+ 1 (- 2) 3", "to negate"),
            ("(add1\n  (+ 1 (* 2 3 4))", "add a `)`"),
            ("(+ 1 \\ 2)", "remove it"),
        ],
    );
}

/// `text` with one bracket more and with one fewer, each with the code that it calls for.
fn with_one_bracket_wrong(text: &str, rng: &mut SeededRng) -> Vec<(String, Code)> {
    let gaps: Vec<usize> = text.match_indices([' ', ')']).map(|it| it.0).chain([0]).collect();
    let brackets: Vec<(usize, &str)> = text.match_indices(['(', ')']).collect();
    let mut texts = Vec::new();
    for (bracket, code) in [("(", Code::UnclosedBracket), (")", Code::StrayBracket)] {
        let (before, after) = text.split_at(rng.pick(&gaps));
        texts.push((format!("{before}{bracket}{after}"), code));
    }
    if !brackets.is_empty() {
        let (at, bracket) = rng.pick(&brackets);
        let code = if bracket == "(" { Code::StrayBracket } else { Code::UnclosedBracket };
        texts.push((format!("{} {}", &text[..at], &text[at + 1..]), code));
    }
    texts
}

#[test]
fn one_extra_or_missing_bracket_is_blamed_and_con_fixes_it() {
    let (abe, con, mut rng) = (Abe::default(), Con::default(), SeededRng::new(4));
    for text in random(&abe, 500, 14) {
        for (damaged, code) in with_one_bracket_wrong(&text, &mut rng) {
            assert_eq!(abe.parse(&damaged).unwrap_err().code, code, "{damaged}");
        }
    }
    for text in random(&con, 500, 14) {
        for (damaged, code) in with_one_bracket_wrong(&text, &mut rng) {
            let error = con.parse(&damaged).unwrap_err();
            assert_eq!(error.code, code, "{damaged}");
            let fixed = error.fix.expect(&damaged).apply(&damaged);
            assert_eq!(con.parse(&fixed).unwrap().tree, con.parse(&text).unwrap().tree);
        }
    }
}

#[test]
fn a_misplaced_bracket_is_put_back_unless_racket_would_take_it() {
    let (con, mut rng, mut restored) = (Con::default(), SeededRng::new(5), 0);
    for text in random(&con, 1000, 14).into_iter().filter(|it| it.contains(')')) {
        let mut damaged = text.clone();
        damaged.remove(rng.pick(&text.match_indices(')').map(|it| it.0).collect::<Vec<_>>()));
        let gaps: Vec<usize> =
            damaged.match_indices(' ').map(|it| it.0).chain([damaged.len()]).collect();
        damaged.insert(rng.pick(&gaps), ')');
        let Err(error) = con.parse(&damaged) else { continue };
        let fixed = error.fix.map(|fix| fix.apply(&damaged));
        let is_restored = fixed.as_ref() == Some(&text);
        // Racket takes any number of operands for these, and for no others.
        let names = ["`+`", "`-`", "`*`", "`/`", "`<=`", "`and`"];
        assert!(is_restored || names.iter().any(|it| error.message.starts_with(it)), "{damaged}");
        restored += usize::from(is_restored);
    }
    assert!(restored > 400, "{restored}");
}

#[test]
fn every_fix_in_the_snapshots_gives_the_valid_program_that_is_shown() {
    let mut applied = 0;
    for file in fs::read_dir(root().join("tests/cli/suite")).unwrap() {
        let snapshots = fs::read_to_string(file.unwrap().path()).unwrap_or_default();
        for (command, shown) in snapshots.split("\n$ ").filter_map(|it| it.split_once('\n')) {
            let may_show_fix = shown.contains("╭─ before") || shown.contains("help: write `");
            if sample(!may_show_fix, false) {
                continue;
            }
            let words = shlex::split(command).unwrap_or_default();
            let Some(text) = words.iter().skip_while(|it| *it != "-e").nth(1) else { continue };
            let mut args = vec!["run", "--json"];
            for pair in words.windows(2) {
                if ["--lang", "--precedence", "--integers"].contains(&&*pair[0]) {
                    args.extend([&*pair[0], &*pair[1]]);
                }
            }
            let binary = if words[0] == "abe" { ABE } else { CON };
            let with_error = |text: String| {
                let error = run_with_stdin(binary, &args, &text).json()["errors"][0].clone();
                (text, error)
            };
            let fixed = |(text, error): &(String, serde_json::Value)| {
                let fix = &error["fix"];
                let [offset, length] =
                    [fix["offset"].as_u64()? as usize, fix["length"].as_u64()? as usize];
                let parts = [&text[..offset], fix["text"].as_str()?, &text[offset + length..]];
                Some(with_error(parts.concat()))
            };
            let steps: Vec<_> = successors(fixed(&with_error(text.clone())), fixed).collect();
            let Some((last, error)) = steps.last() else { continue };
            assert!(
                words.contains(&"--json".into()) || shown.contains(steps[0].0.trim()),
                "{steps:?}"
            );
            assert!(error["kind"] != "syntax", "{text} became {last}");
            applied += 1;
        }
    }
    assert!(applied > 30, "{applied}");
}

#[test]
fn a_fix_on_a_line_is_placed_in_the_whole_file() {
    let objects =
        run_with_stdin(ABE, &["run", "--lines", "--json"], "1 // é\n2 * -(1)\n").json_lines();
    let fix = serde_json::json!({"offset": 12, "length": 4, "text": "(0 - (1))"});
    assert_eq!(objects[1]["errors"][0]["fix"], fix);
}

/// Trying both readings at each level would use up the search's budget, and find no fix.
#[test]
fn nested_mistakes_with_two_readings_are_all_fixed() {
    let nest = |open: &str| format!("{}20{}", open.repeat(25), ")".repeat(25));
    let text = nest("(if 5 <= 3 10 ");
    let fix = Con::default().parse(&text).unwrap_err().fix.unwrap();
    assert_eq!(fix.apply(&text), nest("(if (<= 5 3) 10 "));
}

#[test]
fn deeply_nested_or_exponential_rewrites_get_no_fix() {
    let depth = sample(100, 5_000);
    let deep = format!("{}#t{}", "(not ".repeat(depth), ")".repeat(depth));
    let growing = format!("{}9{}", "(remainder ".repeat(40), " 7)".repeat(40));
    for text in [deep, growing] {
        assert_eq!(Con::default().parse(&text).unwrap_err().fix, None);
    }
    assert_eq!(Abe::default().parse(&("¬".repeat(depth) + "true")).unwrap_err().fix, None);
}
