//! Splitting a text into programs, as `--each` does, and printing them as one text again.

use conabe_toolkit::{Lang, Language, is_unfinished, split};

use super::sample_programs::{SeededRng, random};
use super::sample_sheets::{damaged, laid_out};
use super::sheet_properties::{self, sheet_is_sound};
use crate::support::sample;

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
            "¦10\n\n// less\n  - 3\n\n  -1\n\n¦- 2\n¦  4\n-- 5",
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
            "¦1 ¦(+ (* 2 3)) 4) (+ 1) 5\n¦6",
            "¦// a note\n¦> (+ 1 2)\n¦1,000\n¦'(1 2) 3",
            "¦1\n\n¦#lang racket\n2\n\n¦)\n¦#;(1]\n¦3\n¦#lang racket",
            "¦1 ¦(ad1 2) ¦3 ¦(- 4) ¦(* 5 6)\n¦(+ 1) 2\n¦(+ 1 2) ¦(* 3 4",
            "¦(+ 1 2)\n¦)\n¦+ 1\n  2\n)",
            "¦(+ 1 \"2)\n\n¦3\n\n¦(+ 1 |2)\n\n¦4 ; \"",
            "¦'\n\n¦1",
        ],
    );
    assert_parts(
        Lang::AbePlus,
        &[
            "¦(1 + 2\n\n¦-3\n\n¦(4 +\n\n5)",
            "¦(4 + 5\n* 2\n¦true",
            "¦(1 + 2\n\n¦3\n¦4)\n¦5",
            "¦if true then 1\n\n¦2\n¦(if true then 1)\n¦if true 1 else 2\n¦3 > 2\n¦1;\n¦4",
            "¦x +\n\n¦1\n\n¦2 *\n\n¦y\n\n¦1 * -\n\n¦(3)",
            "¦1\n\n¦ true then 2 else 3\n\n¦* 4\n¦5\n\n¦ - 6 then\n\n¦7\n\n  - x",
            "¦1 + 2\n¦-- Question 2\n-- (if any) --\n¦4 * 5\n¦-----\n¦6\n¦* Part 3\n¦7\n¦**End**",
            "¦1 +\n\n¦-- Question 2\n¦4",
        ],
    );
}

#[test]
fn a_broken_program_stays_in_one_piece() {
    assert_parts(
        Lang::Con,
        &[
            "¦if (zero? 2)\n   -5\n   (sub1 2))\n¦1 + 2\n¦(+ 1 2) // three",
            "¦(if <= 1 2) (add1 2) (add1 3))\n¦(if) (zero? 1) (add1 2)\n  3)",
            "¦(+ x\n\n2\n\n)",
        ],
    );
    assert_parts(
        Lang::AbePlus,
        &[
            "¦if true:\n  5\nelse:\n  0\n¦let x = 5 in\n\n  7\n¦8",
            "¦5\n  > 3\n¦true\n\n  and false",
            "¦if (true) {\n  1\n} else {\n  2\n}\n¦if true then 1\nels 2",
            // `fmt` starts the later lines of a long sum with an operator, and does not indent them.
            "¦1\n+ x\n+ 3\n¦1\n+ (2\n\n¦1\n-- less\n- 2",
        ],
    );
}

#[test]
fn no_flag_moves_the_end_of_a_program() {
    assert_parts(Lang::Ae, &["¦1\n¦  2 * 3\n¦4 *\n\n5"]);
    assert_parts(Lang::Amount, &["¦1\n¦  #t"]);
}

#[test]
fn only_the_last_program_can_be_unfinished() {
    for (lang, unfinished, finished) in [
        (Lang::Con, &["1 (+ 1", "(ad1 x", "1 #| a"][..], &["", "; (", "(+ 1\n\n2", "(+ 1)"][..]),
        (Lang::AbePlus, &["1\n2 +", "if true", "(x", "/*"], &["// (", "1 )", "(1]", "x"]),
    ] {
        let language = Language::new(lang);
        unfinished.iter().for_each(|text| assert!(is_unfinished(language, text), "{text}"));
        finished.iter().for_each(|text| assert!(!is_unfinished(language, text), "{text}"));
    }
}

/// One token of one program is deleted, doubled, replaced or added.
#[test]
fn damage_to_one_program_costs_only_its_own_answer() {
    for lang in [Lang::Con, Lang::AbePlus] {
        let (language, mut rng) = (Language::new(lang), SeededRng::new(1));
        let is_valid = |text: &str| language.syntax().parse_without_fix(text).is_ok();
        let (all, mut checked) = (laid_out(language, sample(200, 5_000), &mut rng), 0);
        for window in all.windows(3) {
            let (mut programs, at) = (window.to_vec(), rng.below(3));
            programs[at] = damaged(language, &programs[at], &mut rng);
            let (text, victim) = (programs.join("\n\n"), programs[at].trim());
            sheet_is_sound(language, &text, 1 + rng.below(80));

            let parts: Vec<&str> = split(language, &text).iter().map(|it| it.text.trim()).collect();
            if parts.iter().all(|part| is_valid(part)) {
                continue;
            }
            let others: Vec<&str> = [&parts[..at], &parts[parts.len() - (2 - at)..]].concat();
            let own = &parts[at..parts.len() - (2 - at)];
            let kept = window.iter().enumerate().filter(|(index, _)| *index != at);
            assert_eq!(others, kept.map(|(_, it)| it.trim()).collect::<Vec<_>>(), "{text}");
            // Nothing ties an unindented line to the lines above if it has lost its operator.
            let is_loose = |line: &str| {
                !line.starts_with([' ', '+', '-', '*', '/', '<', '&', '|'])
                    && !["then ", "else "].iter().any(|word| line.starts_with(word))
            };
            let code = &victim[split(language, victim)[0].code_offset..];
            if lang == Lang::Con || !code.lines().skip(1).any(is_loose) {
                assert!(!own.iter().any(|part| is_valid(part)), "{own:#?}\n{text}");
                checked += 1;
            }
        }
        assert!(checked > all.len() / 2, "{checked}");
    }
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
        let signed = sample(40, 150);
        let mut programs =
            [random(language.syntax(), 4 * signed, 8), vec!["-1".to_owned(); signed]].concat();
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
            assert_eq!(
                sheet_properties::programs(language, &text).trees,
                trees.collect::<Vec<_>>(),
                "{text}"
            );
            sheet_is_sound(language, &text, 1 + rng.below(80));

            let at = rng.below(text.len());
            sheet_is_sound(language, &[&text[..at], &text[at + 1..]].concat(), 80);
        }
    }
}

#[test]
fn any_text_is_split_soundly() {
    let con = "1 -2 #t ( ) (+ (add1 (if (and ] [- x ' , \" | \\ ;c #|é|# #| #; #lang·racket #!racket #!/x";
    let abe =
        "1 -2 - + * <= && ! isZero true ( ) if then else x > \" { -- //c /*é*/ /* */ (1) (-1)";
    for (lang, tokens) in [(Lang::Con, con), (Lang::AbePlus, abe)] {
        let (tokens, mut rng) = (tokens.split(' ').collect::<Vec<_>>(), SeededRng::new(1));
        let spaces = ["", " ", " ", "\n", "\n", "\r", "\r\n", "\n\n", "\n\t", "\u{2028}"];
        for _ in 0..sample(1_000, 30_000) {
            let words = (0..rng.below(9)).map(|_| [rng.pick(&tokens), rng.pick(&spaces)].concat());
            let text = words.collect::<String>().replace('·', " ");
            sheet_is_sound(Language::new(lang), &text, 1 + rng.below(30));
        }
    }
}
