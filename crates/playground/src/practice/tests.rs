use super::exercise::{Exercise, Move};
use super::*;
use crate::settings::Settings;

fn settings(json: &str) -> Settings {
    serde_json::from_str(json).unwrap()
}

fn work(settings: &Settings, text: &str, moves: usize) -> StudentWork {
    StudentWork { fingerprint: Exercise::new(settings, text).unwrap().fingerprint, moves }
}

fn reason(lang: &str, text: &str, moves: usize, entry: StudentEntry) -> String {
    let settings = settings(&format!(r#"{{"lang":"{lang}"}}"#));
    check(&settings, text, &work(&settings, text, moves), &entry).err().unwrap_or_default()
}

#[test]
fn a_wrong_conclusion_gets_its_reason() {
    let reason = |text, moves, rule: Option<&str>, result: &str| {
        let (rule, result) = (rule.map(String::from), result.into());
        reason("con", text, moves, StudentEntry::Conclude { rule, result })
    };
    let text = "(if 0 (+ 20 22) 2)";
    assert_eq!(
        reason(text, 0, Some("E-Add"), "0"),
        "E-Add is about `+`, but this is about a literal."
    );
    assert_eq!(
        reason(text, 5, Some("E-IfF"), "2"),
        "E-IfF needs `a ⇓ #f`, `c ⇓ v`, and that does not hold here."
    );
    assert!(reason(text, 4, None, "").starts_with("A rule does fit"));
    assert!(reason(text, 4, Some("E-Add"), "(+ 20 22)").contains("give a value"));
    let wrong = reason(text, 4, Some("E-Add"), "41");
    assert!(wrong.contains("does not give `41`") && !wrong.contains("42"));
    assert_eq!(reason(text, 4, Some("E-Add"), " #x2A "), "");
    assert!(reason("(/ 1 0)", 2, Some("E-Div"), "0").contains("`j ≠ 0`"));
    assert_eq!(reason("-3", 0, Some("E-Int"), "−3"), "");
    assert!(reason("-3", 0, Some("E-Int"), "–3").contains("type `-`"));
}

#[test]
fn a_wrong_choice_gets_its_reason_from_the_rule_that_was_chosen() {
    let stops = "No rule for";
    // The reasons against no operand, the second and the third. The right choice has none.
    for (lang, text, reasons) in [
        ("con", "(if 0 1 2)", &[stops, "", "E-IfF. It needs `a ⇓ #f`, and"][..]),
        ("con", "(if #f 1 1)", &[stops, "E-IfT. It needs `a ⇓ u`, `u ≠ #f`, and", ""]),
        ("con", "(and #f 1)", &["", "E-AndT. It needs `a ⇓ u`, `u ≠ #f`, and"]),
        ("con", "(and 0 1)", &["E-AndF. It needs `a ⇓ #f`, and", ""]),
        ("abe+", "if 0 then 1 else 2", &["", "IfTrueE. It needs `a ⇓ true`", "IfFalseE"]),
        ("abe+", "false && true", &[stops, ""]),
        ("abe+", "true || 1 / 0", &[stops, ""]),
        ("abe+", "1 && true", &[stops, ""]),
    ] {
        for (position, expected) in [None, Some(1), Some(2)].into_iter().zip(reasons) {
            let given = reason(lang, text, 1, StudentEntry::Choose { position });
            assert_eq!(given.is_empty(), expected.is_empty(), "{text}: {given}");
            assert!(given.contains(expected), "{text}: {given}");
        }
    }
}

#[test]
fn work_counts_for_the_same_tree_and_derivation_alone() {
    let fingerprint = |json, text| work(&settings(json), text, 0).fingerprint;
    let first = fingerprint("{}", "127 + 1");
    assert_eq!(first, fingerprint(r#"{"lang":"ae"}"#, "(0x7f+1) // again"));
    assert_ne!(first, fingerprint("{}", "1 + 127"));
    assert_ne!(first, fingerprint(r#"{"integers":"int8"}"#, "127 + 1"));
    assert_ne!(first, fingerprint(r#"{"of":"type"}"#, "127 + 1"));
}

#[test]
fn every_generated_exercise_can_be_finished_and_shows_only_what_was_given() {
    for (lang, of) in ["con", "abe+", "ae"].into_iter().flat_map(|it| [(it, "value"), (it, "type")])
    {
        let settings =
            settings(&format!(r#"{{"lang":"{lang}","of":"{of}","integers":"natural"}}"#));
        for text in (0..50).map(|seed| generate(&settings, seed).unwrap()) {
            let exercise = Exercise::new(&settings, &text).unwrap();
            let shown = |moves| {
                let practice = view_after(&settings, &exercise, &work(&settings, &text, moves));
                serde_json::to_value(practice).unwrap()
            };
            let mut concluded = 0;
            for (count, &next) in exercise.moves.iter().enumerate() {
                let (shown, line) = (shown(count), &exercise.lines[next.line()]);
                let judgements = shown["judgements"].as_array().unwrap();
                assert_eq!(
                    judgements.iter().filter(|it| it["result"].is_string()).count(),
                    concluded
                );
                let entry = if let Move::Choose(index) = next {
                    assert_eq!(judgements.last().unwrap()["state"], "done", "{text}");
                    StudentEntry::Choose { position: exercise.second_operand(index) }
                } else {
                    let rules = shown["question"]["rules"].as_array().unwrap();
                    assert!(line.rule.is_none_or(|rule| rules.contains(&rule.into())));
                    concluded += 1;
                    let result = line.result.clone().unwrap_or_default();
                    StudentEntry::Conclude { rule: line.rule.map(String::from), result }
                };
                assert_eq!(check(&settings, &text, &work(&settings, &text, count), &entry), Ok(()));
            }
            assert!(shown(exercise.moves.len()).is_null());
        }
    }
}
