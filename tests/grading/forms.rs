//! Tests forms files. `compare_homework.rs` runs forms in real Racket and GHC.

use conabe_compare::{Case, Forms, Options, Outcome};
use conabe_core::{Code, Syntax, eval};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use crate::support::{ABE, CON, TempFolder, run};

#[test]
fn holes_are_filled_with_programs_that_fail_too() {
    let text = "#lang racket\r; means\n#| a\n #| b |# |# (or $a  $b) means #;(x) (if $a $a $b) ; c\r\n#;(not $a)";
    let con = Con::default();
    let cases = Forms::read(&con, text).unwrap().cases(&con, Options::default(), 1);
    let outcome = |text| &cases.iter().find(|case| case.text == text).expect(text).outcome;
    assert_eq!(*outcome("(or #f  0)"), Outcome::Value(0.into()));
    let skips_a_failure = |case: &Case| {
        let second = case.text.strip_prefix("(or 1  ").and_then(|it| it.strip_suffix(')'));
        second.is_some_and(|it| eval(&con.parse(it).unwrap().tree).is_err())
            && case.outcome == Outcome::Value(1.into())
    };
    assert!(cases.iter().any(skips_a_failure));
    assert!(cases.iter().all(|case| case.name() == "(or $a $b)" && case.expected.is_ok()));
}

#[test]
fn a_mistake_in_the_file_is_pointed_at() {
    let (con, abe): (&dyn Syntax, &dyn Syntax) = (&Con::default(), &Abe::default());
    for (syntax, text, code, culprit) in [
        (con, "; é\n(or $a $b) is $a", Code::BadForm, "(or $a $b) is $a"),
        (con, "(or $a) means", Code::BadForm, "means"),
        (con, "(or $a) means (if $a $a $bee)", Code::BadForm, "$bee"),
        (con, "(or $) means 1", Code::BadForm, "$"),
        (con, "or $a means $a", Code::BadForm, "or $a"),
        (con, "(or [$a) means $a", Code::MismatchedBracket, ")"),
        (con, "(f $a) means (+ $a $a $a)", Code::WrongArity, "$a"),
        (con, "(f) means 1\n(f) means 2", Code::BadForm, "(f)"),
        (con, "(f) means 1 #| open", Code::UnclosedComment, "#|"),
        (abe, "Neg $a means - $a", Code::BadForm, "- $a"),
        (abe, "/* é */ F $a means 1$a", Code::BadForm, "1$a"),
        (abe, "Less $a $b means $a < $b", Code::UnknownOperator, "<"),
        (abe, "// nothing", Code::EmptyProgram, ""),
    ] {
        let error = Forms::read(syntax, text).unwrap_err();
        assert_eq!((error.code, &text[error.span().range()]), (code, culprit), "{text}");
    }
    let error = Forms::read(con, "(f $a $b) means (+ $a $b 3)").unwrap_err();
    assert_eq!(error.help.unwrap(), "nest them, as in `(+ (+ a b) c)`");
}

#[test]
fn an_error_quotes_the_file_and_never_the_numeral_that_stood_for_a_hole() {
    let (con, abe): (&dyn Syntax, &dyn Syntax) = (&Con::default(), &Abe::default());
    let error =
        |syntax, right: &str| Forms::read(syntax, &format!("(f $a $b) means {right}")).err();
    for (syntax, right, says) in [
        (abe, "1.005", "`1.005` is a decimal"),
        (con, "(+ $a 1.005)", "`1.005` is a decimal"),
        (abe, "if $a $b", "`$b` is an expression, and cannot stand here"),
        (con, "($a + $b)", "`$a` is an expression, and cannot stand here"),
        (con, "(+ $a/2 1)", "a hole stands for a whole expression"),
    ] {
        let message = error(syntax, right).unwrap().message;
        assert!(message.starts_with(says), "{right}: {message}");
    }
    let pieces = ["", "$a", " $b ", "(", ")", "+", "if ", "x", ".", "/2", ",", "\"", "#", "-"];
    for syntax in [con, abe] {
        for [a, b, c] in
            pieces.iter().flat_map(|a| pieces.map(|b| pieces.map(|c| [a, b, c]))).flatten()
        {
            let right = [a, b, c].concat();
            let Some(error) = error(syntax, &right) else { continue };
            let labels = error.labels.iter().map(|label| &label.text);
            let mut words = labels.chain([&error.message]).chain(&error.help);
            assert!(!words.any(|it| it.replace("U+00", "").contains("00")), "{right}: {error:?}");
        }
    }
}

#[test]
fn a_form_is_shrunk_and_marked_under_its_own_text() {
    let folder = TempFolder::new();
    // The right sides use more than the level has. Only the first is true.
    let text =
        "$a + $b + 0 means if true then $b + $a else 0\n0 - $a - $b means 0 - ($a - $b) * 1\n";
    let forms =
        folder.file("forms", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let flags = ["compare", "--json", "--batch", "--lang", "ae", "--forms", &forms];
    let report = run(CON, &[&flags[..], &["--", ABE, "run", "--lines"]].concat()).json();
    let marks = report["marks"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{} {}", it["rule"], it["passed"]));
    assert_eq!(
        marks.skip(3).collect::<Vec<_>>(),
        [r#""$a + $b + 0" true"#, r#""0 - $a - $b" false"#]
    );
    assert_eq!(report["failures"][0]["program"], "0 - 0 - 1");
}
