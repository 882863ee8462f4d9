//! Tests that nothing in one submission stops the grading of the rest of a class.

use crate::support::{Output, TempFolder, edited};

const HASKELL: &str = "data T = Num Int | Plus T T | Minus T T\neval (Num n) = n
eval (Plus a b) = eval a + eval b\neval (Minus a b) = eval a - eval b\n";
const HASKELL_MINUS: &str = "eval a - eval b";
const RACKET: &str = "#lang racket
(define (eval e)
  (match e
    [(? integer?) e]
    [`(add1 ,a) (add1 (eval a))]
    [`(sub1 ,a) (sub1 (eval a))]))\n";
const RACKET_MINUS: &str = "(sub1 (eval a))";

/// How GHC and Racket describe the signals that they catch.
const SIGNAL_WORDS: [&str; 4] =
    ["user break", "terminate break", "ghc: signal: 15", "Interrupted."];

/// Grades `files`, and then a correct file, and returns the CSV rows without their first cell.
fn grade_class(folder: &TempFolder, extension: &str, files: &[String]) -> (Output, Vec<String>) {
    let (settings, correct) = match extension {
        "hs" => ("language = 'ae'", HASKELL),
        _ => ("language = 'arithmetic'\nwithout = ['+', '-', '*', '/']", RACKET),
    };
    let part = "part = [{ function = 'eval', job = 'evaluator' }]";
    folder.file("a.toml", format!("file = 'p.{extension}'\n{settings}\n{part}"));
    for (index, text) in files.iter().map(String::as_str).chain([correct]).enumerate() {
        folder.file(&format!("class/s{index:02}.{extension}"), text);
    }
    // Under `nohup`, or in the background, some signals would be ignored by every child process.
    let reset_signals = if cfg!(target_os = "linux") { "env --default-signal=HUP,INT" } else { "" };
    let output = folder
        .shell(&format!("{reset_signals} $ABE test --assignment a.toml --csv marks.csv class/*"));
    let csv = folder.read("marks.csv");
    let mut rows: Vec<String> =
        csv.lines().skip(1).map(|row| row.split_once(',').unwrap().1.to_owned()).collect();
    assert_eq!((rows.len(), &*rows.pop().unwrap()), (files.len() + 1, "3,3,3,"), "{output:?}");
    (output, rows)
}

/// A Haskell file whose subtraction first runs the `IO` action `action`.
fn haskell_that_runs(action: &str) -> String {
    let imports = "import System.IO.Unsafe\nimport System.Process\n";
    let minus = format!("unsafePerformIO ({action}) `seq` {HASKELL_MINUS}");
    imports.to_owned() + &edited(HASKELL, &[(HASKELL_MINUS, &minus)])
}

/// A Racket file whose `sub1` first evaluates `expression`.
fn racket_that_runs(expression: &str) -> String {
    edited(RACKET, &[(RACKET_MINUS, &format!("{expression} {RACKET_MINUS}"))])
}

#[test]
#[ignore = "needs GHC"]
fn a_haskell_files_own_words_are_no_signal() {
    let files = SIGNAL_WORDS.map(|words| {
        [
            edited(HASKELL, &[(HASKELL_MINUS, &format!("error {words:?}"))]),
            haskell_that_runs(&format!("putStrLn {words:?}")),
            format!("{HASKELL}x = y -- {words}\n"),
        ]
    });
    let (_, rows) = grade_class(&TempFolder::new(), "hs", files.as_flattened());
    for rows in rows.chunks(3) {
        assert_eq!(rows[..2], ["2,2,3,Lost in: eval (MinusE).", "3,3,3,"]);
        assert!(rows[2].starts_with("0,0,3,") && rows[2].contains("does not load"), "{rows:?}");
    }
}

#[test]
#[ignore = "needs Racket"]
fn a_racket_files_own_words_and_breaks_are_no_signal() {
    let mut files: Vec<String> =
        SIGNAL_WORDS.iter().map(|words| racket_that_runs(&format!("(error {words:?})"))).collect();
    files.push(racket_that_runs("(break-thread (current-thread)) (sleep 0.01)"));
    files.push(racket_that_runs("(kill-thread (current-thread))"));
    files.push(racket_that_runs("(exit 143)"));
    files.push(format!("{RACKET}(error \"user break\")"));
    let (_, mut rows) = grade_class(&TempFolder::new(), "rkt", &files);
    let unloadable = rows.pop().unwrap();
    assert!(unloadable.starts_with("0,0,3,") && unloadable.contains("user break"), "{unloadable}");
    assert_eq!(rows, ["2,2,3,Lost in: eval (E-Decr)."; 7]);
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_submission_whose_host_is_always_killed_has_no_score() {
    let kills = ["KILL", "TERM", "INT", "HUP"].map(|signal| format!("kill -{signal} $PPID"));
    let haskell = kills
        .each_ref()
        .map(|kill| haskell_that_runs(&format!("spawnCommand {kill:?} >>= waitForProcess")));
    // A handler for every exception must not swallow the signal.
    let racket = kills.each_ref().map(|kill| {
        racket_that_runs(&format!("(with-handlers ([void void]) (system {kill:?}) (sleep 0.1))"))
    });
    for (extension, language, files) in [("hs", "Haskell", haskell), ("rkt", "Racket", racket)] {
        let (output, rows) = grade_class(&TempFolder::new(), extension, &files);
        let row = format!(
            ",,3,\"Not graded: the {language} process was killed all 3 times that it ran this file, \
             although an empty file loads.\""
        );
        assert_eq!((output.code, rows), (2, vec![row; 4]));
    }
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_signal_while_a_file_loads_costs_no_point() {
    let folder = TempFolder::new();
    let kill_once = |name| format!("! mkdir {} || kill -TERM $PPID", folder.path(name));
    let haskell = format!(
        "{{-# LANGUAGE TemplateHaskell #-}}\nimport Language.Haskell.TH\nimport System.Process\n\
         {HASKELL}runIO (callCommand {:?}) >> return []\n",
        kill_once("ghc")
    );
    let racket = format!("{RACKET}(system {:?}) (sleep 0.1)", kill_once("racket"));
    for (extension, file) in [("hs", haskell), ("rkt", racket)] {
        assert_eq!(grade_class(&TempFolder::new(), extension, &[file]).1, ["3,3,3,"]);
    }
    assert_eq!(folder.count(), 2);
}

#[test]
#[ignore = "needs GHC"]
fn a_host_that_fails_once_as_it_starts_costs_no_point() {
    let folder = TempFolder::new();
    // This is what GHC does on a signal that comes before its first command.
    let wrapper = format!(
        "#!/bin/sh\nmkdir {} 2>/dev/null && echo 'ghc: signal: 15' && exit 1\nexec {} \"$@\"",
        folder.path("failed"),
        folder.shell("command -v ghc").ok().trim()
    );
    folder.file("bin/ghc", wrapper);
    folder.file("p.hs", HASKELL);
    let report = folder.shell("chmod +x bin/ghc; PATH=$PWD/bin:$PATH $ABE test p.hs").ok();
    assert!(report.ends_with("Score: 3 of 3.\n") && folder.count() == 3, "{report}");
}

#[test]
#[ignore = "needs GHC"]
fn a_data_type_whose_terms_cannot_be_built_stops_no_one_else() {
    let peano = "data N = Z | S N\ndata T = Num N | Plus T T\neval :: T -> Int\neval _ = 0\n";
    let (_, rows) = grade_class(&TempFolder::new(), "hs", &[peano.to_owned()]);
    assert!(rows[0].starts_with(",,3,\"Review: `eval` cannot be called"), "{rows:?}");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs Racket"]
fn a_host_that_is_refused_memory_costs_no_point() {
    let folder = TempFolder::new();
    let racket = folder.shell("command -v racket").ok();
    folder
        .file("bin/racket", format!("#!/bin/sh\nulimit -v 200000\nexec {} \"$@\"", racket.trim()));
    folder.file("a.toml", "file = 'p.rkt'\npart = [{ function = 'eval', job = 'evaluator' }]");
    folder.file("ada/p.rkt", racket_that_runs("(set-box! (box 0) (make-vector 20000000))"));
    let output =
        folder.shell("chmod +x bin/racket; PATH=$PWD/bin:$PATH $ABE test --assignment a.toml ada");
    assert_eq!((output.code, &*output.stdout), (2, "Found `p.rkt`.\n\nNo score.\n"), "{output:?}");
}
