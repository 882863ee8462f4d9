//! Splitting a text into programs, as `--each` does, and printing them as one text again.

use conabe_toolkit::{Lang, Language, split};

use super::sample_programs::{SeededRng, random};
use super::sheet_properties::{sheet_is_sound, valid_programs};

/// Checks sheets in which `¦` marks the start of each part.
#[track_caller]
fn assert_parts(lang: Lang, sheets: &[&str]) {
    for (sheet, end) in sheets.iter().flat_map(|it| ["\n", "\r\n", "\r"].map(|end| (it, end))) {
        let marked = sheet.replace('\n', end);
        let (text, language) = (marked.replace('¦', ""), Language::new(lang));
        let parts: Vec<&str> = split(language, &text).iter().map(|it| it.text).collect();
        assert_eq!(parts, marked.split('¦').skip(1).map(str::trim_end).collect::<Vec<_>>());
        sheet_is_sound(language, &text, 80);
    }
}

#[test]
fn con_is_a_sequence_of_expressions() {
    assert_parts(
        Lang::Con,
        &[
            "; nothing\n",
            "¦1 ¦#t ¦(+ 1 2)¦(add1\n3)",
            "¦#lang racket\n\n1 ; one\n¦; two\n\n2 #| 2 |# ¦3\n; end",
            "¦(+ 1\n\n(* 2 3)\n\n)\n¦  4",
            "¦#;(a \"\n\n)\") 1\n¦#;\n2\n3",
        ],
    );
}

#[test]
fn abe_ends_at_a_line_that_the_next_cannot_continue() {
    assert_parts(
        Lang::AbePlus,
        &[
            "¦1\n¦(2)\n¦!true\n¦isZero 0\n¦if true\nthen 1\nelse 2\n¦3 4",
            "¦3 + 5\n¦-2 * 4\n  -1\n// less\n- 1\n\n¦-2\n¦// apart\n\n-3",
            "¦1 +\n\n2\n¦if true then 1\n\nelse (2\n\n* 3)",
            "¦1 /* a\n\nb */\n+ 2 // c\n¦/* open\n\n3",
        ],
    );
}

#[test]
fn a_mistake_costs_one_answer() {
    assert_parts(
        Lang::Con,
        &[
            "¦(+ 1\n\n  2\n\n¦(+ 1\n\n¦(+ 1\n\n2)",
            "¦(+ 1 (* 2 3)\n\n¦4\n\n¦(- 5 1))\n¦6",
            "¦(+ 1 (add1 2)\n¦(+ 3\n4\n¦5",
            "¦  (+ 1\n\n¦  2",
            "¦(if (zero? 1)\n    (add1 1))\n    2\n¦3",
            "¦1 ¦(+ (* 2 3)) 4) ¦(+ 1) ¦5",
            "¦// a note\n¦> (+ 1 2)\n¦1,000\n¦'(1 2) ¦3",
            "¦1\n\n#lang racket\n¦2\n\n¦)\n¦#;(1]\n¦3",
        ],
    );
    assert_parts(
        Lang::AbePlus,
        &[
            "¦(1 + 2\n\n¦-3\n\n¦(4 +\n\n5)",
            "¦(4 + 5\n* 2\n¦true",
            "¦(1 + 2\n\n¦3\n¦4)\n¦5",
            "¦if true then 1\n\n¦2\n¦(if true then 1)\n¦if true 1 else 2\n¦3 > 2\n¦1;\n¦4",
        ],
    );
}

/// Random programs with comments and blank lines in and between them.
#[test]
fn what_is_printed_splits_into_the_same_programs() {
    let con = ["; a\n", "\n\n; b\n\n", "\n  ; c\n", "#| d\n\n|#", "\n#;(e)\n", "\n\n"];
    let abe = ["// a\n", "\n\n// b\n\n", "\n  // c\n", "/* d\n\n*/", "\n/* e */\n", "\n\n"];
    for (lang, fillers, [open, close]) in
        [(Lang::Con, con, ["", ""]), (Lang::AbePlus, abe, ["(", ")"])]
    {
        let (language, mut rng) = (Language::new(lang), SeededRng::new(1));
        let mut programs = [random(language.syntax(), 600, 8), vec!["-1".to_owned(); 150]].concat();
        programs.sort_by_cached_key(|_| rng.below(1_000));
        for programs in programs.chunks(3) {
            let mut text = String::new();
            for program in programs {
                // ABE's parentheses keep each program whole here, but the printer drops them.
                for word in format!("{open} {} {close}", program.replace(')', " )")).split(' ') {
                    text += &format!(
                        "{word} {}",
                        if rng.below(5) == 0 { rng.pick(&fillers) } else { "" }
                    );
                }
                text += rng.pick(&["\n", "\n", "\n\n"]);
            }
            let trees = programs.iter().map(|it| language.parse_program(it).unwrap().tree);
            assert_eq!(valid_programs(language, &text).trees, trees.collect::<Vec<_>>(), "{text}");
            sheet_is_sound(language, &text, 1 + rng.below(80));

            let at = rng.below(text.len());
            sheet_is_sound(language, &[&text[..at], &text[at + 1..]].concat(), 80);
        }
    }
}

#[test]
fn any_text_is_split_soundly() {
    let con = "1 -2 #t ( ) (+ (add1 (if (and ] [- x ' , \" | \\ ;c #|é|# #| #; #lang·racket #!racket #!/x";
    let abe = "1 -2 - + * <= && ! isZero true ( ) if then else x > \" //c /*é*/ /* */ (1) (-1)";
    for (lang, tokens) in [(Lang::Con, con), (Lang::AbePlus, abe)] {
        let (tokens, mut rng) = (tokens.split(' ').collect::<Vec<_>>(), SeededRng::new(1));
        let spaces = ["", " ", " ", "\n", "\n", "\r", "\r\n", "\n\n", "\n\t", "\u{2028}"];
        for _ in 0..2_000 {
            let words = (0..rng.below(9)).map(|_| [rng.pick(&tokens), rng.pick(&spaces)].concat());
            let text = words.collect::<String>().replace('·', " ");
            sheet_is_sound(Language::new(lang), &text, 1 + rng.below(30));
        }
    }
}
