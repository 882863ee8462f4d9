//! Tests assignment files, and grading a class against one.

use std::fs;

use conabe_grader::Assignment;
use serde_json::Value as Json;

use crate::support::{ABE, TempFolder, edited, example, homework, lost, root, run};

const SMALLEST: &str = "file = \"p1.hs\"\n[[part]]\nfunction = \"eval\"\njob = \"evaluator\"\n";

#[test]
fn an_error_in_an_assignment_file_points_at_its_cause() {
    let (top, part) = ("\n[[part]]", "job = \"evaluator\"");
    for (old, new, culprit, help) in [
        (top, "\nsede = 1\n[[part]]", "sede", "did you mean `seed`?"),
        (top, "\nformat = 2\nnew = 1\n[[part]]", "2", "newer release"),
        (top, "\nintegers = \"naturals\"\n[[part]]", "\"naturals\"", "`natural`"),
        (top, "\nintegers = natural\n[[part]]", "natural", "--describe"),
        (top, "\nlanguage = \"con\"\n[[part]]", "\"con\"", "use `abe+`"),
        (top, "\nseed = -1\n[[part]]", "-1", "like `1`"),
        (top, "\nbooleans = \"no\"\n[[part]]", "\"no\"", "like `false`"),
        (top, "\nwithout = [\"*\", \"%\"]\n[[part]]", "\"%\"", "spell it"),
        (top, "\nforms = \"If0\"\n[[part]]", "\"If0\"", "forms = ["),
        (top, "\nforms = [\"Betwen\"]\n[[part]]", "\"Betwen\"", "`Between`"),
        (top, "\nforms = [\"Exp\", 'Exp']\n[[part]]", "'Exp'", "remove one"),
        (top, "\nforms = [\"É $a means $a < 1\"]\n[[part]]", "<", "`!(b <= a)`"),
        (
            top,
            "\nforms = [\"\\tF $a means $a < 1\"]\n[[part]]",
            "\"\\tF $a means $a < 1\"",
            "`!(b <= a)`",
        ),
        (top, "\npoints = 1\n[[part]]", "points", "under a `[[part]]`"),
        ("[[part]]", "[part]", "[part]", "`[[part]]`"),
        ("p1.hs", "src/p1.hs", "\"src/p1.hs\"", "no folder"),
        (
            "p1.hs\"",
            "hw.rkt\"\n[[part]]\nfunction = 'f'\njob = 'optimizer'",
            "'optimizer'",
            "`evaluator`",
        ),
        ("\"eval\"", "\"evalM []\"", "\"evalM []\"", "name alone"),
        (part, "", "[[part]]", "`job = \"evaluator\"`"),
        (part, "job = \"typechecker\"", "\"typechecker\"", "`type-checker`"),
        (
            part,
            "job = \"optimising-evaluator\"",
            "\"optimising-evaluator\"",
            "`optimizing-evaluator`?",
        ),
        (part, "job = 'evaluator'\nseed = 1", "seed", "above the first"),
        (part, "job = 'evaluator'\npoints = 0.001", "0.001", "like `2.5`"),
        (part, "job = 'evaluator'\npoints = nan", "nan", "like `2.5`"),
        (part, "job = 'evaluator'\nweights = { PlsE = 2 }", "PlsE", "`PlusE`?"),
        (part, "job = 'evaluator'\nweights = { PlusE = 1001 }", "1001", "like `5`"),
        (part, "job = 'evaluator'\nweights = [2]", "[2]", "weights = {"),
        (
            "\n[[part]]",
            "\nlanguage = 'ae'\n[[part]]\nweights = { ValueE = 0, PlusE = 0, MinusE = 0 }",
            "{ ValueE = 0, PlusE = 0, MinusE = 0 }",
            "`points = 0`",
        ),
        (part, "job = 'evaluator'\nrewrites = []", "[]", "optimizer"),
        (part, "job = 'optimizer'\nrewrites = ['plus-0']", "'plus-0'", "`plus-zero`"),
        (
            part,
            "job = 'optimizer'\nrewrites = ['$x + 1 means $x']",
            "'$x + 1 means $x'",
            "keep a program's value",
        ),
        (
            part,
            "job = 'evaluator'\n[[part]]\njob = 'optimizer'\nfunction = 'eval'",
            "'eval'",
            "remove one",
        ),
    ] {
        let text = edited(SMALLEST, &[(old, new)]);
        let error = Assignment::read(&text).expect_err(&text);
        assert_eq!(&text[error.span().range()], culprit, "{error:?}");
        assert!(error.help.as_ref().is_some_and(|it| it.contains(help)), "{error:?}");
    }
    let deep = format!("a = {}", "[".repeat(60_000));
    for text in ["", "file = 'p1.hs'", &deep, &"#".repeat(70_000)] {
        assert!(Assignment::read(text).is_err());
    }
}

/// The keys that format 1 accepts, and the points that they produce, must never change.
#[test]
fn format_1_keeps_its_marks_and_its_points() {
    let folder = TempFolder::new();
    let all = "format = 1\nfile = 'p.hs'\nlanguage = 'abe+'\nintegers = 'int8'\nprecedence = 'chapter'
        truthiness = 'nonzero'\nbooleans = true\nwithout = ['!', '||', '&&', '/', 'isZero']\nseed = 0x10
        forms = ['If0', 'Twice $a means $a * 2']
        part = [
          { function = 'a', job = 'optimizer', points = 2.5, rewrites = ['$x * 1 means $x', 'if-literal'] },
          { function = 'b', job = 'type-checker', takes = 'text' },
        ]";
    let marks = |assignment: &str| {
        let grade =
            run(ABE, &["test", "--json", "--assignment", assignment, &folder.path("")]).json();
        let marks = |part: &Json| {
            let marks = part["marks"].as_array().unwrap().iter();
            marks.map(|it| it["rule"].as_str().unwrap()).collect::<Vec<_>>().join(",")
        };
        let parts: Vec<String> = grade["parts"].as_array().unwrap().iter().map(marks).collect();
        format!("{}: {} / {}", grade["max_score"], parts[0], parts.last().unwrap())
    };
    assert_eq!(
        marks(&folder.file("all.toml", all)),
        "9.5: ValueE,PlusE,MinusE,MultE,LeqE,IfTrueE,IfFalseE,If0,Twice $a,$x * 1,if-literal / \
         NumT,BooleanT,PlusT,MinusT,MultT,LeqT,IfT"
    );
    assert_eq!(
        marks(&example("project1.toml")),
        "100: ValueE,PlusE,MinusE,MultE,DivE,If0 / ValueE,PlusE,MinusE,MultE,DivE"
    );
    assert!(marks(&example("project2.toml")).starts_with("100: "));
    assert!(marks(&example("hw2.toml")).ends_with("E-IfF,or,not,-,%,cond"));
    let manual = fs::read_to_string(root().join("docs/assignments.md")).unwrap();
    Assignment::read(manual.split("```").find_map(|block| block.strip_prefix("toml\n")).unwrap())
        .unwrap();
}

#[test]
fn no_output_replaces_an_input() {
    let folder = TempFolder::new();
    for (name, text) in [("a.toml", SMALLEST), ("a.hs", "a"), ("b.hs", "b"), ("c", "c")] {
        folder.file(name, text);
    }
    for flags in
        ["--csv *.hs", "--csv a.toml b.hs", "--gradescope c ./c", "--gradescope r a.hs b.hs"]
    {
        assert_eq!(folder.shell(&format!("$ABE test --assignment a.toml {flags}")).code, 2);
    }
    assert!(folder.shell("$ABE test a.hs b.hs").stderr.contains("need an --assignment"));
    assert!(folder.shell("$ABE test --user no-such-user a.hs").stderr.contains("no such user"));
    assert_eq!(folder.shell("cat *").stdout, format!("a{SMALLEST}bc"));
}

#[test]
#[ignore = "needs GHC and Racket"]
fn a_model_solution_describes_the_assignment_that_it_passes() {
    for (file, shipped) in
        [("first.hs", "project1.toml"), ("second.hs", "project2.toml"), ("hw2.rkt", "hw2.toml")]
    {
        let folder = TempFolder::new();
        let model = folder.file(file, homework(file, &[]));
        let described = folder.file("a.toml", run(ABE, &["test", "--describe", &model]).ok());
        let parts = |flags: &[&str]| {
            let output = run(ABE, &[&["test", "--json", &model], flags].concat());
            assert_eq!(output.code, 0, "{output:?}");
            output.json()["parts"].clone()
        };
        let (guessed, shipped) = (parts(&[]), parts(&["--assignment", &example(shipped)]));
        assert_eq!(parts(&["--assignment", &described]), guessed);
        let marks = |parts: &Json| {
            parts.as_array().unwrap().iter().map(|it| it["marks"].clone()).collect::<Vec<_>>()
        };
        assert_eq!(marks(&shipped), marks(&guessed));
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_class_gets_one_total() {
    let folder = TempFolder::new();
    let right = homework("first.hs", &[]);
    let no_if: Vec<&str> = right
        .lines()
        .filter(|it| {
            !it.contains("If0") && !it.starts_with("  Just") && !it.starts_with("  Nothing")
        })
        .collect();
    let class = [
        ("=1+1.hs", right.clone(), ""),
        ("José/src/p1.hs", right.replace("Plus", "Add"), ""),
        (
            "broken.hs",
            "x = (".to_owned(),
            "evalAE: all; evalAEMaybe: all; evalM: all; interpAE: all",
        ),
        (
            "empty/notes.txt",
            String::new(),
            "evalAE: all; evalAEMaybe: all; evalM: all; interpAE: all",
        ),
        (
            "extra.hs",
            edited(&right, &[("  deriving", "  Not :: AE -> AE\n  deriving")]) + "evalX = evalM",
            "",
        ),
        ("hangs.hs", edited(&right, &[("evalAE l * evalAE r", "length [1 ..]")]), "evalAE: MultE"),
        ("no-if.hs", no_if.join("\n"), "evalAE: If0; evalAEMaybe: If0; evalM: If0"),
        ("renamed.hs", right.replace("evalAEMaybe", "evalAeMaybe"), ""),
        (
            "stub.hs",
            "data AE = Num Int\nevalAE (Num n) = n".to_owned(),
            "evalAE: PlusE MinusE MultE DivE If0; evalAEMaybe: all; evalM: all; interpAE: all",
        ),
        (
            "terms.hs",
            edited(&right, &[("String -> Maybe", "AE -> Maybe"), (" . parseAE", "")]),
            "interpAE: all",
        ),
    ];
    let names = class.each_ref().map(|(name, text, _)| {
        folder.file(name, text);
        format!("'{}'", name.split('/').next().unwrap())
    });
    let command =
        format!("$ABE test --assignment {} {}", example("project1.toml"), names.join(" "));
    let output = folder.shell(&format!("{command} --json --csv marks.csv --jobs 3"));
    let grades = output.json_lines();
    assert_eq!((output.code, grades.len()), (2, class.len()));
    for (grade, (_, _, loses)) in grades.iter().zip(&class) {
        assert_eq!(
            (&*lost(grade), &grade["max_score"]),
            (*loses, &100.into()),
            "{}",
            grade["file"]
        );
    }
    assert_eq!(grades[1]["file"], "José/src/p1.hs");
    assert_eq!(grades[6]["parts"][0]["failures"][0]["actual"], "the data type has no `If0`");
    assert_eq!(grades[9]["review"][0]["reason"], "uncallable");

    let csv = fs::read_to_string(folder.path("marks.csv")).unwrap();
    let rows: Vec<&str> = csv.lines().collect();
    assert_eq!(
        rows[0],
        "\u{FEFF}submission,evalAE,evalAEMaybe,evalM,interpAE,score,max_score,note"
    );
    assert_eq!(rows[1], "'=1+1.hs,25,25,25,25,100,100,");
    assert_eq!(rows[2], "José,25,25,25,25,100,100,Graded `src/p1.hs`. Treated Add as Plus.");
    let version = run("ghc", &["--numeric-version"]).ok();
    let complaint = format!("it does not load: ghc {} says: broken.hs:1:6: error", version.trim());
    assert!(
        rows[3].starts_with("broken.hs,0,0,0,0,0,100,") && rows[3].contains(&complaint),
        "{csv}"
    );
    assert_eq!(
        rows[4],
        "empty,,,,,,100,\"Not graded: there is no `p1.hs` in it, and `notes.txt` is not Haskell.\""
    );
    assert_eq!(rows[6], "hangs.hs,20.83,25,25,25,95.83,100,Lost in: evalAE (MultE).");

    let lines = folder
        .shell(&format!("$ABE test --assignment {} extra.hs stub.hs", example("project1.toml")));
    assert_eq!(
        lines.stdout,
        "✓ extra.hs: 100 of 100.\n× stub.hs: 4.16 of 100. Lost in: evalAE (PlusE, MinusE, MultE, DivE, If0), evalAEMaybe (all), evalM (all), interpAE (all).\n"
    );
    assert_eq!(lines.code, 1);
}

#[test]
#[ignore = "needs GHC"]
fn an_instructors_own_forms_and_rewrites_are_marked() {
    let folder = TempFolder::new();
    let own = [
        ("\"Exp\"]", "\"Exp $a (Num 2) means $a * $a\"]"),
        ("\"if-literal\"", "\"$x * 1 means $x\""),
        ("if-literal =", "'$x * 1' ="),
    ];
    let assignment =
        folder.file("a.toml", edited(&fs::read_to_string(example("project2.toml")).unwrap(), &own));
    let grade = |edits| {
        let file = folder.file("p2.hs", homework("second.hs", edits));
        lost(&run(ABE, &["test", "--json", "--assignment", &assignment, &file]).json())
    };
    assert_eq!(grade(&[]), "optimize: $x * 1");
    let edits = [
        ("optimize (Plus l r)", "optimize (Mult l (Num 1)) = optimize l\noptimize (Plus l r)"),
        ("x ^ y", "x * y"),
    ];
    assert_eq!(grade(&edits), "evalErr: Exp $a (Num 2)");
}

#[test]
#[ignore = "needs GHC"]
fn the_manuals_commands_go_from_a_model_to_marks_and_reports() {
    let folder = TempFolder::new();
    for name in ["p1.hs", "model/p1.hs", "class/1/p1.hs", "class/2.hs"] {
        folder.file(name, homework("first.hs", &[]));
    }
    let manual = fs::read_to_string(root().join("docs/instructors.md")).unwrap();
    let script = manual.split("```").find_map(|block| block.strip_prefix("sh\n")).unwrap();
    let help = run(ABE, &["test", "--help"]).ok();
    let examples: Vec<&str> =
        help.split_once("Examples:\n").unwrap().1.lines().filter(|it| it.contains(".hs")).collect();
    folder
        .shell(&format!(
            "set -e; abe() {{ $ABE \"$@\"; }}; {script} cp marks.csv class.csv\n{}",
            examples.join("\n")
        ))
        .ok();
    assert_eq!(fs::read_to_string(folder.path("class.csv")).unwrap().matches(",23,23,").count(), 2);
    assert!(folder.read("reports/report-class-1.txt").ends_with("Score: 23 of 23.\n"));
}

#[test]
#[ignore = "needs GHC"]
fn a_model_that_loses_marks_is_told_so() {
    let folder = TempFolder::new();
    let describe = |edits| {
        run(ABE, &["test", "--describe", &folder.file("p1.hs", homework("first.hs", edits))])
    };
    assert_eq!(describe(&[]).stderr, "");
    let wrong = describe(&[("evalAE l * evalAE r", "evalAE l + evalAE r")]);
    assert_eq!(wrong.stderr, "warning: the model loses marks in evalAE (MultE)\n");
    Assignment::read(&wrong.ok()).unwrap();
}
