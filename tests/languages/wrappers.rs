//! Text around a whole program, such as a prompt or a call of `interp`.

use conabe_core::Syntax;
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::sample_programs::random;

fn fixed(syntax: &dyn Syntax, text: &str) -> Option<String> {
    syntax.parse(text).unwrap_err().fix.map(|fix| fix.apply(text))
}

#[test]
fn every_wrapper_comes_off_every_program() {
    let both = ["> @", "```\n@\n```", "```text\n> @\n```", "`@`", "\"@\"", "interp @", "con> @\n7"];
    let abe =
        ["print(@);", ">>> @", "ghci> evalM (parseABE \"@\")\nJust (Num 8)", "interp @\n== 8"];
    let con =
        ["'@", "(interp (parse '@))", "> (displayln @)\n  +: wrong\n  given: #t", "(quote @)"];
    for (syntax, own) in [(&Abe::default() as &dyn Syntax, abe), (&Con::default(), con)] {
        for program in random(syntax, 60, 9) {
            for wrapper in both.iter().chain(&own) {
                let text = wrapper.replace('@', &program);
                assert_eq!(fixed(syntax, &text).as_ref(), Some(&program), "{text}");
            }
        }
    }
}

#[test]
fn comments_and_continued_lines_are_kept() {
    let (abe, con) = (Abe::default(), Con::default());
    assert_eq!(fixed(&abe, "// a\ninterp 1\n  + 2 // b\n").unwrap(), "// a\n1\n  + 2 // b\n");
    assert_eq!(fixed(&con, "#lang racket\n(print 1) ; b").unwrap(), "#lang racket\n1 ; b");
}

#[test]
fn nothing_that_may_matter_is_deleted() {
    for text in ["abs(3 - 10)", "interp 1\n + x", "interp 1\ninterp 2", "> 1\n2 * 3", "print(x)"] {
        assert_eq!(fixed(&Abe::default(), text), None, "{text}");
    }
    for text in ["(abs -3)", "(print 1) (print 2)", "> (add1 1)\n2\n> (add1 2)\n3", "> 3 2"] {
        for end in ["\n", "\r\n", "\r"] {
            assert_eq!(fixed(&Con::default(), &text.replace('\n', end)), None, "{text}");
        }
    }
}

#[test]
fn only_a_whole_name_is_a_wrapper() {
    for name in ["checkPositive", "evalPower", "print_twice", "runs", "interp2", "myeval"] {
        let error = Abe::default().parse(&format!("{name}(3 - 10)")).unwrap_err();
        assert!(error.fix.is_none() && error.help.unwrap().contains("no functions"), "{name}");
    }
    for name in ["check-positive", "eval-twice", "run?", "interp-binop"] {
        let error = Con::default().parse(&format!("({name} (- 3 10))")).unwrap_err();
        assert!(error.fix.is_none() && error.help.unwrap().contains("no functions"), "{name}");
    }
}

#[test]
fn a_name_before_an_operator_is_a_variable() {
    for text in ["checkTotal - 1", "eval + 1", "run\n  * 2"] {
        let error = Abe::default().parse(text).unwrap_err();
        assert!(error.fix.is_none() && error.help.unwrap().contains("no variables"), "{text}");
    }
}
