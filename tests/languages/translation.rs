//! Translation and checking, on every small program and on large random ones.

use conabe_core::{Op, Syntax, Types};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::properties;
use super::sample_programs::{each_syntax_and_range, every, random};

fn holds_for(syntax: &dyn Syntax, programs: Vec<String>) {
    for text in programs {
        properties::types_are_sound(&syntax.parse(&text).unwrap());
        properties::translation_is_faithful(syntax, &text);
    }
}

#[test]
fn every_program_of_five_nodes() {
    each_syntax_and_range(|syntax| holds_for(syntax, every(syntax, 5)));
}

#[test]
#[ignore = "takes a while; CI runs it"]
fn every_program_of_six_nodes() {
    each_syntax_and_range(|syntax| holds_for(syntax, every(syntax, 6)));
    let con = Con::default();
    let has_value = |text: &&String| conabe_core::eval(&con.parse(text).unwrap().tree).is_ok();
    assert_eq!(every(&con, 6).iter().filter(has_value).count(), 17_916);
}

#[test]
fn only_the_first_rewrites_get_notes() {
    let program = Con::default().parse("#|a|# (and (and 1 2) (and (and 3 4) 5))").unwrap();
    let translation = conabe_translate::to_abe(program).unwrap();
    assert_eq!((translation.notes.len(), translation.rewrites), (3, 4));
    assert_eq!(translation.program.comments[0].span().range(), 0..5);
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
        holds_for(syntax, [random(syntax, 600, 12), random(syntax, 100, 150)].concat())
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
