//! Derivations and steps, checked against the inference rules as the notes state them.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use conabe_core::{Code, Integers, Op, Syntax, Test, Types, Value, eval};
use conabe_explain::{Derivation, Trace};
use serde_json::{Value as Json, json};

use super::sample_programs::{each_syntax, each_syntax_and_range, every, random};
use crate::support::sample;

fn programs(syntax: &dyn Syntax) -> Vec<String> {
    [every(syntax, 3), random(syntax, sample(40, 200), 25)].concat()
}

fn outcome(syntax: &dyn Syntax, term: &str) -> Result<Value, Code> {
    eval(&syntax.parse(term).unwrap().tree).map_err(|failure| failure.code())
}

/// What a rule says: its operator, which operands are premises, and the value that follows.
/// Integers too wide for an `i128` give `None`.
fn rule(name: &str, values: &[&str]) -> (&'static str, &'static [usize], Option<String>) {
    let truth = |text: &str| matches!(text, "#t" | "true");
    let is_false = |text: &str| matches!(text, "#f" | "false");
    let abe = |truth: bool| Some(truth.to_string());
    let con = |truth: bool| Some(if truth { "#t" } else { "#f" }.to_owned());
    let ints = || Some((values[0].parse::<i128>().ok()?, values.last()?.parse::<i128>().ok()?));
    let int = |f: fn(i128, i128) -> Option<i128>| {
        ints().and_then(|(a, b)| f(a, b)).map(|n| n.to_string())
    };
    let second = || Some(values[1].to_owned());
    match name {
        "E-Incr" => ("add1", &[0], int(|a, _| a.checked_add(1))),
        "E-Decr" => ("sub1", &[0], int(|a, _| a.checked_sub(1))),
        "E-Add" | "PlusE" => ("+", &[0, 1], int(i128::checked_add)),
        "E-Sub" | "MinusE" => ("-", &[0, 1], int(i128::checked_sub)),
        "E-Mul" | "MultE" => ("*", &[0, 1], int(i128::checked_mul)),
        "E-Div" | "DivE" => ("/", &[0, 1], int(i128::checked_div)),
        "E-ZeroT" if values[0] == "0" => ("zero?", &[0], con(true)),
        "E-ZeroF" if values[0] != "0" => ("zero?", &[0], con(false)),
        "isZeroE" => ("isZero", &[0], abe(values[0] == "0")),
        "E-Leq" => ("<=", &[0, 1], ints().and_then(|(a, b)| con(a <= b))),
        "LeqE" => ("<=", &[0, 1], ints().and_then(|(a, b)| abe(a <= b))),
        "NotE" => ("!", &[0], abe(is_false(values[0]))),
        "AndE" => ("&&", &[0, 1], abe(truth(values[0]) && truth(values[1]))),
        "OrE" => ("||", &[0, 1], abe(truth(values[0]) || truth(values[1]))),
        "E-AndF" if is_false(values[0]) => ("and", &[0], con(false)),
        "E-AndT" if !is_false(values[0]) => ("and", &[0, 1], second()),
        "E-IfT" if !is_false(values[0]) => ("if", &[0, 1], second()),
        "E-IfF" if is_false(values[0]) => ("if", &[0, 2], second()),
        "IfTrueE" if !is_false(values[0]) && values[0] != "0" => ("if", &[0, 1], second()),
        "IfFalseE" if is_false(values[0]) || values[0] == "0" => ("if", &[0, 2], second()),
        _ => panic!("{name} does not fit {values:?}"),
    }
}

/// Checks the tree at `judgement`, and counts its stuck judgements.
fn check(syntax: &dyn Syntax, judgement: &Json) -> usize {
    let (term, premises) =
        (judgement["term"].as_str().unwrap(), judgement["premises"].as_array().unwrap());
    let stuck = premises.iter().map(|premise| check(syntax, premise)).sum::<usize>()
        + usize::from(judgement["stuck"] == true);
    assert_eq!(
        judgement["value"].as_str().map(String::from),
        outcome(syntax, term).ok().map(|it| syntax.spell(&it))
    );
    assert_eq!(judgement["value"].is_null(), stuck == 1, "{judgement}");
    if stuck > 0 {
        return stuck;
    }
    let (tree, name) = (syntax.parse(term).unwrap().tree, judgement["rule"].as_str().unwrap());
    let Some(op) = tree.node(tree.root()).op() else {
        let con_name = match term {
            "#t" => "E-True",
            "#f" => "E-False",
            _ => "E-Int",
        };
        assert_eq!(name, if syntax.name() == "Con" { con_name } else { "ValueE" });
        assert!(premises.is_empty());
        return 0;
    };
    let values: Vec<&str> =
        premises.iter().map(|premise| premise["value"].as_str().unwrap()).collect();
    let (operator, positions, value) = rule(name, &values);
    assert_eq!(operator, syntax.form(op).spelling);
    assert!(op != Op::If(Test::Boolean) || values[0].parse::<bool>().is_ok());
    let operand = |&position: &usize| {
        conabe_core::print::flat(syntax, &tree, tree.operand(tree.root(), position))
    };
    assert!(
        positions
            .iter()
            .map(operand)
            .eq(premises.iter().map(|premise| premise["term"].as_str().unwrap()))
    );
    assert!(value.is_none_or(|value| judgement["value"] == value), "{judgement}");
    0
}

#[test]
fn each_judgement_is_an_instance_of_its_rule() {
    each_syntax(|syntax| {
        for text in programs(syntax) {
            let tree = syntax.parse(&text).unwrap().tree;
            let derivation = Derivation::of_value(syntax, &tree, None).unwrap();
            let root: Json = serde_json::from_str(&derivation.json().unwrap()).unwrap();
            assert_eq!(root["term"], text);
            assert_eq!(check(syntax, &root), usize::from(eval(&tree).is_err()));
            assert_eq!(derivation.failure(), eval(&tree).err().as_ref());
        }
    });
}

/// The side condition that the manual gives for the rule of `judgement`, with the values of its
/// premises, or the one that fails if it is stuck.
fn side_condition(syntax: &dyn Syntax, judgement: &Json) -> Option<String> {
    let tree = syntax.parse(judgement["term"].as_str().unwrap()).unwrap().tree;
    let op = tree.node(tree.root()).op()?;
    let premises = judgement["premises"].as_array().unwrap();
    let (a, b) = (premises[0]["value"].as_str(), premises.last()?["value"].as_str());
    let is_natural = syntax.integers() == Integers::Natural;
    let failure = eval(&tree).err().filter(|_| judgement["stuck"] == true).map(|it| it.code());
    Some(match (judgement["rule"].as_str(), failure, op) {
        (Some("E-Div" | "DivE"), ..) | (_, Some(Code::DivisionByZero), _) => format!("{} ≠ 0", b?),
        (Some("E-ZeroF"), ..) => format!("{} ≠ 0", a?),
        (Some("E-AndT" | "E-IfT"), ..) => format!("{} ≠ #f", a?),
        (Some("IfTrueE"), _, Op::If(Test::NonZero)) => format!("{} ∉ {{false, 0}}", a?),
        (Some("IfFalseE"), _, Op::If(Test::NonZero)) => format!("{} ∈ {{false, 0}}", a?),
        (Some(_), _, Op::Sub1) | (_, Some(Code::OutOfRange), Op::Sub1) if is_natural => {
            format!("{} ≥ 1", a?)
        }
        (Some(_), _, Op::Sub) | (_, Some(Code::OutOfRange), Op::Sub) if is_natural => {
            format!("{} ≥ {}", a?, b?)
        }
        _ => return None,
    })
}

#[test]
fn each_rule_has_its_side_condition_at_any_depth_and_a_stuck_one_has_the_one_that_fails() {
    let mut kinds = BTreeSet::new();
    each_syntax_and_range(|syntax| {
        for text in programs(syntax) {
            let tree = syntax.parse(&text).unwrap().tree;
            let json = |levels| -> Json {
                let derivation = Derivation::of_value(syntax, &tree, NonZeroUsize::new(levels));
                serde_json::from_str(&derivation.unwrap().json().unwrap()).unwrap()
            };
            let root = json(0);
            assert_eq!(json(1)["side_condition"], root["side_condition"], "{text}");
            let mut pending = vec![&root];
            while let Some(judgement) = pending.pop() {
                let holds = judgement["stuck"] != true;
                let expected = side_condition(syntax, judgement);
                kinds.extend(expected.iter().map(|it| (it.chars().find(|c| !c.is_ascii()), holds)));
                let expected = expected.map(|text| json!({ "text": text, "holds": holds }));
                assert_eq!(judgement.get("side_condition"), expected.as_ref(), "{text}");
                pending.extend(judgement["premises"].as_array().unwrap());
            }
            let typing = Derivation::of_type(syntax, &tree, None).unwrap();
            assert!(typing.lines().all(|line| line.side_condition.is_none()), "{text}");
        }
    });
    // Each of ≠, ≥, ∈ and ∉ has held, and each of the first two has failed.
    assert_eq!(kinds.len(), 6);
}

#[test]
fn a_typing_derivation_agrees_with_check() {
    each_syntax(|syntax| {
        for text in programs(syntax) {
            let tree = syntax.parse(&text).unwrap().tree;
            let (types, json) = (
                Types::of(&tree),
                Derivation::of_type(syntax, &tree, None).unwrap().json().unwrap(),
            );
            let ty = types.errors(&tree).is_empty().then(|| types.type_of(tree.root()).name());
            assert_eq!(serde_json::from_str::<Json>(&json).unwrap()["value"].as_str(), ty);
            assert_eq!(
                (json.matches("\"term\"").count(), json.contains("stuck")),
                (tree.size(), ty.is_none())
            );
        }
    });
}

#[test]
fn every_step_keeps_the_outcome() {
    each_syntax_and_range(|syntax| {
        for text in programs(syntax) {
            let (tree, expected) = (syntax.parse(&text).unwrap().tree, outcome(syntax, &text));
            let steps: Vec<_> = Trace::of(syntax, &tree).unwrap().steps().collect();
            assert_eq!(steps[0].term, text);
            for pair in steps.windows(2) {
                assert_eq!(outcome(syntax, &pair[1].term), expected, "{text}");
                let (part, rule) = pair[0].next.clone().unwrap();
                assert_eq!(pair[1].rule, Some(rule));
                // The marked part reduces by itself, by the same rule.
                let redex = syntax.parse(&pair[0].term[part]).unwrap().tree;
                assert_eq!(
                    Trace::of(syntax, &redex).unwrap().steps().next().unwrap().next.unwrap().1,
                    rule
                );
            }
            let last = steps.last().unwrap();
            match &last.next {
                None => assert_eq!(syntax.parse(&last.term).unwrap().tree.size(), 1),
                Some((part, _)) => assert_eq!(
                    outcome(syntax, &last.term[part.clone()]).unwrap_err(),
                    expected.unwrap_err()
                ),
            }
        }
    });
}
