//! Tests `--each` on files, and at sizes that a snapshot cannot hold.

use std::fs;

use crate::support::{ABE, CON, TempFolder, run, run_with_stdin};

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
    let each = |binary, text: String| run_with_stdin(binary, &["run", "--each"], text);
    assert_eq!(each(ABE, "0".to_owned() + &"\n+ 1".repeat(100_000)).ok(), "100000\n");
    assert_eq!(each(CON, "(add1\n1)\n".repeat(100_000)).ok(), "2\n".repeat(100_000));

    let output = each(CON, "(add1\n\n".repeat(10_000) + "7");
    assert_eq!(output.stderr.matches("error[unclosed-bracket]").count(), 50);
    assert!(output.stderr.ends_with("… and 9950 more errors\n"));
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
