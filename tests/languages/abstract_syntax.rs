//! Abstract syntax, such as `Mult (Num 6) (Num 7)`, gets the program that it stands for as its fix.

use conabe_core::{Code, Integers, Syntax};
use conabe_infix::{self as infix, Abe};
use conabe_sexpr::{self as sexpr, Con};

use super::properties;
use super::sample_programs::{each_syntax, each_syntax_and_range, every, random};
use crate::support::sample;

fn fixed(syntax: &dyn Syntax, text: &str) -> Option<String> {
    syntax.parse(text).unwrap_err().fix.map(|fix| fix.apply(text))
}

fn ast(syntax: &dyn Syntax, program: &str) -> String {
    syntax.ast(&syntax.parse(program).unwrap().tree)
}

#[track_caller]
fn assert_fix_inverts_ast(syntax: &dyn Syntax, programs: Vec<String>) {
    for program in programs {
        let term = ast(syntax, &program);
        assert_eq!(fixed(syntax, &term), Some(program), "{term}");
    }
}

#[test]
fn the_fix_for_what_ast_prints_is_the_program() {
    each_syntax_and_range(|syntax| {
        assert_fix_inverts_ast(syntax, every(syntax, sample(3, 4)));
        assert_fix_inverts_ast(syntax, random(syntax, sample(40, 1000), 30));
    });
}

#[test]
fn every_level_reads_its_own_terms() {
    let levels: [&dyn Syntax; 4] = [
        &Con::new(sexpr::Level::Amount),
        &Con::new(sexpr::Level::Arithmetic),
        &Abe::new(infix::Level::Ae),
        &Abe::new(infix::Level::Abe),
    ];
    for syntax in levels {
        let mut programs = every(syntax, 3);
        programs.retain(|program| syntax.parse(program).is_ok());
        assert!(programs.len() >= 2);
        assert_fix_inverts_ast(syntax, programs);
    }
}

#[test]
fn a_term_may_be_written_in_any_way_that_its_own_language_allows() {
    let (abe, con): (&dyn Syntax, &dyn Syntax) = (&Abe::default(), &Con::default());
    for (syntax, term, program) in [
        (abe, "(Mult (Num 6) ((Num (7))))", "6 * 7"),
        (abe, "Minus(Num 0x1F)\r\n\t(Num ( - 2 ))", "0x1F - -2"),
        (abe, "// a\nPlus (Num 1) // b\n  (Num 2) /* c */\n", "// a\n// b\n1 + 2 /* c */\n"),
        (con, "(BinOp '* (Int 6) (Val #x7))", "(* 6 #x7)"),
        (con, "#lang racket\n(UnOp 'zero? ; a\n  (Val #true))", "#lang racket\n; a\n(zero? #t)"),
    ] {
        assert_eq!(fixed(syntax, term).as_deref(), Some(program), "{term}");
        properties::parsing_is_sound(syntax, term);
    }
}

#[test]
fn one_fix_removes_a_wrapper_too() {
    let abe = ["eval (@)", "ghci> evalM (@)\nJust (Num 8)", "> eval (@)\nNum 8", "```\n@\n```"];
    let con = ["(interp @)", "> (interp @)\n42", "'@", "`@`"];
    for (syntax, wrappers) in [(&Abe::default() as &dyn Syntax, abe), (&Con::default(), con)] {
        for program in random(syntax, sample(20, 200), 9) {
            for text in wrappers.map(|it| it.replace('@', &ast(syntax, &program))) {
                assert_eq!(fixed(syntax, &text).as_ref(), Some(&program), "{text}");
            }
        }
    }
}

#[test]
fn a_malformed_term_gets_an_example_and_no_fix() {
    let abe = [
        "Plus (Num 1)",
        "Plus (Num 1) (Num 2) (Num 3)",
        "Plus Num 1 Num 2",
        "Plus 1 2",
        "Plus (Num 1) (Num x)",
        "Num -2",
        "Num (1 + 2)",
        "Num True",
        "Boolean 1",
        "Num 1 + 2",
        "Exp (Num 2) (Num 3)",
        "Num",
    ];
    let con = [
        "(BinOp '+ (Val 1))",
        "(BinOp + (Val 1) (Val 2))",
        "(BinOp 'add1 (Val 1))",
        "(BinOp '< (Val 1) (Val 2))",
        "(UnOp 'add1 1)",
        "(UnOp 'add1 ((Val 1)))",
        "(Int #t)",
        "(Val (1))",
        "(Val 1 2)",
        "Val 1",
    ];
    let (ae, natural) =
        (Abe::new(infix::Level::Ae), Con::default().with_integers(Integers::Natural));
    for (syntax, terms) in [
        (&Abe::default() as &dyn Syntax, &abe[..]),
        (&Con::default(), &con),
        (&ae, &["Mult (Num 6) (Num 7)", "Boolean True"]),
        (&natural, &["(Val -1)"]),
    ] {
        for term in terms {
            let error = syntax.parse(term).unwrap_err();
            assert_eq!((error.code, &error.fix), (Code::UnknownName, &None), "{term}");
            let has_example = error.help.unwrap().contains("as `ast` prints it");
            assert_eq!(has_example, !term.starts_with("Exp"), "{term}");
        }
    }
}

#[test]
fn no_term_with_a_character_missing_is_taken_for_another_program() {
    each_syntax(|syntax| {
        for program in random(syntax, sample(4, 60), 6) {
            let term = ast(syntax, &program);
            for (at, _) in term.match_indices(|c: char| c.is_alphabetic() || "()'".contains(c)) {
                let damaged = [&term[..at], &term[at + 1..]].concat();
                // A fix of a typo or of a bracket may lead back to the term, and so to its program.
                let last = properties::follow_fixes(syntax, &damaged);
                assert!(last == program || syntax.parse(&last).is_err(), "{damaged}: {last}");
            }
        }
    });
}

#[test]
fn any_depth_is_safe() {
    let nest = |open: &str, core: &str, close: &str, depth| {
        [open.repeat(depth), core.to_owned(), close.repeat(depth)].concat()
    };
    let (abe, con, depth) = (Abe::default(), Con::default(), sample(10_000, 60_000));
    assert_fix_inverts_ast(&abe, vec![nest("", "0", " + 1", depth)]);
    assert_fix_inverts_ast(&con, vec![nest("(add1 ", "0", ")", depth)]);
    if sample(false, true) {
        // The first is too deep to be a program, and the second is too long to get a fix.
        assert_eq!(fixed(&abe, &nest("Not (", "Boolean True", ")", 150_000)), None);
        assert_eq!(fixed(&con, &nest("(UnOp 'add1 ", "(Val 0)", ")", 1_000_000)), None);
    }
}
