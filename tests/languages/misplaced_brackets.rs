//! Indented Con programs with one `)` moved, added or left out. Their indentation shows where it belongs.

use conabe_core::print::{Notation, flat};
use conabe_core::{NodeId, Syntax, Tree};
use conabe_sexpr::Con;

use super::sample_programs::{SeededRng, random};
use crate::support::sample;

#[derive(Clone, Copy, Debug)]
enum Style {
    /// Later operands line up under the first.
    Aligned,
    /// The first operand follows the operator, and later ones are indented by two.
    Hanging,
    /// Every operand has its own line, and is indented by two.
    HangingFirstToo,
    /// Later operands are indented by two for each enclosing list, wherever its `(` is.
    ByDepth,
}

/// Prints the expression at `id` from `column`, breaking each list that is wider than `width`.
fn indent(tree: &Tree, id: NodeId, column: usize, width: usize, style: Style) -> String {
    let one_line = flat(&Con::default(), tree, id);
    let Some(op) = tree.node(id).op().filter(|_| one_line.len() > width) else { return one_line };
    let mut text = format!("({}", Con::default().form(op).spelling);
    let first_column = column + text.len() + 1;
    for (position, operand) in tree.operands(id).enumerate() {
        let (is_on_new_line, column) = match (style, position) {
            (Style::ByDepth, 0) => (false, column + 2),
            (Style::Aligned | Style::Hanging, 0) => (false, first_column),
            (Style::Aligned, _) => (true, first_column),
            _ => (true, column + 2),
        };
        text += &if is_on_new_line { format!("\n{}", " ".repeat(column)) } else { " ".to_owned() };
        text += &indent(tree, operand, column, width, style);
    }
    text + ")"
}

/// Moves one `)` of `text` to the end of any token.
fn move_one_bracket(text: &str, rng: &mut SeededRng) -> String {
    let mut damaged = text.to_owned();
    damaged.remove(rng.pick(&text.match_indices(')').map(|it| it.0).collect::<Vec<_>>()));
    let ends_token = |at: &usize| !damaged[..*at].ends_with(char::is_whitespace);
    let gaps = damaged.match_indices([' ', '\n']).map(|it| it.0).chain([damaged.len()]);
    let at = rng.pick(&gaps.filter(ends_token).collect::<Vec<_>>());
    damaged.insert(at, ')');
    damaged
}

#[test]
fn nearly_all_are_restored_and_no_fix_leads_anywhere_else() {
    let (con, count) = (Con::default(), sample(200, 1000));
    for style in [Style::Aligned, Style::Hanging, Style::HangingFirstToo, Style::ByDepth] {
        let (mut rng, mut damaged_count, mut restored) = (SeededRng::new(32), 0, 0);
        for program in [random(&con, count, 8), random(&con, count, 20)].concat() {
            let tree = con.parse(&program).unwrap().tree;
            let text = indent(&tree, tree.root(), 0, rng.pick(&[8, 16, 30]), style);
            if !text.contains('\n') {
                continue;
            }
            let damaged = move_one_bracket(&text, &mut rng);
            let Err(error) = con.parse(&damaged) else { continue };
            damaged_count += 1;
            match error.fix {
                Some(fix) => {
                    assert_eq!(fix.apply(&damaged), text, "{damaged}");
                    restored += 1;
                }
                None => assert!(error.help.unwrap().contains("is misplaced"), "{damaged}"),
            }
        }
        println!("{style:?}: {restored} of {damaged_count} restored");
        assert!(damaged_count > count && restored * 100 >= damaged_count * 95, "{style:?}");
    }
}

#[test]
fn valid_racket_keeps_its_brackets_on_one_line_or_where_the_indentation_agrees() {
    for (text, fixed) in [
        ("(- (* 2 3 4))", "(- (* (* 2 3) 4))"),
        ("#lang racket\n(+ 1 (- 2) 3)\n", "#lang racket\n(+ 1 (- 0 2) 3)\n"),
        ("(- (* 2 3\n      4))", "(- (* (* 2 3)\n      4))"),
        ("(+ 1\n   (- 2)\n   3)", "(+ 1\n   (- 0 2)\n   3)"),
        (
            "(not (zero? (+ (- 2)\n               3 4)))",
            "(if (zero? (+ (+ (- 0 2)\n               3) 4)) #f #t)",
        ),
    ] {
        assert_eq!(Con::default().parse(text).unwrap_err().fix.expect(text).apply(text), fixed);
    }
}

/// Counting operands alone would turn `(- 6 (- 3) 2)` into `(- 6 (- 3 2))`.
#[test]
fn indentation_places_a_single_bracket_in_racket_too() {
    let con = Con::default();
    for text in [
        "(- 6\n   (- 3)\n   2)",
        "(* (- 10)\n   4\n   2)",
        "(if (zero? 0)\n    (+ 1\n       (- 2)\n       3)\n    4)",
        "(- (* 2\n      3\n      4))",
    ] {
        let line_ends = text.match_indices('\n').map(|it| it.0).chain([text.len()]);
        for (before, after) in line_ends.map(|at| text.split_at(at)) {
            let with_fewer = before.strip_suffix(')').map(|before| [before, after].concat());
            for damaged in with_fewer.into_iter().chain([[before, ")", after].concat()]) {
                let fix = con.parse(&damaged).unwrap_err().fix.expect(&damaged);
                assert_eq!(fix.apply(&damaged), text, "{damaged}");
            }
        }
    }
}
