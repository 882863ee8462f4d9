//! Translation and checking, on every small program and on large random ones.

use conabe_core::{Integers, Op, Syntax, Types};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::properties;
use super::sample_programs::{each_syntax_and_range, every, random};
use crate::support::sample;

fn holds_for(syntax: &dyn Syntax, programs: Vec<String>) {
    for text in programs {
        properties::types_are_sound(&syntax.parse(&text).unwrap());
        properties::translation_is_faithful(syntax, &text);
    }
}

#[test]
fn every_small_program() {
    each_syntax_and_range(|syntax| holds_for(syntax, every(syntax, sample(4, 5))));
}

#[test]
#[ignore = "slow"]
fn every_program_of_six_nodes() {
    each_syntax_and_range(|syntax| holds_for(syntax, every(syntax, 6)));
    let con = Con::default();
    let has_value = |text: &&String| conabe_core::eval(&con.parse(text).unwrap().tree).is_ok();
    assert_eq!(every(&con, 6).iter().filter(has_value).count(), 17_916);
}

#[test]
fn the_rewrites_that_get_notes_are_the_first_in_the_source() {
    let con = |text| conabe_translate::to_abe(Con::default().parse(text).unwrap()).unwrap();
    let abe = |text| conabe_translate::to_con(Abe::default().parse(text).unwrap()).unwrap();
    for (translation, rewrites, noted) in [
        (con("(if #t 1 2)"), 0, &[][..]),
        (con("(if 10 (if 20 (if 30 (if 40 1 2) 3) 4) 5)"), 4, &["10", "20", "30"]),
        (
            con("(and (and (and (and #t (zero? #t)) (zero? #f)) (<= #t 3)) (<= #t 4))"),
            4,
            &["(zero? #t)", "(zero? #f)", "(<= #t 3)"],
        ),
        (
            abe("true && 1 <= true || 2 <= true || 3 <= true || 4 <= true"),
            4,
            &["1 <= true", "2 <= true", "3 <= true"],
        ),
    ] {
        let text = translation.program.text;
        let labelled: Vec<&str> =
            translation.notes.iter().map(|note| &text[note.span().range()]).collect();
        assert_eq!((translation.rewrites, &labelled[..]), (rewrites, noted), "{text}");
    }
}

#[test]
fn the_note_on_racket_points_at_an_operation_that_may_differ() {
    use Integers::{Exact, Int8, Natural};
    for (integers, text, noted) in [
        (Exact, "7 / 2 * 2", Some("7 / 2")),
        (Exact, "6 / 2 + 6 / (1 + 1)", Some("6 / (1 + 1)")),
        (Exact, "(1 + 2) / -1 - 1 / 0", None),
        (Natural, "1 + 2 * 3 / 1 + (3 - 2)", None),
        (Natural, "7 / 2 + (2 - 3)", Some("(2 - 3)")),
        (Int8, "125 + 6", Some("125 + 6")),
        (Int8, "-128 / -1", Some("-128 / -1")),
        (Int8, "125 + 2 <= 7 / 2", Some("7 / 2")),
        // The `+` that counts the true operands stays in range.
        (Int8, "true && isZero (1 / 0)", None),
    ] {
        let program = Abe::default().with_integers(integers).parse(text).unwrap();
        let note = conabe_translate::to_con(program).unwrap().racket_note;
        assert_eq!(note.map(|note| &text[note.span().range()]), noted, "{text}");
    }
}

#[test]
fn no_translation_leans_on_zero_of_a_boolean() {
    let abe = Abe::default();
    for text in every(&abe, 4).iter().filter(|text| !text.contains("isZero")) {
        let tree = conabe_translate::to_con(abe.parse(text).unwrap()).unwrap().program.tree;
        assert!(tree.ids().all(|id| tree.node(id).op() != Some(Op::IsZero)), "{text}");
    }
}

#[test]
fn random_programs() {
    each_syntax_and_range(|syntax| {
        holds_for(syntax, random(syntax, sample(60, 600), 12));
        holds_for(syntax, random(syntax, sample(10, 100), 150));
    });
}

#[test]
fn arithmetic_that_may_pass_a_limit_counts_as_failing() {
    let can_fail = |text: String| {
        let tree = Con::default().parse(&text).unwrap().tree;
        Types::of(&tree).can_fail(tree.root())
    };
    let ones = |bits: usize| format!("#b{}", "1".repeat(bits));
    let (half, whole) = (ones(2048), ones(4096));
    assert!(!can_fail(format!("(* {half} {half})")));
    assert!(can_fail(format!("(* {half} (add1 {half}))")));
    assert!(can_fail(format!("(* (if #t 1 {half}) (/ (and 1 (+ 1 {half})) 1))")));
    assert!(can_fail(format!("(sub1 {whole})")) && can_fail(format!("(/ 1 {whole}1)")));
    assert!(
        !can_fail(format!("(* {} -8)", ones(4092))) && can_fail(format!("(* {} -16)", ones(4092)))
    );
}
