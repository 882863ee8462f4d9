//! Derivations as text, LaTeX and SVG: each is read back, and must say all that the JSON says.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;

use conabe_core::print::spell_within;
use conabe_core::{Integer, Integers, Radix, Syntax, Value};
use conabe_explain::Derivation;
use conabe_sexpr::Con;
use roxmltree::{Document, Node};
use serde_json::Value as Json;

use super::sample_programs::{each_syntax, each_syntax_and_range, random};
use crate::support::sample;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
/// The width in pixels of a column of SVG, and of its two margins.
const SVG_COLUMN: f64 = 9.0;
const SVG_MARGINS: f64 = 40.0;

fn name(number: &str) -> String {
    let subscript = number.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]);
    std::iter::once('e').chain(subscript).collect()
}

/// Returns the judgements, side conditions and definitions of a proof tree or an outline.
fn read_text(text: &str) -> Vec<String> {
    let mut formulas = Vec::new();
    for line in text.lines() {
        let line = line.rsplit_once("├─ ").or(line.rsplit_once("└─ ")).map_or(line, |it| it.1);
        formulas.extend(line.trim_end_matches(" ⋮").split("  ").map(str::trim));
    }
    let is_formula = |it: &&str| it.contains(['⇓', ':', '=', '≠', '≥', '∈', '∉']);
    formulas.into_iter().filter(is_formula).map(String::from).collect()
}

/// Returns the formulas of LaTeX source, in the notation of text.
fn read_latex(latex: &str) -> Vec<String> {
    let read = |math: &str| {
        let mut parts = math.split("e_{");
        let mut text = parts.next().unwrap().to_owned();
        for (number, rest) in parts.map(|part| part.split_once('}').unwrap()) {
            text += &(name(number) + rest);
        }
        let commands = [
            (r"\texttt{", ""),
            ("}", ""),
            (r"\symbol{123", "{"),
            (r"\symbol{125", "}"),
            (r"\Downarrow", "⇓"),
            (r"\neq", "≠"),
            (r"\geq", "≥"),
            (r"\in", "∈"),
            (r"\notin", "∉"),
            (r"\#", "#"),
            (r"\&", "&"),
        ];
        commands.iter().fold(text, |text, (command, plain)| text.replace(command, plain))
    };
    let is_formula = |math: &&str| !math.contains(r"\mathcal") && !math.contains(r"\vdots");
    latex.split('$').skip(1).step_by(2).filter(is_formula).map(read).collect()
}

fn number(node: Node<'_, '_>, attribute: &str) -> Option<f64> {
    node.attribute(attribute).map(|it| it.parse().unwrap())
}

/// Returns the formulas of an SVG image, by putting each piece at its column of a line of text.
fn read_svg(svg: &Document<'_>) -> Vec<String> {
    let mut lines: BTreeMap<usize, BTreeMap<usize, String>> = BTreeMap::new();
    for node in svg.root_element().children() {
        let spans: Vec<&str> = node.children().filter_map(|it| it.text()).collect();
        let place = || Some((number(node, "x")?, number(node, "y")?));
        let arrow = node.attribute("d").and_then(|it| it[1..].split_once('m')?.0.split_once(' '));
        let ((x, y), text) = match (arrow, &spans[..]) {
            (Some((x, y)), _) => ((x.parse().unwrap(), y.parse().unwrap()), "⇓".to_owned()),
            (_, ["e", subscript]) => (place().unwrap(), name(subscript)),
            (_, [code]) if node.has_attribute("textLength") => (place().unwrap(), code.to_string()),
            _ => continue,
        };
        lines.entry(y as usize).or_default().insert((x / SVG_COLUMN) as usize, text);
    }
    let pad = |line: String, (column, text): (usize, String)| format!("{line:column$}{text}");
    let lines: Vec<String> =
        lines.into_values().map(|line| line.into_iter().fold(String::new(), pad)).collect();
    read_text(&lines.join("\n"))
}

/// Replaces each name in `formulas` by its definition, and drops the definitions.
///
/// Each name must be defined once, and each definition must be used.
fn substitute(formulas: &[String]) -> Vec<String> {
    let mut definitions = BTreeMap::new();
    let mut pending = Vec::new();
    for formula in formulas {
        match formula.split_once(" = ") {
            Some((name, text)) => assert!(definitions.insert(name, text).is_none(), "{name}"),
            None => pending.push(formula.clone()),
        }
    }
    let mut used = BTreeSet::new();
    for formula in &mut pending {
        while let Some(at) = formula.find(SUBSCRIPTS) {
            let end = formula.len() - formula[at..].trim_start_matches(SUBSCRIPTS).len();
            let (name, text) = definitions.get_key_value(&formula[at - 1..end]).expect(formula);
            used.insert(name);
            formula.replace_range(at - 1..end, text);
        }
    }
    assert!(used.into_iter().eq(definitions.keys()), "{formulas:#?}");
    pending
}

/// Returns the judgements and side conditions in the JSON of `derivation`, with the root first.
fn read_json(derivation: &Derivation<'_>, relation: char) -> Vec<String> {
    let root: Json = serde_json::from_str(&derivation.json().unwrap()).unwrap();
    let (mut formulas, mut pending) = (Vec::new(), vec![&root]);
    while let Some(judgement) = pending.pop() {
        let [term, value] = ["term", "value"].map(|it| judgement[it].as_str().unwrap_or("?"));
        formulas.push(format!("{term} {relation} {value}"));
        formulas.extend(judgement["side_condition"]["text"].as_str().map(String::from));
        pending.extend(judgement["premises"].as_array().unwrap());
    }
    formulas
}

/// Abridges each integer in `formula` that might be too long for a line of `columns` columns.
fn abridge(formula: &str, columns: usize) -> String {
    let runs = formula.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let abridge = |run: &[u8]| match run.len() {
        digits if run[0].is_ascii_digit() && digits + 10 > columns => format!("<{digits} digits>"),
        _ => String::from_utf8(run.to_vec()).unwrap(),
    };
    runs.map(abridge).collect()
}

/// Asserts that the `drawn` formulas, with their names replaced, are the `expected` ones.
fn assert_whole(drawn: &[String], expected: &[String], columns: usize) {
    let abridge_all = |formulas: &[String]| -> BTreeSet<String> {
        formulas.iter().map(|it| abridge(it, columns)).collect()
    };
    let (found, wanted) = (abridge_all(&substitute(drawn)), abridge_all(expected));
    assert!(found.contains(&abridge(&expected[0], columns)), "{}: {drawn:#?}", expected[0]);
    // The name of a premise's term includes the parentheses that it needs as an operand.
    let bare = |formula: String| {
        if wanted.contains(&formula) {
            return formula;
        }
        let (term, rest) = formula.rsplit_once(") ").expect(&formula);
        format!("{} {rest}", term.strip_prefix('(').expect(&formula))
    };
    assert_eq!(found.into_iter().map(bare).collect::<BTreeSet<_>>(), wanted, "{drawn:#?}");
}

/// Asserts that no text of `svg` is clipped or overlaps another.
fn assert_legible(svg: &Document<'_>) {
    let [right, bottom] = ["width", "height"].map(|it| number(svg.root_element(), it).unwrap());
    let mut boxes: Vec<[f64; 4]> = Vec::new();
    for node in svg.descendants().filter(|node| node.has_tag_name("text")) {
        let size = |node: Node| node.ancestors().find_map(|it| number(it, "font-size")).unwrap();
        let span_width = |it: Node| it.text().unwrap().chars().count() as f64 * size(it) * 0.68;
        let spans = node.descendants().filter(Node::is_text);
        let width = number(node, "textLength").unwrap_or_else(|| spans.map(span_width).sum());
        let [x, y] = ["x", "y"].map(|it| number(node, it).unwrap());
        let x = if node.has_attribute("text-anchor") { x - width / 2.0 } else { x };
        let new = [x, x + width, y - 0.8 * size(node), y + 0.2 * size(node)];
        let is_apart = |old: &[f64; 4]| {
            old[1] <= new[0] || new[1] <= old[0] || old[3] <= new[2] || new[3] <= old[2]
        };
        let is_inside = new[0] >= 0.0 && new[1] <= right && new[2] >= 0.0 && new[3] <= bottom;
        assert!(is_inside && boxes.iter().all(is_apart), "{node:?} in {}", svg.input_text());
        boxes.push(new);
    }
    assert!(boxes.len() >= 2);
}

/// Asserts that each format draws all of `derivation`, and from 50 columns up, that it fits them.
fn assert_drawn(derivation: Derivation<'_>, relation: char, columns: usize) {
    let (expected, derivation) = (read_json(&derivation, relation), derivation.with_width(columns));
    let (text, svg) = (derivation.text(columns), derivation.svg());
    let svg = Document::parse(&svg).unwrap();
    for drawn in [read_text(&text), read_latex(&derivation.latex()), read_svg(&svg)] {
        assert_whole(&drawn, &expected, columns);
    }
    assert_legible(&svg);
    let width = (number(svg.root_element(), "width").unwrap() - SVG_MARGINS) / SVG_COLUMN;
    assert!(columns < 50 || width <= columns as f64, "{}", expected[0]);
    assert!(columns < 45 || text.lines().all(|line| line.chars().count() <= columns), "{text}");
}

#[test]
fn a_drawing_fits_its_width_and_its_definitions_give_back_every_term() {
    // Each program gets one width, and the next program the next.
    let mut widths = [20, 30, 45, 50, 69, 80, 117].into_iter().cycle();
    each_syntax_and_range(|syntax| {
        let sizes = [(sample(4, 100), 6), (sample(2, 100), 40), (sample(1, 40), 200)];
        for text in sizes.into_iter().flat_map(|(count, size)| random(syntax, count, size)) {
            let (tree, columns) = (syntax.parse(&text).unwrap().tree, widths.next().unwrap());
            let levels = NonZeroUsize::new(2);
            assert_drawn(Derivation::of_value(syntax, &tree, None).unwrap(), '⇓', columns);
            assert_drawn(Derivation::of_value(syntax, &tree, levels).unwrap(), '⇓', columns);
            if tree.size() <= sample(40, 200) {
                assert_drawn(Derivation::of_type(syntax, &tree, None).unwrap(), ':', columns);
            }
        }
    });
}

#[test]
fn long_integers_fit_too() {
    let con = Con::default().with_integers(Integers::Natural);
    for digits in (1..=60).step_by(sample(7, 1)) {
        let (n, m) = ("7".repeat(digits), "8".repeat(digits));
        for text in [format!("(if {n} (/ {m} {n}) 0)"), format!("(add1 (- {n} (* {m} 1)))")] {
            let tree = con.parse(&text).unwrap().tree;
            assert_drawn(Derivation::of_value(&con, &tree, None).unwrap(), '⇓', 50);
        }
    }
}

#[test]
fn a_tree_that_fits_has_no_names() {
    each_syntax(|syntax| {
        for text in random(syntax, sample(20, 200), 12) {
            let tree = syntax.parse(&text).unwrap().tree;
            let derivation = Derivation::of_value(syntax, &tree, None).unwrap().with_width(1000);
            let (text, svg, latex) = (derivation.text(1000), derivation.svg(), derivation.latex());
            assert!(!latex.contains("_{") && !text.contains(SUBSCRIPTS), "{latex}\n{text}");

            // The same holds with not one column to spare.
            let columns = text.lines().map(|line| line.chars().count()).max().unwrap();
            assert_eq!(derivation.text(columns), text);
            let width = number(Document::parse(&svg).unwrap().root_element(), "width").unwrap();
            let columns = ((width - SVG_MARGINS) / SVG_COLUMN) as usize;
            assert_eq!(derivation.with_width(columns).latex(), latex);
        }
    });
}

#[test]
fn equal_terms_share_a_name_and_integers_that_differ_do_not() {
    let con = Con::default().with_integers(Integers::Natural);
    let drawn = |text: &str, columns| {
        let tree = con.parse(text).unwrap().tree;
        Derivation::of_value(&con, &tree, NonZeroUsize::new(1)).unwrap().text(columns)
    };
    let term = "(* (add1 1000) (sub1 2000))";
    assert_eq!(
        drawn(&format!("(+ {term} (- {term} (/ {term} 1)))"), 80),
        format!("(+ e₁ (- e₁ (/ e₁ 1))) ⇓ 2000999  [E-Add] ⋮\nwhere\n  e₁ = {term}")
    );
    let [small, large] = ["7", "8"].map(|digit| digit.repeat(100));
    assert!(drawn(&format!("(- {small} {large})"), 20).contains("e₂ ≥ e₃  [fails]"));
}

#[test]
fn output_is_linear_in_the_derivation_and_the_program() {
    let con = Con::default();
    // The numbers differ, so that no two terms share a name.
    let sum = |n: usize| (0..n).map(|i| format!("(+ {} ", 1000 + i)).collect::<String>();
    let sum = |n: usize| sum(n) + "0" + &")".repeat(n);
    for text in [&sum as &dyn Fn(usize) -> String, &|n| format!("(if #t 1 {})", sum(n))] {
        let [small, large] = [100, 400].map(|n| {
            let tree = con.parse(&text(n)).unwrap().tree;
            let derivation = Derivation::of_value(&con, &tree, None).unwrap();
            [derivation.text(80), derivation.latex(), derivation.svg()].map(|it| it.len())
        });
        assert!(small.iter().zip(large).all(|(small, large)| large < 5 * small), "{large:?}");
    }
}

#[test]
fn only_an_integer_too_long_for_a_line_is_abridged_and_its_count_of_digits_is_exact() {
    let (mut values, mut texts) = (Vec::new(), Vec::new());
    // Long and short ones alternate, on both sides of each power of ten.
    for zeros in (1..=200).flat_map(|it| [401 - it, it]) {
        for digits in ["9".repeat(zeros), format!("1{}", "0".repeat(zeros))] {
            let n = Integer::parse(&digits, Radix::Decimal).unwrap();
            values.extend([n.clone(), -n].map(Value::Int));
            texts.extend(["", "-"].map(|sign| match digits.len() {
                count if sign.len() + count > 30 => format!("{sign}<{count} digits>"),
                _ => format!("{sign}{digits}"),
            }));
        }
    }
    let con = Con::default();
    assert_eq!(spell_within(&con, &values, 30), texts);

    let drawn = |digits: usize| {
        let tree = con.parse(&"9".repeat(digits)).unwrap().tree;
        Derivation::of_value(&con, &tree, None).unwrap().text(50)
    };
    assert_eq!(drawn(43), format!("e₁ ⇓ e₁  [E-Int]\nwhere\n  e₁ = {}", "9".repeat(43)));
    assert!(drawn(44).ends_with("\n<44 digits> ⇓ <44 digits>"));
}
