//! Tests against other programs. `.ci/run` installs those and runs these.

use std::process::Command;

use conabe_core::print::flat;
use conabe_core::{Integers, Syntax, eval};
use conabe_explain::Derivation;
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::sample_programs::{each_syntax_and_range, every, random};
use crate::support::{ABE, CON, TempFolder, output, root, run, run_with_stdin};

fn path(relative: &str) -> String {
    root().join(relative).to_str().unwrap().to_owned()
}

/// Racket, given `in_con`, must agree with our `binary`, given `programs`.
fn assert_racket_agrees(binary: &str, programs: &[String], in_con: &str) {
    let ours = run_with_stdin(binary, &["run", "--lines"], programs.join("\n"))
        .stdout
        .replace("true", "#t")
        .replace("false", "#f");
    let theirs = run_with_stdin("racket", &[&path("tests/languages/racket.rkt")], in_con).ok();
    assert_eq!([ours.lines().count(), theirs.lines().count()], [programs.len(); 2]);
    for ((program, ours), theirs) in programs.iter().zip(ours.lines()).zip(theirs.lines()) {
        assert_eq!(ours.split(':').next().unwrap(), theirs, "{program}");
    }
    let failures = theirs.matches("error").count();
    assert!(failures > programs.len() / 10 && failures < programs.len() * 9 / 10);
}

#[test]
#[ignore = "needs Racket"]
fn racket_agrees_on_random_con() {
    let programs = [random(&Con::default(), 6000, 8), random(&Con::default(), 6000, 30)].concat();
    assert_racket_agrees(CON, &programs, &programs.join("\n"));
}

#[test]
#[ignore = "needs Racket"]
fn racket_agrees_on_translated_abe() {
    let programs = [every(&Abe::default(), 4), random(&Abe::default(), 4000, 20)].concat();
    assert_racket_agrees(
        ABE,
        &programs,
        &run_with_stdin(ABE, &["translate", "--lines"], programs.join("\n")).ok(),
    );

    let file =
        run_with_stdin(ABE, &["translate"], "/* |# */ // a\u{2028}1\n!(0x1F <= -0o7) // b").ok();
    assert_eq!(run("racket", &[&TempFolder::new().file("a.rkt", file)]).ok(), "#t\n");
}

#[test]
#[ignore = "needs Racket"]
fn plain_racket_differs_only_on_translations_that_get_a_note() {
    let con = Con::default();
    for &integers in Integers::ALL {
        let abe = Abe::default().with_integers(integers);
        let programs = [every(&abe, 4), random(&abe, 1500, 6), random(&abe, 1500, 15)].concat();
        let translate = |text| conabe_translate::to_con(abe.parse(text).unwrap()).unwrap();
        let translations: Vec<_> = programs.iter().map(|text| translate(text)).collect();
        let trees = translations.iter().map(|it| &it.program.tree);
        let lines: String = trees.map(|tree| flat(&con, tree, tree.root()) + "\n").collect();
        let oracle = path("tests/languages/racket.rkt");
        let theirs = run_with_stdin("racket", &[&oracle, "--plain"], lines).ok();
        assert_eq!(theirs.lines().count(), programs.len());
        let mut differences = 0;
        for (translation, theirs) in translations.iter().zip(theirs.lines()) {
            let ours = eval(&translation.program.tree).map_or("error".into(), |it| con.spell(&it));
            if ours != theirs {
                assert!(translation.racket_note.is_some(), "{}", translation.program.text);
                differences += 1;
            }
        }
        assert!(differences > 10, "{differences} under {integers:?}");
    }
}

#[test]
#[ignore = "needs Racket"]
fn the_advice_of_the_note_on_racket_works() {
    let translation = run(ABE, &["translate", "-e", "7 / 2 * 2"]);
    let (file, advice) = (translation.stdout, "(define / quotient)");
    assert!(translation.stderr.contains(advice));
    let racket = |file: &str| run("racket", &[&TempFolder::new().file("a.rkt", file)]).ok();
    assert_eq!(racket(&file), "7\n");
    assert_eq!(racket(&file.replacen('\n', &format!("\n{advice}\n"), 1)), "6\n");
}

#[test]
#[ignore = "needs Racket"]
fn racket_is_found_to_divide_into_fractions() {
    let report = run(
        CON,
        &[
            "compare",
            "--json",
            "--jobs",
            "2",
            "--timeout",
            "60",
            "--lang",
            "arithmetic",
            "--",
            "racket",
            "{}",
        ],
    )
    .json();
    let [failure] = &report["failures"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(
        [&failure["program"], &failure["expected"], &failure["actual"]],
        ["(/ 1 2)", "0", "1/2"]
    );
}

#[test]
#[ignore = "needs Python"]
fn the_adapter_in_the_docs_works() {
    let folder = TempFolder::new();
    let adapter = std::fs::read_to_string(path("docs/examples/adapter.py")).unwrap();
    assert!(std::fs::read_to_string(path("docs/compare.md")).unwrap().contains(&adapter));
    folder.file("adapter.py", adapter);
    folder.file("interpreter.py", "evaluate = eval");
    let mut compare = Command::new(ABE);
    compare.args(["compare", "--batch", "--lang", "ae", "--", "python3", "adapter.py"]);
    assert!(
        output(compare.current_dir(folder.path("")), b"").ok().starts_with("All 1000 programs")
    );
}

/// Compiles `document`, which must succeed, and returns the log.
fn pdflatex(document: &str) -> String {
    let folder = TempFolder::new();
    let file = folder.file("a.tex", document);
    let log = run("pdflatex", &["-halt-on-error", "-output-directory", &folder.path(""), &file]);
    assert!(log.code == 0 && document.contains("InfC"), "{}", log.stdout);
    log.stdout
}

#[test]
#[ignore = "needs pdflatex and bussproofs"]
fn latex_compiles_and_stays_on_the_page() {
    let deep = "(add1 ".repeat(150) + "0" + &")".repeat(150);
    let huge = format!("(* {0} (* {0} (if #t {0} #f)))", "9".repeat(25));
    let mut programs = vec![
        (CON, "(if #t 1 #f)".to_owned()),
        (CON, deep),
        (CON, huge),
        (ABE, "!true && 1 / 0 <= 2 || 3".to_owned()),
    ];
    programs.extend(random(&Con::default(), 8, 120).into_iter().map(|text| (CON, text)));
    programs.extend(random(&Abe::default(), 8, 120).into_iter().map(|text| (ABE, text)));
    for (binary, text) in programs {
        let latex = |flags: &[&str]| {
            run_with_stdin(binary, &[&["explain", "--format", "latex"], flags].concat(), &text)
                .stdout
        };
        let pasted = latex(&[]) + &latex(&["--types"]) + &latex(&["--depth", "3"]);
        let article = format!(
            "\\documentclass{{article}}\\usepackage{{bussproofs}}\\begin{{document}}\n{pasted}\\end{{document}}"
        );
        let standalone = [&[][..], &["--types"], &["--width", "250"]]
            .map(|flags| latex(&[&["--standalone"], flags].concat()));
        for document in standalone.iter().chain([&article]) {
            let log = pdflatex(document);
            assert!(!log.contains("Overfull"), "{text}\n{log}");
        }
    }
}

/// Returns the log of a default `beamer` document, with each of `trees` in a frame with `options`.
fn slides(options: &str, trees: &[String]) -> String {
    let frame = |tree| format!("\\begin{{frame}}{options}{{Title}}\n{tree}\n\\end{{frame}}\n");
    let frames: String = trees.iter().map(frame).collect();
    pdflatex(&format!(
        "\\documentclass{{beamer}}\\usepackage{{bussproofs}}\\begin{{document}}\n{frames}\\end{{document}}"
    ))
}

#[test]
#[ignore = "needs pdflatex, bussproofs and beamer"]
fn fifty_columns_fit_a_beamer_slide() {
    let text = "(if (and (<= 1 2) (zero? 0)) (add1 (* 2 5)) (sub1 (/ 8 2)))";
    let slide = |width| {
        slides("", &[run(CON, &["explain", "--format=latex", "--width", width, "-e", text]).ok()])
    };
    assert!(slide("90").contains(r"Overfull \hbox"));
    let log = slide("50");
    assert!(!log.contains("Overfull"), "{log}");

    let mut trees = Vec::new();
    each_syntax_and_range(|syntax| {
        for text in [random(syntax, 6, 8), random(syntax, 4, 30), random(syntax, 2, 200)].concat() {
            let tree = syntax.parse(&text).unwrap().tree;
            for derive in [Derivation::of_value, Derivation::of_type] {
                trees.push(derive(syntax, &tree, None).unwrap().with_width(50).latex());
            }
        }
    });
    // A large derivation needs more than one slide, but no line of it may be too wide.
    let log = slides("", &trees);
    assert!(!log.contains(r"Overfull \hbox"), "{log}");
    let log = slides("[allowframebreaks]", &trees);
    assert!(!log.contains("Overfull"), "{log}");
}

#[test]
#[ignore = "needs pdflatex, bussproofs and pdftotext"]
fn several_files_make_one_pdf() {
    let folder = TempFolder::new();
    let files =
        [folder.file("a_%#$&{}~^\\input é 語.rkt", "(add1 41)"), folder.file("b.rkt", "(sub1 78)")];
    let document =
        folder.file("both.tex", run(CON, &["explain", "--standalone", &files[0], &files[1]]).ok());
    run("pdflatex", &["-halt-on-error", "-output-directory", &folder.path(""), &document]).ok();
    let text = run("pdftotext", &[&folder.path("both.pdf"), "-"]).ok();
    let place = |words: &str| text.find(words).unwrap_or_else(|| panic!("{words}: {text}"));
    assert!(["input", "(add1 41)", "b.rkt", "(sub1 78)"].map(place).is_sorted());
}
