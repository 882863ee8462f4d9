//! Comments stay beside their operands, through formatting and translation.

use conabe_core::Syntax;
use conabe_core::print::Width;
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::properties;
use super::sample_programs::{SeededRng, each_syntax, random};
use crate::support::sample;

/// Named literals start here, so that none is mistaken for a literal that a translation adds.
const FIRST_NAME: usize = 1000;

#[test]
fn every_comment_stays_beside_the_literal_that_it_names() {
    let (mut rng, count) = (SeededRng::new(3), sample(30, 200));
    each_syntax(|syntax| {
        let mut checked = 0;
        for source in [random(syntax, 2 * count, 10), random(syntax, count, 40)].concat() {
            let text = with_comments(syntax, &source, &mut rng);
            let columns = rng.pick(&[16, 40, 80]);
            let program = syntax.parse(&text).unwrap();
            let formatted = properties::formatting_is_faithful(syntax, &program, columns);
            for printed in [formatted, translated(syntax, &text, columns)] {
                assert_eq!(comments(&printed), comments(&text), "{text}\nbecame\n{printed}");
                checked += assert_beside_literals(&text, &printed);
            }
        }
        assert!(checked > 10 * count, "{checked}");
    });
}

#[test]
fn translation_keeps_a_comment_with_its_operand() {
    let (abe, con) = (Abe::default(), Con::default());
    let there = translated(&abe, "12 * 3 + // apples\n5 * 2 + // pears\n7 // bag", 80);
    assert_eq!(there, "(+ (+ (* 12 3) ; apples\n      (* 5 2)) ; pears\n   7) ; bag");
    assert_eq!(translated(&con, &there, 80), "12 * 3 // apples\n+ 5 * 2 // pears\n+ 7 // bag");

    for (syntax, text, expected) in [
        (&abe as &dyn Syntax, "true || // a\nfalse // b", "(if #t ; a\n    #t\n    #f) ; b"),
        (&abe, "!(1 <= // a\n2) // b", "(if (<= 1 ; a\n        2) ; b\n    #f\n    #t)"),
        (&abe, "if true then 1 else // a\n2", "(if #t\n    1\n    ; a\n    2)"),
        (&con, "(and #t ; a\n5) ; b", "if true // a\nthen 5 // b\nelse false"),
        // The condition is dropped, and `true` takes its comments.
        (&con, "(if 0 ; a\n1 2)", "if true then // a\n  1\nelse 2"),
        (&con, "(if (+ 1 ; a\n2) ; b\n3 4)", "if // a\ntrue then // b\n  3\nelse 4"),
    ] {
        assert_eq!(translated(syntax, text, 80), expected);
    }
}

#[test]
fn formatting_moves_a_comment_only_to_keep_it_with_its_operand() {
    let abe = Abe::default();
    for (text, expected) in [
        ("1 + // a\n2 + // b\n3", "1 + // a\n2 + // b\n3"),
        ("1 * (// a\n2 + 3)", "1 * (// a\n2 + 3)"),
        ("2 * (3 + // a\n4) * // b\n5", "2 * (3 + // a\n     4) // b\n* 5"),
        ("1\n+ // b\n2", "1 +\n// b\n2"),
        ("1 + (\n// b\n2)", "1 +\n// b\n2"),
        ("true && (\n// b\nisZero 2\n)", "true &&\n// b\n(isZero 2)"),
        ("if true then // a\n1 + 2 else 3", "if true then // a\n  1 + 2\nelse 3"),
        ("if true then 1 // a\nelse 2", "if true then 1 // a\nelse 2"),
        ("if true then 1 else // a\n2", "if true then 1\nelse // a\n  2"),
        ("if true then (1) /* a */ ELSE // b\n2", "if true then 1 /* a */\nelse // b\n  2"),
        (
            "if true then 1 else if // a\nfalse then 2 else 3",
            "if true then 1\nelse if // a\nfalse then 2\nelse 3",
        ),
        (
            "if true then 1\nelse\n  // c\n  if true then 2 else 3",
            "if true then 1\nelse\n  // c\n  if true then 2 else 3",
        ),
    ] {
        let program = abe.parse(text).unwrap();
        assert_eq!(properties::formatting_is_faithful(&abe, &program, 80), expected);
    }
}

fn translated(syntax: &dyn Syntax, text: &str, columns: usize) -> String {
    let (program, width) = (syntax.parse(text).unwrap(), Width::Columns(columns));
    let printed = if syntax.name() == "Con" {
        Abe::default().format(&conabe_translate::to_abe(program).unwrap().program, width)
    } else {
        Con::default().format(&conabe_translate::to_con(program).unwrap().program, width)
    };
    printed.unwrap()
}

/// Numbers the integers of `source`, and adds comments such as `; after:1000` and `; before:1001`.
///
/// Each goes anywhere between its literal and the neighbouring one, but none trails past an `else`.
/// `before:` has its own line. `next:` follows an `else`, and ends a line.
fn with_comments(syntax: &dyn Syntax, source: &str, rng: &mut SeededRng) -> String {
    let is_con = syntax.name() == "Con";
    let mark = if is_con { ";" } else { "//" };
    let (mut text, mut between, mut previous) = (String::new(), Vec::new(), None);
    let spaced = source.replace('(', "( ").replace(')', " )").replace('!', "! ");
    // The empty token ends the program, as a literal ends the text before it.
    for (token, name) in spaced.split_whitespace().chain([""]).zip(FIRST_NAME..) {
        let is_integer =
            token.ends_with(|c: char| c.is_ascii_digit()) && !token.starts_with(['a', 's']);
        if !is_integer && !["#t", "#f", "true", "false", ""].contains(&token) {
            between.push(token.to_owned());
            continue;
        }
        let has_parens = is_integer && !is_con && rng.below(4) == 0;
        between.extend(has_parens.then(|| "(".to_owned()));
        let mut first_free = 0;
        let position_of_else = |tokens: &[String]| tokens.iter().position(|it| it == "else");
        if let Some(previous) = previous.filter(|_| rng.below(2) == 0) {
            first_free = 1 + rng.below(position_of_else(&between).unwrap_or(between.len()) + 1);
            between.insert(first_free - 1, format!("{mark} after:{previous}\n"));
        }
        if is_integer && rng.below(3) == 0 {
            let index = first_free + rng.below(between.len() - first_free + 1);
            let comment = match position_of_else(&between[..index]) {
                Some(_) if rng.below(2) == 0 => format!("{mark} next:{name}\n"),
                _ => format!("\n{mark} before:{name}\n"),
            };
            between.insert(index, comment);
        }
        let literal = if is_integer { name.to_string() } else { token.to_owned() };
        text += &format!("{} {literal} ", between.join(" "));
        between = Vec::from_iter(has_parens.then(|| ")".to_owned()));
        previous = is_integer.then_some(name);
    }
    text
}

fn comments(text: &str) -> Vec<&str> {
    text.split_whitespace().filter(|word| word.contains(':')).collect()
}

/// Checks each comment of `printed` whose literal was not dropped, and returns how many those are.
fn assert_beside_literals(source: &str, printed: &str) -> usize {
    let names = |text: &str| -> Vec<usize> {
        let words = text.split([' ', '\n', '(', ')', '!']);
        words.filter_map(|word| word.parse().ok()).filter(|&n| n >= FIRST_NAME).collect()
    };
    let mut checked = 0;
    for comment in comments(printed) {
        let (side, name) = comment.split_once(':').unwrap();
        let name: usize = name.parse().unwrap();
        if !names(printed).contains(&name) {
            continue;
        }
        let (before, after) = printed.split_once(comment).unwrap();
        let line = before.rsplit('\n').next().unwrap();
        let is_beside = match side {
            "after" => names(line).last() == Some(&name),
            "next" => names(line).is_empty() && names(after).first() == Some(&name),
            _ => matches!(line.trim(), ";" | "//") && names(after).first() == Some(&name),
        };
        assert!(is_beside, "{comment} in\n{source}\nbecame\n{printed}");
        checked += 1;
    }
    checked
}

#[test]
fn a_line_break_inside_a_comment_is_not_counted_again() {
    let con = Con::default();
    // The backslash makes the line break a part of the datum.
    let program = con.parse("#;a\\\n #lang racket\n1").unwrap();
    let formatted = properties::formatting_is_faithful(&con, &program, 80);
    assert_eq!(formatted, "#;a\\\n\n#lang racket\n1");
}
