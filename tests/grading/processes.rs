//! Tests that an interpreter's children are cleaned up, and that `fmt` keeps a file's attributes.

use std::process::Command;
use std::time::Duration;
use std::{fs, thread};

use crate::support::{ABE, CON, TempFolder, run, spawn};

fn has_ended(id: &str) -> bool {
    fs::read_to_string(format!("/proc/{id}/stat")).map_or(true, |it| it.contains(") Z "))
}

/// Returns whether `condition` comes to hold within a minute.
fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..6000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        condition()
    })
}

#[test]
fn a_child_that_leaves_the_group_is_ended_too() {
    let folder = TempFolder::new();
    let ids = folder.path("ids");
    let script = format!(
        "setsid sh -c 'echo $$ >>{ids}; : >{ids}$0; exec sleep 60' $$ &
        until [ -e {ids}$$ ]; do sleep .01; done; exec '{CON}' run"
    );
    run(CON, &["compare", "--lang", "amount", "--count", "2", "--", "sh", "-c", &script]).ok();
    for id in fs::read_to_string(ids).unwrap().lines() {
        assert!(eventually(|| has_ended(id)));
    }
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_looping_host_and_its_folder_do_not_outlive_a_killed_run() {
    let haskell = "import System.IO.Unsafe\nimport System.Process\ndata T = Num Int
eval (Num n) = unsafePerformIO (callCommand \"NOTE\") `seq` length [n ..]";
    let racket = "#lang racket (system \"NOTE\") (let loop () (loop))";
    for (name, text, signal) in [("p.hs", haskell, "KILL"), ("p.rkt", racket, "QUIT")] {
        let (folder, temporary) = (TempFolder::new(), TempFolder::new());
        let note = format!("echo $PPID >{}", folder.path("id"));
        let file = folder.file(name, text.replace("NOTE", &note));
        // In the background, `SIGQUIT` would be ignored.
        let script = "ulimit -c 0; exec env --default-signal=QUIT \"$0\" test --timeout 100 \"$1\"";
        let mut test = spawn(
            Command::new("sh").args(["-c", script, ABE, &file]).env("TMPDIR", temporary.path("")),
        );
        let id = || fs::read_to_string(folder.path("id")).unwrap_or_default();
        assert!(eventually(|| id().ends_with('\n')) && temporary.count() == 1);
        folder.shell(&format!("kill -s {signal} {}", test.id())).ok();
        assert_eq!(test.wait().unwrap().code(), None);
        assert!(eventually(|| has_ended(id().trim()) && temporary.count() == 0), "{name}");
    }
}

#[test]
#[ignore = "needs Python, to have orphans handed to us as to a container's first process"]
fn orphans_do_not_hide_an_interpreters_status() {
    let adopt = "import ctypes, os, sys; assert ctypes.CDLL(None).prctl(36, 1, 0, 0, 0) == 0; \
                 os.execv(sys.argv[1], sys.argv[1:])";
    let script = format!("(true &); (sleep 5 &); sleep .02; exec '{CON}' run");
    let report = run(
        "python3",
        &["-c", adopt, CON, "compare", "--errors", "--count", "40", "--", "sh", "-c", &script],
    );
    assert!(report.ok().starts_with("All 40"));
}

#[test]
#[ignore = "needs setfattr, and a file system with extended attributes"]
fn fmt_keeps_extended_attributes() {
    let folder = TempFolder::new();
    let file = folder.file("a.abe", "1+2");
    run("setfattr", &["-n", "user.course", "-v", "abe", &file]).ok();
    run(ABE, &["fmt", "--write", &file]).ok();
    assert_eq!(run("getfattr", &["--only-values", "-n", "user.course", &file]).ok(), "abe");
    assert_eq!(fs::read_to_string(file).unwrap(), "1 + 2\n");
}
