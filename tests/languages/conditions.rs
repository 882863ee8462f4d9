//! The warning for a condition of Con that is an integer.

use conabe_core::{Code, Op, Test, Value, eval, eval_with};
use conabe_toolkit::{Diagnostic, Integers, Job, Lang, Language, Precedence, Truthiness};

use super::sample_programs::{every, random};

fn warnings(job: Job, language: Language, text: &str) -> Vec<Diagnostic> {
    let mut remarks = job.perform(language, text).remarks;
    remarks.retain(|it| it.code == Code::IntegerCondition);
    remarks
}

#[test]
fn a_condition_that_gets_the_warning_is_never_a_boolean() {
    let (con, mut warned) = (Language::new(Lang::Con), 0);
    for text in [every(con.syntax(), 4), random(con.syntax(), 300, 12)].concat() {
        let tree = con.parse_program(&text).unwrap().tree;
        for warning in warnings(Job::Check, con, &text) {
            let is_warned_of = |&id: &_| {
                matches!(tree.node(id).op(), Some(Op::If(Test::NotFalse) | Op::AndThen))
                    && tree.span(tree.operand(id, 0)) == warning.span()
            };
            let condition = tree.operand(tree.ids().find(is_warned_of).expect(&text), 0);
            assert!(!matches!(eval_with(&tree, condition, |_| {}), Ok(Value::Bool(_))), "{text}");
            warned += 1;
        }
    }
    assert!(warned > 100, "{warned}");
}

#[test]
fn the_help_makes_zero_false() {
    let con = Language::new(Lang::Con);
    for (text, meant) in [
        ("(if (- 2 2) 1 0)", "0"),
        ("(if (- 3 2) 1 0)", "1"),
        ("(and 0 5)", "#f"),
        ("(and (if #t 1 2) 5)", "5"),
    ] {
        let [warning] = &warnings(Job::Check, con, text)[..] else { panic!("{text}") };
        let advised = warning.help.as_ref().unwrap().rsplit('`').nth(1).unwrap();
        assert_eq!(con.spell(&eval(&con.parse_program(advised).unwrap().tree).unwrap()), meant);
    }
}

#[test]
fn only_checking_con_gives_it() {
    let con = Language::new(Lang::Con);
    let like_c =
        Language::read_with(Lang::Abe, Precedence::Standard, Truthiness::Nonzero, Integers::Exact);
    for (job, language, text) in [
        (Job::Run, con, "(if 0 1 2)"),
        (Job::Step, con, "(if 0 1 2)"),
        (Job::Check, con, "(if (and #t 0) 1 2)"),
        (Job::Check, con, "(and #t 0)"),
        (Job::Check, like_c, "if 0 then 1 else 2"),
        (Job::Check, Language::new(Lang::Abe), "if 0 then 1 else 2"),
    ] {
        assert_eq!(warnings(job, language, text), [], "{text}");
    }
}

#[test]
fn the_warnings_that_are_shown_are_the_first_in_the_source() {
    let text = "(if 1 (/ 7 0) (if 2 (if 3 (if 4 5 6) 7) (/ 8 0)))";
    let response = Job::Check.perform(Language::new(Lang::Con), text);
    let shown: Vec<&str> = response.remarks.iter().map(|it| &text[it.span().range()]).collect();
    assert_eq!((shown, response.remark_count), (vec!["1", "0", "2"], 6));
}
