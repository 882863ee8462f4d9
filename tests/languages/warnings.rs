//! Valid programs that were very likely meant in another way.

use conabe_core::print::Width;
use conabe_core::{Code, Syntax};
use conabe_infix::Abe;
use conabe_toolkit::{Answer, Job, Lang, Language};

use super::sample_programs::random;
use crate::support::{ABE, run, run_with_stdin};

fn warnings(text: &str) -> Vec<Code> {
    Abe::default().parse(text).expect(text).warnings.iter().map(|it| it.code).collect()
}

#[test]
fn a_likely_misreading_gets_a_warning() {
    for (code, texts) in [
        (
            Code::DivisionAsComment,
            &["(7 + 8) // 2", "100 // 7\n + 1", "1 + 2 // 2", "9//(1 + 2)", "7 // 0x2 <= 3"][..],
        ),
        (Code::CommentAsMinus, &["5 * 4 -- 20", "5 * 4\n-- 20"]),
        (
            Code::JoinedPrograms,
            &["3 + 5\n-2 * 4", " (3)\r\n\r\n +2", "if true then 1 else 2 // a\n-3"],
        ),
        (Code::JoinedPrograms, &["1 +\n\n// Question 2\n3 * 4", "if true then 1 else\r\r-2"]),
    ] {
        for text in texts {
            assert_eq!(warnings(text), [code], "{text}");
        }
    }
    assert_eq!(
        warnings("1 -- 2 // 7\n-3"),
        [Code::CommentAsMinus, Code::DivisionAsComment, Code::JoinedPrograms]
    );
}

#[test]
fn the_same_text_written_on_purpose_gets_none() {
    for text in [
        "1 + 2 // 3",
        "12 * 3 // 36\n + 5 * 2 // 10\n + 4 // 50",
        "if true then 1 // 1\nelse 2 + 3 // 5",
        "1 + 2 // 2 apples",
        "1 + // 2\n3",
        "true // 2",
        "// 2\n1",
        "8 // 1.",
        "5 - -4",
        "5--4",
        "1 /* -- 2 */",
        "3 + 5\n- 2 * 4",
        "3 + 5\n  -2",
        "3 +\n-2",
        "(3\n-2)",
        "3 +\n\n  2",
        "3 +\r\n2",
        "(3 +\n\n2)",
        "3\n\n+ 2",
        "3 +\n/* a\n\nb */\n2",
        "if true then 3\n-2 else 1",
    ] {
        assert_eq!(warnings(text), [], "{text}");
    }
}

#[test]
fn nothing_that_conabe_prints_gets_one() {
    let (abe, con) = (Language::new(Lang::AbePlus), Language::new(Lang::Con));
    for (language, job) in [(abe, Job::Format as fn(Width) -> Job), (con, Job::Translate)] {
        for program in random(language.syntax(), 400, 30) {
            for width in [Width::Columns(1), Width::Columns(12), Width::Columns(40), Width::OneLine]
            {
                let answer = job(width).perform(language, &program).answer;
                let Some(Answer::Program(printed)) = answer else { panic!("{program}") };
                assert_eq!(warnings(&printed), [], "{printed}");
            }
        }
    }
    for program in run(ABE, &["gen", "--count", "2000", "--size", "20", "--seed", "1"]).ok().lines()
    {
        assert_eq!(warnings(program), [], "{program}");
    }
}

#[test]
fn only_a_command_that_evaluates_warns_of_a_division() {
    for (args, warns) in [
        (&["run"][..], true),
        (&["step"], true),
        (&["explain"], true),
        (&["explain", "--types"], false),
        (&["check"], false),
        (&["stats"], false),
        (&["ast"], false),
        (&["fmt"], false),
        (&["translate"], false),
    ] {
        let stderr = run_with_stdin(ABE, args, "(7 + 8) // 2").stderr;
        assert_eq!(stderr.contains("division-as-comment"), warns, "{args:?}");
    }
}

#[test]
fn a_warning_changes_no_output_and_shows_in_the_repl() {
    for command in ["run", "repl"] {
        let output = run_with_stdin(ABE, &[command], "(7 + 8) // 2\n");
        assert!(output.stderr.starts_with("warning[division-as-comment]"), "{output:?}");
        assert_eq!(output.ok(), "15\n");
    }
}
