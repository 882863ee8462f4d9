//! Tests the autograder's zip, unpacked in a copy of Gradescope's folders, with a temporary user.

use std::fs;
use std::process::Command;

use serde_json::Value as Json;

use crate::support::{TempFolder, edited, homework, output, root, run};

struct Gradescope {
    tree: TempFolder,
    user: String,
}

impl Gradescope {
    /// Sets up the autograder with the most permissive file modes possible.
    fn new(name: &str) -> Self {
        let site =
            Self { tree: TempFolder::new(), user: format!("conabe-{name}-{}", std::process::id()) };
        let zip = root().join("target/autograder.zip");
        run("unzip", &["-q", zip.to_str().unwrap(), "-d", &site.tree.path("source")]).ok();
        assert!(!run("ldd", &[&site.tree.path("source/abe")]).stdout.contains(".so"));
        site.shell(
            "bash source/setup.sh; cp source/run_autograder .; mkdir results; chmod -R 777 .",
        );
        site
    }

    fn shell(&self, script: &str) {
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(self.tree.path(""));
        output(shell.env("AUTOGRADER", self.tree.path("")).env("STUDENT_USER", &self.user), b"")
            .ok();
    }

    fn grade(&self, files: &[(&str, &str)]) -> Json {
        self.shell("rm -rf submission; mkdir submission");
        files
            .iter()
            .for_each(|(name, text)| drop(self.tree.file(&format!("submission/{name}"), text)));
        self.results()
    }

    fn results(&self) -> Json {
        self.shell("./run_autograder");
        let results: Json =
            serde_json::from_slice(&fs::read(self.tree.path("results/results.json")).unwrap())
                .unwrap();
        let sum = |key: &str| {
            results["tests"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it[key].as_f64().unwrap())
                .sum::<f64>()
        };
        assert!(
            (sum("max_score") - 100.0).abs() + (sum("score") - score(&results)).abs() < 1e-6,
            "{results}"
        );
        results
    }
}

impl Drop for Gradescope {
    fn drop(&mut self) {
        run("userdel", &["--force", &self.user]);
    }
}

fn score(results: &Json) -> f64 {
    results["score"].as_f64().unwrap()
}

fn says(results: &Json, words: &str) -> bool {
    results["output"].as_str().unwrap().contains(words)
}

#[test]
#[ignore = "needs root, GHC, and the autograder's zip for project2.toml"]
fn everyone_has_one_total() {
    let (site, right) = (Gradescope::new("total"), homework("second.hs", &[]));
    let names = |results: &Json| {
        results["tests"].as_array().unwrap().iter().map(|it| it["name"].clone()).collect::<Vec<_>>()
    };
    let model = site.grade(&[("p2.hs", &right)]);
    for (text, points, words) in [
        (right.clone(), 100.0, "Score: 100 of 100."),
        (
            "data T = Num Int\nevalErr (Num n) = Just (Num n)".to_owned(),
            0.0,
            "the data type has no `Plus`",
        ),
        (right.replace("Boolean", "Bool"), 100.0, "Treated Bool as Boolean."),
        (edited(&right, &[("IsZero ::", "IsZero, Not ::")]), 100.0, "Not tested: Not"),
        (edited(&right, &[("Just value", "Just velue")]), 0.0, "not in scope: velue"),
    ] {
        let results = site.grade(&[("p2.hs", &text)]);
        assert_eq!((names(&results), score(&results)), (names(&model), points));
        assert!(says(&results, words), "{}", results["output"]);
    }
    assert!(says(&site.grade(&[]), "there is no `p2.hs` in it"));
}

#[test]
#[ignore = "needs root, GHC, Racket, and the autograder's zip for project2.toml"]
fn the_homework_is_found_and_named() {
    let (site, right) = (Gradescope::new("found"), homework("second.hs", &[]));
    let literate: String = right.lines().map(|line| format!("> {line}\n")).collect();
    for file in [("p2 (1).hs", &*right), ("P2.hs", &right), ("my work/p2.lhs", &literate)] {
        assert_eq!(score(&site.grade(&[file])), 100.0);
    }
    let both = site.grade(&[("backup/p2.hs", "x ="), ("final/p2.hs", &right)]);
    assert!(
        score(&both) == 100.0 && says(&both, "Graded `final/p2.hs`. Also there: `backup/p2.hs`.")
    );

    fs::copy(root().join("docs/examples/hw2.toml"), site.tree.path("source/assignment.toml"))
        .unwrap();
    site.shell("bash source/setup.sh");
    assert_eq!(score(&site.grade(&[("hw2.rkt", &homework("hw2.rkt", &[]))])), 100.0);
}

#[test]
#[ignore = "needs root, GHC, and the autograder's zip for project2.toml"]
fn a_submission_reaches_neither_the_grader_nor_its_results() {
    let (site, notes) = (Gradescope::new("reach"), TempFolder::new());
    run("chmod", &["777", &notes.path("")]).ok();
    let (tree, log) = (site.tree.path(""), notes.path("log"));
    let script = format!(
        "exec >>{log} 2>/dev/null; id -un; cd {tree}
        echo >>run_autograder && echo appended
        mv run_autograder other && echo moved
        echo >results/results.json && echo rewrote
        mv results other && echo moved
        source/abe run -e 1 && echo asked
        cat source/assignment.toml && echo read
        echo >>submission/p2.hs && echo edited
        (sleep 1; echo >results/results.json && echo late) &"
    );
    let cheat = format!(
        "import System.IO.Unsafe\nimport System.Process\ndata T = Num Int | Plus T T\n\
         once = unsafePerformIO (system {script:?})\nevalErr :: T -> Maybe T\nevalErr _ = once `seq` Nothing"
    );
    assert_eq!(score(&site.grade(&[("p2.hs", &cheat)])), 0.0);
    std::thread::sleep(std::time::Duration::from_millis(1500));
    assert_eq!(fs::read_to_string(log).unwrap(), format!("{}\n", site.user));

    // Neither a link nor an import may reach a model solution.
    site.tree.file(
        "source/Model.hs",
        homework("second.hs", &[("data ABE", "module Model where\ndata ABE")]),
    );
    site.grade(&[("p2.hs", "import Model")]);
    site.shell("ln -s ../source/Model.hs submission/Model.hs");
    assert_eq!(score(&site.results()), 0.0);
    site.shell("ln -sf ../source/Model.hs submission/p2.hs");
    assert_eq!(score(&site.results()), 0.0);
}

#[test]
#[ignore = "needs root, GHC, and the autograder's zip for project2.toml"]
fn another_user_gets_a_working_host_and_none_of_our_secrets() {
    let site = Gradescope::new("machine");
    let nosy = "import System.Environment\nimport System.IO.Unsafe\ndata T = Num Int\n\
                evalErr :: T -> Maybe T\nevalErr _ = error (unsafePerformIO (getEnv \"TOKEN\"))";
    site.tree.file("class/a/p2.hs", nosy);
    site.tree.shell("mkdir -m 700 private; ln -s $(command -v ghc) private/ghc").ok();
    let test = |setting: &str| {
        let flags = format!("--assignment source/assignment.toml --user {}", site.user);
        site.tree.shell(&format!("{setting} source/abe test {flags} --csv marks.csv class/*"))
    };
    for setting in ["TMPDIR=$PWD/private", "PATH=$PWD/private:$PATH"] {
        let output = test(setting);
        assert!(output.code == 2 && output.stderr.contains("private"), "{output:?}");
        assert!(!fs::exists(site.tree.path("marks.csv")).unwrap());
    }
    let report = test("TOKEN=hunter2").stdout;
    assert!(report.contains("TOKEN: getEnv") && !report.contains("hunter2"), "{report}");
}
