//! Tests reading files in each encoding and with each line ending, and `fmt --write`.

use std::fs;

use crate::support::{ABE, CON, TempFolder, run, run_with_stdin};

/// Returns `text` in every combination of supported encoding and line ending.
fn all_encodings(text: &str) -> Vec<Vec<u8>> {
    let mut encodings = Vec::new();
    for text in ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)) {
        for marked in [text.clone(), format!("\u{FEFF}{text}")] {
            encodings.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
            encodings.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
            encodings.push(marked.into_bytes());
        }
        encodings.push(encoding_rs::WINDOWS_1252.encode(&text).0.into_owned());
    }
    encodings
}

#[test]
fn every_encoding_has_the_same_result() {
    for (binary, text) in [
        (ABE, "// café “x”\n1\u{A0}+\t// two\n2"),
        (CON, "; café\n#lang\u{A0}racket\n(+\u{A0}1\t; two\n2)"),
    ] {
        for bytes in all_encodings(text) {
            assert_eq!(run_with_stdin(binary, &["run"], &bytes).ok(), "3\n", "{bytes:?}");
        }
    }
}

#[test]
fn every_encoding_has_the_same_lines() {
    for bytes in all_encodings("1 // é\n\n2\u{A0}+ true\n3") {
        let stdout = run_with_stdin(ABE, &["run", "--lines"], &bytes).stdout;
        assert_eq!(
            stdout,
            "1\nerror: 3:5: `+` needs two integers, but its second operand is `true`\n3\n"
        );
    }
}

#[test]
fn text_and_json_report_the_same_position() {
    let far = format!("(1 +\n{}/* é */\t2]", "\n".repeat(20));
    for (text, line, column) in [("// é\n\n/* é */ 1 +\ttrue", 3, 13), (&far, 22, 10)] {
        for bytes in all_encodings(text) {
            let error = &run_with_stdin(ABE, &["run", "--json"], &bytes).json()["errors"][0];
            assert_eq!((&error["line"], &error["column"]), (&line.into(), &column.into()));
            let stderr = run_with_stdin(ABE, &["run"], &bytes).stderr;
            assert!(
                stderr.split_once("[<stdin>:").unwrap().1.starts_with(&format!("{line}:{column}]")),
                "{stderr}"
            );
        }
    }
}

#[test]
fn offsets_count_utf8_bytes_from_the_start_of_the_file() {
    for args in [&["run", "--json"][..], &["run", "--json", "--lines"]] {
        let error = &run_with_stdin(ABE, args, b"// \xE9\r\n1 + true").json()["errors"][0];
        assert_eq!((&error["offset"], &error["length"]), (&11.into(), &4.into()));
    }
}

#[test]
fn a_file_that_is_not_text_is_rejected() {
    let wxme = br#"#reader(lib"read.ss""wxme")WXME0109 ## "#;
    for bytes in [&b"\x7FELF\x02\0\0"[..], b"\xFF\xFE1\0\0", b"\xFF\xFE\0\x001\0\0\0", wxme] {
        let output = run_with_stdin(CON, &["run", "--json"], bytes);
        assert_eq!((output.code, &output.json()["errors"][0]["code"]), (2, &"not-text".into()));
    }
    assert_eq!(run_with_stdin(CON, &["run", "--lines"], wxme).code, 2);
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let folder = TempFolder::new();
    let (bad, good) = (folder.file("bad", "1 +"), folder.file("good", "2"));
    let output = run(ABE, &["run", &bad, &good]);
    assert_eq!((output.code, output.stdout), (1, format!("{good}: 2\n")));
    for unreadable in [folder.path("absent"), folder.path("")] {
        let output = run(ABE, &["run", &unreadable, &bad, &good]);
        assert_eq!((output.code, output.stdout), (2, format!("{good}: 2\n")));
    }
}

#[test]
fn write_keeps_the_encoding_and_the_line_ends() {
    let folder = TempFolder::new();
    let (before, after) =
        (all_encodings("/* é\n */\n1+0x1f // x"), all_encodings("/* é\n */\n1 + 0x1f // x\n"));
    for (before, after) in before.iter().zip(after) {
        let file = folder.file("a.abe", before);
        assert_eq!(run(ABE, &["fmt", "--check", &file]).code, 1);
        assert_eq!(&fs::read(&file).unwrap(), before);
        assert_eq!(run(ABE, &["fmt", "--write", &file]).ok(), "");
        assert_eq!(fs::read(&file).unwrap(), after);
        assert_eq!(run(ABE, &["fmt", "--check", &file]).ok(), "");
    }
    assert_eq!(folder.count(), 1);
}

#[test]
fn write_leaves_a_file_that_it_could_not_read_back() {
    let folder = TempFolder::new();
    for text in ["1+ ".to_owned(), "!".repeat(60_000) + "true"] {
        let file = folder.file("a.abe", &text);
        assert_eq!(run(ABE, &["fmt", "--write", &file]).code, 1);
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[cfg(unix)]
#[test]
fn write_keeps_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = TempFolder::new();
    let (file, link) = (folder.file("a.rkt", "(+ 1\n2)"), folder.path("link.rkt"));
    fs::set_permissions(&file, fs::Permissions::from_mode(0o751)).unwrap();
    symlink(&file, &link).unwrap();
    run(CON, &["fmt", "--write", &link]).ok();
    assert_eq!(fs::read_to_string(&file).unwrap(), "(+ 1 2)\n");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o751);
    assert!(fs::symlink_metadata(&link).unwrap().is_symlink());
}

#[cfg(unix)]
#[test]
fn control_characters_do_not_reach_the_terminal() {
    let folder = TempFolder::new();
    let file = folder.file("\x1B[31m\n.abe", "/* \x1B[2J \u{202E} */ 1 + \x07");
    let output = run(ABE, &["run", &file, &folder.file("\x1B.abe", "1")]);
    let shown = output.stdout + &output.stderr;
    assert!(!shown.contains(['\x1B', '\x07', '\u{202E}']), "{shown}");
    assert!(shown.contains(r"\u{1b}[2J") && shown.contains("U+0007"), "{shown}");
}

#[cfg(unix)]
#[test]
fn write_keeps_hard_links() {
    let folder = TempFolder::new();
    let (file, link) = (folder.file("a.abe", "1  +  2"), folder.path("b.abe"));
    fs::hard_link(&file, &link).unwrap();
    run(ABE, &["fmt", "--write", &file]).ok();
    assert_eq!((&*fs::read_to_string(link).unwrap(), folder.count()), ("1 + 2\n", 2));
}

#[cfg(unix)]
#[test]
#[ignore = "needs root, to act as two other users"]
fn write_respects_a_file_s_owner_group_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    use std::os::unix::process::CommandExt;
    let (folder, [me, other, group]) = (TempFolder::new(), [5001, 5002, 5003]);
    let set_mode =
        |path: &str, mode| fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
    set_mode(&folder.path(""), 0o777);
    run("cp", &[ABE, &folder.path("abe")]).ok();
    for (owner, mode, code, text) in
        [(me, 0o444, 2, "1+2"), (other, 0o644, 2, "1+2"), (other, 0o660, 0, "1 + 2\n")]
    {
        let file = folder.file(&format!("{mode}.abe"), "1+2");
        chown(&file, Some(owner), Some(group)).unwrap();
        set_mode(&file, mode);
        let mut command = std::process::Command::new(folder.path("abe"));
        let output =
            crate::support::output(command.args(["fmt", "--write", &file]).uid(me).gid(group), b"");
        assert_eq!((output.code, output.stderr.contains("[file-access]")), (code, code == 2));
        let after = fs::metadata(&file).unwrap();
        assert_eq!((after.uid(), after.gid(), after.mode() & 0o777), (owner, group, mode));
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[test]
fn printing_a_comment_in_a_guessed_encoding_warns() {
    for encoding in [encoding_rs::WINDOWS_1251, encoding_rs::SHIFT_JIS] {
        let bytes = encoding.encode("1+2 // Да").0;
        for args in [&["fmt"][..], &["translate"], &["fmt", "--lines"]] {
            assert!(
                run_with_stdin(ABE, args, &bytes).stderr.starts_with("warning[guessed-encoding]")
            );
            assert_eq!(run_with_stdin(ABE, args, "1+2 // Да").stderr, "");
        }
        assert_eq!(run_with_stdin(ABE, &["run"], &bytes).stderr, "");
    }
}

#[test]
fn several_files_make_one_picture() {
    let folder = TempFolder::new();
    let files =
        [folder.file("a&b.rkt", "(add1 1)"), folder.file("bad", "("), folder.file("é", "(/ 1 0)")];
    let output = run(CON, &["explain", "--format", "svg", &files[0], &files[1], &files[2]]);
    let picture = roxmltree::Document::parse(&output.stdout).unwrap();
    let texts: Vec<&str> = picture.descendants().filter_map(|node| node.text()).collect();
    let position = |text: &str| texts.iter().position(|other| *other == text).expect(text);
    assert!(
        [&files[0], "(add1 1)", &files[2], "(/ 1 0)"].map(position).is_sorted() && output.code == 1
    );
}

#[test]
fn check_and_write_give_the_warnings_of_fmt() {
    let folder = TempFolder::new();
    let file = folder.file("a.rkt", "#lang plai\n1\n");
    let warning = run(CON, &["fmt", &file]).stderr;
    assert!(warning.starts_with("warning[other-lang]"));
    for flag in ["--check", "--write"] {
        let output = run(CON, &["fmt", flag, &file]);
        assert_eq!((output.code, &output.stderr), (0, &warning));
    }
}

#[test]
fn fmt_leaves_a_file_without_a_program_as_it_is() {
    let folder = TempFolder::new();
    for (binary, name, text) in [
        (ABE, "a.abe", "  // later\n"),
        (ABE, "a.abe", ""),
        (CON, "a.rkt", "#lang racket\n"),
        (CON, "a.rkt", "#lang racket\n\n#| later |#\n"),
    ] {
        let file = folder.file(name, text);
        assert_eq!(run(binary, &["fmt", &file]).ok(), text);
        assert_eq!(run(binary, &["fmt", "--check", &file]).ok(), "");
        assert_eq!(run(binary, &["fmt", "--write", &file]).ok(), "");
        assert_eq!(fs::read_to_string(file).unwrap(), text);
    }
}
