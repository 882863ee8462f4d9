//! Tests a class's CSV file and reports: a score of 0 is always the student's fault, and no run
//! destroys older grades.

use std::fs;
use std::os::unix::fs::symlink;

use crate::support::{Output, TempFolder, homework};

const ASSIGNMENT: &str =
    "file = 'p1.hs'\nlanguage = 'ae'\n[[part]]\nfunction = 'eval'\njob = 'evaluator'";
const RIGHT: &str = "data T = Num Int | Plus T T | Minus T T\neval (Num n) = n
eval (Plus a b) = eval a + eval b\neval (Minus a b) = eval a - eval b";
const HEADINGS: &str = "submission,eval,score,max_score,note\n";
const TEST: &str = "$ABE test --assignment a.toml";
const OLD: &str = "last week's";

/// Creates an assignment, an older CSV file, and `files` in the folder `class`.
fn class(files: &[(&str, &str)]) -> TempFolder {
    let folder = TempFolder::new();
    folder.file("a.toml", ASSIGNMENT);
    folder.file("marks.csv", OLD);
    for (name, text) in files {
        folder.file(&format!("class/{name}"), text);
    }
    folder
}

/// Installs `script` as a mock `ghc`, and returns the setting that puts it first on the `PATH`.
fn mock_ghc(folder: &TempFolder, script: &str) -> &'static str {
    folder.shell(&format!(
        "mkdir bin; printf '#!/bin/sh\\n%s' '{script}' >bin/ghc; chmod +x bin/ghc"
    ));
    "PATH=$PWD/bin:$PATH"
}

#[track_caller]
fn assert_stops(folder: &TempFolder, output: Output, code: i32, cause: &str) {
    let said = output.stderr.replace('│', "").split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(output.code == code && said.contains(cause), "{output:?}");
    assert!(said.ends_with("the run did not finish, so `marks.csv` is left as it was"), "{said}");
    assert_eq!(folder.read("marks.csv"), OLD);
}

#[test]
fn a_mistake_in_the_command_keeps_the_csv() {
    let folder = class(&[("a/p1.hs", RIGHT), ("b/p1.hs", RIGHT)]);
    for (words, cause) in [
        ("clas/*", "there is no such file"),
        ("class/a class/c", "there is no such file"),
        ("class/", "`class` seems to hold several students' work; write `class/*`"),
        ("--reports class/*", "`class/a`, which holds homework"),
        ("--reports class/a class/*", "`class/a`, which is also to be read"),
        ("--reports a.toml/x class/*", "cannot be written"),
        ("--user no-such-user class/*", "no such user"),
    ] {
        assert_stops(&folder, folder.shell(&format!("{TEST} --csv marks.csv {words}")), 2, cause);
    }
    let again = folder.shell(&format!("{TEST} --csv marks.csv *"));
    assert!(again.stderr.contains("`marks.csv`, which is also to be read; write it outside"));
    assert_eq!((again.code, &*folder.read("marks.csv")), (2, OLD));
}

#[test]
fn an_unwritable_csv_is_rejected_before_any_marking() {
    let folder = class(&[("a/notes.txt", ""), ("b/notes.txt", "")]);
    for path in ["nowhere/marks.csv", "class", "new/", &"x".repeat(300)] {
        let output = folder.shell(&format!("{TEST} --csv {path} class/*"));
        assert!(output.stderr.contains("cannot be written"), "{output:?}");
        assert_eq!((output.code, &*output.stdout, folder.count()), (2, "", 3));
    }
}

#[test]
fn a_fault_of_the_machine_stops_the_run() {
    let folder = class(&[("0/notes.txt", ""), ("a/p1.hs", RIGHT), ("b/p1.hs", RIGHT)]);
    let broken = mock_ghc(&folder, "echo libgmp is missing; exit 1");
    for (setting, cause) in [
        (broken, "`ghc` fails on an empty file: libgmp is missing"),
        (&format!("{broken} TMPDIR=nowhere"), "nowhere: there is no such file"),
        (&format!("chmod -x bin/ghc; {broken}"), "permission denied"),
        ("PATH= HOME=.", "not installed"),
    ] {
        let output = folder.shell(&format!("{setting} {TEST} --csv marks.csv --reports r class/*"));
        assert_stops(&folder, output, 2, cause);
        assert_eq!(fs::read_dir(folder.path("r")).unwrap().count(), 0);
    }
}

#[test]
fn a_class_is_refused_as_one_submission_except_by_gradescope() {
    let folder = class(&[("a/a.zip", ""), ("b/b.zip", "")]);
    let output = folder.shell(&format!("{TEST} class"));
    assert!(output.code == 2 && output.stderr.contains("write `class/*`"), "{output:?}");
    folder.shell(&format!("{TEST} --gradescope results.json class"));
    assert!(folder.read("results.json").contains("is a zip"));
}

#[test]
fn a_temporary_folder_without_room_for_a_submission_stops_the_run() {
    let large = format!("{RIGHT}\n{}", "-- padding\n".repeat(20_000));
    let folder = class(&[("0/notes.txt", ""), ("a/p1.hs", &large)]);
    let path = mock_ghc(&folder, "exit 1");
    let limited = format!("mkdir small; trap '' XFSZ; ulimit -f 64; TMPDIR=small {path}");
    let output = folder.shell(&format!("{limited} {TEST} --csv marks.csv class/*"));
    assert_stops(&folder, output, 2, "cannot be written: small: file too large");
}

#[test]
#[cfg(target_os = "linux")]
fn a_csv_that_cannot_be_written_holds_back_no_report() {
    let folder = class(&[("a/a.zip", ""), ("b/b.zip", ""), ("c/c.zip", "")]);
    folder.file("r/report-class-a.txt/obstacle", "");
    let output = folder.shell(&format!("{TEST} --csv /dev/full --reports r class/*"));
    assert_eq!((output.code, output.stderr.matches("cannot be written").count()), (2, 2));
    assert!(!output.stderr.contains("did not finish"), "{output:?}");
    assert!(folder.read("r/report-class-c.txt").starts_with("Submission: class/c"));
}

#[test]
fn ctrl_c_keeps_the_csv() {
    let folder = class(&[("0/notes.txt", ""), ("a/p1.hs", RIGHT)]);
    let path = mock_ghc(&folder, "kill -INT $PPID; exec sleep 60");
    assert_stops(&folder, folder.shell(&format!("{path} {TEST} --csv marks.csv class/*")), 130, "");
}

#[test]
fn a_closed_pipe_drops_nobody() {
    let folder = class(&[]);
    (0..40).for_each(|student| drop(folder.file(&format!("class/s{student}/a.zip"), "")));
    // The pipe's reader has exited before the command starts.
    let command = format!("{TEST} --csv new.csv --reports r class/*");
    folder.shell(&format!("mkfifo f; (read _ <f; {command}) | (exec <&-; echo >f)"));
    assert_eq!(folder.read("new.csv").lines().count(), 41);
    assert_eq!(fs::read_dir(folder.path("r")).unwrap().count(), 40);
}

#[test]
fn the_csv_goes_where_its_path_leads() {
    let folder = class(&[("janedoe2/José.zip", "")]);
    let table = format!(
        "\u{FEFF}{HEADINGS}janedoe2,,,3,\"Not graded: there is no `p1.hs` in it, and `José.zip` is a zip, \
         not Haskell.\"\n"
    );
    folder.file("marks.csv", "");
    symlink("marks.csv", folder.path("link.csv")).unwrap();
    let write =
        |to| folder.shell(&format!("cd class; $ABE test --assignment ../a.toml --csv {to} *"));
    for (to, lands) in [("../link.csv", "marks.csv"), ("new.csv", "class/new.csv")] {
        assert_eq!((write(to).code, folder.read(lands)), (2, table.clone()));
    }
    fs::remove_file(folder.path("class/new.csv")).unwrap();
    assert!(write("/dev/stdout").stdout.ends_with(&table));

    for to in ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>"] {
        folder.file("log", OLD);
        folder.shell(&format!("cd class; $ABE test --assignment ../a.toml * --csv {to}../log"));
        let log = folder.read("log");
        assert!(log.starts_with(OLD) && log.ends_with(&table), "{to}: {log}");
    }
    folder.shell(&format!("{TEST} --gradescope /dev/stdout class/* >>marks.csv"));
    let log = folder.read("marks.csv");
    assert!(log.starts_with(&table) && log.matches("\"tests\"").count() == 1, "{log}");
}

#[test]
fn a_run_that_marks_no_one_keeps_the_csv() {
    let folder = class(&[("a/a.zip", ""), ("b/b.pdf", "")]);
    let output = folder.shell(&format!("{TEST} --csv marks.csv class/*"));
    assert_eq!(output.stderr, "note: no submission was graded, so `marks.csv` is left as it was\n");
    assert_eq!((output.code, &*folder.read("marks.csv")), (2, OLD));
}

#[test]
fn a_report_is_named_after_its_submission_alone_and_names_it() {
    let folder = class(&[("group 1/a.zip", ""), ("group-1/b.zip", ""), ("Group 1/c.zip", "")]);
    let reports = || folder.shell("head -qn1 r/* | sort").stdout;
    folder.shell(&format!("{TEST} --reports r class/*"));
    let first = reports();
    assert!(first.lines().count() == 3 && first.contains("Submission: class/group 1\n"), "{first}");
    folder.shell(&format!("{TEST} --reports r class/group-1"));
    assert_eq!(reports(), first);
}

#[test]
fn a_link_is_not_said_to_be_missing() {
    let folder = class(&[("a/notes.txt", "")]);
    symlink(folder.file("elsewhere.hs", RIGHT), folder.path("class/a/p1.hs")).unwrap();
    for command in [TEST, "$ABE test"] {
        let output = folder.shell(&format!("{command} class/a"));
        assert!(output.stderr.contains("`class/a/p1.hs` is a link"), "{output:?}");
    }
}

#[test]
#[ignore = "needs setpriv, if run by root"]
fn a_folder_that_cannot_be_read_is_not_said_to_be_empty() {
    let folder = class(&[("a/p1.hs", RIGHT)]);
    // Root can read anything unless it drops its capabilities.
    let unprivileged = "$([ $(id -u) = 0 ] && echo setpriv --bounding-set -all)";
    let output =
        folder.shell(&format!("chmod 0 class/a; {unprivileged} {TEST} class/a; chmod 700 class/a"));
    assert!(output.stderr.contains("`class/a` cannot be read: permission denied"), "{output:?}");
}

#[test]
fn a_host_that_is_killed_even_on_an_empty_file_stops_the_run() {
    let folder = class(&[("a/p1.hs", RIGHT)]);
    let path = mock_ghc(&folder, &format!("echo >>{}; kill -KILL $$", folder.path("starts")));
    let output = folder.shell(&format!("{path} {TEST} --csv marks.csv class/*"));
    assert_stops(&folder, output, 2, "killed from outside");
    // Three attempts on the submission, and three on the empty file.
    assert_eq!(folder.read("starts").len(), 6);
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_host_that_is_killed_once_costs_no_mark() {
    for signal in ["KILL", "TERM"] {
        let folder = class(&[]);
        // Each host kills itself partway through its answers, but only the first time.
        let kill = |name| format!("! mkdir {} || kill -{signal} $PPID", folder.path(name));
        let haskell = format!(
            "import System.IO.Unsafe\nimport System.Process\ndies = unsafePerformIO (callCommand {:?})\n",
            kill("ghc")
        );
        folder.file("p1.hs", haskell + &RIGHT.replace("= eval a -", "= dies `seq` eval a -"));
        assert!(folder.shell(&format!("{TEST} p1.hs")).ok().ends_with("Score: 3 of 3.\n"));

        let dies = "(begin (force dies) (remainder (interp a) (interp b)))";
        let racket = homework("hw2.rkt", &[("(remainder (interp a) (interp b))", dies)]);
        folder.file(
            "hw2.rkt",
            format!("{racket} (define dies (delay (system {:?})))", kill("racket")),
        );
        assert!(folder.shell("$ABE test hw2.rkt").ok().ends_with("Score: 21 of 21.\n"));
        assert!(["ghc", "racket"].iter().all(|name| fs::exists(folder.path(name)).unwrap()));
    }
}

#[test]
#[ignore = "needs GHC"]
fn only_a_students_own_work_is_marked() {
    let folder = class(&[
        ("a/P1.hs", RIGHT),
        ("a/old/p1.hs", ""),
        ("b/p1 (1).hs", RIGHT),
        ("b/starter/p1.hs", ""),
        ("c/first/p0.hs", ""),
        ("c/second/p1.hs", RIGHT),
        ("d/starter/p1.hs", ""),
        ("late/e/p1.hs", RIGHT),
        ("late/f/p1.hs", RIGHT),
    ]);
    symlink("../a/P1.hs", folder.path("class/d/p1.hs")).unwrap();
    let output = folder.shell(&format!("{TEST} --json class/*"));
    let grades = output.json_lines();
    let outcome = |it: &serde_json::Value| it.get("error").unwrap_or(&it["score"]).to_string();
    assert_eq!(
        grades.iter().map(outcome).collect::<Vec<_>>(),
        [
            "3",
            "3",
            "3",
            "\"`class/d/p1.hs` is a link, and links are not followed\"",
            "\"`class/late` seems to hold several students' work; write `class/late/*`\""
        ]
    );
    assert!(output.code == 2 && grades[4]["marked"] == false);
}

#[test]
fn a_report_replaces_no_input() {
    let folder = class(&[("a/a.zip", ""), ("b/b.zip", "")]);
    folder.shell("mkdir r; ln -s ../marks.csv r/report-class-a.txt");
    folder.shell(&format!("{TEST} --reports r class/*"));
    assert!(folder.read("r/report-class-a.txt").ends_with("not Haskell\n\nNo score.\n"));
    assert_eq!(folder.read("marks.csv"), OLD);

    let output = folder.shell(&format!("{TEST} --reports r class/a r/report-class-a.txt"));
    assert!(output.code == 2 && output.stderr.contains("also to be read"), "{output:?}");
}

#[test]
#[ignore = "needs GHC"]
fn what_is_no_source_gets_no_mark() {
    let folder = class(&[
        ("a.zip", "PK\x03\x04\0"),
        ("b.hs", "PK\x03\x04\0"),
        ("c.pdf", "%PDF-1.4"),
        ("d.txt", "Name: D\nDate Submitted: Monday"),
        ("e.txt", ""),
        ("f/p1.hs.txt", RIGHT),
        ("g.hs.txt", RIGHT),
        ("h.hs", ""),
    ]);
    let output = folder.shell(&format!("{TEST} --json --csv marks.csv class/*"));
    assert_eq!(
        folder.read("marks.csv").replace("class/", "").replace('"', ""),
        HEADINGS.to_owned()
            + "a.zip,,,3,Not graded: cannot be read: `a.zip` is a zip, not Haskell.
b.hs,,,3,Not graded: cannot be read: `b.hs` is a zip, not Haskell.
c.pdf,,,3,Not graded: cannot be read: `c.pdf` is a PDF, not Haskell.
d.txt,,,3,Not graded: `d.txt` is not Haskell.
e.txt,,,3,Not graded: `e.txt` is not Haskell.
f,,,3,Not graded: there is no `p1.hs` in it, and `p1.hs.txt` is not Haskell.
g.hs.txt,3,3,3,
h.hs,0,0,3,Lost in: eval (all).
"
    );
    let marked = output.json_lines().into_iter().map(|grade| grade["marked"] == true);
    assert_eq!(marked.collect::<Vec<_>>(), [[false; 6].to_vec(), vec![true; 2]].concat());
}

#[test]
#[ignore = "needs GHC"]
fn a_report_is_what_the_student_would_see() {
    let wrong = RIGHT.replace("a - eval", "a + eval");
    let folder = class(&[("a/p1.hs", &wrong), ("b.hs", "eval = \x1b[2J")]);
    folder.shell(&format!("{TEST} --color always --reports out/r class/*"));
    assert_eq!(
        folder.read("out/r/report-class-a.txt"),
        "Submission: class/a\n\n".to_owned() + &folder.shell(&format!("{TEST} class/a")).stdout
    );
    let broken = folder.read("out/r/report-class-b-hs.txt");
    assert!(broken.contains("lexical error") && broken.ends_with("Score: 0 of 3.\n"), "{broken}");
    assert!(!broken.contains('\x1b'));
}

#[test]
#[ignore = "needs Racket"]
fn racket_loads_whatever_the_letter_case_and_the_temporary_folder() {
    let folder = TempFolder::new();
    folder.file("Lib/Util.rkt", "#lang racket (provide one) (define one 1)");
    folder.file("hw2.rkt", homework("hw2.rkt", &[]) + "(require \"lib/util.rkt\")");
    let temporary = TempFolder::new();
    temporary.file("a/b", "");
    folder.shell(&format!("TMPDIR={}//../a $ABE test hw2.rkt", temporary.path("a"))).ok();
}
