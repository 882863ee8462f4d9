//! Tests `--each` on files, and at sizes that a snapshot cannot hold.

use std::fs;

use crate::support::{ABE, CON, TempFolder, run, run_with_stdin, sample};

#[test]
fn json_gives_lines_and_fixes_in_the_whole_file() {
    let text = "#lang racket\r\n; é\r\n(+ 1\r\n   2) (ad1 3)\r\n\r\n#t";
    let objects = run_with_stdin(CON, &["run", "--each", "--json"], text).json_lines();
    let lines: Vec<_> = objects.iter().map(|object| &object["line"]).collect();
    assert_eq!(lines, [3, 4, 6]);
    let error = &objects[1]["errors"][0];
    assert_eq!([&error["line"], &error["column"]], [4, 8]);
    let [offset, length] =
        ["offset", "length"].map(|it| error["fix"][it].as_u64().unwrap() as usize);
    let fixed = [&text[..offset], error["fix"]["text"].as_str().unwrap(), &text[offset + length..]];
    assert_eq!(run_with_stdin(CON, &["run", "--each"], fixed.concat()).ok(), "3\n4\n#t\n");
}

#[test]
fn write_formats_a_sheet_unless_it_has_an_error() {
    let folder = TempFolder::new();
    for (before, after, code) in [
        ("1+2 // a\r\n(-3)\r\n\r\n// b\r\n4", "1 + 2 // a\r\n-3\r\n\r\n// b\r\n4\r\n", 0),
        ("  // only this", "// only this\n", 0),
        ("\n", "", 0),
        ("1+2\n3 + x\n4", "1+2\n3 + x\n4", 1),
    ] {
        let file = folder.file("a.abe", before);
        assert_eq!(run(ABE, &["fmt", "--each", "--check", &file]).code, 1);
        assert_eq!(run(ABE, &["fmt", "--each", "--write", &file]).code, code);
        assert_eq!(fs::read_to_string(&file).unwrap(), after);
        assert_eq!(run(ABE, &["fmt", "--each", "--check", &file]).code, code);
    }
}

#[test]
fn the_programs_make_one_picture() {
    let svg = run_with_stdin(CON, &["ast", "--each", "--format", "svg"], "11\n\n22").ok();
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<&str> = picture.descendants().filter_map(|node| node.text()).collect();
    assert!(texts.contains(&"<stdin>:1") && texts.contains(&"<stdin>:3"), "{svg}");
}

#[test]
fn a_sheet_may_be_long() {
    let count = sample(10_000, 100_000);
    let each = |binary, text: String| run_with_stdin(binary, &["run", "--each"], text);
    assert_eq!(each(ABE, "0".to_owned() + &"\n+ 1".repeat(count)).ok(), format!("{count}\n"));
    assert_eq!(each(CON, "(add1\n1)\n".repeat(count)).ok(), "2\n".repeat(count));

    let output = each(CON, "(add1\n\n".repeat(count / 10) + "7");
    assert_eq!(output.stderr.matches("error[unclosed-bracket]").count(), 50);
    assert!(output.stderr.ends_with(&format!("… and {} more errors\n", count / 10 - 50)));
    assert_eq!((output.code, output.stdout.as_str()), (1, "7\n"));
}

#[test]
#[ignore = "needs Racket"]
fn racket_prints_the_same_for_a_translated_sheet() {
    let sheet = "// sums\n1 + 2\n\n-3 * 4\nif 1 <= 2\nthen true // yes\nelse false\n";
    let folder = TempFolder::new();
    let file = folder.file("a.rkt", run_with_stdin(ABE, &["translate", "--each"], sheet).ok());
    assert_eq!(run("racket", &[&file]).ok(), "3\n-12\n#t\n");
    assert_eq!(run(CON, &["run", "--each", &file]).ok(), "3\n-12\n#t\n");
}

#[test]
fn a_help_names_lines_and_columns_of_the_whole_file() {
    let help = |flags: &[&str], text: String| {
        let objects = run_with_stdin(CON, &[&["run", "--json"], flags].concat(), text).json_lines();
        objects.last().unwrap()["errors"][0]["help"].as_str().unwrap().to_owned()
    };
    for (before, program, place) in [
        ("1\n2\n", "(+ 1\n   (* 2 3)", "line 4"),
        ("1\n2\n", "(if (zero? 1)\n    (add1 1))\n    2", "line 5"),
        ("1 2 ", "(+ (- 2) 3 ; c\n 4)", "column 12"),
    ] {
        let blanked = before.replace(char::is_numeric, " ");
        let alone = help(&[], blanked + program);
        assert!(alone.contains(place), "{alone}");
        assert_eq!(help(&["--each"], before.to_owned() + program), alone);
    }
}

#[test]
fn the_flag_is_advised_only_where_it_can_be_added() {
    let advises = |args: &[&str]| {
        let output = run_with_stdin(ABE, args, "1 2\n");
        let shown = output.stdout + &output.stderr;
        assert!(shown.contains("extra-expression"), "{shown}");
        shown.contains("`--each`")
    };
    assert!(advises(&["run"]) && advises(&["step"]) && advises(&["fmt", "--check"]));
    assert!(!advises(&["run", "--each"]) && !advises(&["run", "--lines", "--json"]));
    assert!(!advises(&["repl"]));
    assert!(run_with_stdin(ABE, &["run"], "1\nif true then 2 else 3").stderr.contains("`--each`"));
}

#[test]
fn a_sheet_gets_one_note_on_racket() {
    let notes = run_with_stdin(ABE, &["translate", "--each"], "1 + 2\n7 / 2\n9 / 2").stderr;
    assert_eq!(notes.matches("note[racket-differs]").count(), 1, "{notes}");
    assert!(notes.contains(":2:1]") && !notes.contains("more like"), "{notes}");
}

#[test]
fn a_broken_program_gets_the_error_and_the_fix_that_it_gets_alone() {
    for (binary, text) in [
        (ABE, "if true:\n  5\nelse:\n  0"),
        (ABE, "let x = 5 in\n  7"),
        (ABE, "5\n  > 3"),
        (ABE, "true\n  and false"),
        (CON, "if (zero? 2)\n   -5\n   (sub1 2))"),
        (CON, "1 + 2"),
    ] {
        let alone = run_with_stdin(binary, &["run"], format!("\n\n{text}"));
        let each = run_with_stdin(binary, &["run", "--each"], format!("8\n\n{text}\n\n9"));
        assert_eq!((each.code, &*each.stdout, each.stderr), (1, "8\n9\n", alone.stderr));
    }
}

#[test]
fn a_line_keeps_or_changes_the_answer_above_it_as_the_manual_says() {
    for (binary, text, answers, remark) in [
        (ABE, "10\n\n// less the discount\n  - 3", "7\n", ""),
        (ABE, "1 + 2\n-- Question 2\n4 * 5", "3\n20\n", "`--` does not start a comment"),
        (ABE, "1 +\n\n// Question 2\n3 * 4", "13\n", "warning[joined-programs]"),
        (CON, "#lang racket\n(+ 1 2)\n#lang racket\n(+ 3 4)", "3\n7\n", ""),
    ] {
        let output = run_with_stdin(binary, &["run", "--each"], text);
        assert_eq!(output.stdout, answers);
        assert!(output.stderr.contains(remark) && output.stderr.is_empty() == remark.is_empty());
    }
}

#[test]
fn each_program_gets_its_warning_up_to_the_limit_on_errors() {
    for (programs, drawn, end) in [(10, 10, "`5 - -4`\n"), (53, 50, "… and 3 more like these\n")]
    {
        let stderr = run_with_stdin(ABE, &["run", "--each"], "1 -- 2\n".repeat(programs)).stderr;
        assert_eq!(stderr.matches("warning[comment-as-minus]").count(), drawn);
        assert!(stderr.ends_with(end), "{stderr}");
    }
}

#[test]
fn fmt_and_translate_keep_a_broken_program() {
    for (binary, command, text, printed) in [
        (
            CON,
            "fmt",
            "(+  1 2)\n\n; a\n(+  1 ; b\n\n(*  3 4)",
            "(+ 1 2)\n\n; a\n(+  1 ; b\n\n(* 3 4)\n",
        ),
        (
            CON,
            "translate",
            "(+ 1 2)\n; a\n(+ x\n\n  2)\n3",
            "1 + 2\n// ; a\n// (+ x\n//\n//   2)\n3\n",
        ),
        (ABE, "translate", "1 +  x\r\n2+3", "#lang racket\n; 1 +  x\n(+ 2 3)\n"),
        (ABE, "fmt", "x  // a  \n1+2", "x  // a  \n1 + 2\n"),
        (CON, "fmt", "(define (f  x) x)", "(define (f  x) x)\n"),
        // At the margin, the sum would have the broken program indented under it.
        (ABE, "fmt", "  1+2\n  x", "  1+2\n  x\n"),
    ] {
        let output = run_with_stdin(binary, &[command, "--each"], text);
        assert_eq!((output.code, &*output.stdout), (1, printed));
        assert_eq!(output.stderr.matches("error[").count(), 1, "{text}");
    }
}

#[test]
fn echo_prints_every_program_and_everything_about_it_on_standard_output() {
    let sheet = "1 -- 2\r\n".to_owned() + &"1 / 0\r".repeat(52) + "4";
    for command in ["run", "check", "ast", "stats", "explain", "step"] {
        let output = run_with_stdin(ABE, &[command, "--each", "--echo"], &sheet);
        assert_eq!(output.stderr, "");
        assert!(output.stdout.starts_with("> 1 -- 2\nwarning[comment-as-minus]"), "{output:?}");
        let answered = output.stdout.split("> 1 / 0\n").skip(1);
        assert_eq!(answered.filter(|answer| !answer.starts_with('\n')).count(), 52, "{command}");
    }
    let output = run_with_stdin(ABE, &["run", "--each", "--echo"], &sheet);
    assert_eq!(output.code, 1);
    assert!(output.stdout.ends_with("> 1 / 0\nerror: 53:5: division by zero\n\n> 4\n4\n"));
}

#[test]
fn echo_without_each_shows_the_whole_text_as_one_program() {
    let shown = run_with_stdin(ABE, &["run", "--echo"], "\n// a\n1 +\n2\n").ok();
    assert_eq!(shown, "> // a\n  1 +\n  2\n3\n");
}

#[test]
fn echo_is_only_for_plain_text() {
    for args in [
        &["run", "--json"][..],
        &["check", "--lines"],
        &["ast", "--format", "svg"],
        &["explain", "--standalone"],
        &["fmt"],
        &["translate"],
    ] {
        let output = run(ABE, &[args, &["--echo", "-e", "1"]].concat());
        assert_eq!((output.code, &*output.stdout), (2, ""), "{args:?}");
    }
}

#[test]
fn write_leaves_a_file_alone_rather_than_erase_what_it_warns_of() {
    let folder = TempFolder::new();
    for (flags, before, after) in [
        (&[][..], "1+2\n\n-3*4\n", None),
        (&[], "5*4 -- 20\n", None),
        (&["--each"], "1+2\n5*4 -- 20\n", None),
        (&["--each"], "1+2\n\n-3*4\n", Some("1 + 2\n\n-3 * 4\n")),
        (&["--each"], "10\n\n// less\n  - 3\n", Some("10\n// less\n- 3\n")),
        (&["--each"], "1+\n\n// next\n2\n", Some("1 +\n\n// next\n2\n")),
    ] {
        let file = folder.file("a.abe", before);
        let output = run(ABE, &[&["fmt", "--write", &file], flags].concat());
        assert_eq!(fs::read_to_string(&file).unwrap(), after.unwrap_or(before));
        assert_eq!(output.code, i32::from(after.is_none()));
        assert_eq!(output.stderr.contains("not rewritten"), after.is_none());
    }
}
