//! Tests that an interpreter's children are cleaned up, and that `fmt` keeps a file's attributes.

use std::fs;

use crate::support::{ABE, CON, TempFolder, run};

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
        let has_ended = || {
            fs::read_to_string(format!("/proc/{id}/stat")).map_or(true, |it| it.contains(") Z "))
        };
        assert!((0..500).any(|_| has_ended() || run("sleep", &[".01"]).code != 0));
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
